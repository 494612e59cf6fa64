package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Pair;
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
        initial = new ScalarPreconditioner();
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
