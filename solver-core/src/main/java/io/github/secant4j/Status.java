package io.github.secant4j;

import io.github.secant4j.internal.outcome.Termination;

/** Why a run stopped. Later releases may add constants, so give a switch over these a default. */
public enum Status {
    /**
     * max|g| at the returned point is within the gradient tolerance. If none was set, that is 1e-6, and
     * {@link Result#confirmed()} says whether tests without units agree.
     */
    CONVERGED,

    /** max|g| at the returned point is within the relative tolerance times max|g| at the start. */
    CONVERGED_RELATIVE,

    /** The optional test on the change in f holds. The gradient test does not. */
    SMALL_VALUE_CHANGE,

    /** The optional test on the length of a step holds. The gradient test does not. */
    SMALL_STEP,

    /** The budget of iterations is spent. */
    ITERATION_LIMIT,

    /** The budget of calls to the objective is spent. */
    EVALUATION_LIMIT,

    /** The time budget is spent. */
    TIME_LIMIT,

    /** The listener asked to stop. */
    STOPPED_BY_LISTENER,

    /** The thread was interrupted. Its interrupt flag is still set. */
    INTERRUPTED,

    /** Rounding error or noise in f and its gradient leaves no way to go on, or f is not smooth here. */
    PRECISION_LIMIT,

    /** The values of f contradict its gradient. */
    GRADIENT_MISMATCH,

    /** The value or the gradient is NaN or infinite at the start. */
    NON_FINITE_START,

    /** NaN or infinite values block the way downhill. */
    NON_FINITE_VALUES,

    /** f appears to fall without bound. */
    UNBOUNDED,

    /** The run has not stopped. Only {@link Run#result()} gives this. */
    RUNNING,
    /**
     * No gradient tolerance was set, and rounding, floats or finite differences keep max|g| above 1e-6. But f is smooth
     * and agrees with its gradient, the step that is left is small, and no decrease is left beyond the noise in f.
     */
    CONVERGED_AT_NOISE_FLOOR;

    static Status of(Termination termination) {
        return valueOf(termination.name());
    }

    /** {@return whether a gradient test holds at the returned point, or the gradient is at its noise floor} */
    public boolean converged() {
        return this == CONVERGED || this == CONVERGED_RELATIVE || this == CONVERGED_AT_NOISE_FLOOR;
    }
}
