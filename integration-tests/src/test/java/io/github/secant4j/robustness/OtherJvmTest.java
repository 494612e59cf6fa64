package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.start;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class OtherJvmTest {
    /** Large enough that a child which saves at every evaluation spends nearly all its time in saves. */
    private static final int N = 5000;

    @TempDir
    Path directory;

    @Test
    void everyMethodGoesOnBitForBitAfterTenIterationsElsewhere() throws IOException, InterruptedException {
        ChildJvm.run("256m", TenIterations.class, directory.toString());

        for (int k = 0; k < Methods.ALL.size(); k++) {
            Minimizer minimizer = Minimizer.of(Methods.ALL.get(k));
            Audit unbroken = new Audit(ROSENBROCK);
            Result expected = minimizer.minimize(unbroken, start(2));
            Audit rest = new Audit(ROSENBROCK);
            Run run = minimizer.resume(directory.resolve(k + ".checkpoint"), 2);
            Result loaded = run.result();

            Audit.assertSame(run.minimize(rest), expected);
            assertThat(loaded.iterations()).isEqualTo(10);
            assertThat(rest.points())
                    .containsExactlyElementsOf(unbroken.points().subList(loaded.evaluations(), expected.evaluations()));
        }
    }

    @Test
    void aProcessKilledDuringSavesLeavesAWholeCheckpointAndNoGrowingLitter() throws IOException, InterruptedException {
        Path file = directory.resolve("run.checkpoint");
        Minimizer minimizer = Minimizer.of(Lbfgs.create());
        int evaluations = 0;
        int killedInASave = 0;
        for (int life = 0; life < 30 && killedInASave < 3; life++) {
            killDuringASave(file, 1 + 7 * (life % 4));

            assertThat(partialFiles()).hasSizeLessThanOrEqualTo(1);
            killedInASave += partialFiles().size();
            int saved = minimizer.resume(file, N).result().evaluations();
            assertThat(saved).isGreaterThan(evaluations);
            evaluations = saved;
        }
        assertThat(killedInASave).isEqualTo(3);

        Minimizer limited = minimizer.withMaxEvaluations(evaluations + 20);
        Audit.assertSame(
                limited.withCheckpoints(file, 100).resume(file, N).minimize(ROSENBROCK),
                limited.minimize(ROSENBROCK, start(N)));
        assertThat(directory.toFile().list()).containsExactly("run.checkpoint");
    }

    private void killDuringASave(Path file, int wholeSaves) throws IOException, InterruptedException {
        Process child = ChildJvm.start("256m", EndlessSaver.class, file.toString());
        try {
            // Each line announces an evaluation, and so shows that the save before it is complete.
            assertThat(child.inputReader().lines().filter("evaluating"::equals).limit(wholeSaves + 1L))
                    .hasSize(wholeSaves + 1);
            while (child.isAlive() && partialFiles().stream().allMatch(partial -> partial.length() == 0)) {
                Thread.onSpinWait();
            }
        } finally {
            child.destroyForcibly().waitFor();
        }
    }

    private List<File> partialFiles() {
        return Arrays.asList(directory.toFile().listFiles((parent, name) -> name.endsWith(".partial")));
    }

    static final class TenIterations {
        public static void main(String[] arguments) throws IOException {
            for (int k = 0; k < Methods.ALL.size(); k++) {
                Run run = Minimizer.of(Methods.ALL.get(k)).withMaxIterations(10).start(start(2));
                run.minimize(ROSENBROCK);
                run.save(Path.of(arguments[0], k + ".checkpoint"));
            }
        }
    }

    static final class EndlessSaver {
        public static void main(String[] arguments) throws IOException {
            Path file = Path.of(arguments[0]);
            Minimizer minimizer = Minimizer.of(Lbfgs.create()).withCheckpoints(file, 1);
            Run run = Files.exists(file) ? minimizer.resume(file, N) : minimizer.start(start(N));
            run.minimize(Functions.withGradient(ROSENBROCK, (x, g) -> System.out.println("evaluating")));
        }
    }
}
