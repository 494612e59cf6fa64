package io.github.secant4j.bench.report;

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

    /** A ratio as a signed change: 0.96 is "-4.0%". */
    public static String change(double ratio) {
        return Double.isNaN(ratio) ? "-" : format("%+.1f%%", 100 * (ratio - 1));
    }
}
