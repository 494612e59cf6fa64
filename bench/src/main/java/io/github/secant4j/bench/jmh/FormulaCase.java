package io.github.secant4j.bench.jmh;

import io.github.secant4j.Objective;
import io.github.secant4j.autodiff.Expr;
import io.github.secant4j.autodiff.Formula;
import io.github.secant4j.autodiff.Terms;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;

/** A function written twice, as a formula and as a careful programmer would by hand, and a point to evaluate it at. */
@SuppressWarnings("ArrayRecordComponent") // Cases are never compared.
record FormulaCase(double[] x, Consumer<Terms> definition, Objective handWritten) {

    Formula formula() {
        return Formula.of(x.length, definition);
    }

    /** Throws unless both versions give the same value and gradient. */
    void requireAgreement(Formula formula) {
        double[] expected = new double[x.length];
        double[] gradient = new double[x.length];
        double value = handWritten.evaluate(x, expected);
        double error = Math.abs(formula.evaluate(x, gradient) / value - 1);
        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < x.length; i++) {
            error = Math.max(error, Math.abs(gradient[i] - expected[i]) / largest);
        }
        if (!(error < 1e-10)) {
            throw new IllegalStateException("The formula and the hand-written code differ by " + error + ".");
        }
    }

    static FormulaCase rosenbrock(int n) {
        Consumer<Terms> definition = f -> {
            for (int i = 0; i < n - 1; i++) {
                Expr valley = f.x(i + 1).minus(f.x(i).square());
                f.add(valley.square().times(100).plus(f.x(i).minus(1).square()));
            }
        };
        return new FormulaCase(uniform(1, n), definition, (x, gradient) -> {
            double value = 0;
            double carried = 0;
            for (int i = 0; i < n - 1; i++) {
                double valley = x[i + 1] - x[i] * x[i];
                double offset = x[i] - 1;
                value += 100 * valley * valley + offset * offset;
                gradient[i] = carried - 400 * valley * x[i] + 2 * offset;
                carried = 200 * valley;
            }
            gradient[n - 1] = carried;
            return value;
        });
    }

    /** The atoms are near the points of a cubic lattice. */
    static FormulaCase lennardJones(int atoms) {
        double[] positions = uniform(2, 3 * atoms);
        int side = (int) Math.ceil(Math.cbrt(atoms));
        for (int i = 0; i < atoms; i++) {
            for (int k = 0, rest = i; k < 3; k++, rest /= side) {
                positions[3 * i + k] = 1.1 * (rest % side) + 0.1 * positions[3 * i + k];
            }
        }
        Consumer<Terms> definition = f -> {
            for (int i = 0; i < atoms; i++) {
                for (int j = 0; j < i; j++) {
                    Expr r2 = f.constant(0);
                    for (int k = 0; k < 3; k++) {
                        r2 = r2.plus(f.x(3 * i + k).minus(f.x(3 * j + k)).square());
                    }
                    Expr s = r2.square().times(r2).reciprocal();
                    f.add(s.times(s.minus(1)).times(4));
                }
            }
        };
        return new FormulaCase(positions, definition, FormulaCase::clusterEnergy);
    }

    private static double clusterEnergy(double[] x, double[] gradient) {
        double value = 0;
        for (int i = 0; i < x.length; i += 3) {
            double gx = 0;
            double gy = 0;
            double gz = 0;
            for (int j = 0; j < i; j += 3) {
                double dx = x[i] - x[j];
                double dy = x[i + 1] - x[j + 1];
                double dz = x[i + 2] - x[j + 2];
                double inverse = 1 / (dx * dx + dy * dy + dz * dz);
                double s = inverse * inverse * inverse;
                value += 4 * s * (s - 1);
                double w = 24 * s * (1 - 2 * s) * inverse;
                gx += w * dx;
                gy += w * dy;
                gz += w * dz;
                gradient[j] -= w * dx;
                gradient[j + 1] -= w * dy;
                gradient[j + 2] -= w * dz;
            }
            gradient[i] = gx;
            gradient[i + 1] = gy;
            gradient[i + 2] = gz;
        }
        return value;
    }

    /** The area over an m × m grid of heights, inside a fixed edge. */
    static FormulaCase surface(int m) {
        int width = m + 2;
        double scale = 0.5 * (m + 1) * (m + 1);
        double[] edge = uniform(3, width * width);
        IntBinaryOperator index = (r, c) -> r == 0 || c == 0 || r > m || c > m ? -1 : (r - 1) * m + c - 1;
        Consumer<Terms> definition = f -> {
            Expr[] h = new Expr[4];
            for (int r = 0; r <= m; r++) {
                for (int c = 0; c <= m; c++) {
                    for (int k = 0; k < 4; k++) {
                        int i = index.applyAsInt(r + k / 2, c + k % 2);
                        h[k] = i < 0 ? f.constant(edge[(r + k / 2) * width + c + k % 2]) : f.x(i);
                    }
                    Expr slopes =
                            h[0].minus(h[3]).square().plus(h[2].minus(h[1]).square());
                    f.add(slopes.times(scale).plus(1).sqrt());
                }
            }
        };
        // Arrays that include the edge spare the inner loop all tests.
        double[] h = edge.clone();
        double[] slope = new double[h.length];
        return new FormulaCase(uniform(4, m * m), definition, (x, gradient) -> {
            for (int r = 0; r < m; r++) {
                System.arraycopy(x, r * m, h, (r + 1) * width + 1, m);
            }
            Arrays.fill(slope, 0);
            double value = 0;
            for (int r = 0; r <= m; r++) {
                for (int i = r * width; i <= r * width + m; i++) {
                    double p = h[i] - h[i + width + 1];
                    double q = h[i + width] - h[i + 1];
                    double area = Math.sqrt(1 + scale * (p * p + q * q));
                    double w = scale / area;
                    value += area;
                    slope[i] += w * p;
                    slope[i + width + 1] -= w * p;
                    slope[i + width] += w * q;
                    slope[i + 1] -= w * q;
                }
            }
            for (int r = 0; r < m; r++) {
                System.arraycopy(slope, (r + 1) * width + 1, gradient, r * m, m);
            }
            return value;
        });
    }

    static FormulaCase denseLogistic(int count, int n) {
        double[][] rows = new double[count][];
        Arrays.setAll(rows, i -> uniform(100 + i, n));
        double[] y = Arrays.stream(uniform(5, count)).map(Math::signum).toArray();
        Consumer<Terms> definition = f -> {
            for (int i = 0; i < count; i++) {
                f.add(f.dot(rows[i], 0).times(-y[i]).softplus());
            }
        };
        return new FormulaCase(uniform(6, n), definition, (x, gradient) -> {
            Arrays.fill(gradient, 0);
            double value = 0;
            for (int i = 0; i < count; i++) {
                double[] row = rows[i];
                double dot = 0;
                for (int j = 0; j < row.length; j++) {
                    dot += row[j] * x[j];
                }
                double z = -y[i] * dot;
                double e = Math.exp(-Math.abs(z));
                value += Math.max(z, 0) + Math.log1p(e);
                double w = -y[i] * (z < 0 ? e : 1) / (1 + e);
                for (int j = 0; j < row.length; j++) {
                    gradient[j] += w * row[j];
                }
            }
            return value;
        });
    }

    static FormulaCase sparseLogistic(int count, int n, int perRow) {
        SplittableRandom random = new SplittableRandom(7);
        double[][] rows = new double[count][];
        int[][] columns = new int[count][];
        for (int i = 0; i < count; i++) {
            rows[i] = random.doubles(perRow, -1, 1).toArray();
            columns[i] = random.ints(perRow, 0, n).sorted().toArray();
        }
        double[] y = Arrays.stream(uniform(8, count)).map(Math::signum).toArray();
        Consumer<Terms> definition = f -> {
            for (int i = 0; i < count; i++) {
                f.add(f.dot(rows[i], columns[i]).times(-y[i]).softplus());
            }
        };
        return new FormulaCase(uniform(9, n), definition, (x, gradient) -> {
            Arrays.fill(gradient, 0);
            double value = 0;
            for (int i = 0; i < count; i++) {
                double[] row = rows[i];
                int[] at = columns[i];
                double dot = 0;
                for (int j = 0; j < row.length; j++) {
                    dot += row[j] * x[at[j]];
                }
                double z = -y[i] * dot;
                double e = Math.exp(-Math.abs(z));
                value += Math.max(z, 0) + Math.log1p(e);
                double w = -y[i] * (z < 0 ? e : 1) / (1 + e);
                for (int j = 0; j < row.length; j++) {
                    gradient[at[j]] += w * row[j];
                }
            }
            return value;
        });
    }

    /** Survival times with one covariate, three tenths of them censored. */
    static FormulaCase weibull(int count) {
        double[] dose = uniform(10, count);
        double[] logTime = uniform(11, count);
        boolean[] censored = new boolean[count];
        SplittableRandom random = new SplittableRandom(12);
        for (int i = 0; i < count; i++) {
            censored[i] = random.nextDouble() < 0.3;
        }
        Consumer<Terms> definition = f -> {
            for (int i = 0; i < count; i++) {
                Expr z = f.x(0).plus(f.x(1).times(dose[i])).minus(logTime[i]).times(f.x(2).exp());
                Expr hazard = z.times(-1).exp();
                f.add(censored[i] ? hazard : hazard.plus(z).minus(f.x(2)));
            }
        };
        return new FormulaCase(new double[] {0.2, -0.4, 0.3}, definition, (x, gradient) -> {
            double shape = Math.exp(x[2]);
            double value = 0;
            double g0 = 0;
            double g1 = 0;
            double g2 = 0;
            for (int i = 0; i < count; i++) {
                double z = (x[0] + x[1] * dose[i] - logTime[i]) * shape;
                double hazard = Math.exp(-z);
                double event = censored[i] ? 0 : 1;
                double w = event - hazard;
                value += hazard + event * (z - x[2]);
                g0 += w;
                g1 += w * dose[i];
                g2 += w * z - event;
            }
            gradient[0] = shape * g0;
            gradient[1] = shape * g1;
            gradient[2] = g2;
            return value;
        });
    }

    /** A GARCH(1, 1) likelihood, whose variance is a recurrence, added step by step. */
    static FormulaCase garch(int steps) {
        double[] squares = Arrays.stream(uniform(13, steps)).map(r -> r * r).toArray();
        Consumer<Terms> definition = f -> {
            Expr variance = f.constant(1);
            for (double square : squares) {
                f.add(variance.log().plus(variance.divideInto(square)));
                variance = f.x(0).plus(f.x(1).times(square)).plus(f.x(2).times(variance));
            }
        };
        return new FormulaCase(new double[] {0.1, 0.1, 0.8}, definition, (x, gradient) -> {
            Arrays.fill(gradient, 0);
            double value = 0;
            double variance = 1;
            double d0 = 0;
            double d1 = 0;
            double d2 = 0;
            for (double square : squares) {
                double ratio = square / variance;
                double w = (1 - ratio) / variance;
                value += Math.log(variance) + ratio;
                gradient[0] += w * d0;
                gradient[1] += w * d1;
                gradient[2] += w * d2;
                d0 = 1 + x[2] * d0;
                d1 = square + x[2] * d1;
                d2 = variance + x[2] * d2;
                variance = x[0] + x[1] * square + x[2] * variance;
            }
            return value;
        });
    }

    private static double[] uniform(long seed, int length) {
        return new SplittableRandom(seed).doubles(length, -1, 1).toArray();
    }
}
