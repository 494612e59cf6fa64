package io.github.secant4j.robustness;

import java.util.Arrays;

/** Rosenbrock's function along a chain, with its minimum at (1, …, 1). */
final class Chain {
    private Chain() {}

    static double evaluate(double[] x, double[] g) {
        Arrays.fill(g, 0);
        double value = 0;
        for (int i = 1; i < x.length; i++) {
            double r = x[i] - x[i - 1] * x[i - 1];
            value += 10 * r * r + (1 - x[i - 1]) * (1 - x[i - 1]);
            g[i] += 20 * r;
            g[i - 1] -= 40 * r * x[i - 1] + 2 * (1 - x[i - 1]);
        }
        return value;
    }

    static double value(double[] x) {
        return evaluate(x, new double[x.length]);
    }
}
