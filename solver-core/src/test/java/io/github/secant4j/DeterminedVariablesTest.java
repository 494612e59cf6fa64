package io.github.secant4j;

import static io.github.secant4j.CovarianceReport.Verdict.INDEFINITE;
import static io.github.secant4j.CovarianceReport.Verdict.SINGULAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors of some variables while others have none, against closed forms, and errors on an executor. */
class DeterminedVariablesTest {
    /** A function u of x[1] and x[2], which writes its slopes. */
    private enum Nuisance {
        UNUSED(1, 0),
        COLLINEAR(3, -2),
        PRODUCT(2, 0.5),
        VANISHING(1, -12),
        VANISHED(1, -40);

        final double[] minimum;

        Nuisance(double... minimum) {
            this.minimum = minimum;
        }

        double u(double[] x, double[] g) {
            g[1] = this == PRODUCT ? x[2] : 1;
            g[2] = this == PRODUCT ? x[1] : this == COLLINEAR ? 1 : 0;
            return this == PRODUCT ? x[1] * x[2] : this == COLLINEAR ? x[1] + x[2] : x[1];
        }

        /**
         * With r = u − 1, it is 5 + x₀² + x₀r + r²/2 + Σ xᵢ²/2, so x₀ has a variance of 1, and of ½ if r were fixed.
         */
        double evaluate(double[] x, double[] g) {
            double r = u(x, g) - 1;
            double fading = this == VANISHING || this == VANISHED ? Math.exp(2 * x[2]) : 0;
            double value = 5 + x[0] * x[0] + x[0] * r + r * r / 2 + fading * (1 + r * r + r / 2);
            double slope = x[0] + r + fading * (2 * r + 0.5);
            g[0] = 2 * x[0] + r;
            g[1] *= slope;
            g[2] = g[2] * slope + 2 * fading * (1 + r * r + r / 2);
            for (int i = 3; i < x.length; i++) {
                value += x[i] * x[i] / 2;
                g[i] = x[i];
            }
            return value;
        }
    }

    private static Covariance covariance(Objective f, boolean valuesOnly) {
        return Covariance.of(valuesOnly ? Objective.ofValues(x -> f.evaluate(x, new double[x.length])) : f);
    }

    @ParameterizedTest
    @CsvSource({"4, false", "4, true", "101, true", "150, false", "2100, false"})
    void aFlatDirectionAmongTheOthersLeavesAVariableItsError(int n, boolean valuesOnly) {
        for (Nuisance nuisance : Nuisance.values()) {
            if (nuisance == Nuisance.VANISHED && n > 2000) {
                // It defeats conjugate gradients, and so needs the whole matrix.
                continue;
            }
            double[] x = new double[n];
            System.arraycopy(nuisance.minimum, 0, x, 1, 2);
            Covariance covariance = covariance(nuisance::evaluate, valuesOnly);

            CovarianceReport report = covariance.withVariables(0).at(x);

            assertThat(report.suspects()).as("%s: %s", nuisance, report).isEmpty();
            assertThat(report.standardErrors()[0]).as("%s", nuisance).isCloseTo(1, withinPercentage(0.01));
            if (n == 4 || n == 150) {
                assertThat(covariance.withVariables(0, 2).at(x).verdict())
                        .as("%s", nuisance)
                        .isEqualTo(SINGULAR);
            }
            if (n == 4) {
                assertThatIllegalStateException()
                        .isThrownBy(covariance.at(x)::standardErrors)
                        .withMessageContaining("withVariables");
            }
        }
    }

