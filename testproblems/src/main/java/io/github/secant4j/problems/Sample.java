package io.github.secant4j.problems;

import java.util.Arrays;
import java.util.Random;

/** One row of a design matrix. */
interface Sample {
    double dot(double[] weights);

    void addTo(double[] gradient, double scale);

    static Sample[] dense(double[][] rows) {
        return Arrays.stream(rows).map(Dense::new).toArray(Sample[]::new);
    }

    /**
     * Returns rows like word counts: 30 draws from features whose frequencies follow Zipf's law, in shuffled order.
     * Each feature is counted in its own unit.
     */
    static Sample[] sparse(int rows, double[] units, Random random) {
        int[] featureOfRank = Shuffled.permutation(units.length, random);
        Sample[] samples = new Sample[rows];
        Arrays.setAll(samples, i -> {
            int[] features = new int[30];
            Arrays.setAll(features, k -> {
                int rank = (int) StrictMath.pow(units.length + 1, random.nextDouble());
                return featureOfRank[Math.min(rank, units.length) - 1];
            });
            return new Sparse(features, units);
        });
        return samples;
    }

    /** Holds every feature's value. */
    final class Dense implements Sample {
        private final double[] values;

        Dense(double[] values) {
            this.values = values;
        }

        @Override
        public double dot(double[] weights) {
            return Slices.dot(values, weights, 0);
        }

        @Override
        public void addTo(double[] gradient, double scale) {
            Slices.addScaled(scale, values, gradient, 0);
        }
    }

    /** Lists a feature once for each unit of it. */
    final class Sparse implements Sample {
        private final int[] features;
        private final double[] units;

        Sparse(int[] features, double[] units) {
            this.features = features;
            this.units = units;
        }

        @Override
        public double dot(double[] weights) {
            double sum = 0;
            for (int j : features) {
                sum += units[j] * weights[j];
            }
            return sum;
        }

        @Override
        public void addTo(double[] gradient, double scale) {
            for (int j : features) {
                gradient[j] += scale * units[j];
            }
        }
    }
}
