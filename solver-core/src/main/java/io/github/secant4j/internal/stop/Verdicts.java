package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.Termination;
import java.util.BitSet;

/** The default stop's verdicts in words. A distance is a part of the size of x, and belongs to the point returned. */
public final class Verdicts {
    private static final String PASSES = "Converged: max|g| = %.3g is within the tolerance %.3g";
    private static final String UNCONFIRMED = ", but the point is not confirmed as a minimum.";

    private Verdicts() {}

    static Outcome stationary(double gradientNorm, double distance, Doubt doubt, BitSet suspects) {
        return judged(
                Termination.CONVERGED,
                Text.format(PASSES, gradientNorm, DefaultStop.TOLERANCE),
                distance,
                doubt,
                suspects);
    }

    static Outcome atNoiseFloor(double gradientNorm, double distance, Doubt doubt, BitSet suspects) {
        String claim = Text.format(
                "Converged as far as the arithmetic allows: max|g| = %.3g, and no decrease is left"
                        + " beyond the noise in f",
                gradientNorm);
        return judged(Termination.CONVERGED_AT_NOISE_FLOOR, claim, distance, doubt, suspects);
    }

    private static Outcome judged(Termination status, String claim, double distance, Doubt doubt, BitSet suspects) {
        if (doubt != Doubt.NONE) {
            return new Outcome(status, claim + UNCONFIRMED + " " + doubt.about(suspects), false);
        }
        double shown = Math.max(distance, Thresholds.EPSILON);
        return new Outcome(
                status, claim + Text.format(". x is within about %.1g of its size from a minimum.", shown), true);
    }

    static Outcome unconfirmed(double gradientNorm, double distance, String why) {
        String claim = Text.format(PASSES, gradientNorm, DefaultStop.TOLERANCE);
        return new Outcome(Termination.CONVERGED, claim + UNCONFIRMED + " " + why + left(distance), false);
    }

    /** The driver's diagnosis, with what the inspection can add to it. */
    static Outcome explained(Outcome diagnosis, double distance, Doubt doubt, BitSet suspects) {
        if (doubt == Doubt.RECEDING && diagnosis.termination() == Termination.PRECISION_LIMIT) {
            return new Outcome(diagnosis.termination(), "Limited by precision: " + doubt.about(suspects), false);
        }
        String why = doubt == Doubt.NONE || doubt == Doubt.ROUGH ? left(distance) : " " + doubt.about(suspects);
        return new Outcome(diagnosis.termination(), diagnosis.message() + why, false);
    }

    private static String left(double distance) {
        return Double.isFinite(distance)
                ? Text.format(" x has an estimated %.1g of its size left to move.", distance)
                : "";
    }

    public static Outcome kink(double value) {
        return Outcome.of(
                Termination.PRECISION_LIMIT,
                "f = %.6g seems to have a kink here: its gradient jumps over the shortest steps. The method needs a"
                        + " smooth f. Express absolute values of variables with withL1, and smooth the others,"
                        + " or a hinge or a maximum.",
                value);
    }

    static Outcome contradicted() {
        return Outcome.of(
                Termination.GRADIENT_MISMATCH,
                "Along several lines and at several lengths, the values show another slope than the gradient"
                        + " claims. The gradient is probably wrong: run GradientCheck at result.x().");
    }
}
