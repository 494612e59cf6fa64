package io.github.secant4j.problems;

/** Test 14's sums over short runs of neighbouring variables. Each adds to a zeroed gradient. */
final class ChainedFunctions {
    private ChainedFunctions() {}

    static double rosenbrock(double[] x, double[] g) {
        return rosenbrockPairs(x, g, 1);
    }

    /** Sums Rosenbrock's function over neighbours: chained with stride 1, disjoint with stride 2. */
    static double rosenbrockPairs(double[] x, double[] g, int stride) {
        double f = 0;
        for (int i = 0; i + 1 < x.length; i += stride) {
            double valley = x[i] * x[i] - x[i + 1];
            double offset = x[i] - 1;
            f += 100 * valley * valley + offset * offset;
            g[i] += 400 * valley * x[i] + 2 * offset;
            g[i + 1] -= 200 * valley;
        }
        return f;
    }

    static double wood(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i + 3 < x.length; i += 2) {
            double a = x[i];
            double b = x[i + 1];
            double c = x[i + 2];
            double d = x[i + 3];
            double first = a * a - b;
            double second = c * c - d;
            double sum = b + d - 2;
            double gap = b - d;
            f += 100 * first * first
                    + (a - 1) * (a - 1)
                    + 90 * second * second
                    + (c - 1) * (c - 1)
                    + 10 * sum * sum
                    + 0.1 * gap * gap;
            g[i] += 400 * first * a + 2 * (a - 1);
            g[i + 1] += -200 * first + 20 * sum + 0.2 * gap;
            g[i + 2] += 360 * second * c + 2 * (c - 1);
            g[i + 3] += -180 * second + 20 * sum - 0.2 * gap;
        }
        return f;
    }

    static double powell(double[] x, double[] g) {
        return powellQuadruples(x, g, 2);
    }

    /** Sums Powell's singular function over quadruples: chained with stride 2, disjoint with stride 4. */
    static double powellQuadruples(double[] x, double[] g, int stride) {
        double f = 0;
        for (int i = 0; i + 3 < x.length; i += stride) {
            double ab = x[i] + 10 * x[i + 1];
            double cd = x[i + 2] - x[i + 3];
            double bc = x[i + 1] - 2 * x[i + 2];
            double ad = x[i] - x[i + 3];
            double bc3 = bc * bc * bc;
            double ad3 = ad * ad * ad;
            f += ab * ab + 5 * cd * cd + bc3 * bc + 10 * ad3 * ad;
            g[i] += 2 * ab + 40 * ad3;
            g[i + 1] += 20 * ab + 4 * bc3;
            g[i + 2] += 10 * cd - 8 * bc3;
            g[i + 3] -= 10 * cd + 40 * ad3;
        }
        return f;
    }

    static double craggLevy(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i + 3 < x.length; i += 2) {
            double a = x[i];
            double exp = Math.exp(a);
            double ab = exp - x[i + 1];
            double bc = x[i + 1] - x[i + 2];
            double tan = Math.tan(x[i + 2] - x[i + 3]);
            double offset = x[i + 3] - 1;
            double ab3 = ab * ab * ab;
            double bc5 = bc * bc * bc * bc * bc;
            double tan3 = tan * tan * tan;
            double a3 = a * a * a;
            double a7 = a3 * a3 * a;
            double tanSlope = 4 * tan3 * (1 + tan * tan);
            f += ab3 * ab + 100 * bc5 * bc + tan3 * tan + a7 * a + offset * offset;
            g[i] += 4 * ab3 * exp + 8 * a7;
            g[i + 1] += 600 * bc5 - 4 * ab3;
            g[i + 2] += tanSlope - 600 * bc5;
            g[i + 3] += 2 * offset - tanSlope;
        }
        return f;
    }

    static double augmentedLagrangian(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length; i += 5) {
            double a = x[i];
            double b = x[i + 1];
            double c = x[i + 2];
            double d = x[i + 3];
            double e = x[i + 4];
            double exp = Math.exp(a * b * c * d * e);
            double sphere = a * a + b * b + c * c + d * d + e * e - 10 + 0.002008;
            double products = b * c - 5 * d * e + 0.0019;
            double cubes = a * a * a + b * b * b + 1 + 0.000261;
            f += exp + 10 * (sphere * sphere + products * products + cubes * cubes);
            g[i] = exp * b * c * d * e + 40 * sphere * a + 60 * cubes * a * a;
            g[i + 1] = exp * a * c * d * e + 40 * sphere * b + 20 * products * c + 60 * cubes * b * b;
            g[i + 2] = exp * a * b * d * e + 40 * sphere * c + 20 * products * b;
            g[i + 3] = exp * a * b * c * e + 40 * sphere * d - 100 * products * e;
            g[i + 4] = exp * a * b * c * d + 40 * sphere * e - 100 * products * d;
        }
        return f;
    }

    static double brown1(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            double offset = x[i] - 3;
            double d = x[i] - x[i + 1];
            double exp = Math.exp(20 * d);
            double slope = 2 * d + 20 * exp;
            f += offset * offset + d * d + exp;
            g[i] += 2 * offset + slope;
            g[i + 1] -= slope;
        }
        return f;
    }

    /** Sums p^(q + 1) + q^(p + 1) over the squares p, q of neighbours, with one logarithm per variable. */
    static double brown2(double[] x, double[] g) {
        double f = 0;
        double p = x[0] * x[0];
        double logP = logOrZero(p);
        for (int i = 0; i + 1 < x.length; i++) {
            double q = x[i + 1] * x[i + 1];
            double logQ = logOrZero(q);
            // At p = 0 this gives 1 for p^q, which is harmless: every use multiplies it by p or x[i].
            double pToQ = Math.exp(q * logP);
            double qToP = Math.exp(p * logQ);
            f += p * pToQ + q * qToP;
            g[i] += 2 * x[i] * ((q + 1) * pToQ + q * qToP * logQ);
            g[i + 1] += 2 * x[i + 1] * ((p + 1) * qToP + p * pToQ * logP);
            p = q;
            logP = logQ;
        }
        return f;
    }

    private static double logOrZero(double value) {
        return value == 0 ? 0 : Math.log(value);
    }
}
