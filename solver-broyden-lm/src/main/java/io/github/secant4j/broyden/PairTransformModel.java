package io.github.secant4j.broyden;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.Storage;

/** Algorithm 3.2: as 3.1, but by Theorem 2.2, which transforms y too. The pair must be the step's own. */
final class PairTransformModel extends StepTransformModel {

    PairTransformModel(Vectors vectors, Storage storage, Parameters parameters) {
        super(vectors, storage, parameters);
    }

    @Override
    public void update(Step step, Pair pair) {
        if (!followsModel(step)) {
            super.update(step, pair);
            return;
        }
        Member member = memberByProduct(pair);
        initial.observe(step);
        if (!member.allowsPairTransform()) {
            countFallback();
            history.push(pair, member.bfgs().stepTransform(), step);
            return;
        }
        Member.PairTransform transform = member.pairTransform(step.modelCurvature());
        transformStep(member, pair.s, pair.s);
        // ŷ = y − β·Bŝ, where Bŝ = −t·g − αy and g = g₊ − y.
        double beta = transform.beta();
        vectors.mix(1 - beta * (step.t - member.alpha()), pair.y, beta * step.t, step.gradient, pair.y);
        history.push(pair, transform.coefficients(), step);
    }
}
