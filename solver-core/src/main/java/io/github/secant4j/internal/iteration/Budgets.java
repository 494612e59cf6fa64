package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.outcome.Termination;
import io.github.secant4j.internal.region.Iterate;
import org.jspecify.annotations.Nullable;

/** The limits that stop a run short of convergence. They only read its state, so it can go on under other ones. */
final class Budgets {
    private Budgets() {}

    /** The largest max|g| that passes a gradient test. */
    static double tolerance(DriverSettings settings, RunStatistics statistics) {
        double relative = settings.relativeGradientTolerance * statistics.firstGradientNorm;
        return relative > settings.gradientTolerance ? relative : settings.gradientTolerance;
    }

    /** A sentence, after a space, that sets max|g| beside its first value and the tolerance in force. */
    static String standing(DriverSettings settings, RunStatistics statistics, double gradientNorm) {
        return Text.format(
                " max|g| = %.3g, which is %.2g times its first value, and the tolerance is %.3g.",
                gradientNorm,
                gradientNorm == 0 ? 0 : gradientNorm / statistics.firstGradientNorm,
                tolerance(settings, statistics));
    }

    /** The optional tests on the last step. */
    static @Nullable Outcome slowed(DriverSettings settings, RunStatistics statistics, Iterate at) {
        double change = Math.abs(statistics.lastValueChange);
        if (settings.valueTolerance > 0 && change <= settings.valueTolerance * Math.abs(at.value)) {
            return Outcome.of(
                    Termination.SMALL_VALUE_CHANGE,
                    "The last step changed f by %.3g, within %.3g times |f| = %.3g.",
                    change,
                    settings.valueTolerance,
                    Math.abs(at.value));
        }
        if (settings.stepTolerance > 0 && statistics.lastStepLength <= settings.stepTolerance * at.length) {
            return Outcome.of(
                    Termination.SMALL_STEP,
                    "The last step had length %.3g, within %.3g times the length of x, %.3g.",
                    statistics.lastStepLength,
                    settings.stepTolerance,
                    at.length);
        }
        return null;
    }

    static boolean isOutOfTime(DriverSettings settings, RunStatistics statistics) {
        return settings.maxNanos != Long.MAX_VALUE && statistics.elapsedNanos() >= settings.maxNanos;
    }

    static @Nullable Outcome exhausted(DriverSettings settings, RunStatistics statistics) {
        if (statistics.evaluations >= settings.maxEvaluations) {
            return Outcome.of(
                    Termination.EVALUATION_LIMIT, "Reached the limit of %d evaluations.", settings.maxEvaluations);
        }
        if (Double.isNaN(statistics.firstValue)) {
            // The start is evaluated under any budget of iterations or time, so that the result has a value.
            return null;
        }
        if (statistics.iterations >= settings.maxIterations) {
            return Outcome.of(
                    Termination.ITERATION_LIMIT, "Reached the limit of %d iterations.", settings.maxIterations);
        }
        if (isOutOfTime(settings, statistics)) {
            return Outcome.of(Termination.TIME_LIMIT, "Reached the time limit of %.3g s.", settings.maxNanos / 1e9);
        }
        return null;
    }
}
