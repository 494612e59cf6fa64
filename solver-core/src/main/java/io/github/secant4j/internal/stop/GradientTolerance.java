package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.Termination;
import org.jspecify.annotations.Nullable;

/** The plain tests on max|g|, which apply when the user has set either tolerance. */
public record GradientTolerance(double absolute, double relative, Site site) implements StopRule {
    @Override
    public String layout() {
        return "tolerance";
    }

    @Override
    public @Nullable Outcome convergence() {
        double norm = site.at().gradientNorm;
        double first = site.statistics().firstGradientNorm;
        if (norm <= absolute) {
            return Outcome.of(
                    Termination.CONVERGED, "Converged: max|g| = %.3g is within the tolerance %.3g.", norm, absolute);
        }
        if (norm <= relative * first) {
            return Outcome.of(
                    Termination.CONVERGED_RELATIVE,
                    "Converged: max|g| = %.3g is within %.3g times its first value, %.3g.",
                    norm,
                    relative,
                    first);
        }
        return null;
    }

    @Override
    public double negligibleSlope() {
        double part = relative * site.statistics().firstGradientNorm;
        return part > absolute ? part : absolute;
    }
}
