package io.github.secant4j.bench.experiment;

import java.util.Arrays;

/** The least value that a run had found after each number of evaluations. */
final class Curve {
    private static final int POINTS = 60;

    private double[] evaluations = new double[0];
    private double[] values = new double[0];
    private int size;

    void offer(int evaluation, double value) {
        if (!Double.isFinite(value) || value >= least()) {
            return;
        }
        if (size == values.length) {
            resize(2 * size + POINTS);
        }
        evaluations[size] = evaluation;
        values[size++] = value;
    }

    /** Keeps enough points to draw: evenly spread ones, the last, and more near the start where f falls fastest. */
    void thin() {
        int even = Math.max(1, size / POINTS);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (i % even == 0 || i == size - 1 || (i < even && Integer.bitCount(i) == 1)) {
                evaluations[kept] = evaluations[i];
                values[kept++] = values[i];
            }
        }
        size = kept;
        resize(size);
    }

    private void resize(int capacity) {
        evaluations = Arrays.copyOf(evaluations, capacity);
        values = Arrays.copyOf(values, capacity);
    }

    double least() {
        return size == 0 ? Double.POSITIVE_INFINITY : values[size - 1];
    }

    double[] evaluations() {
        return Arrays.copyOf(evaluations, size);
    }

    double[] excessOver(double floor) {
        return Arrays.stream(values, 0, size).map(value -> value - floor).toArray();
    }
}
