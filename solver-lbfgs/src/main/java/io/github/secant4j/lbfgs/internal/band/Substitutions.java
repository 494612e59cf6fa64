package io.github.secant4j.lbfgs.internal.band;

/**
 * Solves with a unit lower band matrix L, where l[k][j] is entry (j + k, j). Each entry of z waits for the one before,
 * so the time is that chain's latency: the loops keep it in a register, and use it last.
 */
final class Substitutions {
    private Substitutions() {}

    /** z = L⁻¹z. */
    static void forward(double[][] l, int width, double[] z) {
        if (width == 0) {
            return;
        }
        double[] near = l[1];
        double last = z[0];
        for (int i = 1; i < z.length; i++) {
            double sum = z[i];
            for (int k = Math.min(width, i); k > 1; k--) {
                sum -= l[k][i - k] * z[i - k];
            }
            last = sum - near[i - 1] * last;
            z[i] = last;
        }
    }

    /** z = L⁻ᵀz. */
    static void backward(double[][] l, int width, double[] z) {
        if (width == 0) {
            return;
        }
        int end = z.length - 1;
        double[] near = l[1];
        double last = z[end];
        for (int j = end - 1; j >= 0; j--) {
            double sum = z[j];
            for (int k = Math.min(width, end - j); k > 1; k--) {
                sum -= l[k][j] * z[j + k];
            }
            last = sum - near[j] * last;
            z[j] = last;
        }
    }
}
