package io.github.secant4j.broyden;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;
import io.github.secant4j.lbfgs.internal.LimitedMemoryModel;

/**
 * Algorithm 3.1: compute Hy with the H that gave the direction, and store the update by Theorem 2.1. It works for any
 * pair, so the other two algorithms turn to it for a step that breaks Bs = −t·g.
 */
class StepTransformModel extends LimitedMemoryModel {
    private final Parameters parameters;
    private int fallbacks;

    /** Whether the update under way is the first since H was I. */
    private boolean first;

    /** Holds Hy. */
    double[] work;

    StepTransformModel(Vectors vectors, LimitedMemoryConfig limitedMemory, Parameters parameters) {
        super(vectors, limitedMemory);
        this.parameters = parameters;
        work = vectors.allocate();
    }

    @Override
    protected final void beforeRescaling(Step step, Pair pair) {
        // The report starts from H = I, which would make the first update depend on the units of f and x. So the first
        // product waits for the rescaled H₀.
        first = !isScaled();
        if (!first && needsOldProduct(step)) {
            multiply(pair.y, work);
        }
    }

    /** Whether the update needs Hy with the H₀ that gave the step. */
    boolean needsOldProduct(Step step) {
        return true;
    }

    @Override
    protected Transformed transform(Step step, Pair pair) {
        if (first) {
            multiply(pair.y, work);
        }
        BroydenUpdate requested = updateFromProduct(pair);
        BroydenUpdate update = orBfgs(requested, requested.allowsStepTransform());
        Pair transformed = pair.disposable ? pair : new Pair(work, pair.y, false);
        transformStep(update, pair.s, transformed.s);
        return new Transformed(transformed, update.stepTransform());
    }

    /** Whether the step is s = −t·Hg for the H that is being updated. */
    final boolean followsModel(Step step) {
        return step.straight && !first;
    }

    /** The requested update, given Hy in {@link #work}. */
    final BroydenUpdate updateFromProduct(Pair pair) {
        return requestedUpdate(vectors.dot(pair.y, work), pair);
    }

    final BroydenUpdate requestedUpdate(double a, Pair pair) {
        return parameters.update(a, pair.sy, pair.rho);
    }

    final BroydenUpdate orBfgs(BroydenUpdate update, boolean allowed) {
        if (allowed) {
            return update;
        }
        countFallback();
        return update.bfgs();
    }

    final void countFallback() {
        fallbacks++;
    }

    /** out = ŝ = s − α·Hy. BFGS has α = 0 and does not read Hy, which may be NaN after a fallback. */
    final void transformStep(BroydenUpdate update, double[] s, double[] out) {
        vectors.mix(1, s, -update.alpha(), update.alpha() == 0 ? s : work, out);
    }

    @Override
    public final int fallbacks() {
        return fallbacks;
    }

    @Override
    public void transfer(StateIo io) {
        super.transfer(io);
        fallbacks = io.count("fallbacks", fallbacks);
    }
}
