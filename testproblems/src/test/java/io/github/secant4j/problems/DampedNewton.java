package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.gradient;
import static io.github.secant4j.problems.ProblemChecks.value;

/** An independent minimiser for checking stated minima: Newton steps on a difference Hessian, shifted until f falls. */
final class DampedNewton {
    private DampedNewton() {}

    static double leastValue(Problem problem) {
        double[] x = problem.start();
        double f = value(problem, x);
        double shift = 1;
        for (int iteration = 0; iteration < 1000 && shift < 1e20 && f * f > 1e-50; iteration++) {
            double[] trial = step(problem, x, shift);
            double trialValue = value(problem, trial);
            if (trialValue < f) {
                x = trial;
                f = trialValue;
                shift /= 4;
            } else {
                shift *= 8;
            }
        }
        return f;
    }

    /** Solves (H + shift I) d = g by elimination and returns x - d, or x if that matrix is not positive definite. */
    private static double[] step(Problem problem, double[] x, double shift) {
        int n = x.length;
        double[] d = gradient(problem, x);
        double[][] a = new double[n][];
        for (int i = 0; i < n; i++) {
            double[] moved = x.clone();
            moved[i] += 1e-8 * Math.max(1, Math.abs(x[i]));
            a[i] = gradient(problem, moved);
            for (int j = 0; j < n; j++) {
                a[i][j] = (a[i][j] - d[j]) / (moved[i] - x[i]);
            }
            a[i][i] += shift;
        }
        for (int k = 0; k < n; k++) {
            if (!(a[k][k] > 0)) {
                return x;
            }
            for (int i = k + 1; i < n; i++) {
                double factor = a[i][k] / a[k][k];
                d[i] -= factor * d[k];
                for (int j = k; j < n; j++) {
                    a[i][j] -= factor * a[k][j];
                }
            }
        }
        double[] next = x.clone();
        for (int i = n - 1; i >= 0; i--) {
            for (int j = i + 1; j < n; j++) {
                d[i] -= a[i][j] * d[j];
            }
            d[i] /= a[i][i];
            next[i] -= d[i];
        }
        return next;
    }
}
