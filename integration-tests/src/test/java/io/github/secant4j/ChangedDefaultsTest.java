package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens to a run when the defaults that began it have since changed. */
class ChangedDefaultsTest {
    private static final int N = 20;
    private static final Problem PROBLEM = Test14.problem(1, N);
    private static final QuasiNewton EARLIER = Lbfgs.classic().withMemory(3).withSecantRule(SecantRule.a1());
    private static final Minimizer LATER = Minimizer.of(
            new QuasiNewton(((QuasiNewton) Lbfgs.classic()).method(), SecantRule.standard(), List.of(EARLIER)) {});

    private static Run begun(QuasiNewton method) {
        Run run = Minimizer.of(method).withMaxEvaluations(30).start(PROBLEM.start());
        run.minimize(PROBLEM);
        return run;
    }

    @Test
    void itGoesOnUnderTheEarlierMethodThroughFurtherSavesAndResumes(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("run");
        begun(EARLIER).save(file);
        LATER.withMaxEvaluations(50).withCheckpoints(file, 1000).resume(file, N).minimize(PROBLEM);
        Run again = LATER.withMaxEvaluations(70).resume(file, N);
        again.minimize(PROBLEM);
        Result finished = LATER.resume(again).minimize(PROBLEM);

        Result unbroken = Minimizer.of(EARLIER).minimize(PROBLEM, PROBLEM.start());
        assertThat(finished.x()).containsExactly(unbroken.x());
        assertThat(finished.evaluations())
                .isEqualTo(unbroken.evaluations())
                .isNotEqualTo(LATER.minimize(PROBLEM, PROBLEM.start()).evaluations());
    }

    @Test
    void itGivesAWarmStartItsModel() {
        Run previous = begun(EARLIER);
        double[] v = PROBLEM.start();
        assertThat(LATER.warmStart(previous, v).inverseHessian().apply(v))
                .containsExactly(previous.inverseHessian().apply(v));
    }

    @Test
    void aMethodThatTheDefaultsNeverMeantIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("run");
        Run other = begun(Lbfgs.classic().withMemory(3));
        other.save(file);
        assertThatIOException().isThrownBy(() -> LATER.resume(file, N)).withMessageContaining("m = 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LATER.resume(other))
                .withMessageContaining("m = 3");
    }
}
