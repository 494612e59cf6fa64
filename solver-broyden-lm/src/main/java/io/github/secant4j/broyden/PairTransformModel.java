package io.github.secant4j.broyden;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;
import io.github.secant4j.lbfgs.internal.history.TransformedUpdate.Transform;

/** Algorithm 3.2: as 3.1, but by Theorem 2.2, which transforms y too. The pair must be the step's own. */
final class PairTransformModel extends StepTransformModel {

    PairTransformModel(Vectors vectors, LimitedMemoryConfig limitedMemory, Parameters parameters) {
        super(vectors, limitedMemory, parameters);
    }

    @Override
    Transform transform(Step step, BroydenUpdate requested) {
        if (!followsModel(step)) {
            return super.transform(step, requested);
        }
        if (!requested.allowsPairTransform()) {
            return new Transform(0, orBfgs(requested, false).stepTransform());
        }
        BroydenUpdate.PairTransform transform = requested.pairTransform(step.modelCurvature());
        // ŷ = y − β·Bŝ, where Bŝ = −t·g − αy and g = g₊ − y.
        double alpha = requested.alpha();
        double beta = transform.beta();
        return new Transform(alpha, 1 - beta * (step.t - alpha), beta * step.t, transform.coefficients());
    }
}
