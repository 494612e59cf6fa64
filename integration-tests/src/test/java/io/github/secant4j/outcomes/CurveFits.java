package io.github.secant4j.outcomes;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Least-squares fits to noisy data, in tame units and in wild ones. */
final class CurveFits {
    private static final int POINTS = 30;

    /** A model at time t in [0, 3], which also fills in its derivatives by the parameters. */
    private interface Curve {
        double at(double t, double[] p, double[] derivatives);
    }

    private record Model(String name, Curve curve, double... truth) {}

    /** Parameter i is in units of 10^(±decades), with alternating signs, and f is multiplied by {@code ofValue}. */
    private record Units(String name, int decades, double ofValue) {}

    private static final List<Model> MODELS = List.of(
            new Model("decay", CurveFits::decay, 2, 1.3, 0.5),
            new Model("saturation", CurveFits::saturation, 3, 0.7),
            new Model("peak", CurveFits::peak, 2, 1.4, 0.5, 0.3));

    private static final List<Units> UNITS = List.of(
            new Units("tame", 0, 1),
            new Units("tiny-f", 0, 1e-14),
            new Units("huge-f", 0, 1e14),
            new Units("mixed", 3, 1),
            new Units("wild", 7, 1),
            new Units("wild-tiny-f", -5, 1e-10));

    private CurveFits() {}

    static Stream<Program> programs() {
        return MODELS.stream().flatMap(model -> UNITS.stream().map(units -> fit(model, units)));
    }

    private static Program fit(Model model, Units units) {
        int n = model.truth.length;
        Random noise = new Random(n);
        double[] data = new double[POINTS];
        Arrays.setAll(
                data, k -> model.curve.at(time(k), model.truth, new double[n]) + 0.1 * (noise.nextDouble() - 0.5));
        double[] unit = new double[n];
        Arrays.setAll(unit, i -> StrictMath.pow(10, i % 2 == 0 ? units.decades : -units.decades));
        double[] start = new double[n];
        Arrays.setAll(start, i -> model.truth[i] * (i % 2 == 0 ? 0.7 : 1.2) * unit[i]);
        Objective squares = (x, gradient) -> {
            double[] p = new double[n];
            Arrays.setAll(p, i -> x[i] / unit[i]);
            double[] derivatives = new double[n];
            Arrays.fill(gradient, 0);
            double sum = 0;
            for (int k = 0; k < POINTS; k++) {
                double residual = model.curve.at(time(k), p, derivatives) - data[k];
                sum += residual * residual;
                for (int i = 0; i < n; i++) {
                    gradient[i] += 2 * units.ofValue * residual * derivatives[i] / unit[i];
                }
            }
            return units.ofValue * sum;
        };
        double[] truth = new double[n];
        Arrays.setAll(truth, i -> model.truth[i] * unit[i]);
        // No least-squares fit is worse than the parameters that made the data.
        return Program.of("fit/" + model.name + "-" + units.name, squares, start)
                .accepting(x -> squares.evaluate(x, new double[n]) <= squares.evaluate(truth, new double[n]));
    }

    private static double time(int k) {
        return 3.0 * k / (POINTS - 1);
    }

    /** p₀·exp(−p₁t) + p₂. */
    private static double decay(double t, double[] p, double[] derivatives) {
        derivatives[0] = StrictMath.exp(-p[1] * t);
        derivatives[1] = -t * p[0] * derivatives[0];
        derivatives[2] = 1;
        return p[0] * derivatives[0] + p[2];
    }

    /** p₀·t/(p₁ + t). */
    private static double saturation(double t, double[] p, double[] derivatives) {
        derivatives[0] = t / (p[1] + t);
        derivatives[1] = -p[0] * derivatives[0] / (p[1] + t);
        return p[0] * derivatives[0];
    }

    /** p₀/(1 + u²) + p₃, with u = (t − p₁)/p₂. */
    private static double peak(double t, double[] p, double[] derivatives) {
        double u = (t - p[1]) / p[2];
        double shape = 1 / (1 + u * u);
        derivatives[0] = shape;
        derivatives[1] = 2 * p[0] * shape * shape * u / p[2];
        derivatives[2] = derivatives[1] * u;
        derivatives[3] = 1;
        return p[0] * shape + p[3];
    }
}
