package io.github.secant4j.problems;

/** Arithmetic between a short row and the slice of a long array that starts at an offset. */
final class Slices {
    private Slices() {}

    static double dot(double[] row, double[] x, int offset) {
        // Two sums, because a single one waits for every addition.
        double even = 0;
        double odd = 0;
        int j = 0;
        for (; j + 1 < row.length; j += 2) {
            even += row[j] * x[offset + j];
            odd += row[j + 1] * x[offset + j + 1];
        }
        return even + odd + (j < row.length ? row[j] * x[offset + j] : 0);
    }

    static void addScaled(double scale, double[] row, double[] g, int offset) {
        for (int j = 0; j < row.length; j++) {
            g[offset + j] += scale * row[j];
        }
    }

    /** Returns weight/2 times the sum of the squares of the first entries of x, and adds its gradient. */
    static double ridge(double weight, int count, double[] x, double[] g) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += x[j] * x[j];
            g[j] += weight * x[j];
        }
        return weight / 2 * sum;
    }
}
