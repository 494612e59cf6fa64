package io.github.secant4j.broyden;

import io.github.secant4j.lbfgs.internal.history.History.Coefficients;

/**
 * One update of the Broyden class, and the scalars of Vlček and Lukšan's (2008) transformations of it. Here a = yᵀHy, b
 * = sᵀy and c = sᵀBs. With η ≥ 0 and a, b &gt; 0, their condition ω ≠ 0 always holds.
 */
record BroydenUpdate(double a, double b, double eta, double mu, double gamma, double rho) {
    /** Theorem 2.2 divides by √μ, and its two terms cancel as that nears zero. */
    private static final double MIN_MU = 1e-8;

    /** Theorem 2.2's result: ŷ = y − β·Bŝ, and the update's scalars. */
    record PairTransform(double beta, Coefficients coefficients) {}

    /** Lemma 3.1's result: t·d₊ = ofStep·s + ofHy·Hy. */
    record NextDirection(double ofStep, double ofHy) {}

    boolean allowsStepTransform() {
        return a > 0 && mu >= 0 && Double.isFinite(alpha());
    }

    boolean allowsPairTransform() {
        return allowsStepTransform() && mu > MIN_MU;
    }

    BroydenUpdate bfgs() {
        return new BroydenUpdate(a, b, 1, 1, gamma, rho);
    }

    /** ŝ = s − α·Hy. This is their (2.6), which does not cancel near η = 1 as (η − √μ)/ω does. */
    double alpha() {
        return eta == 1 ? 0 : (eta - 1) * (b / a) / (eta + Math.sqrt(mu));
    }

    /** Theorem 2.1, with u = ŝ and v = y. */
    Coefficients stepTransform() {
        return new Coefficients(Math.sqrt(mu) / b, rho * eta / (gamma * b), gamma);
    }

    /** Theorem 2.2, with u = ŝ and v = ŷ. */
    PairTransform pairTransform(double c) {
        double root = Math.sqrt(mu);
        double bHat = b / root;
        double least = b * (b / a);
        double ratio = (root + 1) / (root + eta);
        // Their (2.9). By the Schwarz inequality only rounding can make c − b²/a negative.
        double cHat = Math.max(0, c - least) + least * ratio * ratio;
        double beta = -(rho / gamma) * alpha() * bHat / cHat;
        double rhoHat = rho * (eta / root - alpha() * beta);
        return new PairTransform(beta, Coefficients.bfgs(bHat, rhoHat, gamma));
    }

    /** Lemma 3.1, for a step s = −t·Hg. */
    NextDirection nextDirection(double c, double t) {
        double kappa = gamma * (eta * ((a / b) * (c / b) - 1) + 1);
        return new NextDirection(kappa + rho * (c / b - t), -(b / a) * kappa);
    }
}
