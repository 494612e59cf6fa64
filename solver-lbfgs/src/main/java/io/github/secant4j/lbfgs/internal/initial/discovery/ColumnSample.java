package io.github.secant4j.lbfgs.internal.initial.discovery;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A few variables drawn at random, to move together. The rows that change then show the Hessian's columns for them. */
final class ColumnSample {
    /**
     * A change below this part of the median change in the moved variables' own rows is rounding error. Half or twice
     * this changed no count.
     */
    private static final double NEGLIGIBLE = 1e-5;

    final int[] moved;

    private final int n;
    private final int seed;

    ColumnSample(int n, int count, int seed) {
        this.n = n;
        this.seed = seed;
        moved = Hashes.distinct(count, n, seed);
    }

    /** Moves the k-th variable by its step, times a random weight, times {@code factor(k)}. */
    void displace(double[] h, IntToDoubleFunction factor, double[] displacement) {
        for (int k = 0; k < moved.length; k++) {
            displacement[moved[k]] = h[moved[k]] * Hashes.weight(seed, k) * factor.applyAsDouble(k);
        }
    }

    /** The rows in which the gradient has changed. */
    int[] changedRows(double[] h, double[] change) {
        double[] own = Arrays.stream(moved)
                .mapToDouble(j -> Math.abs(h[j] * change[j]))
                .sorted()
                .toArray();
        double least = NEGLIGIBLE * own[own.length / 2];
        return IntStream.range(0, n)
                .filter(i -> Math.abs(h[i] * change[i]) > least)
                .toArray();
    }

    /** The mean number k of entries in a row, from (1 − moved/n)ᵏ = 1 − changed/n. It is infinite if all changed. */
    double rowLength(int[] changedRows) {
        return StrictMath.log1p(-(double) changedRows.length / n) / StrictMath.log1p(-(double) moved.length / n);
    }
}
