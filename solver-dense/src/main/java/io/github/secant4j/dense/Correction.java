package io.github.secant4j.dense;

import io.github.secant4j.internal.model.BroydenFormulas;

/**
 * An update of the Broyden class as two squares: H₊/γ = H + first·uuᵀ + second·vvᵀ. With h = Hy, a = yᵀh and b = sᵀy, u
 * = uOfS·s + uOfH·h, and v is s or h. Both forms come from completing a square in
 *
 * <pre>
 *   H₊/γ = H + (ω/b)ssᵀ − (η/b)(hsᵀ + shᵀ) + ((η − 1)/a)hhᵀ
 * </pre>
 */
record Correction(double first, double uOfS, double uOfH, double second, boolean secondIsStep) {

    /** For ratio = ρ/γ. */
    static Correction of(double eta, double a, double b, double ratio) {
        if (eta > 0) {
            double omega = BroydenFormulas.omega(eta, a, b, ratio);
            return new Correction(omega / b, 1, -eta / omega, -BroydenFormulas.mu(eta, a, b, ratio) / omega / b, false);
        }
        // Here ω can vanish, but η − 1 cannot.
        double shift = eta / (1 - eta) * (a / b);
        return new Correction((eta - 1) / a, shift, 1, (ratio + shift) / b, true);
    }

    /** SR1, whose second square is exactly zero. */
    static Correction rankOne(double a, double b, double ratio) {
        return new Correction(1 / (ratio * b - a), ratio, -1, 0, false);
    }
}
