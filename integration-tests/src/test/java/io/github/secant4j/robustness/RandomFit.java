package io.github.secant4j.robustness;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A regression with one minimum, at a known point. Every row appears twice, with errors +e and −e, and the loss is even
 * and convex in the residual; or the model is a convex function of a linear form, and the loss is its deviance.
 */
final class RandomFit implements Objective {
    /** Beyond this many variables a row has only a few entries, which keeps large fits quick. */
    private static final int DENSE = 120;

    private static final int WIDTH = 5;

    final double[] solution;
    final double[] start;

    private final double[][] rows;

    /** The variable of each row's first entry. Entries are consecutive, and wrap around. */
    private final int[] firsts;

    private final double[] errors;
    private final int loss;

    RandomFit(SplittableRandom random, int n) {
        solution = random.doubles(n, -1, 1)
                .map(u -> (u + Math.copySign(0.2, u)) / Math.sqrt(n))
                .toArray();
        boolean fromZero = random.nextInt(3) == 0;
        start = Arrays.stream(solution)
                .map(b -> fromZero ? 0 : b * random.nextDouble(-1, 3))
                .toArray();
        double shared = random.nextDouble(0, 2);
        rows = new double[2 * n + 4][];
        for (int k = 0; k < rows.length; k++) {
            double common = shared * random.nextGaussian();
            rows[k] = random.doubles(n <= DENSE ? n : WIDTH, -1, 1)
                    .map(u -> u + common)
                    .toArray();
        }
        firsts =
                IntStream.range(0, rows.length).map(k -> n <= DENSE ? 0 : k / 2).toArray();
        double spread = random.nextInt(3) * 0.3;
        errors = random.doubles(rows.length).map(u -> spread * u).toArray();
        loss = random.nextInt(3);
    }

    double residual(int k, double[] x) {
        double sum = 0;
        for (int j = 0, i = firsts[k] % x.length; j < rows[k].length; j++, i = i + 1 < x.length ? i + 1 : 0) {
            sum += rows[k][j] * (x[i] - solution[i]);
        }
        return sum;
    }

    private void addRow(int k, double slope, double[] g) {
        for (int j = 0, i = firsts[k] % g.length; j < rows[k].length; j++, i = i + 1 < g.length ? i + 1 : 0) {
            g[i] += slope * rows[k][j];
        }
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        Arrays.fill(g, 0);
        double f = 0;
        for (int k = 0; k < rows.length; k++) {
            double u = residual(k, x);
            for (int sign = -1; sign <= 1; sign += 2) {
                double r = u + sign * errors[k];
                double slope;
                if (loss == 0) {
                    f += r * r / 2;
                    slope = r;
                } else if (loss == 1) {
                    f += Math.sqrt(1 + r * r);
                    slope = r / Math.sqrt(1 + r * r);
                } else {
                    double mean = StrictMath.exp(u);
                    f += mean - (1 + sign * errors[k]) * u;
                    slope = mean - (1 + sign * errors[k]);
                }
                addRow(k, slope, g);
            }
        }
        return f;
    }

    /** The largest relative error in any variable. */
    double error(double[] x) {
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            worst = Math.max(worst, Math.abs(x[i] / solution[i] - 1));
        }
        return worst;
    }

    /** This fit plus weight·Σ|residual| over its first rows, whose kinks all pass through the minimum. */
    Objective withKinks(int count, double weight) {
        return (x, g) -> {
            double f = evaluate(x, g);
            for (int k = 0; k < count; k++) {
                double u = residual(k, x);
                // The slopes on the two sides differ in size, as a hinge's or a quantile loss's do.
                double slope = weight * (u > 0 ? 1 : -0.4);
                f += slope * u;
                addRow(k, slope, g);
            }
            return f;
        };
    }
}
