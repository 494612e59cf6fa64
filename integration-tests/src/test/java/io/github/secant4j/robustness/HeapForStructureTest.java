package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run of 43 vectors, or 41 MB, in heaps that do and do not hold its multigrid. */
class HeapForStructureTest {
    @Test
    void aDenialNamesAHeapThatDoesAndASmallOneRefusesItsCheckpoint(@TempDir Path folder)
            throws IOException, InterruptedException {
        String file = folder.resolve("run").toString();
        String tight = ChildJvm.run("60m", Child.class, "run", file);
        assertThat(tight).contains("ITERATION_LIMIT").doesNotContain("multigrid");
        String enough = ChildJvm.advisedHeap(tight, "([0-9]+) bytes would do");
        String roomy = ChildJvm.run(enough, Child.class, "run", file);
        assertThat(roomy).contains("multigrid").doesNotContain("would do");
        assertThat(ChildJvm.run(enough, Child.class, "garbage", file)).isEqualTo(roomy);
        assertThat(ChildJvm.run("60m", Child.class, "resume", file)).contains("Refused", "-Xmx");
    }

    static final class Child {
        static volatile Object garbage;

        public static void main(String[] args) throws IOException {
            Problem problem = General.bratu(346);
            Minimizer minimizer =
                    Minimizer.of(Lbfgs.create()).withGradientTolerance(0).withMaxIterations(25);
            try {
                Run run = args[0].equals("resume")
                        ? minimizer.resume(Path.of(args[1]), problem.dimension())
                        : minimizer.start(problem.start());
                Result result = run.minimize((x, g) -> {
                    for (int k = 0; k < 100 && args[0].equals("garbage"); k++) {
                        garbage = new byte[200_000];
                    }
                    return problem.evaluate(x, g);
                });
                run.save(Path.of(args[1]));
                System.out.println(result.status() + " " + result.structure() + " " + Arrays.hashCode(result.x()));
            } catch (IllegalArgumentException refusal) {
                System.out.println("Refused: " + refusal.getMessage());
            }
        }
    }
}
