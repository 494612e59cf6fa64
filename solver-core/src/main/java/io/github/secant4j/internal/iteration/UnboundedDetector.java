package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.region.Iterate;

/**
 * Ends a run whose f has no lower bound. Waiting for overflow would take too long where other variables keep the steps
 * short.
 */
final class UnboundedDetector implements Stateful {
    /** A run that cannot go on has diverged if f, and x or the gradient, grew by this factor. */
    private static final double GROWTH = 1e10;

    /** The factor for a run that can still move: beyond 1/ε, so that its start is lost in the rounding of x. */
    private static final double GROWTH_WHILE_MOVING = 1e18;

    /**
     * The steps allowed after that. A minimum that is merely far away needs fewer: x can grow threefold a step, and so
     * 1e100-fold in 200.
     */
    private static final int MAX_STEPS = 300;

    private int farSteps;

    /** For a run that cannot go on: whether it got there by running away. */
    static boolean hasDiverged(Iterate at, RunStatistics statistics) {
        return hasDiverged(at, statistics, GROWTH);
    }

    /**
     * Whether f fell until its first value was lost beside the new one, while x or, at a pole, the gradient grew, and
     * whether it still falls at that rate. At a minimum Σ|gᵢxᵢ| is small beside the fall; on a power law or an
     * exponential it is not.
     */
    private static boolean hasDiverged(Iterate at, RunStatistics statistics, double growth) {
        boolean far = at.length > growth * statistics.firstLength;
        // A first value that is huge, on a steep wall, would hide the fall that came after it.
        double from = far ? Math.min(statistics.firstValue, statistics.leastMagnitude) : statistics.firstValue;
        double fall = from - at.value;
        return fall > GROWTH * Math.abs(from)
                && (far || at.gradientNorm > growth * statistics.firstGradientNorm)
                && at.sensitivity > 0.01 * fall;
    }

    /** Takes the step just made, and returns whether the run has run away. A run that goes on is counted afresh. */
    boolean isUnboundedAfter(Iterate at, RunStatistics statistics) {
        // Once rounding x changes f by as much as f itself, further steps could climb within that noise.
        if (4 * Math.ulp(1.0) * at.sensitivity > Math.abs(at.value) && hasDiverged(at, statistics)) {
            return true;
        }
        return hasDiverged(at, statistics, GROWTH_WHILE_MOVING) && ++farSteps % MAX_STEPS == 0;
    }

    @Override
    public void transfer(StateIo io) {
        farSteps = io.count("farSteps", farSteps);
    }
}
