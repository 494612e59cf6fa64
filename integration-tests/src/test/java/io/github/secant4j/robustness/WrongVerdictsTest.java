package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.filled;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.IterationListener;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Status;
import io.github.secant4j.autodiff.Expr;
import io.github.secant4j.autodiff.Formula;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Points that pass the gradient test and are no minimum, and minima at which it cannot pass. */
class WrongVerdictsTest {
    private static Result minimize(QuasiNewton method, Objective objective, double... start) {
        return Minimizer.of(method).withMaxEvaluations(30_000).minimize(objective, start);
    }

    private static void assertConfirmed(Result result, double value, double error) {
        assertThat(result.confirmed()).as("%s", result).isTrue();
        assertThat(result.toString()).contains(", confirmed");
        assertThat(result.value()).as("%s", result).isCloseTo(value, within(error));
    }

    private static void assertDoubted(Result result, String... words) {
        assertThat(result.confirmed()).as("%s", result).isFalse();
        assertThat(result.message()).contains(words);
    }

    @ForEachDefault
    void aGrowthCurveLeavesTheSaddleAtZeros(QuasiNewton method) {
        for (double rate : new double[] {0.1, 0.3, 0.55}) {
            Formula squares = Formula.of(2, f -> {
                for (int t = 1; t <= 10; t++) {
                    Expr curve = f.x(0).times(f.x(1).times(-t).exp().subtractFrom(1));
                    f.add(curve.minus(5 * (1 - exp(-rate * t))).square());
                }
            });

            Result result = minimize(method, squares, 0, 0);

            assertThat(result.confirmed()).as("%s", result).isTrue();
            assertThat(result.value()).isLessThan(1e-12);
        }
    }

    @ForEachDefault
    void equalComponentsOfAMixturePart(QuasiNewton method) {
        double[] data = IntStream.range(0, 100)
                .mapToDouble(i -> (i < 40 ? 12 : 0) + (i % 2 == 0 ? 1 : -1))
                .toArray();
        Formula loss = Formula.of(4, f -> {
            for (double datum : data) {
                Expr[] parts = new Expr[2];
                Arrays.setAll(
                        parts,
                        k -> f.x(k).minus(datum)
                                .div(f.x(2 + k).exp())
                                .square()
                                .times(-0.5)
                                .minus(f.x(2 + k)));
                f.add(Expr.logSumExp(parts).negate());
            }
        });

        // Each datum lies one deviation from its mean, and too far from the other to count there.
        assertConfirmed(minimize(method, loss, new double[4]), 50, 1e-8);
    }

    /** Clusters 6 deviations apart. Each component has a log weight, a log deviation and a mean. */
    private static Formula mixture(int components, int seed) {
        double[] noise = new Random(seed).doubles(60L * components, -1.7, 1.7).toArray();
        return Formula.of(3 * components, f -> {
            Expr[] parts = new Expr[components];
            Arrays.setAll(parts, k -> f.x(3 * k));
            f.add(Expr.logSumExp(parts).times(noise.length));
            for (int i = 0; i < noise.length; i++) {
                double datum = noise[i] + 6 * (i % components);
                for (int k = 0; k < components; k++) {
                    Expr z = f.x(3 * k + 2).minus(datum).div(f.x(3 * k + 1).exp());
                    parts[k] = f.x(3 * k).minus(f.x(3 * k + 1)).minus(z.square().times(0.5));
                }
                f.add(Expr.logSumExp(parts).negate());
            }
        });
    }

    /** While the components are equal, f is flat in the weights, and their gradient is rounding error. */
    @ForEachDefault
    void equalComponentsWithFreeWeightsPart(QuasiNewton method) {
        for (int seed = 0; seed < 12; seed++) {
            int count = 2 + seed % 2;
            Result result = minimize(method, mixture(count, seed / 2), new double[3 * count]);
            double[] means = IntStream.range(0, count)
                    .mapToDouble(k -> result.x()[3 * k + 2])
                    .sorted()
                    .toArray();
            assertThat(result.confirmed()).as(result.message()).isTrue();
            assertThat(means).containsExactly(Arrays.copyOf(new double[] {0, 6, 12}, count), within(0.6));
        }
    }

