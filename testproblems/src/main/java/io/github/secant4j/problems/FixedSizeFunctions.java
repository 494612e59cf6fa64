package io.github.secant4j.problems;

/** The sums of squares of Moré, Garbow and Hillstrom (1981) that have one size. Each adds to a zeroed gradient. */
final class FixedSizeFunctions {
    private static final double[] GAUSSIAN_DATA = {0.0009, 0.0044, 0.0175, 0.0540, 0.1295, 0.2420, 0.3521, 0.3989};
    private static final double[] BEALE_DATA = {1.5, 2.25, 2.625};

    private FixedSizeFunctions() {}

    static double helicalValley(double[] x, double[] g) {
        // Not atan2: the cut lies along the negative x2 axis, away from the start.
        double turns =
                x[0] == 0 ? Math.signum(x[1]) / 4 : Math.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0);
        double squared = x[0] * x[0] + x[1] * x[1];
        double radius = Math.sqrt(squared);
        double height = 10 * (x[2] - 10 * turns);
        double distance = 10 * (radius - 1);
        double twist = 100 * height / (Math.PI * squared);
        g[0] = twist * x[1] + 20 * distance * x[0] / radius;
        g[1] = -twist * x[0] + 20 * distance * x[1] / radius;
        g[2] = 20 * height + 2 * x[2];
        return height * height + distance * distance + x[2] * x[2];
    }

    static double biggs(double[] x, double[] g) {
        double f = 0;
        for (int i = 1; i <= 13; i++) {
            double t = i / 10.0;
            double first = Math.exp(-t * x[0]);
            double second = Math.exp(-t * x[1]);
            double third = Math.exp(-t * x[4]);
            double data = Math.exp(-t) - 5 * Math.exp(-10 * t) + 3 * Math.exp(-4 * t);
            double r = x[2] * first - x[3] * second + x[5] * third - data;
            f += r * r;
            g[0] -= 2 * r * t * x[2] * first;
            g[1] += 2 * r * t * x[3] * second;
            g[2] += 2 * r * first;
            g[3] -= 2 * r * second;
            g[4] -= 2 * r * t * x[5] * third;
            g[5] += 2 * r * third;
        }
        return f;
    }

    static double gaussian(double[] x, double[] g) {
        double f = 0;
        for (int i = 1; i <= 15; i++) {
            double d = (8 - i) / 2.0 - x[2];
            double bell = Math.exp(-x[1] * d * d / 2);
            double r = x[0] * bell - GAUSSIAN_DATA[Math.min(i, 16 - i) - 1];
            f += r * r;
            g[0] += 2 * r * bell;
            g[1] -= r * x[0] * bell * d * d;
            g[2] += 2 * r * x[0] * bell * x[1] * d;
        }
        return f;
    }

    static double powellBadlyScaled(double[] x, double[] g) {
        double first = Math.exp(-x[0]);
        double second = Math.exp(-x[1]);
        double product = 1e4 * x[0] * x[1] - 1;
        double sum = first + second - 1.0001;
        g[0] = 2e4 * product * x[1] - 2 * sum * first;
        g[1] = 2e4 * product * x[0] - 2 * sum * second;
        return product * product + sum * sum;
    }

    static double box(double[] x, double[] g) {
        double f = 0;
        for (int i = 1; i <= 10; i++) {
            double t = i / 10.0;
            double first = Math.exp(-t * x[0]);
            double second = Math.exp(-t * x[1]);
            double data = Math.exp(-t) - Math.exp(-10 * t);
            double r = first - second - x[2] * data;
            f += r * r;
            g[0] -= 2 * r * t * first;
            g[1] += 2 * r * t * second;
            g[2] -= 2 * r * data;
        }
        return f;
    }

    static double brownBadlyScaled(double[] x, double[] g) {
        double first = x[0] - 1e6;
        double second = x[1] - 2e-6;
        double product = x[0] * x[1] - 2;
        g[0] = 2 * (first + product * x[1]);
        g[1] = 2 * (second + product * x[0]);
        return first * first + second * second + product * product;
    }

    static double brownDennis(double[] x, double[] g) {
        double f = 0;
        for (int i = 1; i <= 20; i++) {
            double t = i / 5.0;
            double sin = Math.sin(t);
            double a = x[0] + t * x[1] - Math.exp(t);
            double b = x[2] + x[3] * sin - Math.cos(t);
            double r = a * a + b * b;
            f += r * r;
            g[0] += 4 * r * a;
            g[1] += 4 * r * a * t;
            g[2] += 4 * r * b;
            g[3] += 4 * r * b * sin;
        }
        return f;
    }

    static double beale(double[] x, double[] g) {
        double f = 0;
        double power = 1;
        for (int i = 1; i <= 3; i++) {
            double powerSlope = i * power;
            power *= x[1];
            double r = BEALE_DATA[i - 1] - x[0] * (1 - power);
            f += r * r;
            g[0] -= 2 * r * (1 - power);
            g[1] += 2 * r * x[0] * powerSlope;
        }
        return f;
    }

    static double freudensteinRoth(double[] x, double[] g) {
        double y = x[1];
        double first = x[0] - 13 + ((5 - y) * y - 2) * y;
        double second = x[0] - 29 + ((y + 1) * y - 14) * y;
        g[0] = 2 * (first + second);
        g[1] = 2 * (first * ((10 - 3 * y) * y - 2) + second * ((3 * y + 2) * y - 14));
        return first * first + second * second;
    }
}
