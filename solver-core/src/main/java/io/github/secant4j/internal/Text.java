package io.github.secant4j.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Messages that read the same in every locale. */
public final class Text {
    private Text() {}

    /** {@link String#format} in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }

    /**
     * The shortest rounding of a finite number that reads back as the same. Identities in checkpoints use it, because
     * {@link Double#toString} changed its digits in JDK 19.
     */
    public static String exact(double value) {
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
            if (Double.parseDouble(rounded.toString()) == value) {
                return rounded.toString();
            }
        }
    }
}
