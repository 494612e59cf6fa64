package io.github.secant4j.autodiff;

import io.github.secant4j.internal.Arguments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the variables of a {@link Formula} and collects its terms. It works only during {@link Formula#of} and on
 * that thread, and otherwise throws {@link IllegalStateException}. A bad index or number throws
 * {@link IllegalArgumentException} at once.
 */
public final class Terms {
    /** So many of the latest rows are remembered, so that a term that uses a row again does not copy it again. */
    private static final int RECENT_ROWS = 4;

    private final int dimension;
    private final Thread thread = Thread.currentThread();
    private final double[][] recentWeights = new double[RECENT_ROWS][0];
    private final int[][] recentIndices = new int[RECENT_ROWS][0];
    private @Nullable Tracer tracer;

    Terms(int dimension, Tracer tracer) {
        this.dimension = dimension;
        this.tracer = tracer;
    }

    /**
     * {@return a variable}
     *
     * @param i its index, from 0 to n − 1
     */
    public Expr x(int i) {
        requireOpen();
        if (i < 0 || i >= dimension) {
            throw badIndex("The index of x", i);
        }
        return Expr.variable(this, i);
    }

    /**
     * {@return a constant}
     *
     * @param c its value, which may be infinite but not NaN
     */
    public Expr constant(double c) {
        requireOpen();
        if (Double.isNaN(c)) {
            throw Arguments.refusal("A constant", c, "be a number");
        }
        return Expr.constant(this, c);
    }

    /**
     * {@return the sum over j of w[j]·x(from + j)} It is faster than the sum written out.
     *
     * @param w finite weights, which are copied
     * @param from the index of the first variable
     */
    public Expr dot(double[] w, int from) {
        requireOpen();
        double[] weights = copy(w);
        if (from < 0 || from > dimension - weights.length) {
            throw Arguments.refusal(
                    "from", from, "be at least 0 and leave room for " + w.length + " of " + dimension + " variables");
        }
        return Expr.dot(this, new Dot(weights, from, null));
    }

    /**
     * {@return the sum over j of w[j]·x(at[j])} It is faster than the sum written out.
     *
     * @param w finite weights, which are copied
     * @param at the index of each weight's variable, in any order and possibly with repeats; copied
     */
    public Expr dot(double[] w, int[] at) {
        requireOpen();
        double[] weights = copy(w);
        if (Arguments.nonNull("at", at).length != weights.length) {
            throw Arguments.refusal("at.length", at.length, "equal w.length, " + weights.length);
        }
        return Expr.dot(this, new Dot(weights, 0, copy(at)));
    }

    /**
     * Adds a term to the sum. Many short terms of the same form evaluate faster than one long term.
     *
     * @param term an expression of this formula, which may be used again
     */
    public void add(Expr term) {
        requireOpen().add(own("term", term));
    }

    void close() {
        tracer = null;
    }

    Expr own(String name, Expr expression) {
        if (Arguments.nonNull(name, expression).owner != this) {
            throw Arguments.refusal(name, "an Expr of another formula", "come from the same Terms");
        }
        return expression;
    }

    Tracer requireOpen() {
        if (tracer == null) {
            throw new IllegalStateException("Formula.of has returned, so its Terms and Exprs can no longer be used.");
        }
        if (!Thread.currentThread().equals(thread)) {
            throw new IllegalStateException(
                    "Terms and Exprs must be used on the thread that called Formula.of. Use a sequential loop.");
        }
        return tracer;
    }

    // Rows are recognised by their contents, since the caller may refill one buffer.
    private double[] copy(double[] w) {
        Arguments.nonNull("w", w);
        for (double[] recent : recentWeights) {
            if (Arrays.equals(recent, w)) {
                return recent;
            }
        }
        for (int j = 0; j < w.length; j++) {
            if (!Double.isFinite(w[j])) {
                throw Arguments.refusal("w[" + j + "]", w[j], "be finite");
            }
        }
        return remember(recentWeights, w.clone());
    }

    private int[] copy(int[] at) {
        for (int[] recent : recentIndices) {
            if (Arrays.equals(recent, at)) {
                return recent;
            }
        }
        for (int j = 0; j < at.length; j++) {
            if (at[j] < 0 || at[j] >= dimension) {
                throw badIndex("at[" + j + "]", at[j]);
            }
        }
        return remember(recentIndices, at.clone());
    }

    private static <T> T remember(T[] recent, T row) {
        System.arraycopy(recent, 0, recent, 1, recent.length - 1);
        recent[0] = row;
        return row;
    }

    private IllegalArgumentException badIndex(String name, int index) {
        return Arguments.refusal(name, index, "be at least 0 and below the number of variables, " + dimension);
    }
}
