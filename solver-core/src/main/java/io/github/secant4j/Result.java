package io.github.secant4j;

import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.RunStatistics;
import java.time.Duration;

/**
 * The best point of a run, and why the run stopped. The value and the gradient always belong to that point; they are
 * NaN if it was never evaluated. Immutable.
 */
public final class Result {
    private final Outcome outcome;
    private final EvaluatedPoint point;
    private final RunStatistics statistics;
    private final int fallbacks;
    private final String structure;

    Result(Outcome outcome, EvaluatedPoint point, RunStatistics statistics, int fallbacks, String structure) {
        this.structure = structure;
        this.outcome = outcome;
        this.point = point;
        this.statistics = statistics;
        this.fallbacks = fallbacks;
    }

    /**
     * {@return whether a gradient test holds at {@link #x()}, or the gradient is at its noise floor there} See
     * {@link Status}.
     */
    public boolean converged() {
        return status().converged();
    }

    /**
     * {@return whether the default stop has measured {@link #x()}, and has no doubt that it is a local minimum} It is
     * false under a gradient tolerance, which takes no measurement. Where a run has converged without it,
     * {@link #message()} names the doubt.
     */
    public boolean confirmed() {
        return outcome.confirmed();
    }

    /** {@return why the run stopped} */
    public Status status() {
        return Status.of(outcome.termination());
    }

    /** {@return the reason in words, with the measured numbers} The wording may change between releases. */
    public String message() {
        return outcome.message();
    }

    /** {@return a copy of the point} */
    public double[] x() {
        return point.x.clone();
    }

    /** {@return the value at the point, with any L1 penalty} */
    public double value() {
        return point.value;
    }

    /** {@return a copy of the gradient that the objective gave at the point: not projected, and without the penalty} */
    public double[] gradient() {
        return point.gradient.clone();
    }

    /**
     * {@return max|gᵢ| at the point; with bounds or L1, of the projected pseudo-gradient} For
     * {@link Objective#ofValues} it includes the estimated error of the differences.
     */
    public double gradientNorm() {
        return point.gradientNorm;
    }

    /** {@return the number of steps taken} */
    public int iterations() {
        return statistics.iterations;
    }

    /** {@return every call to the objective: probes, finite differences and calls that threw are included} */
    public int evaluations() {
        return statistics.evaluations;
    }

    /** {@return how many gradients were spent on estimating the Hessian for an initial matrix} */
    public int probes() {
        return statistics.probes;
    }

    /**
     * {@return what the run found of the Hessian's structure, and what it used for it, in words} The wording may change
     * between releases.
     */
    public String structure() {
        return structure;
    }

    /** {@return how often the method's direction failed, so that steepest descent was tried instead} */
    public int restarts() {
        return statistics.restarts;
    }

    /** {@return how many updates fell back to BFGS, because the requested one was undefined or unsafe} */
    public int fallbacks() {
        return fallbacks;
    }

    /** {@return how many steps showed no positive curvature, and so led to no update} */
    public int skippedUpdates() {
        return statistics.skippedUpdates;
    }

    /** {@return the wall time of the run, the objective included, and pauses between a stop and a resume left out} */
    public Duration elapsed() {
        return statistics.elapsed();
    }

    /** {@return the status, whether the point is confirmed, the value, the counts and the message} */
    @Override
    public String toString() {
        return Text.format(
                "%s%s: f = %s after %d iterations and %d evaluations. %s",
                status(),
                !converged() ? "" : confirmed() ? ", confirmed" : ", not confirmed",
                value(),
                iterations(),
                evaluations(),
                message());
    }
}
