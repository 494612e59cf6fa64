package io.github.secant4j.lbfgs.internal.initial.band;

/**
 * Solves with a unit lower band matrix L, where l[k][j] is entry (j + k, j), and zero beyond the matrix. Each entry of
 * z waits for the one before, so the time is that chain's latency: the loops keep it in registers, and use it last.
 */
final class Substitutions {
    private Substitutions() {}

    /** z = L⁻¹z. */
    static void forward(double[][] l, int width, double[] z) {
        switch (width) {
            case 0 -> {}
            case 1 -> forwardOne(l[1], z);
            case 2 -> forwardTwo(l[1], l[2], z);
            default -> forwardWide(l, width, z);
        }
    }

    /** z = L⁻ᵀz. */
    static void backward(double[][] l, int width, double[] z) {
        switch (width) {
            case 0 -> {}
            case 1 -> backwardOne(l[1], z);
            case 2 -> backwardTwo(l[1], l[2], z);
            default -> backwardWide(l, width, z);
        }
    }

    /** Takes two entries at a time, both from the one before them, which halves the chain. */
    private static void forwardOne(double[] l1, double[] z) {
        double last = z[0];
        int i = 1;
        for (; i < z.length - 1; i += 2) {
            double first = z[i];
            z[i] = first - l1[i - 1] * last;
            last = (z[i + 1] - l1[i] * first) + (l1[i] * l1[i - 1]) * last;
            z[i + 1] = last;
        }
        if (i < z.length) {
            z[i] -= l1[i - 1] * last;
        }
    }

    private static void backwardOne(double[] l1, double[] z) {
        double last = z[z.length - 1];
        int j = z.length - 2;
        for (; j > 0; j -= 2) {
            double first = z[j];
            z[j] = first - l1[j] * last;
            last = (z[j - 1] - l1[j - 1] * first) + (l1[j - 1] * l1[j]) * last;
            z[j - 1] = last;
        }
        if (j == 0) {
            z[0] -= l1[0] * last;
        }
    }

    private static void forwardTwo(double[] l1, double[] l2, double[] z) {
        z[1] -= l1[0] * z[0];
        double second = z[0];
        double last = z[1];
        for (int i = 2; i < z.length; i++) {
            double next = (z[i] - l2[i - 2] * second) - l1[i - 1] * last;
            z[i] = next;
            second = last;
            last = next;
        }
    }

    private static void backwardTwo(double[] l1, double[] l2, double[] z) {
        double second = 0;
        double last = 0;
        for (int j = z.length - 1; j >= 0; j--) {
            double next = (z[j] - l2[j] * second) - l1[j] * last;
            z[j] = next;
            second = last;
            last = next;
        }
    }

    private static void forwardWide(double[][] l, int width, double[] z) {
        z[1] -= l[1][0] * z[0];
        z[2] -= l[2][0] * z[0] + l[1][1] * z[1];
        double[] l1 = l[1];
        double[] l2 = l[2];
        double[] l3 = l[3];
        double last = z[2];
        for (int i = 3; i < z.length; i++) {
            double sum = z[i];
            for (int k = Math.min(width, i); k > 3; k--) {
                sum -= l[k][i - k] * z[i - k];
            }
            last = (sum - l3[i - 3] * z[i - 3] - l2[i - 2] * z[i - 2]) - l1[i - 1] * last;
            z[i] = last;
        }
    }

    private static void backwardWide(double[][] l, int width, double[] z) {
        double[] l1 = l[1];
        double[] l2 = l[2];
        double[] l3 = l[3];
        int end = z.length - 1;
        double third = 0;
        double second = 0;
        double last = 0;
        for (int j = end; j >= 0; j--) {
            double sum = z[j];
            for (int k = Math.min(width, end - j); k > 3; k--) {
                sum -= l[k][j] * z[j + k];
            }
            z[j] = (sum - l3[j] * third - l2[j] * second) - l1[j] * last;
            third = second;
            second = last;
            last = z[j];
        }
    }
}
