package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;

/** The small collections' sums of squares that take any size. Each adds to a zeroed gradient. */
final class VariableSizeFunctions {
    private static final double PENALTY_WEIGHT = 1e-5;

    private VariableSizeFunctions() {}

    static double extendedRosenbrock(double[] x, double[] g) {
        return ChainedFunctions.rosenbrockPairs(x, g, 2);
    }

    static double extendedPowell(double[] x, double[] g) {
        return ChainedFunctions.powellQuadruples(x, g, 4);
    }

    static double variablyDimensioned(double[] x, double[] g) {
        double f = 0;
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            f += (x[j] - 1) * (x[j] - 1);
            sum += (j + 1) * (x[j] - 1);
        }
        double squared = sum * sum;
        for (int j = 0; j < x.length; j++) {
            g[j] = 2 * (x[j] - 1) + (j + 1) * sum * (2 + 4 * squared);
        }
        return f + squared + squared * squared;
    }

    static double watson(double[] x, double[] g) {
        double last = x[1] - x[0] * x[0] - 1;
        double f = x[0] * x[0] + last * last;
        g[0] = 2 * x[0] - 4 * last * x[0];
        g[1] = 2 * last;
        for (int i = 1; i <= 29; i++) {
            double t = i / 29.0;
            double polynomial = 0;
            double derivative = 0;
            for (int j = x.length - 1; j >= 0; j--) {
                derivative = derivative * t + polynomial;
                polynomial = polynomial * t + x[j];
            }
            double r = derivative - polynomial * polynomial - 1;
            f += r * r;
            double power = 1 / t;
            for (int j = 0; j < x.length; j++) {
                g[j] += 2 * r * power * (j - 2 * polynomial * t);
                power *= t;
            }
        }
        return f;
    }

    static double penalty1(double[] x, double[] g) {
        double f = 0;
        double excess = -0.25;
        for (double v : x) {
            f += PENALTY_WEIGHT * (v - 1) * (v - 1);
            excess += v * v;
        }
        for (int j = 0; j < x.length; j++) {
            g[j] = 2 * PENALTY_WEIGHT * (x[j] - 1) + 4 * excess * x[j];
        }
        return f + excess * excess;
    }

    static double penalty2(double[] x, double[] g) {
        int n = x.length;
        double excess = -1;
        for (int j = 0; j < n; j++) {
            excess += (n - j) * x[j] * x[j];
        }
        double f = (x[0] - 0.2) * (x[0] - 0.2) + excess * excess;
        g[0] = 2 * (x[0] - 0.2) + 4 * excess * n * x[0];
        double previous = Math.exp(x[0] / 10);
        for (int j = 1; j < n; j++) {
            double current = Math.exp(x[j] / 10);
            double pair = current + previous - Math.exp((j + 1) / 10.0) - Math.exp(j / 10.0);
            double single = current - Math.exp(-0.1);
            f += PENALTY_WEIGHT * (pair * pair + single * single);
            g[j - 1] += PENALTY_WEIGHT * pair * previous / 5;
            g[j] += PENALTY_WEIGHT * (pair + single) * current / 5 + 4 * excess * (n - j) * x[j];
            previous = current;
        }
        return f;
    }

    static double trigonometric(double[] x, double[] g) {
        double shared = x.length;
        for (int j = 0; j < x.length; j++) {
            g[j] = Math.cos(x[j]);
            shared -= g[j];
        }
        double residualSum = (double) x.length * shared;
        for (int j = 0; j < x.length; j++) {
            residualSum += (j + 1) * (1 - g[j]) - Math.sin(x[j]);
        }
        double f = 0;
        for (int j = 0; j < x.length; j++) {
            double cos = g[j];
            double sin = Math.sin(x[j]);
            double r = shared + (j + 1) * (1 - cos) - sin;
            f += r * r;
            g[j] = 2 * (residualSum * sin + r * ((j + 1) * sin - cos));
        }
        return f;
    }

    /** Uses the Chebyshev recurrence, not cosines, because some starts lie outside [0, 1]. */
    static Objective chebyquad(int n) {
        Scratch<double[]> scratch = Scratch.doubles(n);
        return (x, g) -> {
            double[] r = scratch.borrow();
            for (int degree = 1; degree <= n; degree++) {
                r[degree - 1] = degree % 2 == 0 ? 1.0 / (degree * degree - 1) : 0;
            }
            for (double v : x) {
                double z = 2 * v - 1;
                double previous = 1;
                double current = z;
                for (int i = 0; i < n; i++) {
                    r[i] += current / n;
                    double next = 2 * z * current - previous;
                    previous = current;
                    current = next;
                }
            }
            double f = 0;
            for (int j = 0; j < n; j++) {
                f += r[j] * r[j];
                // The derivative of T_k is k U_(k-1), and U obeys the same recurrence.
                double z = 2 * x[j] - 1;
                double previous = 0;
                double current = 1;
                for (int i = 0; i < n; i++) {
                    g[j] += 4 * r[i] * (i + 1) * current / n;
                    double next = 2 * z * current - previous;
                    previous = current;
                    current = next;
                }
            }
            scratch.giveBack(r);
            return f;
        };
    }

    /** The residual is x + K u(x) with a symmetric kernel K, so the gradient is 2 (r + u'(x) K r). */
    static Objective integralEquation(int n) {
        Scratch<double[]> first = Scratch.doubles(n);
        Scratch<double[]> second = Scratch.doubles(n);
        double h = 1.0 / (n + 1);
        return (x, g) -> {
            double[] cubes = first.borrow();
            double[] r = second.borrow();
            for (int i = 0; i < n; i++) {
                double u = x[i] + (i + 1) * h + 1;
                cubes[i] = u * u * u;
            }
            applyKernel(cubes, r, h);
            double f = 0;
            for (int i = 0; i < n; i++) {
                r[i] += x[i];
                f += r[i] * r[i];
            }
            applyKernel(r, g, h);
            for (int i = 0; i < n; i++) {
                double u = x[i] + (i + 1) * h + 1;
                g[i] = 2 * (r[i] + 3 * u * u * g[i]);
            }
            first.giveBack(cubes);
            second.giveBack(r);
            return f;
        };
    }

    /** Applies K_ij = (h/2) min(t_i, t_j) (1 - max(t_i, t_j)) by two running sums. */
    private static void applyKernel(double[] in, double[] out, double h) {
        double after = 0;
        for (int i = in.length - 1; i >= 0; i--) {
            double t = (i + 1) * h;
            out[i] = t * after;
            after += (1 - t) * in[i];
        }
        double upTo = 0;
        for (int i = 0; i < in.length; i++) {
            double t = (i + 1) * h;
            upTo += t * in[i];
            out[i] = h / 2 * (out[i] + (1 - t) * upTo);
        }
    }

    /** Half the squared norm of L'x, with L_ij = 1/(i - j + 1) on and below the diagonal. */
    static Objective triangularQuadratic(int n) {
        double[] reciprocals = new double[n];
        Arrays.setAll(reciprocals, k -> 1.0 / (k + 1));
        return (x, g) -> {
            double f = 0;
            for (int j = 0; j < n; j++) {
                double r = 0;
                for (int i = j; i < n; i++) {
                    r += reciprocals[i - j] * x[i];
                }
                f += r * r / 2;
                for (int i = j; i < n; i++) {
                    g[i] += reciprocals[i - j] * r;
                }
            }
            return f;
        };
    }

    static double tointMergedQuadratic(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i + 3 < x.length; i += 2) {
            double a = x[i];
            double b = x[i + 1];
            double c = x[i + 2];
            double d = x[i + 3];
            double sum = a + b + c + d;
            double r1 = a + 3 * b * (c - 1) + d * d - 1;
            double r2 = (a + b) * (a + b) + (c - 1) * (c - 1) - d - 3;
            double r3 = a * b - c * d;
            double r4 = 2 * a * c + b * d - 3;
            double r5 = sum * sum + (a - 1) * (a - 1);
            double r6 = a * b * c * d + (d - 1) * (d - 1) - 1;
            f += r1 * r1 + r2 * r2 + r3 * r3 + r4 * r4 + r5 * r5 + r6 * r6;
            g[i] += 2 * (r1 + 2 * r2 * (a + b) + r3 * b + 2 * r4 * c + 2 * r5 * (sum + a - 1) + r6 * b * c * d);
            g[i + 1] += 2 * (3 * r1 * (c - 1) + 2 * r2 * (a + b) + r3 * a + r4 * d + 2 * r5 * sum + r6 * a * c * d);
            g[i + 2] += 2 * (3 * r1 * b + 2 * r2 * (c - 1) - r3 * d + 2 * r4 * a + 2 * r5 * sum + r6 * a * b * d);
            g[i + 3] += 2 * (2 * r1 * d - r2 - r3 * c + r4 * b + 2 * r5 * sum + r6 * (a * b * c + 2 * (d - 1)));
        }
        return f;
    }

    static double dixon(double[] x, double[] g) {
        int last = x.length - 1;
        double f = (1 - x[0]) * (1 - x[0]) + (1 - x[last]) * (1 - x[last]);
        g[0] += 2 * (x[0] - 1);
        g[last] += 2 * (x[last] - 1);
        for (int i = 0; i < last; i++) {
            double r = x[i] * x[i] - x[i + 1];
            f += r * r;
            g[i] += 4 * r * x[i];
            g[i + 1] -= 2 * r;
        }
        return f;
    }

    static double cubic(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length; i += 2) {
            double a = x[i];
            double valley = x[i + 1] - a * a * a;
            f += 100 * valley * valley + (1 - a) * (1 - a);
            g[i] = -600 * valley * a * a + 2 * (a - 1);
            g[i + 1] = 200 * valley;
        }
        return f;
    }
}
