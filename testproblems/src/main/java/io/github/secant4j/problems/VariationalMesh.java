package io.github.secant4j.problems;

/**
 * Problems 17 to 22 of Test 14: integrals of L(t, x, p) over nodes 0 to n + 1, with fixed ends and central differences
 * for the slope p. Each adds to a zeroed gradient.
 */
final class VariationalMesh {
    private static final double EXP_MINUS_TWO = Math.exp(-2);

    private final int n;
    private final double h;
    private final double left;
    private final double right;

    VariationalMesh(int n, double left, double right) {
        this.n = n;
        this.h = 1.0 / (n + 1);
        this.left = left;
        this.right = right;
    }

    /** L = p^2/2 + e^x - 1. */
    double first(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i <= n + 1; i++) {
            double p = slope(x, i);
            double exp = Math.exp(value(x, i));
            f += weight(i) * (p * p / 2 + exp - 1);
            addPartials(g, i, exp, p);
        }
        return f;
    }

    /** L = p^2 - x^2 - 2 t x. */
    double second(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i <= n + 1; i++) {
            double p = slope(x, i);
            double u = value(x, i);
            double t = i * h;
            f += weight(i) * (p * p - u * u - 2 * t * u);
            addPartials(g, i, -2 * (u + t), 2 * p);
        }
        return f;
    }

    /** L = p^2 + x^2 + 2 x e^(2t). As in the original, the terms in x have weight 1 at both ends. */
    double third(double[] x, double[] g) {
        double growth = Math.exp(2 * h);
        double load = 1;
        double f = 0;
        for (int i = 0; i <= n + 1; i++) {
            // A product is far cheaper than exp, and a fresh value every 32 nodes stops its error from growing.
            load = i % 32 == 0 ? Math.exp(2 * h * i) : load * growth;
            double p = slope(x, i);
            double u = value(x, i);
            f += weight(i) * p * p + (isEnd(i) ? 1 : h) * u * (u + 2 * load);
            addPartials(g, i, 2 * (u + load), 2 * p);
        }
        return f;
    }

    /** L = exp(-2 x^2) (p^2 - 1). As in the original, the ends are irregular: the right one has the factor of x = 1. */
    double fourth(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i <= n + 1; i++) {
            double p = slope(x, i);
            double u = value(x, i);
            double factor = i > n ? EXP_MINUS_TWO : Math.exp(-2 * u * u);
            f += factor * (weight(i) * p * p - h);
            addPartials(g, i, -4 * u * factor * (p * p - 1), 2 * factor * p);
        }
        return f;
    }

    static double fourthMinimum(int n) {
        return -1 - EXP_MINUS_TWO / (n + 1);
    }

    /** L = x^2 + p atan(p) - ln(1 + p^2)/2. */
    double fifth(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i <= n + 1; i++) {
            double p = slope(x, i);
            double u = value(x, i);
            double angle = Math.atan(p);
            f += weight(i) * (u * u + p * angle - Math.log(1 + p * p) / 2);
            addPartials(g, i, 2 * u, angle);
        }
        return f;
    }

    /** L = 100 (x - p^2)^2 + (1 - p)^2. */
    double sixth(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i <= n + 1; i++) {
            double p = slope(x, i);
            double valley = value(x, i) - p * p;
            f += weight(i) * (100 * valley * valley + (1 - p) * (1 - p));
            addPartials(g, i, 200 * valley, -400 * valley * p - 2 * (1 - p));
        }
        return f;
    }

    private boolean isEnd(int i) {
        return i == 0 || i > n;
    }

    private double weight(int i) {
        return isEnd(i) ? h / 2 : h;
    }

    private double value(double[] x, int i) {
        if (i <= 0) {
            return left;
        }
        return i > n ? right : x[i - 1];
    }

    /** One-sided at the ends, where {@link #value} repeats the end value. */
    private double slope(double[] x, int i) {
        return (value(x, i + 1) - value(x, i - 1)) * (isEnd(i) ? n + 1.0 : (n + 1.0) / 2);
    }

    /** Adds node i's share of g_i = h X_i + (P_(i-1) - P_(i+1))/2, where X and P are L's derivatives by x and p. */
    private void addPartials(double[] g, int i, double byValue, double bySlope) {
        if (i >= 2) {
            g[i - 2] -= bySlope / 2;
        }
        if (!isEnd(i)) {
            g[i - 1] += h * byValue;
        }
        if (i < n) {
            g[i] += bySlope / 2;
        }
    }
}
