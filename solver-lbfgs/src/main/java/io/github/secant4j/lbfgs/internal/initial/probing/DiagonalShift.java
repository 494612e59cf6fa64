package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import java.util.function.DoublePredicate;

/**
 * Makes an estimate positive definite: each diagonal entry, at least 0, gains λ·Σⱼ|Mᵢⱼ|. Repairing single pivots, as
 * the modified Cholesky methods do, left long chains nearly singular and cost up to twenty times the evaluations.
 */
public final class DiagonalShift implements Stateful {
    /**
     * A pivot below this part of its row's sum is taken for zero: differences resolve no more. Half or twice this
     * changed no count.
     */
    public static final double MIN_PIVOT = 1e-8;

    private static final int MIN_EXPONENT = -32;

    /** A search that starts from the last shift moves by this factor. */
    private static final double STRIDE = 4;

    private double last;

    /** Whether the last round took its first trial, so that the matrix may have become definite. */
    private boolean easing = true;

    /**
     * Factors with a shift within {@link #STRIDE} of the least that works, and returns it, or NaN if none does. Where
     * factoring is dear, the last round's shift leaves about two trials of the seven that {@link #choose} takes.
     */
    public double factor(DoublePredicate factors) {
        double shift = 0;
        boolean atOnce = true;
        if (last == 0) {
            shift = choose(factors);
            atOnce = shift == 0;
            if (shift > 0 && !factors.test(shift)) {
                return Double.NaN;
            }
        } else if (!(easing && factors.test(0))) {
            for (shift = last / STRIDE; !factors.test(shift); shift *= STRIDE) {
                atOnce = false;
                if (shift > 1) {
                    return Double.NaN;
                }
            }
        }
        last = shift;
        easing = atOnce;
        return shift;
    }

    /**
     * Zero if the matrix factors as it is. Otherwise twice the least power of two that lets it, so that its most
     * negative eigenvalue about changes sign. Any λ ≥ 1 makes the diagonal dominant.
     */
    public static double choose(DoublePredicate factors) {
        if (factors.test(0)) {
            return 0;
        }
        int failing = MIN_EXPONENT;
        int working = 0;
        while (working - failing > 1) {
            int middle = (failing + working) / 2;
            if (factors.test(Math.scalb(1.0, middle))) {
                working = middle;
            } else {
                failing = middle;
            }
        }
        return Math.scalb(2.0, working);
    }

    @Override
    public void transfer(StateIo io) {
        last = io.number("lastShift", last);
        easing = io.flag("easing", easing);
    }
}
