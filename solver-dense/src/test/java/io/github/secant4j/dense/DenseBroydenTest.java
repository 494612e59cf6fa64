package io.github.secant4j.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.SecantRule;
import io.github.secant4j.SecantRule.Along;
import io.github.secant4j.dense.DenseBroyden.ExtraPairs;
import io.github.secant4j.problems.FordMoghrabi;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.ZhangXu;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DenseBroydenTest {

    static List<DenseBroyden> named() {
        return List.of(
                DenseBroyden.bfgs(),
                DenseBroyden.dfp(),
                DenseBroyden.sr1(),
                DenseBroyden.hoshino(),
                DenseBroyden.extraMultistep(),
                DenseBroyden.create());
    }

    /** The total evaluations; every problem must be solved. */
    private static double solveAll(DenseBroyden method, List<Problem> problems) {
        int total = 0;
        for (Problem problem : problems) {
            Result result = Minimizer.of(method)
                    .withGradientTolerance(1e-6)
                    .withMaxEvaluations(2000)
                    .minimize(problem, problem.start());
            assertThat(result.converged()).as("%s: %s", problem.name(), result).isTrue();
            total += result.evaluations();
        }
        return total;
    }

    @ParameterizedTest
    @MethodSource("named")
    void solvesZhangAndXusProblems(DenseBroyden method) {
        assertThat(solveAll(method, ZhangXu.all())).isLessThan(1500);
    }

    @Test
    void theMultistepMethodsAndTheDefaultBeatBfgsOnFordAndMoghrabisProblems() {
        List<Problem> small = FordMoghrabi.all().subList(0, 16);
        List<Problem> large = FordMoghrabi.all().subList(16, 40);
        DenseBroyden bfgs = DenseBroyden.bfgs();
        double base = solveAll(bfgs, large);
        assertThat(solveAll(bfgs.withSecantRule(SecantRule.m2()), large) / base).isCloseTo(0.90, within(0.06));
        assertThat(solveAll(bfgs.withSecantRule(SecantRule.a1()), large) / base).isCloseTo(0.77, within(0.06));
        assertThat(solveAll(DenseBroyden.extraMultistep(), large) / base).isCloseTo(0.74, within(0.06));
        assertThat(solveAll(DenseBroyden.create(), large) / base).isLessThan(0.6);
        assertThat(solveAll(DenseBroyden.create(), small)).isLessThan(solveAll(bfgs, small));
    }

    private static Result inUnits(DenseBroyden method, Problem problem, double ofF, double ofX) {
        Objective scaled = (x, g) -> {
            double value = problem.evaluate(Naive.times(1 / ofX, x), g);
            Arrays.setAll(g, i -> g[i] * ofF / ofX);
            return ofF * value;
        };
        return Minimizer.of(method)
                .withGradientTolerance(1e-6 * ofF / ofX)
                .minimize(scaled, Naive.times(ofX, problem.start()));
    }

    @ParameterizedTest
    @MethodSource("named")
    void theUnitsOfFAndXDoNotMatter(DenseBroyden method) {
        List<Problem> problems = List.of(
                ZhangXu.all().get(11), ZhangXu.all().get(0), FordMoghrabi.all().get(32));
        for (Problem problem : problems) {
            Result plain = inUnits(method, problem, 1, 1);
            for (double[] units : new double[][] {{1e15, 1}, {1e-15, 1}, {1, 1e15}, {1, 1e-15}, {1e-15, 1e15}}) {
                Result result = inUnits(method, problem, units[0], units[1]);
                assertThat(result.converged()).isTrue();
                assertThat(result.evaluations()).isCloseTo(plain.evaluations(), within(2));
            }
            // Powers of two do not even round differently.
            assertThat(inUnits(method, problem, 0x1p-50, 0x1p50).x()).containsExactly(Naive.times(0x1p50, plain.x()));
        }
    }

    static Stream<DenseBroyden> namedAndRules() {
        return Stream.concat(
                named().stream(),
                Stream.of(SecantRule.f1(), SecantRule.alternatingImplicit(), SecantRule.zhangXu(Along.OLD_GRADIENT))
                        .map(DenseBroyden.sr1()::withSecantRule));
    }

    /** A convex quadratic is built around a point that meets the optimality conditions, so that is its minimum. */
    @ParameterizedTest
    @MethodSource("namedAndRules")
    void findsTheKnownMinimumUnderBoundsAndL1(DenseBroyden method) {
        int n = 40;
        double[][] hessian = Naive.definite(new Random(3), n);
        double[] solution = new double[n];
        double[] slopes = new double[n];
        // At the upper bound, held at zero, free and positive, at the lower bound.
        Arrays.setAll(solution, i -> new double[] {1, 0, 0.4, -1}[i % 4]);
        Arrays.setAll(slopes, i -> new double[] {-2, 0.2, -0.5, 1.5}[i % 4]);
        Objective objective = (x, g) -> {
            double[] offset = Naive.mix(1, x, -1, solution);
            double[] curved = Naive.times(hessian, offset);
            Arrays.setAll(g, i -> slopes[i] + curved[i]);
            return Naive.dot(offset, Naive.mix(1, slopes, 0.5, curved));
        };
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        Result result = Minimizer.of(method)
                .withBounds(Naive.times(-1, ones), ones)
                .withL1(Naive.times(0.5, ones))
                .withMaxEvaluations(100)
                .minimize(objective, Naive.random(new Random(4), n));
        assertThat(result.converged()).isTrue();
        assertThat(result.restarts()).isZero();
        assertThat(result.x()).containsExactly(solution, within(1e-5));
    }

    /** Unit spacing fixes the pair's coefficients, so the iterates alone say what H must do. */
    @Property(seed = "8", tries = 30)
    void aMultistepRulesEquationHoldsThroughTheDriver(
            @ForAll @IntRange(min = 1, max = 3) int order, @ForAll @IntRange(max = 3) int member, @ForAll long seed) {
        double[] c = new double[][] {{1}, {1, -1 / 3.0}, {1, -7 / 11.0, 2 / 11.0}}[order - 1];
        double[][] hessian = Naive.definite(new Random(seed), 10);
        Objective quadratic = (x, g) -> {
            System.arraycopy(Naive.times(hessian, x), 0, g, 0, 10);
            return Naive.dot(x, g) / 2;
        };
        double[][] points = new double[6][];
        Run run = Minimizer.of(named().get(member).withSecantRule(SecantRule.multistep(order, SecantRule.Spacing.UNIT)))
                .withMaxIterations(5)
                .withListener(progress -> (points[progress.iterations()] = progress.x()) != null)
                .start(Naive.random(new Random(seed + 1), 10));
        run.minimize(quadratic);
        double[] r = new double[10];
        for (int j = 0; j < order; j++) {
            r = Naive.mix(1, r, c[j], Naive.mix(1, points[5 - j], -1, points[4 - j]));
        }
        assertThat(Naive.error(run.inverseHessian().apply(Naive.times(hessian, r)), r))
                .isLessThan(1e-10);
    }

    @Test
    void invalidSettingsAreRefusedAtOnce() {
        DenseBroyden bfgs = DenseBroyden.bfgs();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bfgs.withEta(Double.NaN))
                .withMessage("eta is NaN, but must be finite.");
        assertThatIllegalArgumentException().isThrownBy(() -> bfgs.withGamma(0));
        assertThatIllegalArgumentException().isThrownBy(() -> bfgs.withRho(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> bfgs.withExtraUpdates(ExtraPairs.RAW, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DenseBroyden.extraMultistep().withSecantRule(SecantRule.a1()))
                .withMessageContaining("keep the pair");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bfgs.withSecantRule(SecantRule.m2()).withExtraUpdates(ExtraPairs.MULTISTEP, 2));
    }

    @Test
    void theDescriptionThatCheckpointsStoreIsFixed() {
        assertThat(DenseBroyden.extraMultistep().withExtraUpdateGate(true).withBackend(Backend.JAVA))
                .hasToString("dense Broyden(eta = 1, gamma = 1, rho = 1, scaling = INITIAL,"
                        + " 2 extra updates with MULTISTEP pairs if c > b), standard secant");
    }
}
