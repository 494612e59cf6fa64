package io.github.secant4j.problems;

import java.util.Arrays;
import java.util.Random;

/** Seeded data. {@link Random} and {@link StrictMath} are fully specified, so every JVM draws the same numbers. */
final class RandomData {
    private static final int FACTORS = 10;

    private RandomData() {}

    static double[] gaussian(int length, double deviation, Random random) {
        double[] values = new double[length];
        Arrays.setAll(values, i -> deviation * random.nextGaussian());
        return values;
    }

    static double[][] gaussian(int rows, int columns, double deviation, Random random) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> gaussian(columns, deviation, random));
        return matrix;
    }

    /** Draws numbers below the range by Zipf's law: k has the probability ln((k + 2) / (k + 1)) / ln(range + 1). */
    static int[] zipf(int length, int range, Random random) {
        double logRange = StrictMath.log(range + 1.0);
        int[] values = new int[length];
        Arrays.setAll(values, i -> Math.min(range, (int) StrictMath.exp(logRange * random.nextDouble())) - 1);
        return values;
    }

    /** Returns samples of features with variance near 1, half of which comes from a few shared factors. */
    static double[][] correlated(int rows, int columns, Random random) {
        double[][] loadings = gaussian(columns, FACTORS, Math.sqrt(0.5 / FACTORS), random);
        double[][] samples = gaussian(rows, columns, Math.sqrt(0.5), random);
        for (double[] sample : samples) {
            double[] factors = gaussian(FACTORS, 1, random);
            for (int j = 0; j < columns; j++) {
                sample[j] += Slices.dot(loadings[j], factors, 0);
            }
        }
        return samples;
    }
}
