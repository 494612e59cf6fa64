package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.Iterate;

/**
 * Ends a run that accepts steps but makes no progress. A search that goes by slopes alone can accept steps for ever
 * once the gradient is noise too. Progress is a new low in f beyond its noise, or in max|g|.
 */
final class StallDetector implements Stateful {
    /** Steps that barely change the last digits of x are allowed this many times between two advances. */
    private static final int MAX_TINY_STEPS = 20;

    /**
     * Once noise has been measured in f, idle steps that change only the digits beyond a float's are allowed so often.
     */
    private static final int MAX_NOISY_STEPS = 100;

    private double lowestValue = Double.POSITIVE_INFINITY;
    private double lowestGradientNorm = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private int tinySteps;
    private int noisySteps;

    /** Takes the step just made, and returns whether the run has stalled. */
    boolean stalledAfter(Iterate at, boolean noiseMeasured, int iterations) {
        // Where yᵀy underflows no method can learn, and f creeps down for ever.
        double leastChange = Math.ulp(at.gradientNorm);
        boolean underflow = leastChange * leastChange < Double.MIN_NORMAL && !at.step.hasCurvature();
        boolean lower = !underflow && at.value < lowestValue - at.step.valueNoise;
        if (lower || at.gradientNorm < 0.9 * lowestGradientNorm) {
            lowestValue = Math.min(lowestValue, at.value);
            lowestGradientNorm = lower ? at.gradientNorm : Math.min(lowestGradientNorm, at.gradientNorm);
            resetCounts();
            return false;
        }
        idleSteps++;
        if (underflow || Math.abs(at.step.slopeBefore) <= 16 * Math.ulp(1.0) * at.sensitivity) {
            tinySteps++;
        }
        if (noiseMeasured && Math.abs(at.step.slopeBefore) <= 16 * Math.ulp(1.0f) * at.sensitivity) {
            noisySteps++;
        }
        // Under a large constant in f, a chain of n variables can take 5n sound steps with no new low in max|g|.
        return tinySteps > MAX_TINY_STEPS
                || noisySteps > MAX_NOISY_STEPS + (iterations - idleSteps) / 2
                || idleSteps > 1000 + 10L * at.x.length;
    }

    /**
     * True once, halfway to a stall on tiny steps: a model of the wrong scale makes those too, and a restart cures it.
     */
    boolean suspectsModel() {
        boolean halfway = tinySteps == MAX_TINY_STEPS / 2;
        tinySteps += halfway ? 1 : 0;
        return halfway;
    }

    int idleSteps() {
        return idleSteps;
    }

    void resetCounts() {
        idleSteps = 0;
        tinySteps = 0;
        noisySteps = 0;
    }

    @Override
    public void transfer(StateIo io) {
        lowestValue = io.number("lowestValue", lowestValue);
        lowestGradientNorm = io.number("lowestGradientNorm", lowestGradientNorm);
        idleSteps = io.count("idleSteps", idleSteps);
        tinySteps = io.count("tinySteps", tinySteps);
        if (io.version() >= 2) {
            noisySteps = io.count("noisySteps", noisySteps);
        }
    }
}
