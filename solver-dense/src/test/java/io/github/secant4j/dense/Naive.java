package io.github.secant4j.dense;

import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import java.util.Arrays;
import java.util.Random;

/** Textbook matrix arithmetic, as the oracle. */
final class Naive {
    private Naive() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double[] mix(double alpha, double[] a, double beta, double[] b) {
        double[] out = new double[a.length];
        Arrays.setAll(out, i -> alpha * a[i] + beta * b[i]);
        return out;
    }

    static double[] times(double factor, double[] a) {
        return mix(factor, a, 0, a);
    }

    static double[] times(double[][] matrix, double[] v) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(row, v)).toArray();
    }

    static double[][] times(double factor, double[][] matrix) {
        return Arrays.stream(matrix).map(row -> times(factor, row)).toArray(double[][]::new);
    }

    /** ‖actual − expected‖/‖expected‖. */
    static double error(double[] actual, double[] expected) {
        double[] difference = mix(1, actual, -1, expected);
        return Math.sqrt(dot(difference, difference) / dot(expected, expected));
    }

    static double error(double[][] actual, double[][] expected) {
        return error(flat(actual), flat(expected));
    }

    private static double[] flat(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    static double[] random(Random random, int n) {
        return random.doubles(n, -1, 1).toArray();
    }

    static double[][] identity(int n) {
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            matrix[i][i] = 1;
        }
        return matrix;
    }

    static double[][] transpose(double[][] matrix) {
        double[][] out = new double[matrix.length][];
        Arrays.setAll(out, j -> Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray());
        return out;
    }

    /** A random positive definite matrix. */
    static double[][] definite(Random random, int n) {
        double[][] root = new double[n][];
        Arrays.setAll(root, i -> random(random, n));
        double[][] matrix = identity(n);
        Arrays.setAll(matrix, i -> mix(0.5, matrix[i], 4.0 / n, times(root, root[i])));
        return matrix;
    }

    /** By Gaussian elimination, whose pivots are all positive exactly then. */
    static boolean isDefinite(double[][] matrix) {
        double[][] rest = matrix.clone();
        for (int k = 0; k < rest.length; k++) {
            if (!(rest[k][k] > 0)) {
                return false;
            }
            for (int i = k + 1; i < rest.length; i++) {
                rest[i] = mix(1, rest[i], -rest[i][k] / rest[k][k], rest[k]);
            }
        }
        return true;
    }

    /** The Broyden class as DFP plus η times a square. */
    static double[][] broyden(double[][] h, double[] s, double[] y, double eta, double gamma, double rho) {
        double[] hy = times(h, y);
        double a = dot(y, hy);
        double b = dot(s, y);
        double[] w = mix(1 / b, s, -1 / a, hy);
        double[][] out = new double[s.length][s.length];
        for (int i = 0; i < s.length; i++) {
            for (int j = 0; j < s.length; j++) {
                out[i][j] = gamma * (h[i][j] - hy[i] * hy[j] / a + eta * a * w[i] * w[j]) + rho * s[i] * s[j] / b;
            }
        }
        return out;
    }

    static double[][] matrixOf(InverseHessian model, int n) {
        double[][] unit = identity(n);
        double[][] columns = new double[n][n];
        for (int j = 0; j < n; j++) {
            model.multiply(unit[j], columns[j]);
        }
        return columns;
    }

    /** The straight step s = t·d from gradient g to gradient next. */
    static Step step(double[] g, double t, double[] d, double[] next) {
        double[] s = times(t, d);
        double[] y = mix(1, next, -1, g);
        Step step = new Step(new Pair(s, y, true), next.clone());
        step.raw.sy = dot(s, y);
        step.ss = dot(s, s);
        step.yy = dot(y, y);
        step.slopeBefore = dot(g, s);
        step.t = t;
        step.straight = true;
        return step;
    }
}
