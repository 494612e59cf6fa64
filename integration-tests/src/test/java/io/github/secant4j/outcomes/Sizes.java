package io.github.secant4j.outcomes;

import io.github.secant4j.Objective;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Structured;
import java.util.Arrays;
import java.util.stream.Stream;

/** Programs on both sides of each size at which the library changes its ways. */
final class Sizes {
    private Sizes() {}

    static Stream<Program> programs() {
        return Stream.of(
                        Stream.of(1, 2).map(Sizes::chain),
                        // FoundEstimate.NARROW_BAND + 1: up to here the whole Hessian is a narrow band.
                        around(11).map(Sizes::chain),
                        // The default stop measures the whole Hessian always, and then only if that is worthwhile.
                        around(16).map(Sizes::chain),
                        around(100).map(Sizes::chain),
                        // DeferredMatrix's batches: the first step in their size, the second and the last.
                        Stream.of(19, 79, 399).flatMap(Sizes::around).map(n -> chain(n).withDense(true)),
                        // Triangle.TILE and BackendChoice.JBLAS_FROM.
                        Stream.of(200, 499).flatMap(Sizes::around).map(n -> chain(n).withDense(true)),
                        // DenseModel.MAX_DECOUPLED, in variables that are held at a bound.
                        around(64).map(Sizes::held),
                        // LimitedMemoryConfig.SMALL_HISTORY, Columns.RESERVED_FROM and Vectors.BLOCK.
                        Stream.of(909, 999, 4096).flatMap(Sizes::around).map(Sizes::chain),
                        // FoundEstimate.NARROW_BAND, in the half-width of a band.
                        around(10).map(width -> Program.of("size/" + width, Structured.wideBand(300, width))),
                        // PatternSearch.COUNTED_ONE_IN: its first probe moves one variable, and then two.
                        around(599).map(n -> Program.of("size/" + n, Structured.mesh(n))),
                        // SolverChoice.SMALL_FACTOR: the smaller cube gets a complete factor, and the larger multigrid.
                        Stream.of(12, 16).map(side -> Program.of("size/" + side, General.diffusion(side))),
                        // Vectors.THREADED_FROM.
                        around(65_535).map(n -> bowl(n, 5).with(m -> m.withThreads(2))),
                        // From a million on, the default stop leaves a slow run alone.
                        around(999_999).map(n -> bowl(n, 2)))
                .flatMap(programs -> programs);
    }

    private static Stream<Integer> around(int lastBelow) {
        return Stream.of(lastBelow, lastBelow + 1);
    }

    /**
     * Stiff springs in a row, each node in a quartic well of its own. Slow enough to set off a search for structure.
     */
    static Program chain(int n) {
        Objective energy = (x, gradient) -> {
            double value = 0;
            for (int i = 0; i < n; i++) {
                double offset = x[i] - (1 + i % 7);
                double stretch = i > 0 ? x[i] - x[i - 1] : 0;
                value += offset * offset * (1 + offset * offset / 20) / 2 + 25 * stretch * stretch;
                gradient[i] = offset * (1 + offset * offset / 10) + 50 * stretch;
                gradient[Math.max(0, i - 1)] -= 50 * stretch;
            }
            return value;
        };
        return Program.fromZero("size/chain-" + n, energy, n);
    }

    /** A chain of 80 nodes, of which the first {@code count} end at their upper bound. */
    private static Program held(int count) {
        double[] lower = new double[80];
        double[] upper = new double[80];
        Arrays.setAll(upper, i -> i < count ? 0.01 : 10);
        return Program.fromZero("size/held-" + count, chain(80).objective(), 80).with(m -> m.withBounds(lower, upper));
    }

    /** A quadratic with so few distinct curvatures that a run takes only a few iterations. */
    private static Program bowl(int n, int curvatures) {
        Objective bowl = (x, gradient) -> {
            double value = 0;
            for (int i = 0; i < n; i++) {
                gradient[i] = (1 + i % curvatures) * (x[i] - 1);
                value += gradient[i] * (x[i] - 1) / 2;
            }
            return value;
        };
        return Program.fromZero("size/bowl-" + n, bowl, n);
    }
}
