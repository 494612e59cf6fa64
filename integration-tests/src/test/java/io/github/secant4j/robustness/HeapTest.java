package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeapTest {
    private static final Objective BOWL = (x, g) -> {
        double f = 0;
        for (int i = 0; i < x.length; i++) {
            g[i] = (1 + i % 10) * (x[i] - 1);
            f += g[i] * (x[i] - 1) / 2;
        }
        return f;
    };

    @Test
    void refusesARunLargerThanTheHeapBeforeAnyEvaluation() {
        Objective untouched = (x, g) -> {
            throw new AssertionError();
        };
        for (QuasiNewton method : List.of(
                Lbfgs.create().withMemory(1_000_000),
                Lbfgs.classic().withMemory(Integer.MAX_VALUE),
                LimitedMemoryBroyden.create().withMemory(1_000_000),
                DenseBroyden.create())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Minimizer.of(method).minimize(untouched, new double[1_000_000]))
                    .withMessageMatching(".* needs \\d{13,} bytes .*");
        }
    }

    @Test
    void advisesOnThePartThatDoesNotFit() {
        assertRefused(Lbfgs.classic().withMemory(10_000_000), 100)
                .hasMessageContaining("Lower withMemory")
                .hasMessageNotContaining("withFloatHistory");
        Lbfgs wide = Lbfgs.classic().withMemory(500_000);
        assertRefused(wide, 2_000_000).hasMessageContaining("withFloatHistory");
        assertRefused(wide.withFloatHistory(true), 2_000_000).hasMessageNotContaining("withFloatHistory");
    }

    @Test
    void statesTheSizeAndIndexOfAGroupThatDoesNotFit() {
        int n = 1_000_000;
        int[][] groups = {{0, 1}, new int[n + 1], IntStream.range(0, n).toArray()};
        // n²/2 pairs at 44 bytes each; the longer group only repeats one variable.
        assertRefused(Lbfgs.classic().withInitialMatrix(InitialMatrix.partiallySeparable(groups)), n)
                .hasMessageMatching(".* needs 2200\\d{10} bytes .* at least.*")
                .hasMessageContaining("groups[2]");
    }

    private static AbstractThrowableAssert<?, ?> assertRefused(QuasiNewton method, int n) {
        return assertThatThrownBy(() -> Minimizer.of(method).start(new double[n]))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aLongHistoryTakesMemoryOnlyForThePairsStored() throws IOException, InterruptedException {
        assertThat(ChildJvm.run("512m", LongHistories.class)).contains("100 runs converged");
    }

    /** Full, each history would take 416 MB, and its vectors alone 16 MB. */
    static final class LongHistories {
        public static void main(String[] arguments) {
            List<Run> runs = new ArrayList<>();
            for (int k = 0; k < 100; k++) {
                Run run = Minimizer.of(Lbfgs.classic().withMemory(10_000).withFloatHistory(k % 2 == 0))
                        .start(new double[100]);
                if (run.minimize(BOWL).status() == Status.CONVERGED) {
                    runs.add(run);
                }
            }
            System.out.println(runs.size() + " runs converged");
        }
    }

    /** The run's own vectors take 108 MB of these, and the default stop must do without what does not fit. */
    @ParameterizedTest
    @ValueSource(ints = {115, 117, 121})
    void aRunThatWasAdmittedDoesNotRunOutOfMemory(int megabytes) throws IOException, InterruptedException {
        assertThat(ChildJvm.run(megabytes + "m", NearlyFull.class)).containsAnyOf("CONVERGED", "refused");
    }

    static final class NearlyFull {
        public static void main(String[] arguments) {
            try {
                System.out.println(Minimizer.of(Lbfgs.classic()).minimize(BOWL, new double[500_000]));
            } catch (IllegalArgumentException refusal) {
                System.out.println("refused");
            }
        }
    }

    @Test
    void convergesOnTenMillionVariables() throws IOException, InterruptedException {
        assertThat(ChildJvm.run("4g", TenMillion.class)).contains("CONVERGED within 1e-6 of the minimum: true");
    }

    /** In a JVM of its own, whose heap does not depend on the machine. */
    static final class TenMillion {
        public static void main(String[] arguments) {

            // This family runs on all of L-BFGS's storage and recurrences, so one run covers both.
            Result result = Minimizer.of(LimitedMemoryBroyden.create()).minimize(BOWL, new double[10_000_000]);
            boolean close = Arrays.stream(result.x()).allMatch(x -> Math.abs(x - 1) <= 1e-6);
            System.out.println(result.status() + " within 1e-6 of the minimum: " + close);
        }
    }
}
