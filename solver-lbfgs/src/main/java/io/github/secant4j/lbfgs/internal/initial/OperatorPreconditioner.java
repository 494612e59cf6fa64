package io.github.secant4j.lbfgs.internal.initial;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Step;
import java.util.function.Consumer;

/** H₀ = (sᵀy/yᵀPy)·P for the user's operator P. */
final class OperatorPreconditioner extends FittedPreconditioner {
    private final Vectors vectors;
    private final Consumer<double[]> operator;
    private final double[] work;

    /** P is meant for the user's variables, so P = I while the run is in others. */
    private boolean rescaled;

    OperatorPreconditioner(Vectors vectors, Consumer<double[]> operator) {
        this.vectors = vectors;
        this.operator = operator;
        work = vectors.allocate();
    }

    @Override
    public boolean isEntrywise() {
        return false;
    }

    @Override
    public void solve(double[] z, int from, int to) {
        if (!rescaled) {
            operator.accept(z);
        }
    }

    @Override
    public void setRescaled(boolean inOtherVariables) {
        rescaled = inOtherVariables;
    }

    @Override
    public void observe(Step step) {
        vectors.copy(step.raw.y, work);
        solve(work, 0, work.length);
        double fitted = step.raw.sy / vectors.dot(step.raw.y, work);
        // An operator that is not positive definite keeps the last scale; the driver restarts if that leads uphill.
        if (fitted > 0 && fitted < Double.POSITIVE_INFINITY) {
            scale = fitted;
        }
    }

    @Override
    public void transfer(StateIo io) {
        scale = io.number("scale", scale);
    }
}
