package io.github.secant4j.robustness;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A smooth function of a few variables that is bounded below, with a random method, scale, box and penalty. */
final class RandomProblem {
    final double[] start;
    final Objective objective;
    final Minimizer minimizer;
    final double tolerance;

    private final double[] lower;
    private final double[] upper;
    private final double[] weights;

    RandomProblem(SplittableRandom random) {
        this(random, Methods.ALL.get(random.nextInt(Methods.ALL.size())));
    }

    RandomProblem(SplittableRandom random, QuasiNewton method) {
        int n = random.nextInt(1, 13);
        double height = random.nextBoolean() ? 1 : Math.pow(10, random.nextDouble(-15, 15));
        double width = random.nextBoolean() ? 1 : Math.pow(10, random.nextDouble(-15, 15));
        objective = Functions.scaled(shape(random, n), height, width);
        start = random.nextInt(8) == 0
                ? new double[n]
                : random.doubles(n, -3 * width, 3 * width).toArray();
        tolerance = Math.pow(10, -random.nextInt(3, 8)) * height / width;
        lower = Functions.filled(n, Double.NEGATIVE_INFINITY);
        upper = Functions.filled(n, Double.POSITIVE_INFINITY);
        weights = new double[n];
        Minimizer plain = Minimizer.of(method)
                .withGradientTolerance(tolerance)
                .withLineSearch(random.nextInt(3) == 0 ? LineSearch.strongWolfe() : LineSearch.weakWolfe());
        if (random.nextInt(3) == 0) {
            for (int i = 0; i < n; i++) {
                double middle = width * random.nextInt(-1, 2) * random.nextDouble();
                lower[i] = random.nextInt(3) == 0 ? lower[i] : middle - width * random.nextInt(3);
                upper[i] = random.nextInt(3) == 0 ? upper[i] : middle + width * random.nextInt(3);
            }
            plain = plain.withBounds(lower, upper);
        }
        if (random.nextInt(4) == 0) {
            Arrays.setAll(weights, i -> random.nextInt(3) * random.nextDouble() * height / width);
            plain = plain.withL1(weights);
        }
        minimizer = plain;
    }

    /** A small bowl plus terms of random linear forms: squares, quartics, soft absolute values and ripples. */
    private static Objective shape(SplittableRandom random, int n) {
        double[][] forms = new double[random.nextInt(1, 2 * n + 1)][];
        Arrays.setAll(forms, k -> random.doubles(n + 1, -1, 1).toArray());
        int[] kinds = random.ints(forms.length, 0, 4).toArray();
        double constant = random.nextInt(3) * random.nextDouble(-10, 10);
        return (x, g) -> {
            double f = constant;
            for (int i = 0; i < n; i++) {
                f += 0.05 * x[i] * x[i];
                g[i] = 0.1 * x[i];
            }
            for (int k = 0; k < forms.length; k++) {
                double u = forms[k][n];
                for (int i = 0; i < n; i++) {
                    u += forms[k][i] * x[i];
                }
                double[] term = switch (kinds[k]) {
                    case 0 -> new double[] {u * u, 2 * u};
                    case 1 -> new double[] {u * u * u * u, 4 * u * u * u};
                    case 2 -> new double[] {Math.sqrt(1 + u * u), u / Math.sqrt(1 + u * u)};
                    default -> new double[] {StrictMath.sin(2 * u), 2 * StrictMath.cos(2 * u)};
                };
                f += term[0];
                for (int i = 0; i < n; i++) {
                    g[i] += term[1] * forms[k][i];
                }
            }
            return f;
        };
    }

    boolean contains(double[] x) {
        for (int i = 0; i < x.length; i++) {
            if (!(x[i] >= lower[i] && x[i] <= upper[i])) {
                return false;
            }
        }
        return true;
    }

    double penalty(double[] x) {
        double penalty = 0;
        for (int i = 0; i < x.length; i++) {
            penalty += weights[i] * Math.abs(x[i]);
        }
        return penalty;
    }

    /** The steepest fall of f and the penalty along any one variable, in a direction that the box allows. */
    double optimality(double[] x, double[] g) {
        double steepest = 0;
        for (int i = 0; i < x.length; i++) {
            double rightward = g[i] + (x[i] >= 0 ? weights[i] : -weights[i]);
            double leftward = -g[i] + (x[i] <= 0 ? weights[i] : -weights[i]);
            steepest = Math.max(steepest, Math.max(x[i] < upper[i] ? -rightward : 0, x[i] > lower[i] ? -leftward : 0));
        }
        return steepest;
    }
}
