package io.github.secant4j.dense;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.SecantRule;
import io.github.secant4j.dense.DenseBroyden.ExtraPairs;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResumeTest {
    private static final int N = 204;
    private static final Problem PROBLEM = Test14.problem(1, N);

    @TempDir
    Path directory;

    static Stream<Minimizer> minimizers() {
        double[] lower = new double[N];
        double[] upper = new double[N];
        Arrays.fill(lower, -2);
        Arrays.setAll(upper, i -> i % 3 == 0 ? 0.2 : 2);
        return Stream.of(
                        Minimizer.of(DenseBroyden.create().withBackend(Backend.JBLAS)),
                        Minimizer.of(DenseBroyden.create().withExtraUpdates(ExtraPairs.MULTISTEP, 4))
                                .withBounds(lower, upper),
                        Minimizer.of(DenseBroyden.sr1().withSecantRule(SecantRule.zhangXu())),
                        Minimizer.of(DenseBroyden.dfp().withSecantRule(SecantRule.alternatingImplicit())),
                        Minimizer.of(DenseBroyden.bfgs()
                                .withGamma(1.1)
                                .withExtraUpdates(ExtraPairs.RAW, 3)
                                .withSecantRule(SecantRule.implicit(3))))
                .map(minimizer -> minimizer.withMaxEvaluations(20));
    }

    @ParameterizedTest
    @MethodSource("minimizers")
    void reloadingAndMultiplyingAroundEveryEvaluationChangesNoBit(Minimizer minimizer) throws IOException {
        Path file = directory.resolve("run");
        Run run = minimizer.start(PROBLEM.start());
        double[] g = new double[N];
        while (!run.isFinished()) {
            double value = PROBLEM.evaluate(run.ask(), g);
            run.save(file);
            run = minimizer.resume(file, N);
            run.inverseHessian().apply(g);
            run.tell(value, g);
            run.inverseHessian().apply(g);
            run.save(file);
            run = minimizer.resume(file, N);
        }
        Result unbroken = minimizer.minimize(PROBLEM, PROBLEM.start());
        assertThat(run.result().x()).containsExactly(unbroken.x());
        assertThat(run.result().fallbacks()).isEqualTo(unbroken.fallbacks());
    }

    @Test
    void savingChangesNothingAndEitherBackEndLoadsTheFile() throws IOException {
        Path file = directory.resolve("run");
        Minimizer jblas = Minimizer.of(DenseBroyden.create().withBackend(Backend.JBLAS));
        Minimizer java = Minimizer.of(DenseBroyden.create().withBackend(Backend.JAVA));
        for (Minimizer saver : new Minimizer[] {jblas, java}) {
            Result saving = saver.withMaxIterations(12).withCheckpoints(file, 1).minimize(PROBLEM, PROBLEM.start());
            assertThat(saving.x())
                    .containsExactly(saver.withMaxIterations(12)
                            .minimize(PROBLEM, PROBLEM.start())
                            .x());
            Minimizer loader = saver == java ? jblas : java;
            Result resumed = loader.withMaxIterations(20).resume(file, N).minimize(PROBLEM);
            Result unbroken = saver.withMaxIterations(20).minimize(PROBLEM, PROBLEM.start());
            assertThat(Naive.error(resumed.x(), unbroken.x())).isLessThan(1e-9);
        }
    }

    private static Objective bowl(double centre) {
        return (x, g) -> {
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                g[i] = Math.pow(2, i) * (x[i] - centre);
                value += g[i] * (x[i] - centre) / 2;
            }
            return value;
        };
    }

    @Test
    void aWarmStartKeepsTheMatrixAndNothingElse() {
        Minimizer minimizer = Minimizer.of(DenseBroyden.sr1().withExtraUpdates(ExtraPairs.MULTISTEP, 2));
        Run cold = minimizer.start(new double[12]);
        Result first = cold.minimize(bowl(1));
        Run warm = minimizer.warmStart(cold, first.x());
        assertThat(first.fallbacks()).isPositive();
        assertThat(warm.result().fallbacks()).isZero();

        double[] g = new double[12];
        warm.tell(bowl(2).evaluate(warm.ask(), g), g);
        assertThat(Naive.error(
                        warm.ask(),
                        Naive.mix(1, first.x(), -1, cold.inverseHessian().apply(g))))
                .isLessThan(1e-14);
        Result second = warm.minimize(bowl(2));
        assertThat(second.converged()).isTrue();
        assertThat(second.evaluations()).isLessThan(first.evaluations() / 2);
    }
}
