package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.filled;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.dense.Backend;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Kinds of trouble that real fits meet, each with its right outcome under default settings. */
class RealFitsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] PRICES = {-1e6, 150.3, 9000.7, 550.1, 1.2};

    static void assertFinds(Result result, double digits, double... right) {
        assertThat(result.converged()).as("%s", result).isTrue();
        for (int i = 0; i < right.length; i++) {
            assertThat(result.x()[i]).as("%s", result).isCloseTo(right[i], withinPercentage(100 * pow(10, -digits)));
        }
    }

    static double[] lifetimes() {
        return IntStream.range(0, 200)
                .mapToDouble(i -> 1e9 * pow(-log((i + 0.5) / 200), 1 / 1.7))
                .toArray();
    }

    /** The negative log-likelihood of a Weibull distribution's scale and shape. */
    static Objective weibull(double[] times) {
        return (x, g) -> {
            double f = 0;
            Arrays.fill(g, 0);
            for (double time : times) {
                double z = log(time / x[0]);
                double hazard = exp(x[1] * z);
                f += hazard - log(x[1] / x[0]) - (x[1] - 1) * z;
                g[0] += x[1] / x[0] * (1 - hazard);
                g[1] += z * (hazard - 1) - 1 / x[1];
            }
            return f;
        };
    }

    @ForEachDefault
    void movesAScaleThatComesInLargeUnits(QuasiNewton method) {
        double[] times = lifetimes();
        // The shape solves Σtᵏ·ln t / Σtᵏ − 1/k = mean(ln t), and the scale follows from it.
        double meanLog = Arrays.stream(times).map(t -> log(t)).average().orElseThrow();
        double shape = 1;
        double scale = 0;
        for (double width = 1; width > 1e-12; width /= 2) {
            double k = shape;
            double sum = Arrays.stream(times).map(t -> pow(t, k)).sum();
            scale = pow(sum / times.length, 1 / k);
            shape += Arrays.stream(times).map(t -> pow(t, k) * log(t)).sum() / sum - 1 / k > meanLog ? -width : width;
        }

        assertFinds(Audit.minimize(Minimizer.of(method), weibull(times), 8.9e8, 1), 6, scale, shape);
    }

    @ForEachDefault
    void separatesThreeExponentials(QuasiNewton method) {
        double[] right = {0.1, 1, 0.9, 3, 1.5, 5};
        Objective f = (b, g) -> {
            Arrays.fill(g, 0);
            double sum = 0;
            for (int i = 0; i < 24; i++) {
                double t = 0.05 * i;
                double r = 0;
                for (int j = 0; j < 6; j += 2) {
                    r += b[j] * exp(-b[j + 1] * t) - right[j] * exp(-right[j + 1] * t);
                }
                sum += r * r;
                for (int j = 0; j < 6; j += 2) {
                    g[j] += 2 * r * exp(-b[j + 1] * t);
                    g[j + 1] -= 2 * r * t * b[j] * exp(-b[j + 1] * t);
                }
            }
            return sum;
        };

        assertFinds(Minimizer.of(method).minimize(f, new double[] {0.5, 0.7, 3.6, 4.2, 4, 6.3}), 4, right);
    }

    private static double[][] houses(int seed) {
        Random random = new Random(seed);
        double[][] rows = new double[200][];
        Arrays.setAll(rows, i -> new double[] {
            1,
            500 + random.nextInt(2500),
            1 + random.nextInt(5),
            1950 + random.nextInt(70),
            2e4 + random.nextInt(100_000)
        });
        return rows;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    private static Objective leastSquares(double[][] rows, double[] targets) {
        return (b, g) -> {
            Arrays.fill(g, 0);
            double sum = 0;
            for (int i = 0; i < targets.length; i++) {
                double[] row = rows[i % rows.length];
                double r = dot(row, b) - targets[i];
                sum += r * r / 2;
                for (int j = 0; j < g.length; j++) {
                    g[j] += r * row[j];
                }
            }
            return sum;
        };
    }

    /** Each house is sold twice, at opposite errors, so that {@link #PRICES} is the minimum. */
    static Objective housePrices(int seed) {
        double[][] rows = houses(seed);
        double[] targets = new double[400];
        Arrays.setAll(targets, i -> dot(rows[i % 200], PRICES) + (i < 200 ? 311 : -311) * (i % 200));
        return leastSquares(rows, targets);
    }

    @ForEachDefault
    void anExactFitInRawUnitsIsAtItsNoiseFloor(QuasiNewton method) {
        Result result = Audit.minimize(Minimizer.of(method), housePrices(1), new double[5]);
        Result strict = Minimizer.of(method).withGradientTolerance(1e-6).minimize(housePrices(1), new double[5]);

        assertFinds(result, 9, PRICES);
        assertThat(result.status()).isEqualTo(Status.CONVERGED_AT_NOISE_FLOOR);
        assertThat(strict.status()).isEqualTo(Status.PRECISION_LIMIT);
        assertThat(strict.message()).doesNotContain("kink");
    }

    @ForEachDefault
    void differencesConvergeAtTheirOwnFloor(QuasiNewton method) {
        Random random = new Random(0);
        double[] squares = new double[500];
        double variance = 1e-4;
        for (int i = 0; i < squares.length; i++) {
            squares[i] = variance * pow(random.nextGaussian(), 2);
            variance = 1e-5 + 0.2 * squares[i] + 0.7 * variance;
        }
        Objective garch = (x, g) -> {
            double h = 1e-4;
            double[] dh = new double[3];
            double f = 0;
            Arrays.fill(g, 0);
            for (double square : squares) {
                f += (log(h) + square / h) / 2;
                double[] direct = {1, square, h};
                for (int j = 0; j < 3; j++) {
                    g[j] += (1 - square / h) / h / 2 * dh[j];
                    dh[j] = direct[j] + x[2] * dh[j];
                }
                h = dot(x, direct);
            }
            return f;
        };
        Minimizer minimizer =
                Minimizer.of(method).withBounds(new double[] {1e-10, 0, 0}, new double[] {INFINITY, 1, 1});
        double[] start = {1e-5, 0.1, 0.8};

        Result result = minimizer.minimize(Objective.ofValues(x -> garch.evaluate(x, new double[3])), start);

        assertFinds(
                result,
                5,
                minimizer.withGradientTolerance(1e-5).minimize(garch, start).x());
    }

    @ForEachDefault
    void leavesABoundThatIsAMaximum(QuasiNewton method) {
        for (int n : new int[] {1, 24}) {
            for (int first = 13; first + n <= 37; first++) {
                double[] between =
                        IntStream.range(first, first + n).asDoubleStream().toArray();
                Objective randomEffects = (x, g) -> {
                    double f = 0;
                    for (int i = 0; i < n; i++) {
                        double q = 1 + 4 * x[i] * x[i];
                        double rest = 36 + between[i] / q;
                        g[i] = 8 * x[i] * (12 / q - 48 * between[i] / (q * q * rest));
                        f += 12 * log(q) + 48 * log(rest);
                    }
                    return f;
                };
                Result result = Minimizer.of(method)
                        .withBounds(new double[n], filled(n, INFINITY))
                        .minimize(randomEffects, filled(n, 1));

                assertFinds(
                        result,
                        4,
                        Arrays.stream(between).map(b -> sqrt((b / 12 - 1) / 4)).toArray());
            }
        }
    }

    @ForEachDefault
    void keepsOffABoundWhereTheSlopeIsInfinite(QuasiNewton method) {
        double[] costs = IntStream.range(0, 100).mapToDouble(i -> 20.0 * i / 99).toArray();
        Objective entropy = (x, g) -> {
            Arrays.setAll(g, i -> log(x[i]) + costs[i]);
            return IntStream.range(0, 100)
                    .mapToDouble(i -> x[i] > 0 ? x[i] * (g[i] - 1) : 0)
                    .sum();
        };

        Result result = Minimizer.of(method)
                .withBounds(new double[100], filled(100, INFINITY))
                .minimize(entropy, filled(100, 0.5));

        assertFinds(result, 5, Arrays.stream(costs).map(c -> exp(-c)).toArray());
        assertThat(result.evaluations()).isLessThan(1500);
    }

    /** Smooths a noisy signal, in float arithmetic throughout. */
    static Objective inFloats(int n, int seed) {
        Random random = new Random(seed);
        double[] signal = new double[n];
        Arrays.setAll(signal, i -> 128 + 80 * StrictMath.sin(0.05 * i) + 20 * random.nextGaussian());
        return (x, g) -> {
            float f = 0;
            for (int i = 0; i < n; i++) {
                float misfit = (float) x[i] - (float) signal[i];
                f += misfit * misfit / 2;
                g[i] = misfit;
                if (i > 0) {
                    float rise = (float) x[i] - (float) x[i - 1];
                    float length = (float) sqrt(rise * rise + 1);
                    f += 30 * length;
                    g[i] = misfit + 30 * rise / length;
                    g[i - 1] = (float) g[i - 1] - 30 * rise / length;
                }
            }
            return f;
        };
    }

    private static List<Minimizer> withAndWithoutATolerance(QuasiNewton method) {
        return List.of(Minimizer.of(method), Minimizer.of(method).withGradientTolerance(1e-6));
    }

    @ForEachDefault
    void doesNotBlameAGradientInFloats(QuasiNewton method) {
        for (Minimizer minimizer : withAndWithoutATolerance(method)) {
            for (int seed = 0; seed < 40; seed++) {
                Result result = minimizer.minimize(inFloats(20, seed), new double[20]);

                assertThat(result.status()).as("seed %d", seed).isNotEqualTo(Status.GRADIENT_MISMATCH);
                assertThat(result.gradientNorm()).isLessThan(0.01);
            }
        }
    }

    @ForEachDefault
    void endsSoonAfterTheFloorOfFloats(QuasiNewton method) {
        int n = method instanceof DenseBroyden ? 150 : 1000;
        for (Minimizer minimizer : withAndWithoutATolerance(method)) {
            Result result = minimizer.minimize(inFloats(n, 0), new double[n]);
            Result floor = minimizer.withGradientTolerance(3e-3).minimize(inFloats(n, 0), new double[n]);

            assertThat(result.gradientNorm()).isLessThan(3e-3);
            assertThat(result.evaluations()).isLessThan(5 * floor.evaluations());
        }
    }

    @ForEachDefault
    void theInverseHessianSurvivesTheFloor(QuasiNewton method) {
        for (int seed = 0; seed < 10; seed++) {
            double[][] rows = houses(seed);
            for (Minimizer minimizer :
                    method instanceof DenseBroyden ? withAndWithoutATolerance(method) : List.of(Minimizer.of(method))) {
                Run run = minimizer.start(new double[5]);
                run.minimize(housePrices(seed));
                for (int j = 0; j < 5; j++) {
                    double[] unit = new double[5];
                    unit[j] = 1;
                    double ratio = run.inverseHessian().apply(unit)[j] * 2 * unexplained(rows, j);

                    assertThat(sqrt(ratio))
                            .as("seed %d: %s", seed, run.result())
                            .isBetween(0.5, 2.0);
                }
            }
        }
    }

    /** 1/(XᵀX)⁻¹ⱼⱼ is the squared length of column j, once the others are projected out. */
    private static double unexplained(double[][] rows, int j) {
        double[][] columns = new double[5][];
        for (int k = 0; k < 5; k++) {
            int index = (j + 1 + k) % 5;
            double[] column = Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
            for (double[] earlier : Arrays.copyOf(columns, k)) {
                double share = dot(column, earlier) / dot(earlier, earlier);
                Arrays.setAll(column, i -> column[i] - share * earlier[i]);
            }
            columns[k] = column;
        }
        return dot(columns[4], columns[4]);
    }

    @Test
    void aDenseModelKeepsUpOnACorrelatedLasso() {
        Random random = new Random(7);
        double[][] rows = new double[40][250];
        for (double[] row : rows) {
            double common = random.nextGaussian();
            Arrays.setAll(row, j -> j == 0 ? 1 : sqrt(0.9) * common + sqrt(0.1) * random.nextGaussian());
        }
        Objective f = leastSquares(
                rows,
                Arrays.stream(rows)
                        .mapToDouble(row -> 5 + 3 * row[1] - 2 * row[2] + random.nextGaussian())
                        .toArray());
        double[] weights = filled(250, 0.08);
        weights[0] = 0;

        Result limited = Minimizer.of(Lbfgs.create()).withL1(weights).minimize(f, new double[250]);
        Result dense = Minimizer.of(DenseBroyden.create().withBackend(Backend.JAVA))
                .withL1(weights)
                .minimize(f, new double[250]);

        assertThat(dense.converged()).isTrue();
        assertThat(dense.value()).isCloseTo(limited.value(), within(1e-8));
        assertThat(dense.evaluations()).isLessThan(2 * limited.evaluations());
    }

    @ForEachDefault
    void aHugeFirstValueDoesNotHideAnUnboundedFall(QuasiNewton method) {
        Objective f = (x, g) -> {
            double third = x[0] + x[1] + x[2];
            double fourth = third + x[3];
            g[3] = 10 * pow(fourth, 9);
            g[2] = g[3] + 4 * pow(third, 3);
            g[1] = g[2] + 1;
            g[0] = g[2] + 2;
            return 2 * x[0] + x[1] + pow(third, 4) + pow(fourth, 10);
        };
        for (Minimizer minimizer : withAndWithoutATolerance(method)) {
            for (double from : new double[] {10, 3, 1, 0.1}) {
                Result result = minimizer.withMaxEvaluations(20_000).minimize(f, filled(4, from));

                assertThat(result.status()).as("from %s: %s", from, result).isEqualTo(Status.UNBOUNDED);
            }
        }
    }

    @ForEachDefault
    void namesTheKinkOfAHingeOrAnAbsoluteLoss(QuasiNewton method) {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            double[][] rows = new double[60][4];
            Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian() + 0.3));
            double belowSlope = seed % 2;
            Objective loss = (b, g) -> {
                Arrays.setAll(g, j -> 0.1 * b[j]);
                double f = 0.05 * dot(b, b);
                for (double[] row : rows) {
                    double shortfall = 1 - dot(row, b);
                    double slope = shortfall > 0 ? 1 : -belowSlope;
                    f += slope * shortfall;
                    Arrays.setAll(g, j -> g[j] - slope * row[j]);
                }
                return f;
            };
            for (Minimizer minimizer : withAndWithoutATolerance(method)) {
                Result result = minimizer.minimize(loss, new double[4]);

                assertThat(result.status()).as("seed %d: %s", seed, result).isEqualTo(Status.PRECISION_LIMIT);
                assertThat(result.message()).as("seed %d", seed).contains("seems to have a kink");
            }
        }
    }

    @ForEachDefault
    void aSpentBudgetQuotesTheToleranceInForce(QuasiNewton method) {
        Minimizer minimizer = Minimizer.of(method).withGradientTolerance(0).withRelativeGradientTolerance(1e-8);

        // max|g| is 215.6 at the start.
        Result result = minimizer.withMaxEvaluations(5).minimize(Functions.ROSENBROCK, new double[] {-1.2, 1});

        assertThat(result.message()).contains("the tolerance is 2.16e-06", "times its first value");
    }
}
