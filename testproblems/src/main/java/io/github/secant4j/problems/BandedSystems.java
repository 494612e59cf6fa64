package io.github.secant4j.problems;

/** Norms of the residuals of banded equations, with zeros beyond both ends. Each adds to a zeroed gradient. */
final class BandedSystems {
    private static final double POWER = 7.0 / 3;

    private BandedSystems() {}

    static double broydenTridiagonal(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length; i++) {
            double r = (3 - 2 * x[i]) * x[i] + 1 - at(x, i - 1) - at(x, i + 1);
            double power = signedFourThirds(r);
            f += power * r;
            g[i] += POWER * power * (3 - 4 * x[i]);
            addToNeighbours(g, i, -POWER * power);
        }
        return f;
    }

    static double broydenBanded(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length; i++) {
            int first = Math.max(0, i - 5);
            int last = Math.min(x.length - 1, i + 1);
            double r = (2 + 5 * x[i] * x[i]) * x[i] + 1;
            for (int j = first; j <= last; j++) {
                r += x[j] * (1 + x[j]);
            }
            double power = signedFourThirds(r);
            double slope = POWER * power;
            f += power * r;
            g[i] += slope * (2 + 15 * x[i] * x[i]);
            for (int j = first; j <= last; j++) {
                g[j] += slope * (1 + 2 * x[j]);
            }
        }
        return f;
    }

    static double broydenSevenDiagonal(double[] x, double[] g) {
        double f = broydenTridiagonal(x, g);
        int half = x.length / 2;
        for (int i = 0; i < half; i++) {
            double r = x[i] + x[i + half];
            double power = signedFourThirds(r);
            f += power * r;
            g[i] += POWER * power;
            g[i + half] += POWER * power;
        }
        return f;
    }

    static double boundaryValue(double[] x, double[] g) {
        double h = 1.0 / (x.length + 1);
        double f = 0;
        for (int i = 0; i < x.length; i++) {
            double u = x[i] + (i + 1) * h + 1;
            // Differences of neighbours are nearly exact, so forming them first limits the cancellation.
            double r = (x[i] - at(x, i - 1)) + (x[i] - at(x, i + 1)) + 0.5 * h * h * u * u * u;
            f += r * r;
            g[i] += r * (4 + 3 * h * h * u * u);
            addToNeighbours(g, i, -2 * r);
        }
        return f;
    }

    /** Returns sign(r) |r|^(4/3). */
    private static double signedFourThirds(double r) {
        return Math.abs(r) * Math.cbrt(r);
    }

    private static double at(double[] x, int i) {
        return i >= 0 && i < x.length ? x[i] : 0;
    }

    private static void addToNeighbours(double[] g, int i, double amount) {
        if (i > 0) {
            g[i - 1] += amount;
        }
        if (i + 1 < g.length) {
            g[i + 1] += amount;
        }
    }
}
