package io.github.secant4j.outcomes;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Linear regressions whose value and gradient are right, but rounded to floats. */
final class SinglePrecision {
    private SinglePrecision() {}

    /** A flipped last bit misleads a stop on a few data sets in a hundred, so the cheap size has many. */
    static Stream<Program> programs() {
        return Stream.of(regressions(12, 100), regressions(17, 3), regressions(101, 1))
                .flatMap(programs -> programs);
    }

    private static Stream<Program> regressions(int n, int dataSets) {
        return IntStream.range(0, dataSets).boxed().flatMap(seed -> {
            Objective loss = squares(n, new Random(1000L * n + seed));
            String name = n + "-" + seed;
            return Stream.of(
                    Program.fromZero("floats/plain-" + name, loss, n),
                    Program.fromZero("floats/bounded-" + name, loss, n).withBounds(-0.1, 0.25),
                    Program.fromZero("floats/l1-" + name, loss, n).withL1(0.02));
        });
    }

    private static Objective squares(int n, Random random) {
        double[] responses = random.doubles(3L * n, -1, 1).toArray();
        double[][] design = new double[responses.length][];
        Arrays.setAll(design, k -> random.doubles(n, -1, 1).toArray());
        return (x, gradient) -> {
            double[] residuals = new double[responses.length];
            double sum = 0;
            for (int k = 0; k < residuals.length; k++) {
                for (int i = 0; i < n; i++) {
                    residuals[k] += design[k][i] * x[i];
                }
                residuals[k] -= responses[k];
                sum += residuals[k] * residuals[k];
            }
            for (int i = 0; i < n; i++) {
                double slope = 0;
                for (int k = 0; k < residuals.length; k++) {
                    slope += design[k][i] * residuals[k];
                }
                gradient[i] = (float) slope;
            }
            return (float) (sum / 2);
        };
    }
}
