package io.github.secant4j;

import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.state.StateIo;
import io.github.secant4j.internal.state.Stateful;

/** Ends a run whose f has no lower bound. Among stiff variables, overflow is too far off to wait for. */
final class RunawayWatch implements Stateful {
    /** A start this many times smaller than the iterate no longer tells anything about the problem. */
    private static final double GROWTH = 1e10;

    /** A run that can still move is given more room: its start must be lost in the rounding of x. */
    private static final double GROWTH_WHILE_MOVING = 1e18;

    /** A minimum that is merely far away is reached sooner: x can grow threefold a step, and so 1e100-fold in 200. */
    private static final int MOST_STEPS = 300;

    private int farSteps;

    /** For a run that cannot go on: whether it got there by running away. */
    static boolean isFarGone(Iterate at, Tally tally) {
        return isFarGone(at, tally, GROWTH);
    }

    /**
     * Whether f fell until its first value was lost beside the new one, while x or, at a pole, the gradient grew, and
     * whether it still falls at that rate. At a minimum Σ|gᵢxᵢ| is small beside the fall; on a power law or an
     * exponential it is not.
     */
    private static boolean isFarGone(Iterate at, Tally tally, double growth) {
        double fall = tally.firstValue - at.value;
        return fall > GROWTH * Math.abs(tally.firstValue)
                && (at.length > growth * tally.firstLength || at.gradientNorm > growth * tally.firstGradientNorm)
                && at.sensitivity > 0.01 * fall;
    }

    /** Takes the step just made, and returns whether the run has run away. A run that goes on is counted afresh. */
    boolean ranAwayAfter(Iterate at, Tally tally) {
        return isFarGone(at, tally, GROWTH_WHILE_MOVING) && ++farSteps % MOST_STEPS == 0;
    }

    @Override
    public void transfer(StateIo io) {
        farSteps = io.count("farSteps", farSteps);
    }
}
