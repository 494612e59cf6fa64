package io.github.secant4j.broyden;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;

/**
 * Algorithm 3.3: one product z = Hg₊, with the old updates but the new H₀, gives Hy ≈ z + s/t and, by Lemma 3.1, the
 * next direction. The pair must be the step's own.
 */
final class SingleProductModel extends StepTransformModel {

    SingleProductModel(Vectors vectors, LimitedMemoryConfig limitedMemory, Parameters parameters) {
        super(vectors, limitedMemory, parameters);
    }

    @Override
    boolean needsOldProduct(Step step) {
        return !followsModel(step) && super.needsOldProduct(step);
    }

    @Override
    protected void store(Step step, Pair pair) {
        if (!followsModel(step)) {
            super.store(step, pair);
            return;
        }

        double[] z = work;
        multiply(step.gradient, z);
        double[] sums = vectors.dotPair(z, pair.y, step.gradient);
        double t = step.t;
        BroydenUpdate requested = requestedUpdate(sums[0] + pair.sy / t, pair);
        BroydenUpdate update = orBfgs(requested, requested.allowsStepTransform());

        // d₊ and ŝ in terms of s and z. Hy being approximate, a ≤ 0 and an uphill d₊ both happen now and then.
        BroydenUpdate.NextDirection next = update.nextDirection(step.modelCurvature(), t);
        double ofStep = (next.ofStep() + next.ofHy() / t) / t;
        double ofProduct = next.ofHy() / t;
        directionReady = update.a() > 0 && ofStep * step.slopeAfter() + ofProduct * sums[1] < 0;
        if (update.a() > 0) {
            double[] matrix = {1 - update.alpha() / t, -update.alpha(), ofStep, ofProduct};
            vectors.sweep((from, to, unused) -> vectors.kernels().mixBoth(pair.s, z, matrix, from, to));
        }
        history.push(pair, update.stepTransform(), step);
    }

    @Override
    boolean savesDirection(int version) {
        return true;
    }
}
