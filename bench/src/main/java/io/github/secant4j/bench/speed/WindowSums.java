package io.github.secant4j.bench.speed;

import io.github.secant4j.problems.Problem;
import java.util.Random;

/**
 * A problem with no structure to find, at a few operations a variable: Σ z²/2 + z⁴/100, where zᵢ is the sum of the n/2
 * + 1 variables from i on, cyclically, over √n. Any two variables share a window, so the Hessian is dense. Its diagonal
 * is nearly constant and its eigenvalues fall like 1/k², so neither a scaling nor a term of low rank shortens the run.
 */
final class WindowSums implements Problem {
    private final int width;
    private final double scale;

    /** One instance serves one thread. */
    private final double[] slopes;

    WindowSums(int n) {
        width = n / 2 + 1;
        scale = 1 / Math.sqrt(n);
        slopes = new double[n];
    }

    @Override
    public String name() {
        return "window-sums";
    }

    @Override
    public double[] start() {
        return new Random(1).doubles(slopes.length, -1, 1).toArray();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        slide(x, 0, slopes);
        double f = 0;
        for (int i = 0; i < slopes.length; i++) {
            double z = slopes[i];
            f += z * z * (0.5 + 0.01 * z * z);
            slopes[i] = z * (1 + 0.04 * z * z);
        }
        slide(slopes, slopes.length - width + 1, gradient);
        return f;
    }

    /** Sets outᵢ to the scaled sum of the window that begins at i + offset. */
    private void slide(double[] values, int offset, double[] out) {
        int n = values.length;
        double sum = 0;
        int head = offset;
        for (int k = 0; k < width; k++) {
            sum += values[head];
            head = head + 1 == n ? 0 : head + 1;
        }
        int tail = offset;
        for (int i = 0; i < n; i++) {
            out[i] = scale * sum;
            sum += values[head] - values[tail];
            head = head + 1 == n ? 0 : head + 1;
            tail = tail + 1 == n ? 0 : tail + 1;
        }
    }
}
