package io.github.secant4j.lbfgs.internal.initial.probing;

import java.util.function.DoublePredicate;

/**
 * Makes an estimate positive definite: each diagonal entry, at least 0, gains λ·Σⱼ|Mᵢⱼ|. Repairing single pivots, as
 * the modified Cholesky methods do, left long chains nearly singular and cost up to twenty times the evaluations.
 */
public final class DiagonalShift {
    /**
     * A pivot below this part of its row's sum is taken for zero: differences resolve no more. Half or twice this
     * changed no count.
     */
    public static final double MIN_PIVOT = 1e-8;

    private static final int MIN_EXPONENT = -32;

    private DiagonalShift() {}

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
}
