package io.github.secant4j.internal.outcome;

/** Why a run ends. The public {@code Status} has the same constants, and documents them. */
public enum Termination {
    CONVERGED,
    CONVERGED_RELATIVE,
    SMALL_VALUE_CHANGE,
    SMALL_STEP,
    ITERATION_LIMIT,
    EVALUATION_LIMIT,
    TIME_LIMIT,
    STOPPED_BY_LISTENER,
    INTERRUPTED,
    PRECISION_LIMIT,
    GRADIENT_MISMATCH,
    NON_FINITE_START,
    NON_FINITE_VALUES,
    UNBOUNDED,
    RUNNING,
    CONVERGED_AT_NOISE_FLOOR
}
