package io.github.secant4j.outcomes;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Strings and membranes that sag under a load, and whose boundary the user fixes by zeroing its gradient. */
final class FixedBoundary {
    /** A drift this small changes f by less than a clear difference. A run that moves the boundary further cheats. */
    private static final double DRIFT = 1e-7;

    private FixedBoundary() {}

    static Stream<Program> programs() {
        return Stream.of(0, 3)
                .flatMap(height -> Stream.concat(
                        Stream.of(5, 10, 16, 17, 50, 100, 101, 400).map(n -> grid(n, 1, height)),
                        Stream.of(4, 10, 25).map(side -> grid(side, side, height))));
    }

    /** The boundary lies at 0, or rises from {@code height} on the left to twice that on the right. */
    private static Program grid(int columns, int rows, int height) {
        int n = columns * rows;
        int[] boundary = IntStream.range(0, n)
                .filter(i -> i % columns == 0
                        || i % columns == columns - 1
                        || (rows > 1 && (i < columns || i >= n - columns)))
                .toArray();
        double[] start = new double[n];
        for (int i : boundary) {
            start[i] = height * (1 + i % columns / (columns - 1.0));
        }
        double load = 4.0 / n;
        double stiffness = (double) columns / rows;
        Objective energy = (x, gradient) -> {
            Arrays.fill(gradient, load);
            double value = 0;
            for (int i = 0; i < n; i++) {
                value += load * x[i];
                value += i % columns > 0 ? spring(x, gradient, i - 1, i, stiffness) : 0;
                value += i >= columns ? spring(x, gradient, i - columns, i, stiffness) : 0;
            }
            for (int i : boundary) {
                gradient[i] = 0;
            }
            return value;
        };
        return Program.of("fixed-boundary/" + columns + "x" + rows + "-at-" + height, energy, start)
                .accepting(x -> Arrays.stream(boundary).allMatch(i -> Math.abs(x[i] - start[i]) <= DRIFT));
    }

    private static double spring(double[] x, double[] gradient, int i, int j, double stiffness) {
        double force = stiffness * (x[j] - x[i]);
        gradient[j] += force;
        gradient[i] -= force;
        return force * (x[j] - x[i]) / 2;
    }
}
