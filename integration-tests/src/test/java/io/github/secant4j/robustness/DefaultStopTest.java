package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.filled;
import static io.github.secant4j.robustness.VerdictPropertiesTest.inUnits;
import static io.github.secant4j.robustness.VerdictPropertiesTest.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of the stop that applies when no gradient tolerance is set. */
class DefaultStopTest {
    private static final Minimizer LBFGS = Minimizer.of(Lbfgs.create());

    /** Σ (1 + i mod 5)·(xᵢ − centre)^power. */
    private static Objective powers(int power, double centre) {
        return (x, g) -> {
            Arrays.setAll(g, i -> (1 + i % 5) * power * StrictMath.pow(x[i] - centre, power - 1));
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> g[i] * (x[i] - centre) / power)
                    .sum();
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 30, 200})
    void convergesToZeroAndToSingularMinimaAtAnyHeight(int n) {
        for (double height : new double[] {1e-12, 1, 1e9}) {
            for (int power : new int[] {2, 4}) {
                for (double centre : new double[] {0, 1}) {
                    Objective f = inUnits(powers(power, centre), filled(n, 1), height, 0);
                    double[] start = new SplittableRandom(n).doubles(n, 2, 3).toArray();

                    Result result = LBFGS.minimize(f, start);

                    assertThat(result.converged())
                            .as("%s %d %s: %s", height, power, centre, result)
                            .isTrue();
                    assertThat(result.x()).containsExactly(filled(n, centre), within(1e-3));
                    assertThat(result.evaluations()).isLessThan(1000);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 200})
    void aStartAtTheMinimumTakesNoStep(int n) {
        for (double centre : new double[] {0, 3}) {
            Result result = LBFGS.minimize(powers(2, centre), filled(n, centre));

            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.iterations()).isZero();
            assertThat(result.evaluations()).isLessThan(15);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aDiscretisedEnergyWhoseGradientIsTinyFromTheStartIsSolved(double level) {
        // −u″ = 1 with u = level at both ends, whose differences are exact: u = level + t(1 − t)/2.
        int n = 2000;
        double h = 1.0 / (n + 1);
        Objective energy = (u, g) -> {
            double f = 0;
            for (int i = 0; i <= n; i++) {
                double left = i > 0 ? u[i - 1] : level;
                double here = i < n ? u[i] : level;
                f += (here - left) * (here - left) / 2 - h * h * here;
                if (i < n) {
                    g[i] = 2 * here - left - (i < n - 1 ? u[i + 1] : level) - h * h;
                }
            }
            return f;
        };
        double[] right = IntStream.rangeClosed(1, n)
                .mapToDouble(i -> level + i * h * (1 - i * h) / 2)
                .toArray();

        for (Minimizer minimizer : List.of(LBFGS, Minimizer.of(Lbfgs.classic()))) {
            Result result = minimizer.minimize(energy, filled(n, level));

            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.x()).as("%s", result).containsExactly(right, within(1e-4));
        }
        assertThat(LBFGS.withGradientTolerance(1e-6)
                        .minimize(energy, filled(n, level))
                        .evaluations())
                .isOne();
        assertThat(Minimizer.of(Lbfgs.classic())
                        .withMaxEvaluations(8)
                        .minimize(energy, new double[n])
                        .converged())
                .isFalse();
    }

    @ForEachDefault
    void aBudgetThatCutsTheConfirmationShortStillGivesConvergence(QuasiNewton method) {
        double[] start = {-1.2, 1};
        for (Objective f :
                List.of(ROSENBROCK, powers(4, 0), Objective.ofValues(x -> ROSENBROCK.evaluate(x, new double[2])))) {
            int needed = Minimizer.of(method)
                    .withGradientTolerance(1e-6)
                    .minimize(f, start)
                    .evaluations();
            for (int budget = needed; budget < needed + 40; budget++) {
                Result result = Minimizer.of(method).withMaxEvaluations(budget).minimize(f, start);

                assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
                assertThat(result.gradientNorm()).isLessThanOrEqualTo(1e-6);
                assertThat(result.value()).isEqualTo(f.evaluate(result.x(), new double[2]));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 200})
    void aMinimumAtInfinityCostsLittleExtra(int n) {
        Objective separable = (x, g) -> {
            Arrays.setAll(g, i -> -(1 + i % 3) / (1 + StrictMath.exp((1 + i % 3) * x[i])));
            return IntStream.range(0, n)
                    .mapToDouble(i -> StrictMath.log1p(StrictMath.exp(-(1 + i % 3) * x[i])))
                    .sum();
        };

        Result result = LBFGS.minimize(separable, new double[n]);

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.message()).contains("infinity");
        assertThat(result.evaluations()).isLessThan(400);
    }

    @ForEachDefault
    void aNarrowPeakFarFromTheOriginIsNoKink(QuasiNewton method) {
        for (double centre : new double[] {1e4, 1e6}) {
            for (double height : new double[] {1e-9, 1, 1e9}) {
                Objective peak = (x, g) -> {
                    double f = 0;
                    Arrays.fill(g, 0);
                    for (int k = -10; k <= 10; k++) {
                        double z = centre + 0.3 * k - x[1];
                        double shape = StrictMath.exp(-z * z);
                        double r = x[0] * shape - 2 * StrictMath.exp(-StrictMath.pow(0.3 * k - 0.1, 2));
                        f += height * r * r;
                        g[0] += 2 * height * r * shape;
                        g[1] += 4 * height * r * x[0] * shape * z;
                    }
                    return f;
                };

                Result result = Minimizer.of(method).minimize(peak, new double[] {1.5, centre + 0.4});

                assertThat(result.converged())
                        .as("%s %s: %s", centre, height, result)
                        .isTrue();
                assertThat(result.x()[0])
                        .as("%s %s: %s", centre, height, result)
                        .isCloseTo(2, within(1e-4));
            }
        }
    }

    @ForEachDefault
    void landsOnTheFloorOfAValleyThatFlattens(QuasiNewton method) {
        Objective valley = Functions.CURVED_VALLEY;

        Result result = Audit.minimize(Minimizer.of(method).withMaxEvaluations(3000), valley, 1, 1, 1);

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(Functions.maxNorm(result.gradient())).isLessThanOrEqualTo(1e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 20, 101})
    void aRunSavedAndDrivenByAskAndTellGoesOnBitForBit(int n, @TempDir Path directory) throws IOException {
        SplittableRandom random = new SplittableRandom(n);
        RandomFit fit = new RandomFit(random, n);
        double[] units = VerdictPropertiesTest.units(random, n, 9);
        Objective f = inUnits(fit, units, 1e3, 0);
        Minimizer minimizer = Minimizer.of(Lbfgs.classic())
                .withBounds(times(filled(n, -5), units), times(filled(n, 5), units))
                .withMaxEvaluations(1500);
        Result expected = minimizer.minimize(f, times(fit.start, units));
        Path file = directory.resolve("run");

        Run run = minimizer.start(times(fit.start, units));
        for (int call = 0; !run.isFinished(); call++) {
            double[] gradient = new double[n];
            run.tell(f.evaluate(run.ask(), gradient), gradient);
            if (call % (1 + n / 6) == 0) {
                run.save(file);
                run = minimizer.resume(file, n);
            }
        }

        assertThat(expected.structure()).as("%s", expected).contains("rescaled");
        Audit.assertSame(run.result(), expected);
    }

    @Test
    void aRunCanBeResumedWithOrWithoutATolerance() {
        Objective f = RealFitsTest.weibull(RealFitsTest.lifetimes());
        Run run = LBFGS.withGradientTolerance(1e-6).start(new double[] {8.9e8, 1});
        assertThat(run.minimize(f).x()[0]).isCloseTo(8.9e8, within(1.0));

        assertThat(LBFGS.resume(run).minimize(f).x()[0]).isCloseTo(1e9, within(1e6));
        assertThat(LBFGS.withGradientTolerance(0).resume(run).minimize(f).x()[0])
                .isCloseTo(1e9, within(1e6));
    }
}
