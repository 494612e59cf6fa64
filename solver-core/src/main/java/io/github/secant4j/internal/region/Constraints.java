package io.github.secant4j.internal.region;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Validated bounds and L1 weights, either of which may be absent. Immutable. */
public final class Constraints {
    public static final Constraints NONE = new Constraints(null, null, null);

    private final double @Nullable [] lower;
    private final double @Nullable [] upper;
    private final double @Nullable [] weights;

    private Constraints(double @Nullable [] lower, double @Nullable [] upper, double @Nullable [] weights) {
        this.lower = lower;
        this.upper = upper;
        this.weights = weights;
        if (lower != null && weights != null) {
            String rule = "equal the length of the bounds, " + lower.length;
            Arguments.require(weights.length == lower.length, "weights.length", weights.length, rule);
        }
    }

    public Constraints withBounds(double[] lowerBounds, double[] upperBounds) {
        double[] low = Arguments.nonNull("lower", lowerBounds).clone();
        double[] high = Arguments.nonNull("upper", upperBounds).clone();
        Arguments.require(high.length == low.length, "upper.length", high.length, "equal lower.length, " + low.length);
        for (int i = 0; i < low.length; i++) {
            if (!(low[i] < Double.POSITIVE_INFINITY)) {
                throw Arguments.refusal("lower[" + i + "]", low[i], "be finite or -Infinity");
            }
            if (!(high[i] > Double.NEGATIVE_INFINITY)) {
                throw Arguments.refusal("upper[" + i + "]", high[i], "be finite or Infinity");
            }
            if (low[i] > high[i]) {
                throw Arguments.refusal("lower[" + i + "]", low[i], "be at most upper[" + i + "], " + high[i]);
            }
        }
        return new Constraints(low, high, weights);
    }

    public Constraints withL1(double[] l1Weights) {
        double[] copy = Arguments.nonNull("weights", l1Weights).clone();
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && copy[i] < Double.POSITIVE_INFINITY)) {
                throw Arguments.refusal("weights[" + i + "]", copy[i], "be finite and at least 0");
            }
        }
        return new Constraints(lower, upper, copy);
    }

    public boolean isOpen() {
        return lower == null && weights == null;
    }

    public double lower(int i) {
        return lower == null ? Double.NEGATIVE_INFINITY : lower[i];
    }

    public double upper(int i) {
        return upper == null ? Double.POSITIVE_INFINITY : upper[i];
    }

    double weight(int i) {
        return weights == null ? 0 : weights[i];
    }

    /**
     * The least subgradient of f + penalty + the box's indicator: Andrew and Gao's (2007) pseudo-gradient, projected.
     */
    public double project(int i, double x, double g) {
        double weight = weight(i);
        double rightward = x >= 0 ? g + weight : g - weight;
        if (rightward < 0) {
            return x < upper(i) ? rightward : 0;
        }
        double leftward = x > 0 ? g + weight : g - weight;
        return leftward > 0 && x > lower(i) ? leftward : 0;
    }

    /** Refuses a number of variables that the bounds or weights do not have. */
    public void requireDimension(int dimension) {
        if (lower != null) {
            Arguments.sized("lower", lower, dimension);
        }
        if (weights != null) {
            Arguments.sized("weights", weights, dimension);
        }
    }

    /** How many vectors {@link #newRegion} allocates. */
    public int vectors() {
        return isOpen() ? 0 : 1;
    }

    public Region newRegion(Vectors vectors) {
        return isOpen() ? new OpenRegion(vectors) : new ProjectedRegion(vectors, this);
    }

    /** Identifies the constraints in a checkpoint, so the text for given ones must never change. */
    public String identity() {
        return "lower " + fingerprint(lower) + ", upper " + fingerprint(upper) + ", L1 " + fingerprint(weights);
    }

    private static String fingerprint(double @Nullable [] values) {
        if (values == null) {
            return "none";
        }
        // Arrays.hashCode collides on sign changes; the shift carries the high bits down.
        return Long.toHexString(Arrays.stream(values)
                .mapToLong(Double::doubleToLongBits)
                .reduce(1, (hash, bits) -> (hash ^ (hash >>> 29) ^ bits) * 0x9E3779B97F4A7C15L + 1));
    }
}
