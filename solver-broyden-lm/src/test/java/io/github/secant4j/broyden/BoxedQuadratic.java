package io.github.secant4j.broyden;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import java.util.Arrays;
import java.util.Random;

/** A random convex quadratic with finite, infinite and equal bounds, L1 weights, or both. It refuses points outside. */
final class BoxedQuadratic implements Objective {
    final double[] lower;
    final double[] upper;
    final double[] weights;
    private final double[][] hessian;
    private final double[] linear;
    private final double[] start;
    private final boolean bounded;
    private final boolean penalised;

    BoxedQuadratic(Random random, int n) {
        hessian = Dense.positiveDefinite(random, n);
        linear = random.doubles(n, -2, 2).toArray();
        start = random.doubles(n, -3, 3).toArray();
        bounded = random.nextInt(3) > 0;
        penalised = !bounded || random.nextBoolean();
        lower = new double[n];
        upper = new double[n];
        weights = new double[n];
        for (int i = 0; i < n; i++) {
            double low = random.nextInt(6) == 0 ? 0 : random.nextDouble(-2, 0.5);
            double high = random.nextInt(10) == 0 ? low : low + random.nextDouble(3);
            lower[i] = bounded && random.nextInt(4) > 0 ? low : Double.NEGATIVE_INFINITY;
            upper[i] = bounded && random.nextInt(4) > 0 ? high : Double.POSITIVE_INFINITY;
            weights[i] = penalised && random.nextInt(5) > 0 ? random.nextDouble(1.5) : 0;
        }
    }

    Result solve(Minimizer minimizer) {
        Minimizer boxed = bounded ? minimizer.withBounds(lower, upper) : minimizer;
        return (penalised ? boxed.withL1(weights) : boxed).minimize(this, start);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        if (!isInside(x)) {
            throw new AssertionError("Called outside the box: " + Arrays.toString(x));
        }
        Arrays.setAll(gradient, i -> Dense.dot(hessian[i], x) + linear[i]);
        return (Dense.dot(x, gradient) + Dense.dot(x, linear)) / 2;
    }

    double penalised(double[] x) {
        return evaluate(x, new double[x.length])
                + Dense.dot(weights, Arrays.stream(x).map(Math::abs).toArray());
    }

    private boolean isInside(double[] x) {
        for (int i = 0; i < x.length; i++) {
            if (!(Double.isFinite(x[i]) && x[i] >= lower[i] && x[i] <= upper[i])) {
                return false;
            }
        }
        return true;
    }

    /** Tries each variable at its lower bound, its upper bound and zero, and free with either sign. */
    double[] enumerate() {
        int n = linear.length;
        double[] best = null;
        for (int code = 0; code < Math.pow(5, n); code++) {
            double[][] system = new double[n][];
            for (int i = 0, digits = code; i < n; i++, digits /= 5) {
                int state = digits % 5;
                system[i] = state < 3 ? new double[n + 1] : Arrays.copyOf(hessian[i], n + 1);
                system[i][i] = state < 3 ? 1 : hessian[i][i];
                system[i][n] =
                        new double[] {lower[i], upper[i], 0, -linear[i] - weights[i], -linear[i] + weights[i]}[state];
            }
            double[] x = solve(system);
            if (isInside(x) && (best == null || penalised(x) < penalised(best))) {
                best = x;
            }
        }
        return best;
    }

    /** Gauss–Jordan elimination. It needs no pivoting here, and leaves the rows of fixed variables exact. */
    private static double[] solve(double[][] system) {
        int n = system.length;
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                double factor = i == k ? 0 : system[i][k] / system[k][k];
                for (int j = 0; factor != 0 && j <= n; j++) {
                    system[i][j] -= factor * system[k][j];
                }
            }
        }
        double[] x = new double[n];
        Arrays.setAll(x, i -> system[i][n] / system[i][i]);
        return x;
    }
}
