package io.github.secant4j;

import io.github.secant4j.internal.region.Iterate;
import org.jspecify.annotations.Nullable;

/** The tolerances and budgets. They only read a run's state, so a run that they stop can go on under other ones. */
final class Stopping {
    private Stopping() {}

    /** The gradient tests. */
    static @Nullable Outcome converged(Settings settings, Tally tally, double gradientNorm) {
        if (gradientNorm <= settings.gradientTolerance) {
            return Outcome.of(
                    Status.CONVERGED,
                    "Converged: max|g| = %.3g is within the tolerance %.3g.",
                    gradientNorm,
                    settings.gradientTolerance);
        }
        if (gradientNorm <= settings.relativeGradientTolerance * tally.firstGradientNorm) {
            return Outcome.of(
                    Status.CONVERGED_RELATIVE,
                    "Converged: max|g| = %.3g is within %.3g times its first value, %.3g.",
                    gradientNorm,
                    settings.relativeGradientTolerance,
                    tally.firstGradientNorm);
        }
        return null;
    }

    /** The largest max|g| that passes a gradient test. */
    static double tolerance(Settings settings, Tally tally) {
        double relative = settings.relativeGradientTolerance * tally.firstGradientNorm;
        return relative > settings.gradientTolerance ? relative : settings.gradientTolerance;
    }

    /** The optional tests on the last step. */
    static @Nullable Outcome slowed(Settings settings, Tally tally, Iterate at) {
        double change = Math.abs(tally.lastValueChange);
        if (settings.valueTolerance > 0 && change <= settings.valueTolerance * Math.abs(at.value)) {
            return Outcome.of(
                    Status.SMALL_VALUE_CHANGE,
                    "The last step changed f by %.3g, within %.3g times |f| = %.3g.",
                    change,
                    settings.valueTolerance,
                    Math.abs(at.value));
        }
        if (settings.stepTolerance > 0 && tally.lastStepLength <= settings.stepTolerance * at.length) {
            return Outcome.of(
                    Status.SMALL_STEP,
                    "The last step had length %.3g, within %.3g times the length of x, %.3g.",
                    tally.lastStepLength,
                    settings.stepTolerance,
                    at.length);
        }
        return null;
    }

    static @Nullable Outcome exhausted(Settings settings, Tally tally) {
        if (tally.evaluations >= settings.maxEvaluations) {
            return Outcome.of(Status.EVALUATION_LIMIT, "Reached the limit of %d evaluations.", settings.maxEvaluations);
        }
        if (Double.isNaN(tally.firstValue)) {
            // Whatever the budgets, a result has a value.
            return null;
        }
        if (tally.iterations >= settings.maxIterations) {
            return Outcome.of(Status.ITERATION_LIMIT, "Reached the limit of %d iterations.", settings.maxIterations);
        }
        if (settings.maxNanos != Long.MAX_VALUE && tally.elapsedNanos() >= settings.maxNanos) {
            return Outcome.of(Status.TIME_LIMIT, "Reached the time limit of %.3g s.", settings.maxNanos / 1e9);
        }
        return null;
    }
}
