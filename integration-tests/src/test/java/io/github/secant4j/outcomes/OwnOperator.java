package io.github.secant4j.outcomes;

import io.github.secant4j.Objective;
import io.github.secant4j.lbfgs.InitialMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The chained Rosenbrock function of a path's jerks z = Ax, where A divides each entry by its unit and then takes third
 * differences. The user's operator (AᵀA)⁻¹ undoes that change of variables, and is right in no others. A run takes over
 * 5n iterations.
 */
final class OwnOperator implements Objective {
    private static final int DIFFERENCES = 3;

    private final double[] units;

    private OwnOperator(int n) {
        units = new Random(n).doubles(n, 2, 4).map(e -> StrictMath.pow(10, e)).toArray();
    }

    static Stream<Program> programs() {
        return Stream.of(10, 50, 101, 250).map(OwnOperator::program);
    }

    private static Program program(int n) {
        OwnOperator path = new OwnOperator(n);
        double[] start = new double[n];
        Arrays.setAll(start, i -> i % 2 == 0 ? -1.2 : 1);
        path.integrate(start);
        return Program.of("own-operator/" + n, path, start).withInitialMatrix(InitialMatrix.of(path::solve));
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        int n = x.length;
        double[] z = new double[n];
        Arrays.setAll(z, i -> x[i] / units[i]);
        for (int pass = 0; pass < DIFFERENCES; pass++) {
            for (int i = n - 1; i > 0; i--) {
                z[i] -= z[i - 1];
            }
        }
        double value = 0;
        gradient[0] = 0;
        for (int i = 0; i + 1 < n; i++) {
            double gap = z[i + 1] - z[i] * z[i];
            value += 100 * gap * gap + (z[i] - 1) * (z[i] - 1);
            gradient[i] += 2 * (z[i] - 1) - 400 * gap * z[i];
            gradient[i + 1] = 200 * gap;
        }
        // So far this is the gradient in z, which Aᵀ turns into that in x.
        for (int pass = 0; pass < DIFFERENCES; pass++) {
            for (int i = 0; i + 1 < n; i++) {
                gradient[i] -= gradient[i + 1];
            }
        }
        Arrays.setAll(gradient, i -> gradient[i] / units[i]);
        return value;
    }

    /** v = A⁻¹A⁻ᵀv. */
    private void solve(double[] v) {
        Arrays.setAll(v, i -> v[i] * units[i]);
        for (int pass = 0; pass < DIFFERENCES; pass++) {
            for (int i = v.length - 1; i > 0; i--) {
                v[i - 1] += v[i];
            }
        }
        integrate(v);
    }

    /** v = A⁻¹v. */
    private void integrate(double[] v) {
        for (int pass = 0; pass < DIFFERENCES; pass++) {
            for (int i = 1; i < v.length; i++) {
                v[i] += v[i - 1];
            }
        }
        Arrays.setAll(v, i -> v[i] * units[i]);
    }
}
