package io.github.secant4j.robustness;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Progress;
import io.github.secant4j.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Seeded fits that come without a gradient. Rounding, cancellation and an adaptive solver give each its own noise. */
enum ValueFits {
    /** An epidemic's two rates and its first cases, through a solver with adaptive steps. */
    EPIDEMIC(1.1, 0.4, 0.02) {
        @Override
        ToDoubleFunction<double[]> misfit(Random random) {
            double tolerance = StrictMath.pow(10, -5 - 3 * random.nextDouble());
            double[] data = noisy(infected(new double[] {0.9, 0.3, 0.01}, 1e-10), 0.01, random);
            return p -> squares(infected(p, tolerance), data) / 2e-4;
        }
    },
    /** A baseline and two decays. */
    DECAYS(0.3, 2, 0.4, 4, 2.5) {
        @Override
        ToDoubleFunction<double[]> misfit(Random random) {
            double[] data = noisy(decays(new double[] {0.5, 3, 0.3, 5, 2}), 0.03, random);
            return p -> squares(decays(p), data) / 1e-3;
        }
    },
    /** A Weibull likelihood with its scale in seconds. */
    LIFETIMES(2e7, 1) {
        @Override
        ToDoubleFunction<double[]> misfit(Random random) {
            double[] times = random.doubles(200)
                    .map(u -> 3e7 * StrictMath.pow(-log(u), 0.6))
                    .toArray();
            return p -> Arrays.stream(times)
                    .map(t -> exp(p[1] * log(t / p[0])) - log(p[1] / p[0]) - (p[1] - 1) * log(t / p[0]))
                    .sum();
        }
    },
    /** A Kalman filter for an autoregression in noise, whose diffuse start cancels seven digits. */
    FILTER(0.5, 1, 1) {
        @Override
        ToDoubleFunction<double[]> misfit(Random random) {
            double[] data = new double[120];
            double state = 0;
            for (int t = 0; t < data.length; t++) {
                state = 0.8 * state + random.nextGaussian();
                data[t] = state + 0.7 * random.nextGaussian();
            }
            return p -> {
                double mean = 0;
                double variance = 1e7;
                double sum = 0;
                for (double datum : data) {
                    double total = variance + p[2] * p[2];
                    sum += (log(total) + (datum - mean) * (datum - mean) / total) / 2;
                    mean = p[0] * (mean + variance / total * (datum - mean));
                    variance = p[0] * p[0] * (variance - variance * variance / total) + p[1] * p[1];
                }
                return sum;
            };
        }
    },
    /** A Poisson regression on seven covariates, with the constant of its likelihood left in. */
    COUNTS(new double[8]) {
        @Override
        ToDoubleFunction<double[]> misfit(Random random) {
            double[][] rows = new double[100][];
            Arrays.setAll(rows, k -> random.doubles(8, -1, 1).toArray());
            double[] counts = Arrays.stream(rows)
                    .mapToDouble(row -> Math.rint(exp(4 + row[1] - row[2] / 2 + 0.1 * random.nextGaussian())))
                    .toArray();
            return p -> IntStream.range(0, rows.length)
                    .mapToDouble(k -> {
                        double eta = p[0]
                                + IntStream.range(1, 8)
                                        .mapToDouble(j -> p[j] * rows[k][j])
                                        .sum();
                        return exp(eta) - counts[k] * eta;
                    })
                    .sum();
        }
    };

    /** A run's result, and the calls after which it was first within 1e-8 of its last value. */
    record Trial(Result result, int reached) {}

    private final double[] start;

    ValueFits(double... start) {
        this.start = start;
    }

    abstract ToDoubleFunction<double[]> misfit(Random random);

    Trial run(Minimizer minimizer, int seed) {
        List<Progress> steps = new ArrayList<>();
        Result result = minimizer
                .withListener(steps::add)
                .minimize(Objective.ofValues(misfit(new Random(7919L * seed + 3))), start);
        int reached = steps.stream()
                .filter(step -> step.value() <= result.value() + 1e-8)
                .mapToInt(Progress::evaluations)
                .findFirst()
                .orElse(result.evaluations());
        return new Trial(result, reached);
    }

    private static double[] noisy(double[] exact, double deviation, Random random) {
        return Arrays.stream(exact)
                .map(v -> v + deviation * random.nextGaussian())
                .toArray();
    }

    private static double squares(double[] model, double[] data) {
        return IntStream.range(0, data.length)
                .mapToDouble(k -> (model[k] - data[k]) * (model[k] - data[k]))
                .sum();
    }

    private static double[] decays(double[] p) {
        return IntStream.range(0, 60)
                .mapToDouble(k -> p[0] + p[1] * exp(-p[2] * k / 4) + p[3] * exp(-p[4] * k / 4))
                .toArray();
    }

    /** The infected share on days 1 to 20, by Bogacki and Shampine's pair of orders 3 and 2. */
    private static double[] infected(double[] p, double tolerance) {
        UnaryOperator<double[]> rate = y -> new double[] {-p[0] * y[0] * y[1], (p[0] * y[0] - p[1]) * y[1]};
        double[] out = Functions.filled(20, Double.NaN);
        double[] y = {1 - p[2], p[2]};
        double t = 0;
        double h = 0.5;
        for (int day = 1, tries = 0; day <= out.length && tries < 100_000 && h > 1e-9; tries++) {
            double step = Math.min(h, day - t);
            double[] a = rate.apply(y);
            double[] b = rate.apply(plus(y, step / 2, a));
            double[] c = rate.apply(plus(y, 0.75 * step, b));
            double[] next = plus(plus(plus(y, 2 * step / 9, a), step / 3, b), 4 * step / 9, c);
            double[] d = rate.apply(next);
            double error = step * Math.abs(-5 * a[1] / 72 + b[1] / 12 + c[1] / 9 - d[1] / 8) / tolerance;
            if (error <= 1) {
                y = next;
                t = step < day - t ? t + step : day;
                if (t == day) {
                    out[day++ - 1] = y[1];
                }
            }
            h = step * Math.max(0.2, Math.min(5, 0.9 / StrictMath.cbrt(error)));
        }
        return out;
    }

    private static double[] plus(double[] y, double h, double[] slope) {
        return new double[] {y[0] + h * slope[0], y[1] + h * slope[1]};
    }
}
