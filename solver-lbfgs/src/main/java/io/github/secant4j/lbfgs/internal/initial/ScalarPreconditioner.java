package io.github.secant4j.lbfgs.internal.initial;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.model.Step;

/** H₀ = (sᵀy/yᵀy)·I, from the newest pair (Liu and Nocedal 1989). */
public final class ScalarPreconditioner extends FittedPreconditioner {
    @Override
    public boolean isEntrywise() {
        return true;
    }

    @Override
    public void solve(double[] z, int from, int to) {}

    @Override
    public void observe(Step step) {
        scale = step.raw.sy / step.yy;
    }

    @Override
    public void transfer(StateIo io) {
        scale = io.number("scale", scale);
    }
}
