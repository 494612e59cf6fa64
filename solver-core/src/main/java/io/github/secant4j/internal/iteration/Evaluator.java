package io.github.secant4j.internal.iteration;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;

/** Calls an objective for the driver: counts the call, and notices a gradient that was not written. */
public final class Evaluator {
    /** A NaN that no arithmetic produces. Adding to it keeps its bits, so a gradient summed onto it shows too. */
    private static final long UNWRITTEN_BITS = 0x7ff8_0000_5ec4_a471L;

    private static final double UNWRITTEN = Double.longBitsToDouble(UNWRITTEN_BITS);

    private Evaluator() {}

    /** Evaluates the driver's next point, and tells it the result. */
    public static void step(ToDoubleBiFunction<double[], double[]> objective, Driver driver) {
        double[] x = driver.cancellation.nextPoint();
        double[] gradient = driver.at.trialGradient();
        boolean first = driver.isAtStart();
        // Later on one entry is marked, which is free and keeps a stale array from passing for a gradient.
        Arrays.fill(gradient, 0, first ? gradient.length : 1, UNWRITTEN);
        double value;
        try {
            value = objective.applyAsDouble(x, gradient);
        } finally {
            driver.statistics.evaluations++;
        }
        if (first && Double.isFinite(value)) {
            requireWritten(gradient);
        }
        if (!first && isUnwritten(gradient[0])) {
            // The other entries are stale.
            Arrays.fill(gradient, Double.NaN);
        }
        driver.tell(value, 0);
    }

    private static void requireWritten(double[] gradient) {
        for (int i = 0; i < gradient.length; i++) {
            if (isUnwritten(gradient[i])) {
                throw new IllegalStateException("The objective did not write gradient[" + i + "]. It must assign every"
                        + " entry of the array that it is given; one that adds terms up must zero the array first.");
            }
        }
    }

    private static boolean isUnwritten(double entry) {
        return (Double.doubleToRawLongBits(entry) & Long.MAX_VALUE) == UNWRITTEN_BITS;
    }
}
