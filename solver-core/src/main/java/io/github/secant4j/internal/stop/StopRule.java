package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.region.Constraints;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import io.github.secant4j.internal.region.Region;
import io.github.secant4j.internal.search.NoisySearch;
import org.jspecify.annotations.Nullable;

/** Says when a run has converged. The defaults of these methods suit a rule that takes no measurements of its own. */
public interface StopRule extends Stateful {
    /** What the driver is to do next. */
    enum Advice {
        GO_ON,
        /** Go on with a model that has started afresh in other variables. */
        GO_ON_RESCALED,
        /** Evaluate the displacement that the rule has left in the iterate's direction. */
        PROBE,
        /** Move to the probe just evaluated. */
        TAKE_PROBE,
        /** End the run, with {@link #failure}. */
        GIVE_UP
    }

    /** The parts of a run that a rule works with. */
    record Site(
            Iterate at,
            Region region,
            Constraints constraints,
            RescaledModel model,
            NoisySearch search,
            RunStatistics statistics,
            Resources resources) {}

    /** Names what {@link #transfer} stores. A checkpoint's section of another name is skipped. */
    String layout();

    /** The convergence that has been established, or null. It changes nothing. */
    @Nullable
    Outcome convergence();

    /** An entry of the gradient below this does not matter, so differences need not resolve it. */
    double negligibleSlope();

    /** Called before a step to a point with this max|g|. */
    default void beforeStep(double gradientNorm) {}

    /** Called while the step still holds s and y. */
    default void afterStep() {}

    /** Called once the iterate has a new gradient, and the model has learnt from it. */
    default Advice atIterate(int idleSteps) {
        return Advice.GO_ON;
    }

    /** The run cannot go on or, if it is only {@code strained}, its differences are near their limit. */
    default Advice whenStuck(boolean strained) {
        return Advice.GIVE_UP;
    }

    default Advice observe(PointEvaluation probe) {
        return Advice.GO_ON;
    }

    /** Why the run has failed: the driver's diagnosis, unless the rule knows better. */
    default Outcome failure(Outcome diagnosis) {
        return diagnosis;
    }

    /** The outcome of a run that a budget or the user stops: convergence, if only its confirmation is missing. */
    default Outcome cutShort(Outcome reason) {
        return reason;
    }

    /** The point of a run that has converged, if it is not the iterate. */
    default @Nullable EvaluatedPoint earlierPoint() {
        return null;
    }

    @Override
    default void transfer(StateIo io) {}
}
