package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.filled;
import static io.github.secant4j.robustness.VerdictPropertiesTest.divided;
import static io.github.secant4j.robustness.VerdictPropertiesTest.inUnits;
import static io.github.secant4j.robustness.VerdictPropertiesTest.times;
import static io.github.secant4j.robustness.VerdictPropertiesTest.units;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that would end wrongly, or never, if the default stop did not step in. */
class RescueTest {
    private static final Minimizer CLASSIC = Minimizer.of(Lbfgs.classic());

    /** Rosenbrock's chain in all but the last variable, which lies in the double well (z² − 1)². */
    private static double chainAndWell(double[] x, double[] g) {
        int last = x.length - 1;
        double[] chain = new double[last];
        double f = Functions.ROSENBROCK.evaluate(Arrays.copyOf(x, last), chain);
        System.arraycopy(chain, 0, g, 0, last);
        double depth = x[last] * x[last] - 1;
        g[last] = 4 * x[last] * depth;
        return f + depth * depth;
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "16, 1", "17, 1", "30, 1e-12", "101, 1"})
    void leavesTheSaddleThatASymmetricStartLeadsTo(int n, double height) {
        double[] start = Functions.start(n);
        start[n - 1] = 0;

        Result result = CLASSIC.minimize(Functions.scaled(RescueTest::chainAndWell, height, 1), start);

        assertThat(result.converged()).isTrue();
        assertThat(Math.abs(result.x()[n - 1])).as("%s", result).isCloseTo(1, within(1e-5));
    }

    /** The constant hides every change in f, so only the idle steps show that the run needs new units. */
    @Test
    void anIdleRunIsInspectedLongBeforeItStalls() {
        SplittableRandom random = new SplittableRandom(1);
        RandomFit fit = new RandomFit(random, 120);
        double[] units = units(random, 120, 6);

        Result result = CLASSIC.minimize(inUnits(fit, units, 1, 1e15), times(fit.start, units));

        assertThat(fit.error(divided(result.x(), units))).isLessThan(1e-3);
        assertThat(result.evaluations()).isLessThan(900);
    }

    @ForEachDefault
    void aRunThatCreepsAlongAKinkEnds(QuasiNewton method) {
        for (int seed = 0; seed < 20; seed++) {
            RandomFit fit = new RandomFit(new SplittableRandom(seed), 8);

            Result result = Minimizer.of(method).withMaxEvaluations(10_000).minimize(fit.withKinks(4, 3), fit.start);

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.PRECISION_LIMIT);
        }
    }

    @ForEachDefault
    void aValueInFloatsDoesNotCountAgainstAnExactGradient(QuasiNewton method) {
        for (int seed = 0; seed < 20; seed++) {
            RandomFit fit = new RandomFit(new SplittableRandom(seed), 5);

            Result result = Minimizer.of(method).minimize(Functions.withValue(fit, f -> (float) (f + 100)), fit.start);

            assertThat(result.converged()).as("seed %d: %s", seed, result).isTrue();
            assertThat(fit.error(result.x())).isLessThan(1e-4);
        }
    }

    /** cosh(z − 1) − z·sinh(−1) has its minimum at z = 0, so that variable never has a size to probe it by. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void aVariableThatStaysAtZeroIsProbedInItsOwnUnits(double unit) {
        Objective f = (x, g) -> {
            g[0] = Math.sinh(x[0] - 2);
            g[1] = Math.sinh(x[1] - 1) - Math.sinh(-1);
            return Math.cosh(x[0] - 2) + Math.cosh(x[1] - 1) - x[1] * Math.sinh(-1);
        };

        Result result = CLASSIC.minimize(inUnits(f, new double[] {1, unit}, 1, 0), new double[] {1, 0});

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.x()).containsExactly(new double[] {2, 0}, within(1e-6));
    }

    /** Full steps overshoot the floor of this valley for ever, and one correction does not land on it. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2, 3})
    void landsOnTheFloorOfACurvedValleyFromAnyStart(double from) {
        Objective valley = Functions.CURVED_VALLEY;

        Result result = CLASSIC.withMaxEvaluations(3000).minimize(valley, filled(3, from));

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
    }

    /** A string under its own weight, −u″ = −1/2, whose differences are exact at the nodes. */
    @ForEachDefault
    void endsThatAreFixedByAZeroedGradientStayAndAreNamed(QuasiNewton method) {
        for (int n : new int[] {10, 16, 17, 50, 101, 400}) {
            for (double end : new double[] {0, 3}) {
                Objective string = (u, g) -> {
                    Arrays.setAll(g, i -> i == 0 || i == n - 1 ? 0 : 2 * (2 * u[i] - u[i - 1] - u[i + 1]) + 1e-3);
                    return IntStream.range(1, n)
                            .mapToDouble(i -> (u[i] - u[i - 1]) * (u[i] - u[i - 1]) + 1e-3 * u[i])
                            .sum();
                };
                double[] start = new double[n];
                start[0] = end;
                double[] right = new double[n];
                Arrays.setAll(right, i -> end * (n - 1 - i) / (n - 1) - 2.5e-4 * i * (n - 1 - i));

                Result result = Minimizer.of(method).minimize(string, start);

                assertThat(result.converged()).as("%s", result).isTrue();
                assertThat(result.confirmed()).isFalse();
                assertThat(result.message()).contains("x[0], x[" + (n - 1) + "]", "equal bounds");
                assertThat(result.x()).as("%d, %s", n, end).containsExactly(right, within(1e-3));
                assertThat(result.x()).startsWith(end).endsWith(0);
            }
        }
    }

    @Test
    void aSlowRunThatMakesProgressKeepsItsMetric() {
        Objective chain = Functions.ROSENBROCK;
        Result plain = CLASSIC.withGradientTolerance(1e-6).minimize(chain, Functions.start(400));

        Result result = CLASSIC.minimize(chain, Functions.start(400));

        assertThat(plain.evaluations()).isGreaterThan(2000);
        assertThat(result.structure()).doesNotContain("rescaled");
        assertThat(result.evaluations()).isLessThan(plain.evaluations() + 300);
    }

    /** The operator is the identity, so it is of no help in these units, and it notes when it is called. */
    @Test
    void anOperatorIsNeverAppliedInRescaledVariables() {
        SplittableRandom random = new SplittableRandom(1);
        RandomFit fit = new RandomFit(random, 130);
        double[] units = units(random, 130, 6);
        int[] calls = {0};
        Lbfgs method = Lbfgs.classic().withInitialMatrix(InitialMatrix.of(v -> calls[0]++));
        Run run = Minimizer.of(method).start(times(fit.start, units));

        Result result = run.minimize(inUnits(fit, units, 1, 0));
        int before = calls[0];
        run.inverseHessian().apply(filled(130, 1));

        assertThat(fit.error(divided(result.x(), units))).isLessThan(1e-4);
        assertThat(result.structure()).contains("rescaled");
        assertThat(calls[0]).isEqualTo(before).isPositive();
    }
}
