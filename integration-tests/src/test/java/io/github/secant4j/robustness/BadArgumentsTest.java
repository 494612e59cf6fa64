package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.Lbfgs;
import java.nio.file.Path;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadArgumentsTest {
    private final Minimizer minimizer = Minimizer.of(Lbfgs.classic());

    private static void assertRefused(String beginning, ThrowingCallable call) {
        assertThatIllegalArgumentException()
                .isThrownBy(call)
                .withMessageStartingWith(beginning)
                .withMessageContaining("but must");
    }

    private static void assertNullRefused(String name, ThrowingCallable call) {
        assertThatNullPointerException().isThrownBy(call).withMessageStartingWith(name + " is null");
    }

    @Test
    void settingsAreRefusedWithTheirNameAndValue(@TempDir Path directory) {
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertRefused("gradientTolerance is " + bad, () -> minimizer.withGradientTolerance(bad));
            assertRefused("relativeGradientTolerance is " + bad, () -> minimizer.withRelativeGradientTolerance(bad));
            assertRefused("valueTolerance is " + bad, () -> minimizer.withValueTolerance(bad));
            assertRefused("stepTolerance is " + bad, () -> minimizer.withStepTolerance(bad));
            assertRefused("firstStep is " + bad, () -> minimizer.withFirstStep(bad));
            assertRefused("decrease is " + bad, () -> LineSearch.weakWolfe().withConstants(bad, 0.9));
            assertRefused("curvature is " + bad, () -> LineSearch.strongWolfe().withConstants(0.1, bad));
        }
        assertRefused("maxStep is NaN", () -> minimizer.withMaxStep(Double.NaN));
        assertRefused("maxEvaluations is 0", () -> minimizer.withMaxEvaluations(0));
        assertRefused("maxIterations is -1", () -> minimizer.withMaxIterations(-1));
        assertRefused("threads is 0", () -> minimizer.withThreads(0));
        assertRefused("maxTime is PT-1S", () -> minimizer.withMaxTime(Duration.ofSeconds(-1)));
        assertRefused("evaluations is 0", () -> minimizer.withCheckpoints(directory.resolve("run"), 0));
        assertRefused("file is", () -> minimizer.withCheckpoints(directory, 1));
        assertRefused("file is", () -> minimizer.withCheckpoints(directory.resolve("absent/run"), Duration.ZERO));
    }

    @Test
    void anUnusableStartIsRefused() {
        assertRefused("start is empty", () -> minimizer.start(new double[0]));
        assertRefused("start[1] is NaN", () -> minimizer.start(new double[] {0, Double.NaN}));
        assertRefused(
                "weights.length is 3", () -> minimizer.withL1(new double[3]).start(new double[2]));
    }

    @Test
    void aRunOfAnotherConfigurationIsRefused() {
        Run run = minimizer.start(new double[2]);
        Minimizer other = Minimizer.of(Lbfgs.classic().withMemory(3));

        assertRefused("The run's method", () -> other.resume(run));
        assertRefused("The run's method", () -> other.warmStart(run, new double[2]));
        assertRefused(
                "The run's constraints", () -> minimizer.withL1(new double[2]).resume(run));
        assertRefused("start.length is 3", () -> minimizer.warmStart(run, new double[3]));
        assertRefused("v.length is 1", () -> run.inverseHessian().apply(new double[1]));
    }

    @Test
    void nullIsRefusedByName() {
        assertNullRefused("method", () -> Minimizer.of(null));
        assertNullRefused("objective", () -> minimizer.minimize(null, new double[1]));
        assertNullRefused("start", () -> minimizer.start(null));
        assertNullRefused("listener", () -> minimizer.withListener(null));
        assertNullRefused("run", () -> minimizer.resume(null));
        assertNullRefused("file", () -> minimizer.resume(null, 1));
        assertNullRefused("value", () -> Objective.ofValues(null));
        assertNullRefused("gradient", () -> Objective.of(x -> 0, null));
    }
}