    @ForEachDefault
    void aComponentWithoutWeightIsSoonGivenUp(QuasiNewton method) {
        Result result = minimize(method, mixture(3, 0), new double[] {0, 0, 0, 1, 1, 9, -200, 0, 9});
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.confirmed()).isFalse();
        assertThat(result.evaluations()).isLessThan(1000);
    }

    /** Round probes change these gradients by round numbers, which are no sign of rounding. */
    @ForEachDefault
    void aBowlWithRoundCurvaturesIsConfirmedAtItsStart(QuasiNewton method) {
        Formula bowl = Formula.of(
                2, f -> f.add(f.x(0).square().times(5e5).plus(f.x(1).minus(1e6).square())));
        assertConfirmed(minimize(method, bowl, new double[] {0, 1e6}), 0, 0);
    }

    /** The gradient test first holds beside a saddle at f = 1.054, and the way down from it is long and nearly flat. */
    @Test
    void theAllowanceDoesNotEndOnTheWayDownFromASaddle() {
        Problem problem = Test14.all(10).get(10);
        Result result = minimize(DenseBroyden.create(), Functions.withValue(problem, f -> f + 1e6), problem.start());
        assertThat(result.confirmed()).as(result.message()).isTrue();
        assertThat(result.value() - 1e6).isLessThan(1.05);
    }

    @ForEachDefault
    void sixAtomsLeaveTheirPlane(QuasiNewton method) {
        Formula energy = Formula.of(18, f -> {
            for (int i = 0; i < 18; i += 3) {
                for (int j = 0; j < i; j += 3) {
                    Expr squared = f.constant(0);
                    for (int c = 0; c < 3; c++) {
                        squared = squared.plus(f.x(i + c).minus(f.x(j + c)).square());
                    }
                    f.add(squared.pow(-6).minus(squared.pow(-3)).times(4));
                }
            }
        });
        for (int seed = 0; seed < 5; seed++) {
            double[] start = new Random(seed).doubles(18, -0.1, 0.1).toArray();
            Arrays.setAll(start, i -> i % 3 == 2 ? 0 : start[i] + (i % 3 == 0 ? 0.56 * (i / 3) : i / 3 % 2));

            Result result = minimize(method, energy, start);

            // The cluster's two minima (Wales and Doye 1997). It can also move and turn freely.
            assertConfirmed(result, result.value() < -12.5 ? -12.712062 : -12.302928, 1e-5);
        }
    }

    /**
     * Σ (qᵢ² − 1)² + (Σqᵢ)²: equal entries stay equal, and meet at 0, where f = n and all but one direction lead down.
     */
    @ForEachDefault
    void aSymmetricStartDoesNotEndOnAMaximum(QuasiNewton method) {
        Objective spins = (q, g) -> {
            double sum = Arrays.stream(q).sum();
            Arrays.setAll(g, i -> 4 * q[i] * (q[i] * q[i] - 1) + 2 * sum);
            return sum * sum
                    + Arrays.stream(q).map(v -> (v * v - 1) * (v * v - 1)).sum();
        };

        Result result = Minimizer.of(method).withBounds(-1, 1).minimize(spins, filled(120, 0.9));

        assertThat(result.confirmed()).as("%s", result).isTrue();
        assertThat(result.value()).isLessThan(30);
    }

    @ForEachDefault
    void aPeakThatIsOutOfSightIsAPlateau(QuasiNewton method) {
        Formula squares = Formula.of(3, f -> {
            for (int t = 490; t < 550; t++) {
                Expr peak =
                        f.x(1).minus(t).div(f.x(2)).square().times(-0.5).exp().times(f.x(0));
                f.add(peak.minus(70 * exp(-(t - 520) * (t - 520) / 32.0)).square());
            }
        });

        Result result = minimize(method, squares, 1, 1, 1);

        assertThat(result.converged()).isTrue();
        assertDoubted(result, "flat in x[0], x[1], x[2]", "plateau", "start nearer");
    }

    /** No circle fits these points as well as the line y = 0 does, whose misfit is 1 + 9 + 9 + 1 hundredths. */
    @ForEachDefault
    void aCircleThatTendsToALineIsNotConfirmed(QuasiNewton method) {
        double[] heights = {0.1, -0.3, 0.3, -0.1};
        Formula squares = Formula.of(3, f -> {
            for (int i = 0; i < 4; i++) {
                Expr squared =
                        f.x(0).minus(i).square().plus(f.x(1).minus(heights[i]).square());
                f.add(squared.sqrt().minus(f.x(2)).square());
            }
        });

        Result result = minimize(method, squares, 1.5, 30, 30);

        assertThat(result.x()[2]).isGreaterThan(300);
        assertDoubted(result, "infinity", "x[");
    }

    /** The data follow b₀b₁u/(u² + 1), which the model b₀(u² + b₁u)/(u² + 1) reaches only as b₁ → ∞ and b₀ → 0. */
    @ForEachDefault
    void aFactorThatRunsAwayWhileItsPartnerVanishesIsNoNoiseFloor(QuasiNewton method) {
        for (double height : new double[] {1, 1e9, 1e18}) {
            Formula squares = Formula.of(2, f -> {
                for (double u = 0.25; u <= 4; u *= 2) {
                    Expr model = f.x(0).times(f.x(1).times(u).plus(u * u)).div(u * u + 1);
                    f.add(model.minus(u / (u * u + 1)).square().times(height));
                }
            });

            Result result = minimize(method, squares, 1, 1);

            assertThat(result.status()).as("%s", result).isNotEqualTo(Status.CONVERGED_AT_NOISE_FLOOR);
            assertThat(result.confirmed()).as("%s", result).isFalse();
        }
    }

    /**
     * a + b·cᵗ tends to a straight line as c → 1, and the run follows that valley long after it has passed the test.
     */
    @ForEachDefault
    void thePointReturnedIsNotOneThatTheRunHasLongLeft(QuasiNewton method) {
        Formula squares = Formula.of(3, f -> {
            for (int t = 1; t <= 3; t++) {
                f.add(f.x(2).pow(t)
                        .times(f.x(1))
                        .plus(f.x(0))
                        .minus(0.01 * (3 + t * t))
                        .square());
            }
        });
        double[] last = new double[1];
        IterationListener follow = progress -> Double.isFinite(last[0] = progress.x()[0]);

        Result result = Minimizer.of(method).withListener(follow).minimize(squares, new double[] {1.2, -1.2, 0.98});

        assertThat(result.x()[0] / last[0]).as("%s", result).isBetween(0.5, 2.0);
        assertThat(result.confirmed()).isEqualTo(result.value() < 1e-12);
    }

    @ForEachDefault
    void aSeparableRegressionConvergesUnconfirmed(QuasiNewton method) {
        Formula loss = Formula.of(3, f -> {
            Random random = new Random(1);
            for (int k = 0; k < 40; k++) {
                double[] row = {1, random.nextGaussian(), random.nextGaussian()};
                f.add(Expr.logSumExp(f.constant(0), f.dot(row, 0).times(-Math.signum(row[1] + row[2]))));
            }
        });

        Result result = minimize(method, loss, new double[3]);

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertDoubted(result, "infinity", "penalty", "x[");
    }

    /** Every row occurs once with each class, so all classes are equally likely at the minimum. */
    @ForEachDefault
    void aSoftmaxWithEveryCoefficientFreeIsConfirmed(QuasiNewton method) {
        int classes = 4;
        int width = 28;
        Random random = new Random(2);
        Formula loss = Formula.of(classes * width, f -> {
            for (int k = 0; k < 60; k++) {
                double[] row = new double[width];
                Arrays.setAll(row, j -> (3 + random.nextGaussian()) * StrictMath.pow(10, j % 5));
                Expr[] scores = new Expr[classes];
                Arrays.setAll(scores, c -> f.dot(row, c * width));
                Arrays.stream(scores)
                        .forEach(score ->
                                f.add(Expr.logSumExp(scores).minus(score).times(1e3)));
            }
        });
        double[] start = new double[classes * width];
        Arrays.setAll(start, i -> 0.02 * random.nextGaussian() / StrictMath.pow(10, i % width % 5));

        assertConfirmed(minimize(method, loss, start), 60e3 * classes * log(classes), 1e-6);
    }

    @ForEachDefault
    void aNoisyGradientEndsAtItsFloorAndAgreesWhenRunAgain(QuasiNewton method) {
        for (int seed = 0; seed < 20; seed++) {
            RandomFit fit = new RandomFit(new SplittableRandom(seed), 2);
            Objective noisy = (x, g) -> {
                double f = fit.evaluate(x, g);
                Arrays.setAll(g, i -> g[i] + 1e-3 * Functions.noise(x, i));
                return f + 1e-4 * Functions.noise(x, 9);
            };

            Result first = minimize(method, noisy, fit.start);
            Result again = minimize(method, noisy, first.x());

            for (Result result : List.of(first, again)) {
                assertThat(result.converged()).as("seed %d: %s", seed, result).isTrue();
                assertThat(result.x()).containsExactly(fit.solution, within(3e-3));
            }
        }
    }

    /**
     * Counts with less spread than a Poisson's drive a negative binomial's dispersion α to its bound. There ln(1 +
     * αμ)/α moves in stairs, while the slope in ln μ is exact and vanishes at the mean count.
     */
    @ForEachDefault
    void aLikelihoodWhoseTermsCancelNearABoundIsNotBlamed(QuasiNewton method) {
        for (double least : new double[] {1e-6, 1e-8, 1e-10, 1e-12}) {
            for (int mean = 3; mean < 13; mean++) {
                int[] counts = {mean - 1, mean, mean, mean + 1};
                Objective loss = (x, g) -> {
                    double mu = exp(x[0]);
                    double f = 0;
                    Arrays.fill(g, 0);
                    for (int y : counts) {
                        for (int j = 0; j < y; j++) {
                            f -= log(1 + j * x[1]);
                            g[1] -= j / (1 + j * x[1]);
                        }
                        double z = x[1] * mu;
                        f += (y + 1 / x[1]) * log(1 + z) - y * x[0];
                        g[0] += (mu - y) / (1 + z);
                        double series = z < 1e-4 ? 2 * z / 3 - 0.5 : (z / (1 + z) - log(1 + z)) / (z * z);
                        g[1] += y * mu / (1 + z) + mu * mu * series;
                    }
                    return f;
                };

                Result result = Minimizer.of(method)
                        .withBounds(new double[] {-10, least}, new double[] {10, 10})
                        .minimize(loss, new double[] {0, 0.5});

                assertThat(result.converged())
                        .as("%s, %d: %s", least, mean, result)
                        .isTrue();
                assertThat(exp(result.x()[0])).isCloseTo(mean, within(1e-4));
            }
        }
    }

    /** In each variable (z² − 1/4)² has its maximum on the bound, and the start lies a rounding error away from it. */
    @ForEachDefault
    void aPointWithinRoundingOfABoundThatIsAMaximumIsLeft(QuasiNewton method) {
        for (int n : new int[] {2, 17, 101}) {
            for (double bound : new double[] {0, 3}) {
                Objective f = (x, g) -> {
                    double[] z = Arrays.stream(x).map(v -> v - bound).toArray();
                    Arrays.setAll(g, i -> i == 0 ? 4 * z[i] * (z[i] * z[i] - 0.25) : 2 * (z[i] - 1));
                    double well = z[0] * z[0] - 0.25;
                    return well * well
                            + Arrays.stream(z, 1, n).map(v -> (v - 1) * (v - 1)).sum();
                };
                double[] start = filled(n, bound + 2);
                start[0] = bound + Math.ulp(bound + 0.1);

                assertConfirmed(Minimizer.of(method).withBounds(bound, 9).minimize(f, start), 0, 1e-10);
            }
        }
    }

    @ForEachDefault
    void floatsUnderAPenaltyAreNotBlamed(QuasiNewton method) {
        for (int seed = 0; seed < 30; seed++) {
            RandomFit fit = new RandomFit(new SplittableRandom(seed), 12);
            Objective floats = Functions.withGradient(
                    Functions.withValue(fit, f -> (float) f), (x, g) -> Arrays.setAll(g, i -> (float) g[i]));
            Minimizer penalised = Minimizer.of(method).withL1(0.01);
            double[] exact = penalised.minimize(fit, fit.start).x();

            for (Minimizer minimizer : List.of(penalised, penalised.withGradientTolerance(1e-6))) {
                Result result = minimizer.minimize(floats, fit.start);

                assertThat(result.converged()).as("seed %d: %s", seed, result).isTrue();
                assertThat(result.x()).containsExactly(exact, within(1e-4));
            }
        }
    }

    @Test
    void aToleranceOrABudgetConfirmsNothing() {
        Minimizer minimizer = Minimizer.of(Lbfgs.create());
        Result plain = minimizer.withGradientTolerance(1e-6).minimize(Functions.ROSENBROCK, Functions.start(2));
        Result cut =
                minimizer.withMaxEvaluations(plain.evaluations()).minimize(Functions.ROSENBROCK, Functions.start(2));

        for (Result result : List.of(plain, cut)) {
            assertThat(result.confirmed()).isFalse();
            assertThat(result.toString()).startsWith("CONVERGED, not confirmed");
        }
    }
}
