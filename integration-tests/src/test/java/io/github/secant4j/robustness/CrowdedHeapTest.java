package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Shortages that arise in the middle of a run. */
class CrowdedHeapTest {
    @Test
    void aHeapThatOthersFillLosesNoWork() throws IOException, InterruptedException {
        // This collector can fill the heap to within a few kilobytes.
        assertThat(ChildJvm.run("24m -XX:+UseSerialGC", Crowded.class).lines())
                .containsExactly("peeling was denied: true", "a call failed, and the run went on alike: true");
    }

    @Test
    void aMemoryThatCannotGrowNamesAHeapThatDoes() throws IOException, InterruptedException {
        String tight = ChildJvm.run("16m", Outliers.class);
        String enough = ChildJvm.advisedHeap(tight, "to 15 steps: 30 would need ([0-9]+) bytes");
        assertThat(ChildJvm.run(enough, Outliers.class))
                .contains("EVALUATION_LIMIT")
                .doesNotContain("heap");
    }

    static final class Outliers {
        public static void main(String[] args) {
            double[] eigenvalues = IntStream.range(0, 20_000)
                    .mapToDouble(i -> 1 + 1e5 * Math.exp(-i / 5.0))
                    .toArray();
            Objective quadratic = (x, g) -> {
                double f = 0;
                for (int i = 0; i < x.length; i++) {
                    g[i] = eigenvalues[i] * x[i];
                    f += g[i] * x[i] / 2;
                }
                return f;
            };
            Result result = Minimizer.of(Lbfgs.create().withInitialMatrix(InitialMatrix.scalar()))
                    .withMaxEvaluations(250)
                    .minimize(quadratic, new Random(1).doubles(20_000, -1, 1).toArray());
            System.out.println(result.status() + " " + result.structure());
        }
    }

    static final class Crowded {
        private static final Problem MESH = Structured.mesh(10_000);
        private static final Minimizer MINIMIZER =
                Minimizer.of(Lbfgs.create()).withGradientTolerance(0).withMaxEvaluations(90);
        private static final byte[][] BALLAST = new byte[1000][];
        private static int callsInIteration;

        public static void main(String[] args) {
            System.out.println("peeling was denied: " + isDeniedBetweenProbes());
            System.out.println("a call failed, and the run went on alike: " + survivesAFailedCall());
        }

        /** Only peeling takes so many probes in a row. Its second round then finds the room taken. */
        private static boolean isDeniedBetweenProbes() {
            Objective crowding = (x, g) -> {
                Arrays.fill(BALLAST, null);
                double value = MESH.evaluate(x, g);
                if (++callsInIteration >= 10) {
                    fillHeap();
                }
                return value;
            };
            Result result = MINIMIZER
                    .withListener(progress -> {
                        callsInIteration = 0;
                        return true;
                    })
                    .minimize(crowding, MESH.start());
            return result.evaluations() == 90 && result.structure().contains("The heap had no room");
        }

        private static void fillHeap() {
            int count = 0;
            try {
                for (; count < BALLAST.length; count++) {
                    BALLAST[count] = new byte[50_000];
                }
            } catch (OutOfMemoryError full) {
                Arrays.fill(BALLAST, count - 3, count, null);
            }
        }

        private static boolean survivesAFailedCall() {
            int[] calls = {0};
            try {
                MINIMIZER.minimize(
                        (x, g) -> MESH.evaluate(x, g) + new byte[++calls[0] == 30 ? 1 << 30 : 0].length, MESH.start());
                return false;
            } catch (OutOfMemoryError thrown) {
                Run run = MINIMIZER
                        .withMaxEvaluations(91)
                        .resume(Run.recover(thrown).orElseThrow());
                return Arrays.equals(
                        run.minimize(MESH).x(),
                        MINIMIZER.minimize(MESH, MESH.start()).x());
            }
        }
    }
}
