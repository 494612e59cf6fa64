package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.kernel.Vectors;

/**
 * Splits a level's rows into two ranges that are not coupled and a rest after them. A Gauss–Seidel sweep can then take
 * the two ranges at once, with the result of one that goes through them in turn.
 */
final class Halves {
    /** A sweep over fewer entries takes under 0.1 ms, and gains nothing from a second thread. */
    static final int SHARED_FROM = 60_000;

    /** Work on the rows from one up to another, which returns a term of a sum. */
    @FunctionalInterface
    interface Sweep {
        double run(int from, int to);
    }

    /** The same with no sum. */
    @FunctionalInterface
    interface Pass {
        void run(int from, int to);
    }

    private final Vectors vectors;
    private final int size;
    private final boolean large;
    private final double[] sums = new double[2];

    /** Where the second range begins and ends. */
    private int middle;

    private int rest;

    Halves(SparseRows lower, Vectors vectors) {
        this.vectors = vectors;
        size = lower.rows();
        large = lower.entries() >= SHARED_FROM;
        for (int first = size / 3; large && first < 2 * (size / 3); ) {
            int end = first;
            while (end < size && lower.startsFrom(end, first)) {
                end++;
            }
            if (Math.min(first, end - first) > Math.min(middle, rest - middle)) {
                middle = first;
                rest = end;
            }
            first = Math.max(first + 1, end);
        }
    }

    /** For a sweep in which a row reads and writes only at its own place and its columns. */
    double forward(Sweep sweep) {
        sums[1] = 0;
        both(middle, rest, (from, to) -> sums[from == 0 ? 0 : 1] = sweep.run(from, to));
        return sums[0] + sums[1] + sweep.run(rest, size);
    }

    void backward(Pass pass) {
        pass.run(rest, size);
        both(middle, rest, pass);
    }

    /** For so many rows, of any matrix, that are independent of each other. */
    void inAnyOrder(int rows, Pass pass) {
        both(rows / 2, rows, pass);
    }

    private void both(int split, int end, Pass pass) {
        if (large && split > 0) {
            vectors.share(2, true, half -> pass.run(half * split, half == 0 ? split : end));
        } else {
            pass.run(0, end);
        }
    }
}
