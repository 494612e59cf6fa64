package io.github.secant4j.problems;

import java.util.List;
import java.util.stream.Stream;

/**
 * Four of the problems of Al-Bayati and Metras, at n = 100. The paper's formulas were not available, so they are the
 * customary functions of the names that it uses; its "sum of quadratics" could not be identified. All are safe to
 * evaluate from several threads.
 *
 * <p>A run on {@code dixon} can pass the gradient test at f = 0.5, although the minimum is 0.
 */
public final class AlBayatiMetras {
    private static final int N = 100;

    private AlBayatiMetras() {}

    /** {@return {@code powell}, {@code rosenbrock}, {@code dixon} and {@code cubic}, each with minimum 0} */
    public static List<Problem> all() {
        return Stream.of(
                        new ProblemBuilder("powell", N, VariableSizeFunctions::extendedPowell)
                                .startRepeating(3, -1, 0, 1)
                                .convex(true),
                        new ProblemBuilder("rosenbrock", N, VariableSizeFunctions::extendedRosenbrock)
                                .startRepeating(-1.2, 1),
                        new ProblemBuilder("dixon", N, VariableSizeFunctions::dixon).startRepeating(-1),
                        new ProblemBuilder("cubic", N, VariableSizeFunctions::cubic).startRepeating(-1.2, 1))
                .map(builder -> builder.minimum(0).build())
                .toList();
    }
}
