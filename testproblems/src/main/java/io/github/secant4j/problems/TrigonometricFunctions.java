package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.stream.IntStream;

/**
 * Test 14's trigonometric problems, at one sine and one cosine per variable. The indices i and j are one-based because
 * the coefficients depend on them. Row i couples the set J(i): the band i - 2 to i + 2, and a partner n/2 away.
 */
final class TrigonometricFunctions {
    private TrigonometricFunctions() {}

    /** Problem 8: the mean of the squares of n + i - sum over J(i) of (a sin x_j + b cos x_j). */
    static Objective nazareth(int n) {
        Scratch<double[]> scratch = Scratch.doubles(2 * n);
        return (x, g) -> {
            double[] table = scratch.borrow();
            for (int j = 1; j <= n; j++) {
                tabulate(table, j, x[j - 1]);
            }
            double f = 0;
            for (int i = 1; i <= n; i++) {
                int size = rowSize(i, n);
                double r = (double) n + i;
                for (int k = 0; k < size; k++) {
                    int j = member(i, k, n);
                    r -= a(i, j) * sin(table, j) + b(i, j) * cos(table, j);
                }
                f += r * r;
                double slope = 2 * r / n;
                for (int k = 0; k < size; k++) {
                    int j = member(i, k, n);
                    g[j - 1] += slope * (b(i, j) * sin(table, j) - a(i, j) * cos(table, j));
                }
            }
            scratch.giveBack(table);
            return f / n;
        };
    }

    static int[][] nazarethGroups(int n) {
        return Groups.of(
                n,
                row -> IntStream.range(0, rowSize(row + 1, n))
                        .map(k -> member(row + 1, k, n) - 1)
                        .toArray());
    }

    /** Problem 9, collected by variable: the mean of j + A_j sin x_j + (B_j - j) cos x_j. */
    static double another(double[] x, double[] g) {
        int n = x.length;
        double f = 0;
        for (int j = 1; j <= n; j++) {
            double sin = Math.sin(x[j - 1]);
            double cos = Math.cos(x[j - 1]);
            double sumA = columnSum(j, n, true);
            double sumB = columnSum(j, n, false);
            f += j * (1 - cos) + sumA * sin + sumB * cos;
            g[j - 1] = (sumA * cos + (j - sumB) * sin) / n;
        }
        return f / n;
    }

    static double anotherMinimum(int n) {
        return IntStream.rangeClosed(1, n)
                        .mapToDouble(j -> {
                            double sine = columnSum(j, n, true);
                            double cosine = columnSum(j, n, false) - j;
                            return j - Math.sqrt(sine * sine + cosine * cosine);
                        })
                        .sum()
                / n;
    }

    /** Problem 10: the mean over i of the sum over J(i) of a sin(u_i + u_j), where u_j = (1 + j/10) x_j + j/10. */
    static Objective toint(int n) {
        Scratch<double[]> scratch = Scratch.doubles(2 * n);
        return (x, g) -> {
            double[] table = scratch.borrow();
            for (int j = 1; j <= n; j++) {
                tabulate(table, j, (1 + j / 10.0) * x[j - 1] + j / 10.0);
            }
            double f = 0;
            for (int i = 1; i <= n; i++) {
                int size = rowSize(i, n);
                for (int k = 0; k < size; k++) {
                    int j = member(i, k, n);
                    double weight = a(i, j);
                    double slope = weight * (cos(table, i) * cos(table, j) - sin(table, i) * sin(table, j));
                    f += weight * (sin(table, i) * cos(table, j) + cos(table, i) * sin(table, j));
                    g[i - 1] += slope;
                    g[j - 1] += slope;
                }
            }
            for (int j = 1; j <= n; j++) {
                g[j - 1] *= (1 + j / 10.0) / n;
            }
            scratch.giveBack(table);
            return f / n;
        };
    }

    static int[][] tointGroups(int n) {
        return Groups.union(Groups.sliding(n, 1, 0, 1, 2), Groups.sliding(n, 1, 0, n / 2));
    }

    /** Problem 16, collected by variable. Half angles give 1 - cos x without cancellation. */
    static double banded(double[] x, double[] g) {
        int n = x.length;
        double f = 0;
        for (int i = 1; i <= n; i++) {
            double halfSin = Math.sin(x[i - 1] / 2);
            double sin = 2 * halfSin * Math.cos(x[i - 1] / 2);
            double versine = 2 * halfSin * halfSin;
            double weight = bandedWeight(i, n);
            f += i * versine + weight * sin;
            g[i - 1] = i * sin + weight * (1 - versine);
        }
        return f;
    }

    /** Sums i - sqrt(i^2 + w^2), in a form that does not cancel. */
    static double bandedMinimum(int n) {
        return IntStream.rangeClosed(1, n)
                .mapToDouble(i -> {
                    double squared = bandedWeight(i, n) * bandedWeight(i, n);
                    return -squared / (i + Math.sqrt((double) i * i + squared));
                })
                .sum();
    }

    private static double bandedWeight(int i, int n) {
        return i < n ? 2 : 1 - n;
    }

    private static int rowSize(int i, int n) {
        return Math.min(n, i + 2) - Math.max(1, i - 2) + 2;
    }

    /** Returns member k of J(i): the partner, then the band. */
    private static int member(int i, int k, int n) {
        if (k == 0) {
            return i <= n / 2 ? i + n / 2 : i - n / 2;
        }
        return Math.max(1, i - 2) + k - 1;
    }

    /** Sums a or b over the rows i whose J(i) holds j. For odd n, the middle j is the partner of two rows. */
    private static double columnSum(int j, int n, boolean ofA) {
        int half = n / 2;
        double sum = 0;
        for (int i = Math.max(1, j - 2); i <= Math.min(n, j + 2); i++) {
            sum += ofA ? a(i, j) : b(i, j);
        }
        if (j > half && j <= 2 * half) {
            sum += ofA ? a(j - half, j) : b(j - half, j);
        }
        if (j + half <= n) {
            sum += ofA ? a(j + half, j) : b(j + half, j);
        }
        return sum;
    }

    private static double a(int i, int j) {
        return 5 * (1 + i % 5 + j % 5);
    }

    private static double b(int i, int j) {
        return 0.1 * (i + j);
    }

    private static void tabulate(double[] table, int j, double angle) {
        table[2 * j - 2] = Math.sin(angle);
        table[2 * j - 1] = Math.cos(angle);
    }

    private static double sin(double[] table, int j) {
        return table[2 * j - 2];
    }

    private static double cos(double[] table, int j) {
        return table[2 * j - 1];
    }
}
