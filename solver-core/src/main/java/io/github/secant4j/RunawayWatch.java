package io.github.secant4j;

import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.state.StateIo;
import io.github.secant4j.internal.state.Stateful;

/** Ends a run whose f keeps falling geometrically. Among stiff variables, overflow is too far off to wait for. */
final class RunawayWatch implements Stateful {
    /** A start this many times smaller than the iterate no longer tells anything about the problem. */
    private static final double GROWTH = 1e10;

    /** How often the fall must double after that, each time in another step. */
    private static final int DOUBLINGS = 25;

    /** A minimum that is merely far away is reached sooner: x can grow threefold a step, and so 1e100-fold in 200. */
    private static final int STEPS = 300;

    private double countedFall;
    private int doublings;
    private int steps;

    /**
     * Whether f fell until its first value was lost beside the new one, while x or, at a pole, the gradient grew alike,
     * and whether it still falls at that rate. At a minimum Σ|gᵢxᵢ| is small beside the fall; on a power law or an
     * exponential it is not.
     */
    static boolean isFarGone(Iterate at, Tally tally) {
        double fall = tally.firstValue - at.value;
        return fall > GROWTH * Math.abs(tally.firstValue)
                && (at.length > GROWTH * tally.firstLength || at.gradientNorm > GROWTH * tally.firstGradientNorm)
                && at.sensitivity > 0.01 * fall;
    }

    /** Takes the step just made, and returns whether the run has run away. A run that goes on is counted afresh. */
    boolean ranAwayAfter(Iterate at, Tally tally) {
        if (!isFarGone(at, tally)) {
            return false;
        }
        double fall = tally.firstValue - at.value;
        if (fall >= 2 * countedFall) {
            countedFall = fall;
            doublings++;
        }
        if (++steps < STEPS || doublings < DOUBLINGS) {
            return false;
        }
        steps = 0;
        doublings = 0;
        return true;
    }

    @Override
    public void transfer(StateIo io) {
        countedFall = io.number("countedFall", countedFall);
        doublings = io.count("doublings", doublings);
        steps = io.count("farSteps", steps);
    }
}
