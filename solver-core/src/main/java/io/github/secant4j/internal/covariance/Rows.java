package io.github.secant4j.internal.covariance;

/** Arithmetic on directions and on the rows of small matrices. */
final class Rows {
    private Rows() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds factor·source to the target, which may be longer. */
    static void add(double[] target, double factor, double[] source) {
        if (factor != 0) {
            for (int i = 0; i < source.length; i++) {
                target[i] += factor * source[i];
            }
        }
    }

    static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }

    static double[] times(double factor, double[] source) {
        double[] product = source.clone();
        scale(product, factor);
        return product;
    }

    /** max|vᵢ|/unitᵢ over the entries of v that are not zero. */
    static double length(double[] v, double[] units) {
        double length = 0;
        for (int i = 0; i < v.length; i++) {
            length = v[i] == 0 ? length : Math.max(length, Math.abs(v[i]) / units[i]);
        }
        return length;
    }
}
