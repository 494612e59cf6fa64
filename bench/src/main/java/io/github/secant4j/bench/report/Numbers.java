package io.github.secant4j.bench.report;

import io.github.secant4j.bench.run.Limits;
import java.util.Locale;

/** Formats numbers the same way in every locale. A missing one, which is NaN, is a dash. */
public final class Numbers {
    private Numbers() {}

    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Rounded to a whole number, with commas between thousands. */
    public static String count(double value) {
        return Double.isNaN(value) ? "-" : format("%,.0f", value);
    }

    public static String fixed(double value, int decimals) {
        return Double.isNaN(value) ? "-" : format("%." + decimals + "f", value);
    }

    public static String significant(double value, int digits) {
        return Double.isNaN(value) ? "-" : format("%." + digits + "g", value);
    }

    /** Three digits, without an exponent for the usual range of times. */
    public static String seconds(double value) {
        return value >= 100 ? count(value) : significant(value, 3);
    }

    /** A setting as a user would type it: 1e-6, not 1.0E-6. */
    public static String exact(double value) {
        return Double.toString(value).replace(".0E", "e").replace('E', 'e');
    }

    /** A ratio as a signed change: 0.96 is "-4.0%". */
    public static String change(double ratio) {
        return Double.isNaN(ratio) ? "-" : format("%+.1f%%", 100 * (ratio - 1));
    }

    /** The bound on max|g|, in words. */
    public static String tolerance(Limits limits) {
        String relative = exact(limits.relativeTolerance()) + " of its first value";
        String absolute = exact(limits.tolerance());
        return limits.relativeTolerance() == 0
                ? absolute
                : limits.tolerance() == 0 ? relative : absolute + " or " + relative;
    }
}
