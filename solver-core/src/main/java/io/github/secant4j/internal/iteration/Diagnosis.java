package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.outcome.Termination;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.search.NoisySearch;
import io.github.secant4j.internal.search.Trials;
import io.github.secant4j.internal.stop.Verdicts;
import java.util.Optional;

/** Says why a run cannot go on. */
final class Diagnosis {
    private Diagnosis() {}

    static Outcome nonFiniteStart(double value, double[] gradient) {
        int entry = 0;
        while (entry < gradient.length - 1 && Double.isFinite(gradient[entry])) {
            entry++;
        }
        String found = Double.isFinite(value) ? "gradient[" + entry + "] = " + gradient[entry] : "f = " + value;
        return Outcome.of(Termination.NON_FINITE_START, "The objective is not finite at the start: %s.", found);
    }

    /** After a search along steepest descent found nothing. */
    static Outcome failedSearch(NoisySearch search, double directionLength, Iterate at, RunStatistics statistics) {
        Trials trials = search.trials();
        if (trials.reachedMinusInfinity() || UnboundedDetector.hasDiverged(at, statistics)) {
            return unbounded(at, statistics);
        }
        Optional<Trials.Disagreement> disagreement = search.disagreement();
        if (disagreement.isPresent()) {
            return Outcome.of(
                    Termination.GRADIENT_MISMATCH,
                    "Line search found no decrease after %d trials. The gradient claims a slope of %+.3g along the"
                            + " step, but the values show %+.3g. The gradient is probably wrong: run GradientCheck at"
                            + " result.x().",
                    trials.count(),
                    disagreement.get().claimed() / directionLength,
                    disagreement.get().measured() / directionLength);
        }
        if (search.isBlocked()) {
            return Outcome.of(
                    Termination.NON_FINITE_VALUES,
                    "Non-finite values block progress: %d of %d trials downhill gave NaN or infinity. If the domain is"
                            + " a box, declare it with withBounds.",
                    trials.nonFiniteCount(),
                    trials.count());
        }
        // Rounding makes the slope jump too, but only once the gradient has all but vanished.
        boolean large = at.gradientNorm > 1e-5 * statistics.firstGradientNorm;
        if (large && trials.showsKink(1e-10 * at.length / directionLength)) {
            return Verdicts.kink(at.value);
        }
        return Outcome.of(
                Termination.PRECISION_LIMIT,
                "Limited by precision: %d trials found no decrease beyond the noise of %.3g in f = %.6g. Loosen the"
                        + " tolerance; if max|g| is still large, f may not be smooth here, or run GradientCheck.",
                trials.count(),
                search.noise(),
                at.value);
    }

    static Outcome stalled(int idleSteps, double noise, Iterate at, RunStatistics statistics) {
        if (UnboundedDetector.hasDiverged(at, statistics)) {
            return unbounded(at, statistics);
        }
        if (statistics.gradientJumped) {
            return Verdicts.kink(at.value);
        }
        return Outcome.of(
                Termination.PRECISION_LIMIT,
                "Limited by precision: %d iterations lowered neither max|g| nor, beyond its noise of %.3g, f = %.6g."
                        + " Loosen the tolerance; if max|g| is still large, run GradientCheck.",
                idleSteps,
                noise,
                at.value);
    }

    /** A failure that may be the fault of the differences is blamed on them, unless it names a kink. */
    static Outcome byDifferences(Outcome failure, Iterate at, RunStatistics statistics) {
        return failure.equals(Verdicts.kink(at.value)) ? failure : coarseDifferences(at, statistics);
    }

    static Outcome coarseDifferences(Iterate at, RunStatistics statistics) {
        if (UnboundedDetector.hasDiverged(at, statistics)) {
            return unbounded(at, statistics);
        }
        return Outcome.of(
                Termination.PRECISION_LIMIT,
                "Limited by precision: differences of f = %.6g are too inexact to go on, and max|g| includes their"
                        + " error. Loosen the tolerance, remove large constants from f, or supply the gradient.",
                at.value);
    }

    /** After a step as long as arithmetic allows. */
    static Outcome endlessStep(NoisySearch search, Iterate at, RunStatistics statistics) {
        if (at.value < statistics.firstValue - search.noise()) {
            return unbounded(at, statistics);
        }
        return Outcome.of(
                Termination.GRADIENT_MISMATCH,
                "The gradient claims a slope of %+.3g along a step of length %.3g, but the values show 0. The gradient"
                        + " is probably wrong: run GradientCheck at result.x().",
                at.step.slopeBefore / statistics.lastStepLength,
                statistics.lastStepLength);
    }

    static Outcome unbounded(Iterate at, RunStatistics statistics) {
        return Outcome.of(
                Termination.UNBOUNDED,
                "f appears unbounded below: it fell from %.6g to %.6g, and is still falling where x has length %.3g.",
                statistics.firstValue,
                at.value,
                at.length);
    }
}
