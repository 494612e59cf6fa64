package io.github.secant4j.bench.run;

import java.math.BigDecimal;
import java.util.Locale;

/** Reads names and numbers in the forms that people type. */
public final class Typed {
    private Typed() {}

    /** The spelling that {@code list} shows: lower case, with hyphens. */
    public static String name(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * Reads 1000000, 1e6, 1_000_000 or 1,000,000. A comma must group thousands, so that 1,5 is not taken for 15.
     *
     * @throws NumberFormatException if it is no whole number in the range of an int
     */
    public static int integer(String text) {
        try {
            BigDecimal number = new BigDecimal(ungrouped(text));
            // A huge exponent would take long to expand.
            if (Math.abs((long) number.scale()) < 100) {
                return number.intValueExact();
            }
        } catch (ArithmeticException | NumberFormatException unusable) {
            throw refusal(text);
        }
        throw refusal(text);
    }

    private static NumberFormatException refusal(String text) {
        return new NumberFormatException("'" + text + "' is not a whole number of at most " + Integer.MAX_VALUE);
    }

    /** Reads a decimal number, which may be grouped in the same ways. */
    public static double number(String text) {
        return Double.parseDouble(ungrouped(text));
    }

    private static String ungrouped(String text) {
        String digits = text.strip().replaceAll("(?<=\\d)_(?=\\d)", "");
        return digits.matches("[-+]?[1-9]\\d{0,2}(,\\d{3})+") ? digits.replace(",", "") : digits;
    }
}
