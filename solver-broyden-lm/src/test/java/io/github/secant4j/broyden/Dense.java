package io.github.secant4j.broyden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Textbook dense algebra, as the tests' oracle. */
final class Dense {
    private Dense() {}

    interface Entries {
        double at(int i, int j);
    }

    static double[][] matrix(int n, Entries entries) {
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] = entries.at(i, j);
            }
        }
        return matrix;
    }

    static double[][] positiveDefinite(Random random, int n) {
        double[][] root = matrix(n, (i, j) -> random.nextGaussian());
        return matrix(n, (i, j) -> dot(root[i], root[j]) / n + (i == j ? 0.3 : 0));
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    static double[] mix(double alpha, double[] a, double beta, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> alpha * a[i] + beta * b[i])
                .toArray();
    }

    static double[] times(double factor, double[][] matrix, double[] vector) {
        return Arrays.stream(matrix)
                .mapToDouble(row -> factor * dot(row, vector))
                .toArray();
    }

    /** The Broyden class, as it is defined. */
    static double[][] broyden(double[][] h, double[] s, double[] y, double eta, double gamma, double rho) {
        double[] hy = times(1, h, y);
        double a = dot(y, hy);
        double b = dot(s, y);
        double omega = rho / gamma + eta * a / b;
        return matrix(
                s.length,
                (i, j) -> gamma
                        * (h[i][j]
                                + omega / b * s[i] * s[j]
                                - eta / b * (hy[i] * s[j] + s[i] * hy[j])
                                + (eta - 1) / a * hy[i] * hy[j]));
    }

    /** γ(V H Vᵀ + q·uuᵀ) with V = I − p·uvᵀ. */
    static double[][] product(double[][] h, double[] u, double[] v, double p, double q, double gamma) {
        double[][] left = matrix(u.length, (i, j) -> (i == j ? 1 : 0) - p * u[i] * v[j]);
        double[][] half = matrix(u.length, (i, j) -> dot(left[i], h[j]));
        return matrix(u.length, (i, j) -> gamma * (dot(half[i], left[j]) + q * u[i] * u[j]));
    }

    static void assertClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).containsExactly(expected, within(tolerance * Math.sqrt(dot(expected, expected))));
    }

    static void assertClose(double[][] actual, double[][] expected) {
        for (int i = 0; i < expected.length; i++) {
            assertClose(actual[i], expected[i], 1e-9);
        }
    }
}
