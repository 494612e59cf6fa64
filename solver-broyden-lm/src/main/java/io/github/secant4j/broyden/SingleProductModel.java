package io.github.secant4j.broyden;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;

/**
 * Algorithm 3.3: one product z = Hg₊, with the old updates but the new H₀, gives Hy ≈ z + s/t and, by Lemma 3.1, the
 * next direction. The pair must be the step's own.
 */
final class SingleProductModel extends StepTransformModel {
    /** Whether {@link #work} holds the next direction. */
    private boolean directionReady;

    SingleProductModel(Vectors vectors, LimitedMemoryConfig limitedMemory, Parameters parameters) {
        super(vectors, limitedMemory, parameters);
    }

    @Override
    boolean needsOldProduct(Step step) {
        return !followsModel(step);
    }

    @Override
    protected Transformed transform(Step step, Pair pair) {
        directionReady = false;
        if (!followsModel(step)) {
            return super.transform(step, pair);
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
        return new Transformed(pair, update.stepTransform());
    }

    @Override
    public double[] direction(double[] gradient, double[] buffer) {
        if (!directionReady) {
            return super.direction(gradient, buffer);
        }
        directionReady = false;
        double[] direction = work;
        work = buffer;
        return direction;
    }

    @Override
    protected void forgetDirection() {
        directionReady = false;
    }

    @Override
    public void transfer(StateIo io) {
        super.transfer(io);
        directionReady = io.flag("directionReady", directionReady);
        if (directionReady) {
            io.vector("nextDirection", work);
        }
    }
}
