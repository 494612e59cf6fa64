package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.state.Stateful;

/** One run's initial matrix, H₀ = scale·M⁻¹ with M symmetric and positive definite. */
public interface Preconditioner extends Stateful {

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
}
