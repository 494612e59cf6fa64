package io.github.secant4j.broyden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import io.github.secant4j.EtaRule;
import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClassicMethodsTest {

    static Stream<QuasiNewton> methods() {
        return Stream.concat(
                Stream.of(Lbfgs.classic(), Lbfgs.classic().withFloatHistory(true)),
                Arrays.stream(Variant.values())
                        .map(variant -> LimitedMemoryBroyden.classic(variant).withEta(1.3)));
    }

    static Stream<QuasiNewton> methodsAndRules() {
        return Stream.concat(
                methods(),
                Stream.of(
                        LimitedMemoryBroyden.classic(Variant.SINGLE_PRODUCT),
                        LimitedMemoryBroyden.classic(Variant.STEP_TRANSFORM).withEta(EtaRule.SR1),
                        LimitedMemoryBroyden.classic(Variant.PAIR_TRANSFORM).withEta(EtaRule.HOSHINO)));
    }

    @ParameterizedTest
    @MethodSource("methodsAndRules")
    void solvesAllOfTest14(QuasiNewton method) {
        int evaluations = 0;
        for (Problem problem : Test14.all(1000)) {
            Result result = Minimizer.of(method).withMaxStep(problem.maxStep()).minimize(problem, problem.start());
            double[] gradient = new double[1000];
            assertThat(result.converged()).as("%s: %s", problem.name(), result).isTrue();
            assertThat(problem.evaluate(result.x(), gradient)).isEqualTo(result.value());
            assertThat(Arrays.stream(gradient).map(Math::abs).max().orElseThrow())
                    .isLessThanOrEqualTo(1e-6);
            evaluations += result.evaluations();
        }
        // One start scatters by a few thousand with the last bits of the sums; the bench measures the mean.
        assertThat(evaluations).isLessThan(36_000);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void resultsDoNotDependOnTheThreads(QuasiNewton method) {
        Problem problem = Test14.problem(1, 100_002);
        Minimizer minimizer = Minimizer.of(method).withMaxIterations(15);
        assertThat(minimizer.withThreads(4).minimize(problem, problem.start()).x())
                .isEqualTo(minimizer
                        .withThreads(1)
                        .minimize(problem, problem.start())
                        .x());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aWholeRunAllocatesAtMostTwoMPlusEightVectors(QuasiNewton method) {
        // The Vector API allocates until it is compiled, so the least of several runs counts.
        int n = 400_000;
        Problem problem = Test14.problem(1, n);
        double[] start = problem.start();
        Minimizer minimizer = Minimizer.of(method).withThreads(1).withMaxIterations(14);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 100 && least > 28L * n * Double.BYTES; attempt++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            minimizer.minimize(problem, start);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isBetween(10L * n * Double.BYTES, 28L * n * Double.BYTES);
    }

    @Test
    void aWarmStartCountsItsOwnFallbacks() {
        Problem problem = Test14.problem(1, 20);
        Minimizer minimizer = Minimizer.of(
                LimitedMemoryBroyden.classic(Variant.STEP_TRANSFORM).withEta(EtaRule.SR1));
        Run first = minimizer.start(problem.start());
        assertThat(first.minimize(problem).fallbacks()).isGreaterThan(1);
        Run warm = minimizer.withMaxIterations(1).warmStart(first, problem.start());
        assertThat(warm.minimize(problem).fallbacks()).isBetween(0, 1);
    }

    @Test
    void badArgumentsAreRefusedWithNameValueAndRule() {
        LimitedMemoryBroyden method = LimitedMemoryBroyden.classic(Variant.PAIR_TRANSFORM);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> method.withEta(Double.NaN))
                .withMessage("eta is NaN, but must be finite and at least 0.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> method.withMemory(0))
                .withMessage("memory is 0, but must be at least 1.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lbfgs.classic().withMemory(-1))
                .withMessageContaining("memory is -1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> method.withGamma(0))
                .withMessageContaining("gamma is 0.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> method.withRho(-1))
                .withMessageContaining("rho is -1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> method.withEta(EtaRule.SR1))
                .withMessageContaining("PAIR_TRANSFORM");
    }

    @Test
    void theAuthorsLineSearchGivesTheirCountOnTheChainedWoodFunction() {
        Problem wood = Test14.problem(2, 1000);
        Result result = Minimizer.of(Lbfgs.classic())
                .withLineSearch(LineSearch.luksan())
                .withGradientTolerance(1e-6)
                .withMaxStep(wood.maxStep())
                .minimize(wood, wood.start());
        assertThat(result.converged()).isTrue();
        // Their own code takes about 450.
        assertThat(result.evaluations()).isBetween(350, 600);
    }
}
