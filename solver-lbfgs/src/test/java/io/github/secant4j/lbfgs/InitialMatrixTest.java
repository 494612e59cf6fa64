package io.github.secant4j.lbfgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InitialMatrixTest {
    private static final Problem CHAIN = Test14.problem(15, 200);

    private static Minimizer with(InitialMatrix matrix) {
        return Minimizer.of(Lbfgs.classic().withInitialMatrix(matrix));
    }

    private static InitialMatrix pattern(Problem problem) {
        return InitialMatrix.partiallySeparable(problem.variableGroups().orElseThrow());
    }

    private static Objective bowl(double[] curvatures) {
        return (x, g) -> {
            Arrays.setAll(g, i -> curvatures[i] * (x[i] - 1));
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> g[i] * (x[i] - 1) / 2)
                    .sum();
        };
    }

    @Test
    void theExactInverseAsOperatorEndsAQuadraticAtOnceWhateverItsScale() {
        double[] c = new Random(1).doubles(50, 0, 12).map(Math::exp).toArray();
        InitialMatrix inverse = InitialMatrix.of(v -> Arrays.setAll(v, i -> 1e9 * v[i] / c[i]));
        Result result = with(inverse).minimize(bowl(c), new double[50]);
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isLessThanOrEqualTo(2);
        assertThat(result.probes()).isZero();
    }

    @Test
    void aBrokenOperatorCostsEvaluationsOnly() {
        for (double factor : new double[] {-1, 0, Double.NaN}) {
            InitialMatrix broken = InitialMatrix.of(v -> Arrays.setAll(v, i -> factor * v[i]));
            Result result = with(broken).minimize(bowl(new double[] {1, 2, 3}), new double[3]);
            assertThat(result.converged()).isTrue();
        }
    }

    @Test
    void theDiagonalIsThatOfTheScaledBfgsUpdate() {
        double[] c = {1, 30, 200, 7};
        Run run = with(InitialMatrix.diagonal()).withMaxIterations(1).start(new double[4]);
        double[] s = run.minimize(bowl(c)).x();
        double sy = 0, yy = 0, ss = 0;
        for (int i = 0; i < 4; i++) {
            sy += c[i] * s[i] * s[i];
            yy += c[i] * s[i] * c[i] * s[i];
            ss += s[i] * s[i];
        }
        double[] d = new double[4];
        double yDy = 0;
        for (int i = 0; i < 4; i++) {
            d[i] = 1 / (yy / sy * (1 - s[i] * s[i] / ss) + c[i] * s[i] * c[i] * s[i] / sy);
            yDy += c[i] * s[i] * d[i] * c[i] * s[i];
        }
        // The update leaves vᵀHv = vᵀH₀v for v orthogonal to s.
        double[] hv = run.inverseHessian().apply(new double[] {s[2], 0, -s[0], 0});
        double expected = sy / yDy * (d[0] * s[2] * s[2] + d[2] * s[0] * s[0]);
        assertThat(hv[0] * s[2] - hv[2] * s[0]).isCloseTo(expected, within(1e-5 * expected));
    }

    @Test
    void probesAreCountedAndRespectEveryBudget() {
        for (int budget = 1; budget <= 9; budget++) {
            int[] calls = {0};
            Objective counted = (x, g) -> {
                calls[0]++;
                return CHAIN.evaluate(x, g);
            };
            Result result =
                    with(InitialMatrix.band()).withMaxEvaluations(budget).minimize(counted, CHAIN.start());
            assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
            assertThat(result.evaluations()).isEqualTo(budget).isEqualTo(calls[0]);
            assertThat(result.value()).isEqualTo(CHAIN.evaluate(result.x(), new double[200]));
            assertThat(result.probes() > 0 || budget < 9).isTrue();
        }
    }

    @Test
    void aNonFiniteProbeOnlyDiscardsTheEstimate() {
        for (InitialMatrix matrix : List.of(InitialMatrix.band(), pattern(CHAIN))) {
            int hit = 0;
            for (int call = 2; call <= 12; call++) {
                int[] left = {call};
                Objective flawed = (x, g) -> {
                    double value = CHAIN.evaluate(x, g);
                    g[7] = --left[0] == 0 ? Double.NaN : g[7];
                    return value;
                };
                Result result = with(matrix).minimize(flawed, CHAIN.start());
                assertThat(result.converged()).isTrue();
                assertThat(result.evaluations()).isLessThan(40);
                hit += result.iterations() > 15 ? 1 : 0;
            }
            assertThat(hit).as("runs that had to wait for a second round").isGreaterThanOrEqualTo(2);
        }
    }

    @Test
    void probesStayWithinBounds() {
        double[] lower = CHAIN.start();
        double[] upper = CHAIN.start();
        for (int i = 0; i < 200; i++) {
            lower[i] -= i % 10 == 0 ? 1e-13 : i % 10 == 5 ? 0 : 1;
            upper[i] += i % 10 == 5 ? 0 : 1e-3;
        }
        Objective guarded = (x, g) -> {
            assertThat(IntStream.range(0, 200)).allMatch(i -> x[i] >= lower[i] && x[i] <= upper[i]);
            return CHAIN.evaluate(x, g);
        };
        Result result = with(InitialMatrix.band()).withBounds(lower, upper).minimize(guarded, CHAIN.start());
        assertThat(result.converged()).isTrue();
        assertThat(result.probes()).isPositive();
    }

    @Test
    void theUnitsOfValueAndVariablesDoNotMatter() {
        for (Problem problem : List.of(CHAIN, Test14.problem(3, 100), Test14.problem(21, 100))) {
            for (InitialMatrix matrix : List.of(InitialMatrix.band(), pattern(problem))) {
                int plain = inUnits(matrix, problem, 1, 1);
                for (double[] units : new double[][] {{1e15, 1}, {1e-15, 1}, {1, 1e15}, {1, 1e-15}, {1e-15, 1e15}}) {
                    assertThat(inUnits(matrix, problem, units[0], units[1]))
                            .as("%s with %s in %s", problem.name(), matrix, Arrays.toString(units))
                            .isBetween(plain * 3 / 4, plain * 4 / 3);
                }
            }
        }
    }

    private static int inUnits(InitialMatrix matrix, Problem problem, double ofValue, double ofX) {
        Objective scaled = (x, g) -> {
            double value = problem.evaluate(Arrays.stream(x).map(v -> v / ofX).toArray(), g);
            Arrays.setAll(g, i -> g[i] * ofValue / ofX);
            return value * ofValue;
        };
        Result result = with(matrix)
                .withGradientTolerance(1e-6 * ofValue / ofX)
                .minimize(
                        scaled, Arrays.stream(problem.start()).map(v -> v * ofX).toArray());
        assertThat(result.converged()).isTrue();
        return result.evaluations();
    }

    @Test
    void aChainIsSolvedQuicklyInMixedUnitsFarFromZeroAndWithANoisyGradient() {
        double[] units = new Random(1).doubles(200, -3, 3).map(Math::exp).toArray();
        Objective mixed = (x, g) -> {
            double value = CHAIN.evaluate(
                    IntStream.range(0, 200).mapToDouble(i -> x[i] * units[i]).toArray(), g);
            Arrays.setAll(g, i -> g[i] * units[i]);
            return value;
        };
        Objective far =
                (x, g) -> CHAIN.evaluate(Arrays.stream(x).map(v -> v - 1e5).toArray(), g);
        Random noise = new Random(2);
        Objective noisy = (x, g) -> {
            double value = CHAIN.evaluate(x, g);
            Arrays.setAll(g, i -> (float) g[i] + 1e-8 * noise.nextGaussian());
            return value;
        };
        double[] start = CHAIN.start();
        Minimizer minimizer = with(InitialMatrix.band()).withMaxEvaluations(100);
        assertThat(List.of(
                        minimizer.minimize(
                                mixed,
                                IntStream.range(0, 200)
                                        .mapToDouble(i -> start[i] / units[i])
                                        .toArray()),
                        minimizer.minimize(
                                far, Arrays.stream(start).map(v -> v + 1e5).toArray()),
                        minimizer.minimize(noisy, start)))
                .allMatch(Result::converged);
    }

    @Test
    void aUselessBandCostsFewProbes() {
        Problem problem = General.shuffled(Test14.problem(17, 1000), 1);
        Result result = Minimizer.of(Lbfgs.create().withInitialMatrix(InitialMatrix.band()))
                .minimize(problem, problem.start());
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isGreaterThan(400);
        assertThat(result.probes()).isBetween(1, 8);
    }

    @Test
    void threadsDoNotChangeTheIterates() {
        Problem problem = Test14.problem(3, 60_000);
        Minimizer minimizer = Minimizer.of(Lbfgs.create()).withMaxEvaluations(25);
        Result alone = minimizer.withThreads(1).minimize(problem, problem.start());
        assertThat(alone.probes()).isGreaterThan(1);
        assertThat(minimizer.withThreads(3).minimize(problem, problem.start()).x())
                .isEqualTo(alone.x());
    }

    @Test
    void pairsAndGroupsDeclareTheSamePattern() {
        int[] rows = IntStream.range(0, 400).map(k -> k / 2).toArray();
        int[] columns =
                IntStream.range(0, 400).map(k -> Math.max(0, k / 2 - k % 2)).toArray();
        InitialMatrix pairs = InitialMatrix.sparse(rows, columns);
        Arrays.fill(rows, -1);
        assertThat(with(pairs).minimize(CHAIN, CHAIN.start()).x())
                .isEqualTo(with(pattern(CHAIN)).minimize(CHAIN, CHAIN.start()).x());
    }

    @Test
    void descriptionsTellSettingsApart() {
        int[] one = {1};
        assertThat(List.of(
                        InitialMatrix.scalar(),
                        InitialMatrix.diagonal(),
                        InitialMatrix.of(v -> {}),
                        InitialMatrix.band(),
                        InitialMatrix.band(2),
                        InitialMatrix.sparse(one, new int[] {0}),
                        InitialMatrix.sparse(one, new int[] {2}),
                        InitialMatrix.sparse(one, new int[] {2}, Double.POSITIVE_INFINITY)))
                .extracting(matrix -> Lbfgs.classic().withInitialMatrix(matrix).toString())
                .doesNotHaveDuplicates();
    }

    @Test
    void badArgumentsAreRefusedByName() {
        int[] two = {0, 1};
        assertThatThrownBy(() -> InitialMatrix.band(-1)).hasMessageStartingWith("maxHalfWidth is -1");
        assertThatThrownBy(() -> InitialMatrix.sparse(two, new int[1])).hasMessageStartingWith("columns.length is 1");
        assertThatThrownBy(() -> InitialMatrix.sparse(new int[] {0, -4}, two)).hasMessageStartingWith("rows[1] is -4");
        assertThatThrownBy(() -> InitialMatrix.sparse(two, two, Double.NaN)).hasMessageStartingWith("maxFill is NaN");
        assertThatThrownBy(() -> InitialMatrix.partiallySeparable(new int[][] {two, null}))
                .hasMessageStartingWith("groups[1] is null");
        assertThatThrownBy(
                        () -> with(InitialMatrix.sparse(two, new int[] {3, 0})).start(new double[3]))
                .hasMessage("columns[0] is 3, but must be below the number of variables, 3.");
        assertThatThrownBy(() -> with(InitialMatrix.partiallySeparable(new int[][] {two, {}, {1, 2, 9}}))
                        .start(new double[3]))
                .hasMessageStartingWith("groups[2][2] is 9");
    }

    @Test
    void aBandOrPatternBeyondTheHeapIsRefusedUpFront() {
        int n = 1_000_000;
        int[][] everything = {IntStream.range(0, n).toArray()};
        for (InitialMatrix matrix : List.of(InitialMatrix.band(n), InitialMatrix.partiallySeparable(everything))) {
            assertThatThrownBy(() -> with(matrix).start(new double[n]))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll("bytes", "withInitialMatrix");
        }
    }
}
