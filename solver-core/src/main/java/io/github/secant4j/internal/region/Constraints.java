package io.github.secant4j.internal.region;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Validated bounds and L1 weights, either of which may be absent. Immutable. */
public final class Constraints {
    public static final Constraints NONE = new Constraints(
            Values.absent(Double.NEGATIVE_INFINITY), Values.absent(Double.POSITIVE_INFINITY), Values.absent(0));

    /** A number for each variable: those of an array or, without one, the same for all. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Values(double @Nullable [] each, double all, boolean given) {
        static Values absent(double neutral) {
            return new Values(null, neutral, false);
        }

        static Values of(double all) {
            return new Values(null, all, true);
        }

        static Values of(double[] each) {
            return new Values(each, Double.NaN, true);
        }

        double get(int i) {
            return each == null ? all : each[i];
        }

        void requireDimension(String name, int dimension) {
            if (each != null) {
                Arguments.sized(name, each, dimension);
            }
        }

        /** One number gives the same text as the array that repeats it. */
        String fingerprint(int dimension) {
            if (!given) {
                return "none";
            }
            // Arrays.hashCode collides on sign changes; the shift carries the high bits down.
            return Long.toHexString(IntStream.range(0, each == null ? dimension : each.length)
                    .mapToLong(i -> Double.doubleToLongBits(get(i)))
                    .reduce(1, (hash, bits) -> (hash ^ (hash >>> 29) ^ bits) * 0x9E3779B97F4A7C15L + 1));
        }
    }

    private final Values lower;
    private final Values upper;
    private final Values weights;

    private Constraints(Values lower, Values upper, Values weights) {
        this.lower = lower;
        this.upper = upper;
        this.weights = weights;
        if (lower.each != null && weights.each != null) {
            String rule = "equal the length of the bounds, " + lower.each.length;
            Arguments.require(weights.each.length == lower.each.length, "weights.length", weights.each.length, rule);
        }
    }

    public Constraints withBounds(double[] lowerBounds, double[] upperBounds) {
        double[] low = Arguments.nonNull("lower", lowerBounds).clone();
        double[] high = Arguments.nonNull("upper", upperBounds).clone();
        Arguments.require(high.length == low.length, "upper.length", high.length, "equal lower.length, " + low.length);
        for (int i = 0; i < low.length; i++) {
            if (!isInterval(low[i], high[i])) {
                throw refusal("[" + i + "]", low[i], high[i]);
            }
        }
        return new Constraints(Values.of(low), Values.of(high), weights);
    }

    public Constraints withBounds(double low, double high) {
        if (!isInterval(low, high)) {
            throw refusal("", low, high);
        }
        return new Constraints(Values.of(low), Values.of(high), weights);
    }

    private static boolean isInterval(double low, double high) {
        return low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY && low <= high;
    }

    private static IllegalArgumentException refusal(String index, double low, double high) {
        if (!(low < Double.POSITIVE_INFINITY)) {
            return Arguments.refusal("lower" + index, low, "be finite or -Infinity");
        }
        return high > Double.NEGATIVE_INFINITY
                ? Arguments.refusal("lower" + index, low, "be at most upper" + index + ", " + high)
                : Arguments.refusal("upper" + index, high, "be finite or Infinity");
    }

    public Constraints withL1(double[] l1Weights) {
        double[] copy = Arguments.nonNull("weights", l1Weights).clone();
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && copy[i] < Double.POSITIVE_INFINITY)) {
                throw Arguments.refusal("weights[" + i + "]", copy[i], "be finite and at least 0");
            }
        }
        return new Constraints(lower, upper, Values.of(copy));
    }

    public Constraints withL1(double weight) {
        return new Constraints(lower, upper, Values.of(Arguments.nonNegative("weight", weight)));
    }

    public boolean isOpen() {
        return !lower.given && !weights.given;
    }

    public double lower(int i) {
        return lower.get(i);
    }

    public double upper(int i) {
        return upper.get(i);
    }

    double weight(int i) {
        return weights.get(i);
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
        lower.requireDimension("lower", dimension);
        weights.requireDimension("weights", dimension);
    }

    /** Refuses a point outside the bounds. */
    public void requireInside(double[] x) {
        requireDimension(x.length);
        for (int i = 0; i < x.length; i++) {
            if (x[i] < lower(i) || x[i] > upper(i)) {
                throw Arguments.refusal(
                        "x[" + i + "]", x[i], "lie within its bounds, " + lower(i) + " and " + upper(i));
            }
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
    public String identity(int dimension) {
        return "lower " + lower.fingerprint(dimension) + ", upper " + upper.fingerprint(dimension) + ", L1 "
                + weights.fingerprint(dimension);
    }
}
