package io.github.secant4j.bench.run;

import io.github.secant4j.Result;
import io.github.secant4j.Status;

/**
 * How one run ended.
 *
 * @param status the name of a {@link Status}, or one of the constants here
 * @param value includes any L1 penalty
 * @param gradientNorm max|g|; with bounds or L1, of the projected pseudo-gradient
 * @param seconds wall time, the objective included
 */
public record RunRecord(
        String status,
        int iterations,
        int evaluations,
        double value,
        double gradientNorm,
        double seconds,
        int probes,
        int restarts,
        int fallbacks,
        String message) {

    /** Another library returned a point that fails the gradient test, or a solver moved a fixed variable. */
    public static final String STOPPED_SHORT = "STOPPED_SHORT";

    /** The problem or the solver threw. */
    public static final String ERROR = "ERROR";

    /** The solver does not take such a problem. */
    public static final String REFUSED = "REFUSED";

    public static RunRecord of(Result result, double seconds) {
        return new RunRecord(
                result.status().name(),
                result.iterations(),
                result.evaluations(),
                result.value(),
                result.gradientNorm(),
                seconds,
                result.probes(),
                result.restarts(),
                result.fallbacks(),
                result.message());
    }

    /** A run that gave no point. */
    public static RunRecord without(String status, String message) {
        return new RunRecord(status, 0, 0, Double.NaN, Double.NaN, Double.NaN, 0, 0, 0, message);
    }

    public boolean solved() {
        return status.equals(Status.CONVERGED.name());
    }

    /** Whether the run came to an end by itself, so that its counts and time mean something. */
    public boolean finished() {
        return !status.equals(ERROR) && !status.equals(REFUSED);
    }

    public RunRecord stoppedShort(String reason) {
        return new RunRecord(
                STOPPED_SHORT,
                iterations,
                evaluations,
                value,
                gradientNorm,
                seconds,
                probes,
                restarts,
                fallbacks,
                reason);
    }

    public RunRecord withSeconds(double time) {
        return new RunRecord(
                status, iterations, evaluations, value, gradientNorm, time, probes, restarts, fallbacks, message);
    }
}
