package io.github.secant4j.autodiff;

/**
 * The standard normal distribution Φ and its density φ. The tails come from Mills' ratio R(t) = Φ(−t)/φ(t), which is
 * about 1/t and so neither underflows nor cancels.
 */
final class Normal {
    static final double ERF_SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);
    static final double DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);

    private static final double LOG_DENSITY_AT_ZERO = Math.log(DENSITY_AT_ZERO);
    private static final double ROOT_TWO = Math.sqrt(2);

    /** From here on the density is below the least double. */
    private static final double VANISHED = 39;

    /** From here on, the continued fraction at the depth below has an error under 1e-17. */
    private static final int FAR = 8;

    private static final int FRACTION_DEPTH = 18;

    /** With so many Taylor series in each unit of t, the first term that one omits is below 1e-18. */
    private static final int SERIES_PER_UNIT = 8;

    private static final int TERMS = 14;

    /** Below this, erf is under ½, so 1 − 2Φ(−x√2) would cancel. Its own series needs no more terms there. */
    private static final double SMALL_ERF = 0.5;

    private static final double[][] SERIES = millsSeries();

    private Normal() {}

    static double density(double z) {
        if (Math.abs(z) > VANISHED) {
            return 0;
        }
        // Rounding z² would cost z²/2 ulps. The square of a float is exact.
        double head = (float) z;
        return DENSITY_AT_ZERO * Math.exp(-0.5 * (z - head) * (z + head)) * Math.exp(-0.5 * head * head);
    }

    static double cdf(double z) {
        double tail = z == 0 ? 0.5 : millsRatio(Math.abs(z)) * density(z);
        return z < 0 ? tail : 1 - tail;
    }

    static double logCdf(double z) {
        return z < 0 ? -0.5 * z * z + (LOG_DENSITY_AT_ZERO + Math.log(millsRatio(-z))) : Math.log1p(-cdf(-z));
    }

    /** φ(z)/Φ(z). */
    static double logCdfSlope(double z) {
        return z < 0 ? 1 / millsRatio(-z) : density(z) / cdf(z);
    }

    /** Near zero, erf x = 2/√π · Σ (−1)ᵏ x²ᵏ⁺¹ / (k! (2k + 1)). */
    static double erf(double x) {
        if (Math.abs(x) >= SMALL_ERF) {
            return Math.copySign(1 - 2 * cdf(-Math.abs(x) * ROOT_TWO), x);
        }
        double sum = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            sum = 1.0 / (2 * k + 1) - sum * (x * x / (k + 1));
        }
        return ERF_SLOPE_AT_ZERO * sum * x;
    }

    private static double millsRatio(double t) {
        if (!(t < FAR)) {
            return continuedFraction(t);
        }
        int above = (int) Math.ceil(t * SERIES_PER_UNIT);
        return polynomial(SERIES[above], t - (double) above / SERIES_PER_UNIT);
    }

    /** Laplace's R(t) = 1/(t + 1/(t + 2/(t + 3/(t + …)))). */
    private static double continuedFraction(double t) {
        double denominator = t;
        for (int k = FRACTION_DEPTH; k > 0; k--) {
            denominator = t + k / denominator;
        }
        return 1 / denominator;
    }

    /**
     * R′ = tR − 1 gives (k + 1)·cₖ₊₁ = t·cₖ + cₖ₋₁ for the series at t. Each series starts the one below it, since in
     * that direction an error shrinks as exp(t²/2) does.
     */
    private static double[][] millsSeries() {
        double[][] series = new double[FAR * SERIES_PER_UNIT + 1][TERMS];
        double ratio = continuedFraction(FAR);
        for (int i = series.length - 1; i >= 0; i--) {
            double t = (double) i / SERIES_PER_UNIT;
            double[] c = series[i];
            c[0] = ratio;
            for (int k = 0; k + 1 < TERMS; k++) {
                c[k + 1] = (t * c[k] + (k == 0 ? -1 : c[k - 1])) / (k + 1);
            }
            ratio = polynomial(c, -1.0 / SERIES_PER_UNIT);
        }
        return series;
    }

    private static double polynomial(double[] coefficients, double h) {
        double sum = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            sum = sum * h + coefficients[k];
        }
        return sum;
    }
}
