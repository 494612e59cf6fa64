package io.github.secant4j.autodiff;

/** The functions that the JDK lacks, in forms that neither overflow nor cancel in the tails. */
final class SpecialFunctions {
    /** From here on, the first term that either asymptotic series omits is below 5e-17. */
    private static final double ASYMPTOTIC = 10;

    /** The Bernoulli numbers B₂, B₄, …, B₁₄. */
    private static final double[] BERNOULLI = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6
    };

    private static final double STIRLING_CONSTANT = (Math.log(2 * Math.PI) - 1) / 2;

    private SpecialFunctions() {}

    static double sigmoid(double z) {
        double e = Math.exp(-Math.abs(z));
        return (z < 0 ? e : 1) / (1 + e);
    }

    /** σ(z)·σ(−z), given y = σ(z). For z > 0, 1 − y would cancel, and σ(−z) = y·exp(−z). */
    static double sigmoidSlope(double z, double y) {
        return y * (z > 0 ? y * Math.exp(-z) : 1 - y);
    }

    /** 1 − y², given y = tanh z, with 1 − |y| = (1 + |y|)·exp(−2|z|) so that nothing cancels. */
    static double tanhSlope(double z, double y) {
        double sum = 1 + Math.abs(y);
        return sum * sum * Math.exp(-2 * Math.abs(z));
    }

    static double softplus(double z) {
        return Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z)));
    }

    /** Γ(z) = Γ(z + 1)/z, then log Γ(z) ≈ (z − ½) log z − z + ½ log 2π + Σ B₂ₖ / (2k (2k − 1) z²ᵏ⁻¹). */
    static double logGamma(double x) {
        if (!(x > 0)) {
            return Double.NaN;
        }
        double z = x;
        double product = 1;
        for (; z < ASYMPTOTIC; z++) {
            product *= z;
        }
        double inverseSquare = 1 / (z * z);
        double series = 0;
        for (int k = BERNOULLI.length; k > 0; k--) {
            series = series * inverseSquare + BERNOULLI[k - 1] / (2 * k * (2 * k - 1));
        }
        return (z - 0.5) * (Math.log(z) - 1) - Math.log(product) + STIRLING_CONSTANT + series / z;
    }

    /** ψ(z) = ψ(z + 1) − 1/z, then ψ(z) ≈ log z − 1/(2z) − Σ B₂ₖ / (2k z²ᵏ). */
    static double digamma(double x) {
        if (!(x > 0)) {
            return Double.NaN;
        }
        double z = x;
        double sum = 0;
        for (; z < ASYMPTOTIC; z++) {
            sum += 1 / z;
        }
        double inverseSquare = 1 / (z * z);
        double series = 0;
        for (int k = BERNOULLI.length; k > 0; k--) {
            series = (series + BERNOULLI[k - 1] / (2 * k)) * inverseSquare;
        }
        return Math.log(z) - 0.5 / z - series - sum;
    }
}
