package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Prober;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.state.StateIo;
import io.github.secant4j.lbfgs.internal.History.Coefficients;

/** A history on top of an initial matrix. As it stands it is L-BFGS; other methods differ in what they push. */
public class LimitedMemoryModel implements InverseHessian {
    protected final Vectors vectors;
    protected final History history;
    protected final Preconditioner initial;

    public LimitedMemoryModel(Vectors vectors, Storage storage) {
        this.vectors = vectors;
        history = new History(vectors, storage.memory(), storage.floats());
        initial = storage.initial().newPreconditioner(vectors, this::matrixChanged);
    }

    private void matrixChanged(boolean fresh) {
        if (fresh) {
            // Older pairs would overwrite the new curvature with old. The newest makes up for what M lacks.
            history.keepNewest(1);
        }
        forgetDirection();
    }

    /** Drops a direction that was worked out ahead. */
    protected void forgetDirection() {}

    @Override
    public final void forgetIterate() {
        initial.forgetIterate();
        forgetDirection();
    }

    @Override
    public final Prober prober() {
        return initial.prober();
    }

    @Override
    public double[] direction(double[] gradient, double[] buffer) {
        history.multiply(-1, initial, gradient, buffer);
        return buffer;
    }

    @Override
    public void update(Step step, Pair pair) {
        initial.observe(step);
        history.push(pair, Coefficients.bfgs(pair.sy, pair.rho, 1), step);
    }

    @Override
    public final void multiply(double[] v, double[] out) {
        history.multiply(1, initial, v, out);
    }

    @Override
    public final boolean isScaled() {
        return initial.isScaled();
    }

    @Override
    public final void reset() {
        history.keepNewest(0);
        initial.reset();
        forgetIterate();
    }

    @Override
    public void transfer(StateIo io) {
        history.transfer(io);
        initial.transfer(io);
    }
}
