package io.github.secant4j.autodiff;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A weighted sum of the variables listed in {@code at}, or without that list of those from {@code from} on. */
final class Dot {
    private static final double[] ONE = {1};

    private final double[] weights;
    private final int from;
    private final int @Nullable [] at;

    /** Kept once it is known, since many terms may hold the same long row. */
    private int hash;

    Dot(double[] weights, int from, int @Nullable [] at) {
        this.weights = weights;
        this.from = from;
        this.at = at;
    }

    static Dot of(int variable) {
        return new Dot(ONE, variable, null);
    }

    double weight(int j) {
        return weights[j];
    }

    int variable(int j) {
        return at == null ? from + j : at[j];
    }

    int length() {
        return weights.length;
    }

    double value(double[] x) {
        return at == null ? dense(weights, x, from) : sparse(weights, x, at);
    }

    void addGradient(double adjoint, double[] gradient) {
        double[] w = weights;
        int[] indices = at;
        if (indices != null) {
            for (int j = 0; j < w.length; j++) {
                gradient[indices[j]] += adjoint * w[j];
            }
        } else if (from == 0) {
            Loops.addScaled(adjoint, w, w.length, gradient);
        } else {
            Loops.addScaled(adjoint, w, 0, w.length, gradient, from);
        }
    }

    void forEachVariable(IntConsumer action) {
        for (int j = 0; j < weights.length; j++) {
            action.accept(variable(j));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dot dot
                && from == dot.from
                && Arrays.equals(weights, dot.weights)
                && Arrays.equals(at, dot.at);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            long all = Fingerprint.hash(Fingerprint.hash(weights), from);
            for (int j = 0; at != null && j < at.length; j++) {
                all = Fingerprint.hash(all, at[j]);
            }
            hash = Long.hashCode(all);
        }
        return hash;
    }

    // Four sums, so that an addition need not wait for the one before.
    private static double dense(double[] w, double[] x, int from) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int j = 0;
        for (; j < w.length - 3; j += 4) {
            s0 += w[j] * x[from + j];
            s1 += w[j + 1] * x[from + j + 1];
            s2 += w[j + 2] * x[from + j + 2];
            s3 += w[j + 3] * x[from + j + 3];
        }
        for (; j < w.length; j++) {
            s0 += w[j] * x[from + j];
        }
        return (s0 + s1) + (s2 + s3);
    }

    private static double sparse(double[] w, double[] x, int[] at) {
        double sum = 0;
        for (int j = 0; j < w.length; j++) {
            sum += w[j] * x[at[j]];
        }
        return sum;
    }
}
