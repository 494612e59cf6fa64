package io.github.secant4j.broyden;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;

/** Algorithm 3.2: as 3.1, but by Theorem 2.2, which transforms y too. The pair must be the step's own. */
final class PairTransformModel extends StepTransformModel {

    PairTransformModel(Vectors vectors, LimitedMemoryConfig limitedMemory, Parameters parameters) {
        super(vectors, limitedMemory, parameters);
    }

    @Override
    protected Transformed transform(Step step, Pair pair) {
        if (!followsModel(step)) {
            return super.transform(step, pair);
        }
        BroydenUpdate update = updateFromProduct(pair);
        if (!update.allowsPairTransform()) {
            countFallback();
            return new Transformed(pair, update.bfgs().stepTransform());
        }
        BroydenUpdate.PairTransform transform = update.pairTransform(step.modelCurvature());
        transformStep(update, pair.s, pair.s);
        // ŷ = y − β·Bŝ, where Bŝ = −t·g − αy and g = g₊ − y.
        double beta = transform.beta();
        vectors.mix(1 - beta * (step.t - update.alpha()), pair.y, beta * step.t, step.gradient, pair.y);
        return new Transformed(pair, transform.coefficients());
    }
}
