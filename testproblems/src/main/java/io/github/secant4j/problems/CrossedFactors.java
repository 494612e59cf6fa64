package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;

/**
 * Models of observations that each belong to one user and one item, both drawn by Zipf's law. Every user and item has a
 * block of variables, with the users first.
 */
final class CrossedFactors {
    private static final int RANK = 6;

    /** The first variable of each observation's user and item. */
    private final int[] users;

    private final int[] items;

    private CrossedFactors(int observations, int blocks, int width, Random random) {
        int itemCount = blocks / 3;
        int userCount = blocks - itemCount;
        users = Arrays.stream(RandomData.zipf(observations, userCount, random))
                .map(user -> width * user)
                .toArray();
        items = Arrays.stream(RandomData.zipf(observations, itemCount, random))
                .map(item -> width * (userCount + item))
                .toArray();
    }

    /**
     * The sum of exp(η) - count η, plus a Gaussian prior on the blocks. Here η = a + b t for a covariate t, and (a, b)
     * adds up the user's block, the item's block and the fixed effects, which are the last two variables.
     */
    static Problem randomEffects(int n, long seed) {
        Random random = new Random(seed);
        int blocks = n / 2 - 1;
        CrossedFactors design = new CrossedFactors(5 * n, blocks, 2, random);
        double deviation = 0.4;
        double[] truth = RandomData.gaussian(2 * blocks + 2, deviation, random);
        double[] times = random.doubles(5L * n).map(u -> 2 * u).toArray();
        double[] counts = new double[times.length];
        Arrays.setAll(counts, k -> poisson(StrictMath.exp(design.logRate(k, times[k], truth)), random));
        Objective loss = (x, g) -> {
            double f = 0;
            double intercept = 0;
            double trend = 0;
            for (int k = 0; k < counts.length; k++) {
                double logRate = design.logRate(k, times[k], x);
                double rate = Math.exp(logRate);
                double excess = rate - counts[k];
                double moment = excess * times[k];
                f += rate - counts[k] * logRate;
                g[design.users[k]] += excess;
                g[design.users[k] + 1] += moment;
                g[design.items[k]] += excess;
                g[design.items[k] + 1] += moment;
                intercept += excess;
                trend += moment;
            }
            g[2 * blocks] = intercept;
            g[2 * blocks + 1] = trend;
            return f + Slices.ridge(1 / (deviation * deviation), 2 * blocks, x, g);
        };
        return new ProblemBuilder("random-effects", truth.length, loss)
                .convex(true)
                .build();
    }

    /** The sum of (user's block · item's block - rating)² / 2, plus a ridge. Rotating all blocks costs nothing. */
    static Problem recommender(int n, long seed) {
        Random random = new Random(seed);
        CrossedFactors design = new CrossedFactors(4 * n, n / RANK, RANK, random);
        double[] truth = RandomData.gaussian(n - n % RANK, 0.7, random);
        double[] ratings = new double[4 * n];
        Arrays.setAll(ratings, k -> design.affinity(k, truth) + 0.5 * random.nextGaussian());
        double[] start = RandomData.gaussian(truth.length, 0.1, random);
        Objective loss = (x, g) -> {
            double squares = 0;
            for (int k = 0; k < ratings.length; k++) {
                double error = design.affinity(k, x) - ratings[k];
                squares += error * error;
                int user = design.users[k];
                int item = design.items[k];
                for (int r = 0; r < RANK; r++) {
                    g[user + r] += error * x[item + r];
                    g[item + r] += error * x[user + r];
                }
            }
            return squares / 2 + Slices.ridge(3, x.length, x, g);
        };
        return new ProblemBuilder("recommender", start.length, loss)
                .start(i -> start[i])
                .build();
    }

    private double logRate(int k, double time, double[] x) {
        int common = x.length - 2;
        return x[common] + x[users[k]] + x[items[k]] + time * (x[common + 1] + x[users[k] + 1] + x[items[k] + 1]);
    }

    private double affinity(int k, double[] x) {
        double sum = 0;
        for (int r = 0; r < RANK; r++) {
            sum += x[users[k] + r] * x[items[k] + r];
        }
        return sum;
    }

    /** Counts the exponential waiting times that fit within the mean. */
    private static int poisson(double mean, Random random) {
        int count = -1;
        for (double waited = 0; waited <= mean; waited -= StrictMath.log(random.nextDouble())) {
            count++;
        }
        return count;
    }
}
