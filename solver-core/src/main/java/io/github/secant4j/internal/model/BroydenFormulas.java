package io.github.secant4j.internal.model;

/** Scalars of the Broyden class that dense and limited-memory methods share; a = yᵀHy, b = sᵀy, ratio = ρ/γ. */
public final class BroydenFormulas {
    private BroydenFormulas() {}

    public static double omega(double eta, double a, double b, double ratio) {
        return ratio + eta * a / b;
    }

    public static double mu(double eta, double a, double b, double ratio) {
        return eta + (1 - eta) * ratio * b / a;
    }

    /** Hoshino's self-dual η. */
    public static double hoshino(double a, double b, double ratio) {
        return ratio * b / (ratio * b + a);
    }

    /** The η of the symmetric rank-one update, at which μ = 0. */
    public static double rankOne(double a, double b, double ratio) {
        return ratio * b / (ratio * b - a);
    }
}
