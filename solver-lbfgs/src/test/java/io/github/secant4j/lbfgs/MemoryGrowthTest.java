package io.github.secant4j.lbfgs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quadratics with a given spectrum, on which a scalar initial matrix leaves all to the history. */
class MemoryGrowthTest {
    private static final Lbfgs SCALAR = Lbfgs.create().withInitialMatrix(InitialMatrix.scalar());
    private static final IntToDoubleFunction OUTLIERS = i -> 1 + 1e5 * Math.exp(-i / 5.0);

    private static Objective quadratic(int n, IntToDoubleFunction spectrum) {
        double[] eigenvalues = IntStream.range(0, n).mapToDouble(spectrum).toArray();
        return (x, g) -> {
            double f = 0;
            for (int i = 0; i < n; i++) {
                g[i] = eigenvalues[i] * x[i];
                f += g[i] * x[i] / 2;
            }
            return f;
        };
    }

    private static Run start(Lbfgs method, int n, int evaluations) {
        return minimizer(method)
                .withMaxEvaluations(evaluations)
                .start(new Random(1).doubles(n, -1, 1).toArray());
    }

    private static Minimizer minimizer(Lbfgs method) {
        return Minimizer.of(method).withGradientTolerance(1e-6);
    }

    private static Result solve(Lbfgs method, int n, IntToDoubleFunction spectrum) {
        Result result = start(method, n, 20_000).minimize(quadratic(n, spectrum));
        assertThat(result.converged()).isTrue();
        return result;
    }

    private static byte[] saved(Run run) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        run.saveTo(bytes);
        return bytes.toByteArray();
    }

    /** From 1,000 variables on, the pairs are reserved ahead. */
    @ParameterizedTest
    @ValueSource(ints = {999, 1000})
    void aFewLargeEigenvaluesEarnMorePairs(int n) {
        assertThat((double) solve(SCALAR, n, OUTLIERS).evaluations())
                .isLessThan(0.85 * solve(SCALAR.withMemory(10), n, OUTLIERS).evaluations());
    }

    @Test
    void anEvenSpectrumKeepsTenPairs() {
        IntToDoubleFunction even = i -> 1 + 1e3 * Math.pow(Math.sin(i * Math.PI / 4000), 2);
        assertThat(solve(SCALAR, 2000, even).x())
                .isEqualTo(solve(SCALAR.withMemory(10), 2000, even).x());
    }

    @Test
    void itStopsAtThirtyPairs() throws IOException {
        int[] sizes = new int[2];
        for (int k = 0; k < 2; k++) {
            Run run = start(k == 0 ? SCALAR : SCALAR.withMemory(30), 2000, 700);
            assertThat(run.minimize(quadratic(2000, OUTLIERS)).evaluations()).isEqualTo(700);
            sizes[k] = saved(run).length;
        }
        assertThat(Math.abs(sizes[0] - sizes[1])).isLessThan(2000 * Double.BYTES);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGrowingHistoryResumesBitForBit(boolean floats) throws IOException {
        Lbfgs method = SCALAR.withFloatHistory(floats);
        Objective objective = quadratic(1000, OUTLIERS);
        Run run = start(method, 1000, 1);
        for (int budget = 7; budget <= 210; budget += 7) {
            run = minimizer(method).withMaxEvaluations(budget).resumeFrom(new ByteArrayInputStream(saved(run)), 1000);
            run.minimize(objective);
        }
        assertThat(run.result().x())
                .isEqualTo(start(method, 1000, 210).minimize(objective).x());
    }
}
