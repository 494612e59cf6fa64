package io.github.secant4j;

import static io.github.secant4j.CovarianceReport.Verdict.INCONCLUSIVE;
import static io.github.secant4j.CovarianceReport.Verdict.INDEFINITE;
import static io.github.secant4j.CovarianceReport.Verdict.SINGULAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Standard errors against closed forms, with a gradient and from values alone. */
class CovarianceTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Covariance covariance(Objective f, boolean valuesOnly) {
        return Covariance.of(valuesOnly ? Objective.ofValues(x -> f.evaluate(x, new double[x.length])) : f);
    }

    private static void assertErrors(CovarianceReport report, double... expected) {
        double[] actual = report.standardErrors();
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).as("entry %d of %s", i, report).isCloseTo(expected[i], withinPercentage(0.01));
        }
    }

    private static void assertFault(CovarianceReport report, CovarianceReport.Verdict verdict, int... suspects) {
        assertThat(report.verdict()).as("%s", report).isEqualTo(verdict);
        assertThat(report.suspects()).containsExactly(suspects);
        assertThatIllegalStateException().isThrownBy(report::standardErrors).withMessageContaining("x[" + suspects[0]);
        assertThatIllegalStateException().isThrownBy(report::matrix);
    }

    /** The logistic loss of rows of covariates, whose labels alternate. */
    private static Objective logistic(double[][] rows) {
        return (w, g) -> {
            Arrays.fill(g, 0);
            double value = 0;
            for (int k = 0; k < rows.length; k++) {
                double z = 0;
                for (int i = 0; i < w.length; i++) {
                    z += w[i] * rows[k][i];
                }
                value += Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))) - (k % 2) * z;
                double residual = 1 / (1 + Math.exp(-z)) - k % 2;
                for (int i = 0; i < w.length; i++) {
                    g[i] += residual * rows[k][i];
                }
            }
            return value;
        };
    }

    /** The same function of variables in other units. */
    private static Objective inUnits(Objective f, double[] units) {
        return (x, g) -> {
            Arrays.setAll(x, i -> x[i] / units[i]);
            double value = f.evaluate(x, g);
            Arrays.setAll(g, i -> g[i] / units[i]);
            return value;
        };
    }

    /** Σ cosh(xᵢ) + (xᵢ − xᵢ₊₁)²/2 around a ring. At 0, H⁻¹ has 1/√5 on its diagonal and (3/√5 − 1)/2 beside it. */
    private static double ring(double[] x, double[] g) {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            double next = x[(i + 1) % x.length];
            double e = Math.exp(x[i]);
            value += (e + 1 / e) / 2 + (x[i] - next) * (x[i] - next) / 2;
            g[i] = (e - 1 / e) / 2 + 2 * x[i] - next - x[(i + x.length - 1) % x.length];
        }
        return value;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLogisticFitInAnyUnitsAndFarFromCentred(boolean valuesOnly) {
        for (double centre : new double[] {0, 2e3, 1e6, 1e8}) {
            for (double unit : new double[] {1e-9, 1, 1e9}) {
                for (double slope : new double[] {0, 1e-17, 0.7}) {
                    double[] t = new Random(1)
                            .doubles(40, -2, 2)
                            .map(u -> centre + u)
                            .toArray();
                    double[][] rows =
                            Arrays.stream(t).mapToObj(u -> new double[] {1, u}).toArray(double[][]::new);
                    DoubleUnaryOperator weight = u -> 0.25 / Math.pow(Math.cosh(slope * (u - centre) / 2), 2);
                    double sum = Arrays.stream(t).map(weight).sum();
                    double mean = Arrays.stream(t)
                                    .map(u -> u * weight.applyAsDouble(u))
                                    .sum()
                            / sum;
                    double spread = Arrays.stream(t)
                            .map(u -> (u - mean) * (u - mean) * weight.applyAsDouble(u))
                            .sum();

                    CovarianceReport report = covariance(
                                    inUnits(logistic(rows), new double[] {1 / unit, unit}), valuesOnly)
                            .at(new double[] {-slope * centre / unit, slope * unit});

                    assertErrors(report, Math.sqrt(1 / sum + mean * mean / spread) / unit, unit / Math.sqrt(spread));
                    assertThat(report.matrix()[0][1]).isCloseTo(-mean / spread, withinPercentage(0.02));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSizeOfTheValueAndTheDistanceFromZeroDoNotMislead(boolean valuesOnly) {
        for (double factor : new double[] {1e-18, 1, 1e18}) {
            for (double offset : new double[] {0, 1e-30, 1, -1e6}) {
                for (double centre : new double[] {0, 3, 1e9}) {
                    // Long steps would see the ridge alone.
                    Objective f = (x, g) -> {
                        double r = x[0] - centre;
                        g[0] = factor * (2 * r / (1 + r * r) + r);
                        return factor * (offset + Math.log1p(r * r) + r * r / 2);
                    };
                    assertErrors(covariance(f, valuesOnly).at(new double[] {centre}), 1 / Math.sqrt(3 * factor));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void atAnExactFitNoTermIsLostInRounding(boolean valuesOnly) {
        Objective f = (x, g) -> {
            double r = x[0] + x[1] - 1;
            g[0] = r;
            g[1] = r + x[1] + (Math.exp(x[1]) - Math.exp(-x[1])) / 2;
            return r * r / 2 + x[1] * x[1] / 2 + (Math.cosh(x[1]) - 1);
        };
        for (double miss : new double[] {0, 1e-30, 1e-17, -1e-12, 1e-9, 1e-6}) {
            assertErrors(covariance(f, valuesOnly).at(new double[] {1, miss}), Math.sqrt(1.5), Math.sqrt(0.5));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void holdsVariablesOnABoundAndStaysInsideBesideOne(boolean valuesOnly) {
        double[] lower = {0, -1e-13, -1e-13, -INFINITY};
        double[] upper = {1, 1, 1, 1e-13};
        Objective f = (x, g) -> {
            assertThat(IntStream.range(0, 4).allMatch(i -> x[i] >= lower[i] && x[i] <= upper[i]))
                    .isTrue();
            double value = ring(x, g) + Math.sqrt(x[0]);
            g[0] += 0.5 / Math.sqrt(x[0]);
            return value;
        };
        CovarianceReport report =
                covariance(f, valuesOnly).withBounds(lower, upper).at(new double[4]);

        assertThat(report.held()).containsExactly(0);
        assertThat(report.toString()).contains("Held on a bound: x[0].");
        assertThat(report.standardErrors()[0]).isNaN();
        // The inverse of tridiag(−1, 3, −1).
        assertThat(Arrays.copyOfRange(report.matrix()[1], 1, 4))
                .containsExactly(new double[] {8 / 21.0, 3 / 21.0, 1 / 21.0}, within(1e-5));
        assertThat(covariance(f, valuesOnly).withBounds(0, 0).at(new double[4]).standardErrors())
                .containsOnly(Double.NaN);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesCollinearAndUnusedVariables(boolean valuesOnly) {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            double[][] rows = new double[30][];
            Arrays.setAll(rows, k -> {
                double a = random.nextGaussian();
                double b = random.nextGaussian();
                return new double[] {1, 1e6 * a, b, 1e4 + random.nextGaussian(), 1e-6 * (a + 0.3 * b)};
            });
            double[] x = {0.1, 1e-7, -0.2, 0, 0};
            assertFault(covariance(logistic(rows), valuesOnly).at(x), SINGULAR, 1, 2, 4);
            Arrays.stream(rows).forEach(row -> row[4] = 0);
            assertFault(covariance(logistic(rows), valuesOnly).at(x), SINGULAR, 4);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findsCollinearColumnsAmongUncentredOnesInALinearFit(boolean valuesOnly) {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            double[] t = random.doubles(20, -1, 1).toArray();
            double[] u = random.doubles(20, 1e7, 1e7 + 1).toArray();
            Objective squares = (w, g) -> {
                Arrays.fill(g, 0);
                double value = 0;
                for (int k = 0; k < t.length; k++) {
                    double[] row = {1, t[k], 3 - 0.7 * t[k], u[k]};
                    double r = w[0] + w[1] * row[1] + w[2] * row[2] + w[3] * row[3] - k % 3;
                    Arrays.setAll(g, i -> g[i] + r * row[i]);
                    value += r * r / 2;
                }
                return value;
            };
            CovarianceReport report = covariance(squares, valuesOnly).at(new double[] {1, 0.1, 0, 0});
            assertThat(report.verdict()).isEqualTo(SINGULAR);
            assertThat(report.suspects()).contains(1, 2);
        }
    }

    /** Only the product of the first two variables is determined. */
    private static double product(double[] x, double[] g) {
        double r = x[0] * x[1] - 6;
        double value = r * r;
        g[0] = 2 * r * x[1];
        g[1] = 2 * r * x[0];
        for (int i = 2; i < x.length; i++) {
            value += x[i] * x[i];
            g[i] = 2 * x[i];
        }
        return value;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHessianThatIsSingularAtTheMinimumIsSoCloseByToo(boolean valuesOnly) {
        for (double miss : new double[] {0, 4e-16, -4e-16, 1e-12, -1e-12, 1e-8, -1e-8, 1e-4, -1e-4}) {
            double[] x = {2, 3 + miss, 0};
            assertFault(covariance(CovarianceTest::product, valuesOnly).at(x), SINGULAR, 0, 1);
            Objective quartic = (y, g) -> {
                g[0] = 4 * y[0] * y[0] * y[0];
                g[1] = 2 * y[1];
                return Math.pow(y[0], 4) + y[1] * y[1];
            };
            assertFault(covariance(quartic, valuesOnly).at(new double[] {miss, 0}), SINGULAR, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesTheVariablesOfASaddleOrAKinkOrAnEdge(boolean valuesOnly) {
        assertFault(covariance(CovarianceTest::product, valuesOnly).at(new double[3]), INDEFINITE, 0, 1);
        Objective saddle = (x, g) -> {
            g[0] = 2 * x[0];
            g[1] = -Math.sin(x[1]);
            return x[0] * x[0] + Math.cos(x[1]);
        };
        assertFault(covariance(saddle, valuesOnly).at(new double[2]), INDEFINITE, 1);
        Objective kink = (x, g) -> {
            g[0] = 2 * x[0];
            g[1] = Math.signum(x[1]);
            return 1 + x[0] * x[0] + Math.abs(x[1]);
        };
        assertFault(covariance(kink, valuesOnly).at(new double[2]), SINGULAR, 1);
        Objective edge = (x, g) -> x[1] < 0 ? Double.NaN : ring(x, g);
        assertFault(covariance(edge, valuesOnly).at(new double[3]), INCONCLUSIVE, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void chosenVariablesOfALargeProblemInAnyUnits(boolean valuesOnly) {
        int n = valuesOnly ? 101 : 1000;
        double[] units =
                new Random(3).doubles(n, -9, 9).map(e -> Math.pow(10, e)).toArray();
        CovarianceReport report = covariance(inUnits(CovarianceTest::ring, units), valuesOnly)
                .withVariables(51, 50)
                .at(new double[n]);

        assertErrors(report, units[51] * Math.pow(5, -0.25), units[50] * Math.pow(5, -0.25));
        assertThat(report.matrix()[0][1] / units[50] / units[51]).isCloseTo((3 / Math.sqrt(5) - 1) / 2, within(1e-5));
        assertThat(valuesOnly || report.evaluations() < n).isTrue();
    }

    @Test
    void aSpectrumThatDefeatsConjugateGradientsGetsTheWholeMatrix() {
        // Σ wᵢ(xᵢ − xᵢ₋₁)²/2 is a random walk, whose variances add up. The weights span twelve orders of magnitude.
        double[] weights =
                new Random(5).doubles(120, 0, 12).map(e -> Math.pow(10, e)).toArray();
        Objective walk = (x, g) -> {
            double value = 1;
            for (int i = 0; i < x.length; i++) {
                double step = x[i] - (i == 0 ? 0 : x[i - 1]);
                value += weights[i] * step * step / 2;
                g[i] = weights[i] * step;
                g[Math.max(0, i - 1)] -= i == 0 ? 0 : g[i];
            }
            return value;
        };
        assertErrors(
                Covariance.of(walk).withVariables(119).at(new double[120]),
                Math.sqrt(Arrays.stream(weights).map(w -> 1 / w).sum()));
    }

    @Test
    void chosenVariablesAgreeWithTheFullMatrixOnUncentredDataAndShowItsFaults() {
        Random random = new Random(4);
        int n = 102;
        double[][] rows = new double[160][];
        Arrays.setAll(rows, k -> random.doubles(n, -1, 1).toArray());
        for (double[] row : rows) {
            row[0] = 1;
            row[1] += 2000;
            row[2] = 1e6 * (row[2] + 50);
        }
        Covariance covariance = Covariance.of(logistic(rows));
        double[] all = covariance.at(new double[n]).standardErrors();
        assertErrors(covariance.withVariables(0, 1, 2).at(new double[n]), all[0], all[1], all[2]);

        Arrays.stream(rows).forEach(row -> row[8] = row[7] - row[9]);
        assertFault(covariance.withVariables(7).at(new double[n]), SINGULAR, 7, 8, 9);
        double[] x = new double[n];
        Covariance chosen = Covariance.of(CovarianceTest::product).withVariables(0);
        x[0] = 0.5;
        x[1] = 0.5;
        assertFault(chosen.at(x), INDEFINITE, 0, 1);
        x[0] = 2;
        x[1] = 3 - 1e-8;
        assertFault(chosen.at(x), SINGULAR, 0, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void backsOffFromNamedExceptionsButNotAtThePoint(boolean valuesOnly) {
        Objective narrow = (x, g) -> {
            if (Math.abs(x[0] - 5) > 1e-4) {
                throw new ArithmeticException();
            }
            g[0] = 4 * (x[0] - 5);
            return 2 * (x[0] - 5) * (x[0] - 5);
        };
        Covariance plain = covariance(narrow, valuesOnly);
        Covariance guarded = plain.withBackOffOn(ArithmeticException.class);

        assertErrors(guarded.at(new double[] {5}), 0.5);
        assertThatThrownBy(() -> plain.at(new double[] {5})).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> guarded.at(new double[] {6})).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void refusesBadInputAndAMatrixThatCannotFitBeforeAnyCall() {
        Covariance covariance = Covariance.of((x, g) -> {
            throw new AssertionError("called");
        });
        assertThatIllegalArgumentException()
                .isThrownBy(() -> covariance.at(new double[500_000]))
                .withMessageContainingAll("GiB", "withVariables");
        assertThatIllegalArgumentException().isThrownBy(() -> covariance.withVariables(1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> covariance.withVariables(-1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> covariance.withVariables(2).at(new double[2]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> covariance.withBounds(1, 2).at(new double[2]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Covariance.of((x, g) -> 1).at(new double[2]))
                .withMessageContaining("not written");

        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> covariance.at(new double[2])).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