    /** A slope beside an intercept and a dummy for every group has the variance 1/Σ(t − its group's mean)². */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSlopeBesideRedundantDummies(boolean valuesOnly) {
        for (int seed = 0; seed < 200; seed++) {
            double unit = Math.pow(10, seed % 5 * 3 - 6);
            double centre = seed % 2 * 1000;
            double[] t =
                    new Random(seed).doubles(12).map(u -> unit * (centre + u)).toArray();
            Objective squares = (w, g) -> {
                Arrays.fill(g, 0);
                double value = 0;
                for (int k = 0; k < t.length; k++) {
                    double r = w[0] * t[k] + w[1] + w[2 + k / 4] - k % 3;
                    g[0] += r * t[k];
                    g[1] += r;
                    g[2 + k / 4] += r;
                    value += r * r / 2;
                }
                return value;
            };
            double spread = 0;
            for (int k = 0; k < t.length; k++) {
                spread += Math.pow(
                        t[k] - Arrays.stream(t, k / 4 * 4, k / 4 * 4 + 4).sum() / 4, 2);
            }
            double[] x = {0, 0.7, 0.3, 0.1, 0.5};
            Covariance covariance = covariance(squares, valuesOnly);
            assertThat(covariance.withVariables(0).at(x).standardErrors()[0])
                    .isCloseTo(1 / Math.sqrt(spread), withinPercentage(0.01));
            assertThat(covariance.withVariables(1).at(x).suspects()).containsExactly(1, 2, 3, 4);
        }
    }

    /** Far along a straight line out of the valley, log cosh of the product is a parabola, which must not count. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurvedValleyIsFlatThoughLongStepsShowCurvature(boolean valuesOnly) {
        Objective f = (x, g) -> {
            double r = x[1] * x[2] - 0.12;
            double slope = Math.tanh(r + x[0]);
            g[0] = slope + x[0];
            g[1] = slope * x[2];
            g[2] = slope * x[1];
            double size = Math.abs(r + x[0]);
            return 20 + size + Math.log1p(Math.exp(-2 * size)) + x[0] * x[0] / 2;
        };
        for (double miss = 1e-15; miss < 1e-5; miss *= 3) {
            for (int side = -1; side <= 1; side += 2) {
                CovarianceReport report =
                        covariance(f, valuesOnly).withVariables(0).at(new double[] {0, 0.4, 0.3 + side * miss});
                assertThat(report.standardErrors()[0]).isCloseTo(1, withinPercentage(0.01));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallPartInAFlatDirectionOrASaddleElsewhereStillRefuses(boolean valuesOnly) {
        // Along (1e-5, 1, 1) nothing changes.
        Objective faint = (x, g) -> {
            double r = x[0] - 1e-5 * x[1];
            g[0] = r;
            g[1] = x[1] - x[2] - 1e-5 * r;
            g[2] = x[2] - x[1];
            return 1 + (r * r + g[2] * g[2]) / 2;
        };
        assertThat(covariance(faint, valuesOnly)
                        .withVariables(0)
                        .at(new double[3])
                        .verdict())
                .isEqualTo(SINGULAR);
        Objective saddle = (x, g) -> {
            g[0] = 2 * x[0];
            g[1] = -2 * x[1];
            return 1 + x[0] * x[0] - x[1] * x[1];
        };
        assertThat(covariance(saddle, valuesOnly)
                        .withVariables(0)
                        .at(new double[2])
                        .verdict())
                .isEqualTo(INDEFINITE);
    }

    @Test
    void anExecutorTakesTheCallsAndChangesNoBit() {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (int n : new int[] {6, 101}) {
                Thread caller = Thread.currentThread();
                AtomicInteger onCaller = new AtomicInteger();
                // Its value of 0 makes the scale of f a measurement too.
                ToDoubleFunction<double[]> function = x -> {
                    onCaller.addAndGet(Thread.currentThread().equals(caller) ? 1 : 0);
                    return -Arrays.stream(x)
                            .map(u -> Math.pow(u + x[0], 2) + u * u * u * u)
                            .sum();
                };
                CovarianceReport serial = Covariance.of(
                                Objective.ofValues(function).negated())
                        .withVariables(0, 1)
                        .at(new double[n]);
                onCaller.set(0);
                // It returns once the task is done, so that a slow start cannot leave the work to the caller.
                Objective waiting = Objective.ofValues(
                        function, task -> CompletableFuture.runAsync(task, pool).join());
                for (Objective objective : List.of(waiting, Objective.ofValues(function, pool))) {
                    CovarianceReport parallel = Covariance.of(objective.negated())
                            .withVariables(0, 1)
                            .at(new double[n]);
                    assertThat(parallel.matrix()).isDeepEqualTo(serial.matrix());
                    assertThat(parallel.evaluations()).isEqualTo(serial.evaluations());
                    assertThat(objective != waiting || onCaller.get() < serial.evaluations() / 50)
                            .isTrue();
                }
            }
        } finally {
            pool.shutdown();
        }
    }
}
