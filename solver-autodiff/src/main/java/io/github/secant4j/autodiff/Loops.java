package io.github.secant4j.autodiff;

/**
 * The passes over a block. Each is a method of its own, so that the JIT compiles it alone. JDK 17 vectorises a loop
 * only if all its arrays have the same index, as the first group here does. The output may be one of the inputs.
 */
final class Loops {
    private Loops() {}

    static void affine(double s, double[] a, double t, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = s * a[k] + t;
        }
    }

    static void combine(double s, double[] a, double t, double[] b, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = s * a[k] + t * b[k];
        }
    }

    static void multiply(double[] a, double[] b, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = a[k] * b[k];
        }
    }

    static void divide(double[] a, double[] b, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = a[k] / b[k];
        }
    }

    static void sqrt(double[] a, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = Math.sqrt(a[k]);
        }
    }

    static void addScaled(double s, double[] a, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] += s * a[k];
        }
    }

    // The rest run one element at a time.

    static void addScaled(double s, double[] a, int from, int to, double[] target, int offset) {
        for (int k = from; k < to; k++) {
            target[offset + k] += s * a[k];
        }
    }

    static void exp(double[] a, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = Math.exp(a[k]);
        }
    }

    static void log(double[] a, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = Math.log(a[k]);
        }
    }

    static void function(Op op, double[] a, double[] b, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = op.value(a[k], b[k]);
        }
    }

    static void firstSlope(Op op, double[] a, double[] b, double[] y, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = op.firstAdjoint(1, a[k], b[k], y[k]);
        }
    }

    static void secondSlope(Op op, double[] a, double[] b, double[] y, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = op.secondAdjoint(1, a[k], b[k], y[k]);
        }
    }

    static void select(double[] condition, double[] a, double[] b, double ifNaN, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = Op.select(condition[k], a[k], b[k], ifNaN);
        }
    }

    static void multiplyUnlessZero(double[] a, double[] b, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = a[k] == 0 ? 0 : a[k] * b[k];
        }
    }

    static void gather(double[] source, int[] at, int first, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = source[at[first + k]];
        }
    }

    static void gather(double[] source, int index, int stride, int from, int to, double[] out) {
        for (int k = from, i = index; k < to; k++, i += stride) {
            out[k] = source[i];
        }
    }

    static void scatter(double s, double[] a, int[] at, int first, int count, double[] target) {
        for (int k = 0; k < count; k++) {
            target[at[first + k]] += s * a[k];
        }
    }

    static void scatter(double s, double[] a, int from, int to, double[] target, int index, int stride) {
        for (int k = from, i = index; k < to; k++, i += stride) {
            target[i] += s * a[k];
        }
    }

    /** Keeps four sums of pairs, so that an addition need not wait for the one before. */
    static double sum(double[] a, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = from;
        for (; k < to - 7; k += 8) {
            s0 += a[k] + a[k + 4];
            s1 += a[k + 1] + a[k + 5];
            s2 += a[k + 2] + a[k + 6];
            s3 += a[k + 3] + a[k + 7];
        }
        for (; k < to; k++) {
            s0 += a[k];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
