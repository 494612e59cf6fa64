package io.github.secant4j.internal.secant;

/** The tangent, at the newest iterate, of the polynomial path through the latest ones (Ford and Moghrabi 1992). */
public final class Lagrange {
    /** The least cosine between r and w that an update accepts. */
    private static final double MIN_COSINE = 1e-4;

    private Lagrange() {}

    /**
     * Sets c so that the tangent is a multiple of Σ c[j]·s₋ⱼ over j &lt; order, with c[0] = 1.
     *
     * @param back back[j] = τ_N − τ_{N−1−j}, the distance from the newest node; positive and increasing
     */
    static void coefficients(double[] back, int order, double[] c) {
        double newest = 0;
        for (int j = 0; j < order; j++) {
            newest += 1 / back[j];
        }
        // The derivatives ℓ of the basis sum to zero, so c[j] is minus those of the older nodes. That sum is the one
        // that does not cancel when the newest step is short.
        double older = 0;
        for (int k = order - 1; k > 0; k--) {
            double derivative = -1 / back[k];
            for (int j = 0; j < order; j++) {
                derivative *= j == k ? 1 : back[j] / (back[j] - back[k]);
            }
            older += derivative;
            c[k] = -older / newest;
        }
        c[0] = 1;
    }

    /** The ψ of r = s − ψs₋, where δ is the newer interval between nodes over the older. */
    public static double twoStep(double delta) {
        return delta * (delta / (1 + 2 * delta));
    }

    /** Whether a combined pair has enough curvature to update with, given rᵀw, rᵀr and wᵀw. False for NaN. */
    public static boolean isUsable(double rw, double rr, double ww) {
        return rw > MIN_COSINE * Math.sqrt(rr) * Math.sqrt(ww) && Math.min(rw, ww) >= Double.MIN_NORMAL;
    }
}
