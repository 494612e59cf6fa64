package io.github.secant4j.problems;

import io.github.secant4j.Objective;

/**
 * The integral of p^2 + 2 lambda e^x over piecewise linear x with zero ends. Lambda = 1 is problem 15 of Test 14, and
 * lambda = -3.4 is the one-dimensional Bratu problem.
 */
record ExponentialChain(double lambda) implements Objective {
    /** The coefficients 1/(m + 2)! of (e^d - 1 - d)/d^2. Sixteen reach rounding level for |d| below 0.5. */
    private static final double[] SERIES = series(16);

    @Override
    public double evaluate(double[] x, double[] g) {
        int n = x.length;
        double h = 1.0 / (n + 1);
        double stiffness = n + 1;
        double weight = 2 * lambda * h;
        double f = 0;
        double u = 0;
        double expU = 1;
        for (int i = 0; i <= n; i++) {
            double v = i < n ? x[i] : 0;
            double expV = Math.exp(v);
            double d = u - v;
            // The mean of e^x over the interval is (e^u - e^v)/d, which cancels for small d.
            double mean;
            double meanByV;
            if (Math.abs(d) < 0.5) {
                double psi = psi(d);
                mean = expV * (1 + d * psi);
                meanByV = expV * psi;
            } else {
                mean = (expU - expV) / d;
                meanByV = (mean - expV) / d;
            }
            f += stiffness * d * d + weight * mean;
            if (i > 0) {
                g[i - 1] += 2 * stiffness * d + weight * (mean - meanByV);
            }
            if (i < n) {
                g[i] += weight * meanByV - 2 * stiffness * d;
            }
            u = v;
            expU = expV;
        }
        return f;
    }

    private static double psi(double d) {
        double sum = 0;
        for (int m = SERIES.length - 1; m >= 0; m--) {
            sum = sum * d + SERIES[m];
        }
        return sum;
    }

    private static double[] series(int terms) {
        double[] coefficients = new double[terms];
        double factorial = 1;
        for (int m = 0; m < terms; m++) {
            factorial *= m + 2;
            coefficients[m] = 1 / factorial;
        }
        return coefficients;
    }
}
