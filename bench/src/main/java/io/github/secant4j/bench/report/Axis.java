package io.github.secant4j.bench.report;

import org.jspecify.annotations.Nullable;

/**
 * An axis of a {@link LineChart}.
 *
 * @param label the quantity and its unit, such as "time per iteration (ms)"
 * @param logBase 0 for a linear axis
 */
public record Axis(
        String label,
        int logBase,
        @Nullable Double min,
        @Nullable Double max) {
    public static Axis linear(String label) {
        return new Axis(label, 0, null, null);
    }

    public static Axis log(String label) {
        return new Axis(label, 10, null, null);
    }

    public static Axis log2(String label) {
        return new Axis(label, 2, null, null);
    }

    /** A copy with fixed ends. By default they fit the data. */
    public Axis between(double least, double most) {
        return new Axis(label, logBase, least, most);
    }

    boolean canShow(double value) {
        return Double.isFinite(value) && (logBase == 0 || value > 0);
    }
}
