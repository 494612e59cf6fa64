package io.github.secant4j.internal;

import org.jspecify.annotations.Nullable;

/** Argument checks whose messages give the name, the value and the rule. */
public final class Arguments {
    private Arguments() {}

    /** Refuses the value unless the rule holds; {@code rule} completes "must ...". */
    public static void require(boolean holds, String name, Object value, String rule) {
        if (!holds) {
            throw refusal(name, value, rule);
        }
    }

    public static IllegalArgumentException refusal(String name, Object value, String rule) {
        return new IllegalArgumentException(name + " is " + value + ", but must " + rule + ".");
    }

    public static <T> T nonNull(String name, @Nullable T value) {
        if (value == null) {
            throw new NullPointerException(name + " is null, but must not be.");
        }
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        require(value >= least, name, value, "be at least " + least);
        return value;
    }

    public static double finite(String name, double value) {
        require(Double.isFinite(value), name, value, "be finite");
        return value;
    }

    public static double positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name, value, "be positive and finite");
        return value;
    }

    public static double nonNegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), name, value, "be finite and at least 0");
        return value;
    }

    /** Refuses an empty vector, or one with a non-finite entry. */
    public static double[] point(String name, double[] x) {
        require(nonNull(name, x).length > 0, name, "empty", "have at least one entry");
        for (int i = 0; i < x.length; i++) {
            if (!Double.isFinite(x[i])) {
                throw refusal(name + "[" + i + "]", x[i], "be finite");
            }
        }
        return x;
    }

    public static double[] sized(String name, double[] vector, int dimension) {
        if (nonNull(name, vector).length != dimension) {
            throw refusal(name + ".length", vector.length, "equal the number of variables, " + dimension);
        }
        return vector;
    }
}
