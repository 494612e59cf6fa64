package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.FLOOR_GOAL;
import static io.github.secant4j.internal.stop.Thresholds.NEARBY;

import io.github.secant4j.internal.stop.Evidence.Shape;

/** The default stop's decision, as a function of the evidence alone. docs/architecture.md has it as a table. */
final class Judge {
    enum Decision {
        /** Not yet: go on, in better variables if there are any. */
        CONTINUE,
        /** The gradient test holds at a stationary point. It is confirmed unless there is a doubt. */
        STATIONARY,
        NOISE_FLOOR,
        /** Return a point that passed the gradient test, unconfirmed. */
        FALL_BACK,
        BLAME_GRADIENT,
        BLAME_KINK,
        GIVE_UP
    }

    private Judge() {}

    static Decision decide(Evidence evidence) {
        boolean close = evidence.step().distance() <= evidence.goal();
        if (evidence.shape() == Shape.CONTRADICTED) {
            return Decision.BLAME_GRADIENT;
        }
        if (evidence.passes() && evidence.shape().isSmooth() && (close || isAtFloor(evidence))) {
            return Decision.STATIONARY;
        }
        if (evidence.shape() == Shape.SMOOTH
                && isAtFloor(evidence)
                && (evidence.doubt().sparesTheOthers() || hasOnlyDrifted(evidence))) {
            return Decision.NOISE_FLOOR;
        }
        if (evidence.passes() && close && evidence.fallback()) {
            return Decision.FALL_BACK;
        }
        if (!evidence.exhausted()) {
            return Decision.CONTINUE;
        }
        if (evidence.shape() == Shape.KINKED) {
            return Decision.BLAME_KINK;
        }
        return evidence.fallback() ? Decision.FALL_BACK : Decision.GIVE_UP;
    }

    /**
     * Variables also grow along a redundant direction. If no step is left, the run has converged, but the doubt stays.
     */
    private static boolean hasOnlyDrifted(Evidence evidence) {
        return evidence.doubt() == Doubt.RECEDING
                && evidence.exhausted()
                && evidence.step().distance() <= Thresholds.NEWTON_GOAL;
    }

    /** Whether no decrease is left beyond the noise, and going on would not shorten the step. */
    private static boolean isAtFloor(Evidence evidence) {
        Evidence.Step step = evidence.step();
        return step.decrease() <= evidence.noise()
                && ((step.withinError() && step.distance() <= FLOOR_GOAL)
                        || (evidence.trigger() == Trigger.STRAINED && step.distance() <= evidence.goal())
                        || (evidence.trigger().isStuck() && evidence.exhausted() && step.distance() <= NEARBY));
    }
}
