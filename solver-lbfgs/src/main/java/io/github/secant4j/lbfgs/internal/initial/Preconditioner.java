package io.github.secant4j.lbfgs.internal.initial;

import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.Prober;
import io.github.secant4j.internal.model.Step;

/** One run's initial matrix, H₀ = scale·M⁻¹ with M symmetric and positive definite. */
public interface Preconditioner extends Stateful {

    /** The model that a preconditioner serves. */
    interface Owner {
        /** M has changed between an update and the next direction; if {@code fresh}, to a new estimate. */
        void matrixChanged(boolean fresh);
    }

    double scale();

    /** Whether {@link #scale} has been fitted to the problem. */
    boolean isScaled();

    /**
     * Whether M is diagonal, so that {@link #solve} works on any block and any thread. If not, it gets whole vectors.
     */
    boolean isEntrywise();

    /** z = M⁻¹z. */
    void solve(double[] z, int from, int to);

    /** Fits H₀ to a step's raw pair. */
    void observe(Step step);

    void reset();

    /** Drops what belongs to the current point: the next one is unrelated. */
    default void forgetIterate() {}

    /** See {@code InverseHessian.setRescaled}. */
    default void setRescaled(boolean rescaled) {}

    /** See {@code InverseHessian.structure}. */
    default String structure() {
        return "This initial matrix does not look for structure.";
    }

    default Prober prober() {
        return Prober.NONE;
    }
}
