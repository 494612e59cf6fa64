package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapTest {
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
    void convergesOnTenMillionVariables() throws IOException, InterruptedException {
        assertThat(ChildJvm.run("4g", TenMillion.class)).contains("CONVERGED within 1e-6 of the minimum: true");
    }

    /** In a JVM of its own, whose heap does not depend on the machine. */
    static final class TenMillion {
        public static void main(String[] arguments) {
            Objective bowl = (x, g) -> {
                double f = 0;
                for (int i = 0; i < x.length; i++) {
                    g[i] = (1 + i % 10) * (x[i] - 1);
                    f += g[i] * (x[i] - 1) / 2;
                }
                return f;
            };
            // This family runs on all of L-BFGS's storage and recurrences, so one run covers both.
            Result result = Minimizer.of(LimitedMemoryBroyden.create()).minimize(bowl, new double[10_000_000]);
            boolean close = Arrays.stream(result.x()).allMatch(x -> Math.abs(x - 1) <= 1e-6);
            System.out.println(result.status() + " within 1e-6 of the minimum: " + close);
        }
    }
}
