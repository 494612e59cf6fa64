package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.Termination;
import io.github.secant4j.internal.region.Iterate;

/** The wording of the default stop's verdicts. */
public final class Messages {
    private Messages() {}

    /** The default stop's convergence, where the distance is a part of the size of x. */
    static Outcome confirmed(double gradientNorm, double distance) {
        return Outcome.of(
                Termination.CONVERGED,
                "Converged: max|g| = %.3g is within the tolerance %.3g, and x is within about %.1g of its size from a"
                        + " stationary point.",
                gradientNorm,
                DefaultStop.TOLERANCE,
                distance);
    }

    static Outcome unconfirmed(double gradientNorm, String details) {
        return Outcome.of(
                Termination.CONVERGED,
                "Converged: max|g| = %.3g is within the tolerance %.3g, but no test without units has confirmed it.%s",
                gradientNorm,
                DefaultStop.TOLERANCE,
                details);
    }

    static Outcome atNoiseFloor(double gradientNorm, double distance) {
        return Outcome.of(
                Termination.CONVERGED_AT_NOISE_FLOOR,
                "Converged as far as the arithmetic allows: max|g| = %.3g, but each entry is within its measured error,"
                        + " and no decrease is left beyond the noise in f. x is within about %.1g of its size from a"
                        + " stationary point.",
                gradientNorm,
                distance);
    }

    public static Outcome kink(Iterate at) {
        return Outcome.of(
                Termination.PRECISION_LIMIT,
                "f = %.6g seems to have a kink here: its gradient jumps over the shortest steps. The method needs a"
                        + " smooth f. Express absolute values of variables with withL1, and smooth the others,"
                        + " or a hinge or a maximum.",
                at.value);
    }

    /** After probes beside the iterate, along several lines, showed other slopes than the gradient. */
    static Outcome contradicted(double claimed, double measured) {
        return Outcome.of(
                Termination.GRADIENT_MISMATCH,
                "Over a short step the gradient claims a change in f of %+.3g, but the values show %+.3g. The gradient"
                        + " is probably wrong: run GradientCheck at result.x().",
                claimed,
                measured);
    }

    static Outcome silentEntry(int entry) {
        return Outcome.of(
                Termination.GRADIENT_MISMATCH,
                "gradient[%d] stays 0, but f changes with that variable. The gradient is probably wrong: run"
                        + " GradientCheck at result.x().",
                entry);
    }
}
