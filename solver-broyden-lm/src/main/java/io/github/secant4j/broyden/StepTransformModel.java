package io.github.secant4j.broyden;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.LimitedMemoryConfig;
import io.github.secant4j.lbfgs.internal.LimitedMemoryModel;
import io.github.secant4j.lbfgs.internal.history.TransformedUpdate;
import io.github.secant4j.lbfgs.internal.history.TransformedUpdate.Transform;

/**
 * Algorithm 3.1: take Hy with the H that gave the direction, and store the update by Theorem 2.1. It works for any
 * pair, so the other two algorithms turn to it for a step that breaks Bs = −t·g. At η = 1 the update does not depend on
 * Hy, and an iteration costs what one of L-BFGS does.
 */
class StepTransformModel extends LimitedMemoryModel {
    private final Parameters parameters;
    private final TransformedUpdate transformedUpdate;
    private int fallbacks;

    /** Whether the update under way is the first since H was I. */
    private boolean first;

    /** yᵀHy for the update under way. */
    private double a;

    /** Scratch during an update, which may leave the next direction here. */
    double[] work;

    /** Whether {@link #work} holds the next direction. */
    boolean directionReady;

    StepTransformModel(Vectors vectors, LimitedMemoryConfig limitedMemory, Parameters parameters) {
        super(vectors, limitedMemory);
        this.parameters = parameters;
        transformedUpdate = new TransformedUpdate(history, initial);
        work = vectors.allocate();
    }

    @Override
    protected final void beforeRescaling(Step step, Pair pair) {
        directionReady = false;
        // Vlček and Lukšan start from H = I, which would make the first update depend on the units of f and x. So the
        // first
        // product waits for the rescaled H₀.
        first = !isScaled();
        if (!first && needsOldProduct(step)) {
            a = transformedUpdate.begin(step, pair, work);
        }
    }

    /** Whether the update needs Hy with the H₀ that gave the step. */
    boolean needsOldProduct(Step step) {
        return !parameters.isBfgs();
    }

    @Override
    protected void store(Step step, Pair pair) {
        if (parameters.isBfgs()) {
            history.push(pair, parameters.bfgs(pair.sy, pair.rho), step);
            return;
        }
        if (first) {
            a = transformedUpdate.begin(step, pair, work);
        }
        Transform transform = transform(step, requestedUpdate(a, pair));
        if (transform.alpha() == 0) {
            // This must not read Hy, which may be NaN after a fallback.
            history.push(pair, transform.coefficients(), step);
        } else {
            work = transformedUpdate.finish(step, pair, transform, work);
            directionReady = true;
        }
    }

    /** How to store the requested update, or BFGS if that cannot be done. */
    Transform transform(Step step, BroydenUpdate requested) {
        BroydenUpdate update = orBfgs(requested, requested.allowsStepTransform());
        return new Transform(update.alpha(), update.stepTransform());
    }

    /** Whether the step is s = −t·Hg for the H that is being updated. */
    final boolean followsModel(Step step) {
        return step.straight && !first;
    }

    final BroydenUpdate requestedUpdate(double yHy, Pair pair) {
        return parameters.update(yHy, pair.sy, pair.rho);
    }

    final BroydenUpdate orBfgs(BroydenUpdate update, boolean allowed) {
        if (allowed) {
            return update;
        }
        fallbacks++;
        return update.bfgs();
    }

    @Override
    public final double[] direction(double[] gradient, double[] buffer) {
        if (!directionReady) {
            return super.direction(gradient, buffer);
        }
        directionReady = false;
        double[] direction = work;
        work = buffer;
        return direction;
    }

    @Override
    protected final void forgetDirection() {
        directionReady = false;
    }

    @Override
    public final int fallbacks() {
        return fallbacks;
    }

    /** Whether a checkpoint of this version says if a direction is ready. */
    boolean savesDirection(int version) {
        return version >= 2;
    }

    @Override
    public final void transfer(StateIo io) {
        super.transfer(io);
        fallbacks = io.count("fallbacks", fallbacks);
        directionReady = savesDirection(io.version()) && io.flag("directionReady", directionReady);
        if (directionReady) {
            io.vector("nextDirection", work);
        }
    }
}
