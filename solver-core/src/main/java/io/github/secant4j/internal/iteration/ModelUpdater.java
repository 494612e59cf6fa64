package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.region.Iterate;

/** Decides what the model learns from a step. */
final class ModelUpdater {
    /** A step that changes x by less than this part of itself can show more of the rounding in g than of curvature. */
    private static final double ROUNDING_MOVE = 1e-12;

    /** A gradient that has fallen to this part of its first size is of the order of its rounding error. */
    private static final double VANISHED = 64 * Math.ulp(1.0);

    /** Steps are short near a singular minimum too, but Σ|gᵢxᵢ| stays far above this part of |f| there. */
    private static final double LEVEL = 1e-6;

    private ModelUpdater() {}

    /** Takes the step just made. Unless {@code fromModel}, it was steepest descent after the model had failed. */
    static void learn(RescaledModel model, PairRule rule, Iterate at, boolean fromModel, RunStatistics statistics) {
        Step step = at.step;
        double fall = Math.abs(step.slopeBefore);
        boolean tiny = model.isScaled()
                && fall <= ROUNDING_MOVE * at.sensitivity
                && at.sensitivity <= LEVEL * Math.abs(at.value);
        boolean vanished = at.gradientNorm <= VANISHED * statistics.firstGradientNorm;
        if (tiny && (vanished || !fromModel)) {
            // At the floor y is rounding error, and steepest descent does no better than the model that it would wipe.
            statistics.skippedUpdates++;
            rule.reset();
            model.forgetIterate();
            return;
        }
        if (!fromModel) {
            // The model is reset only after steepest descent has succeeded where its direction failed.
            model.reset();
            rule.reset();
        }
        model.translate(step);
        if (step.hasCurvature()) {
            model.update(step, rule.pair(step));
        } else {
            statistics.skippedUpdates++;
            rule.reset();
        }
    }
}
