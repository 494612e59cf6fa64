package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Prober;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.history.History;
import io.github.secant4j.lbfgs.internal.history.History.Coefficients;
import io.github.secant4j.lbfgs.internal.history.MemoryGrowth;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;

/**
 * A history on top of an initial matrix. As it stands it is L-BFGS; other methods differ in how they transform a pair.
 */
public class LimitedMemoryModel implements InverseHessian {
    protected final Vectors vectors;
    protected final History history;
    protected final Preconditioner initial;
    private final MemoryGrowth growth;

    public LimitedMemoryModel(Vectors vectors, LimitedMemoryConfig limitedMemory) {
        this.vectors = vectors;
        int n = vectors.length();
        history = new History(vectors, limitedMemory.memory(n), limitedMemory.maxMemory(n), limitedMemory.floats());
        growth = new MemoryGrowth(history);
        initial = limitedMemory.initial().newPreconditioner(vectors, this::matrixChanged);
    }

    private void matrixChanged(boolean fresh) {
        if (fresh) {
            // Older pairs hold curvature from points that the new estimate supersedes. The newest is kept, since it
            // covers entries outside M's pattern.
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
    public final void setRescaled(boolean rescaled) {
        initial.setRescaled(rescaled);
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

    /** The order is fixed here, because H₀ must read the step's vectors before anything overwrites or keeps them. */
    @Override
    public final void update(Step step, Pair pair) {
        growth.observe(pair);
        beforeRescaling(step, pair);
        initial.observe(step);
        store(step, pair);
    }

    /** Called while H is still the matrix that gave the step. It may only read the step and the pair. */
    protected void beforeRescaling(Step step, Pair pair) {}

    /** Adds the update to the history, once H₀ has been fitted to the step. It may use up a disposable pair. */
    protected void store(Step step, Pair pair) {
        history.push(pair, Coefficients.bfgs(pair.sy, pair.rho, 1), step);
    }

    @Override
    public final void multiply(double[] v, double[] out) {
        history.multiply(1, initial, v, out);
    }

    @Override
    public final String structure() {
        return initial.structure() + growth.shortage();
    }

    @Override
    public final boolean isScaled() {
        return initial.isScaled();
    }

    @Override
    public final void reset() {
        history.keepNewest(0);
        initial.reset();
        forgetDirection();
    }

    @Override
    public void transfer(StateIo io) {
        growth.transfer(io);
        history.transfer(io);
        initial.transfer(io);
    }
}
