package io.github.secant4j.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import org.junit.jupiter.api.Test;

class WindowSumsTest {
    @Test
    void theSlidingSumsEqualTheDefinition() {
        Problem problem = new WindowSums(16);
        double[] x = problem.start();
        double value = 0;
        double[] expected = new double[16];
        for (int i = 0; i < 16; i++) {
            double z = 0;
            for (int k = 0; k < 9; k++) {
                z += x[(i + k) % 16] / 4;
            }
            value += z * z / 2 + Math.pow(z, 4) / 100;
            for (int k = 0; k < 9; k++) {
                expected[(i + k) % 16] += (z + Math.pow(z, 3) / 25) / 4;
            }
        }
        double[] gradient = new double[16];

        assertThat(problem.evaluate(x, gradient)).isCloseTo(value, within(1e-13));
        assertThat(gradient).containsExactly(expected, within(1e-13));
    }

    @Test
    void theDefaultsFindNoShortCut() {
        Problem problem = new WindowSums(1000);

        Result result = Minimizer.of(Lbfgs.create().withMemory(IterationMeter.MEMORY))
                .withMaxIterations(IterationMeter.RUN_LENGTH)
                .minimize(problem, problem.start());

        assertThat(result.iterations()).isEqualTo(IterationMeter.RUN_LENGTH);
        assertThat(result.gradientNorm()).isGreaterThan(1e-4);
    }
}
