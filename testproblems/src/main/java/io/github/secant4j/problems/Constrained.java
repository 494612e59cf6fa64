package io.github.secant4j.problems;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Problems with bounds or an L1 penalty. A solver must apply {@link Problem#lowerBounds}, {@link Problem#upperBounds}
 * and {@link Problem#l1Weights} itself: {@code evaluate} gives the smooth part alone. Every start is feasible. The data
 * are seeded and the same on every JVM, and all are safe to evaluate from several threads.
 */
public final class Constrained {
    private static final int MAX_COUNT = 100_000_000;
    private static final int MAX_SAMPLES = 10_000_000;

    private Constrained() {}

    /** {@return five convex problems of 400 to 10,000 variables, followed by {@code test14InBox(1000)}} */
    public static List<Problem> all() {
        Stream<Problem> convex = Stream.of(
                obstacle(100),
                nonNegativeLeastSquares(500, 400),
                lasso(300, 600),
                LeastSquares.lasso("bounded-lasso", 300, 600, 4)
                        .bounds(j -> -0.5, j -> 1)
                        .build(),
                l1Logistic(3000, 2000));
        return Stream.concat(convex, test14InBox(1000).stream()).toList();
    }

    /**
     * {@return a membrane over the unit square, pressed on to an obstacle from above} It is a convex quadratic with
     * lower bounds. Its gradient shrinks as 1/side², so a finer grid needs a smaller tolerance for the same accuracy.
     *
     * @param side the interior nodes along one side, from 1 to 30,000; there are {@code side * side} variables
     * @throws IllegalArgumentException if {@code side} is out of range
     */
    public static Problem obstacle(int side) {
        Arguments.requireRange("side", side, 1, General.MAX_SIDE);
        return GridEnergies.obstacle(side);
    }

    /**
     * {@return least squares on a dense design with correlated columns, subject to x ≥ 0}
     *
     * @param rows the number of equations, at least 1
     * @param columns the number of variables, at least 1; {@code rows * columns} is at most 1e8
     * @throws IllegalArgumentException if a size is out of range
     */
    public static Problem nonNegativeLeastSquares(int rows, int columns) {
        requireDense(rows, columns);
        return LeastSquares.nonNegative(rows, columns, 1);
    }

    /**
     * {@return least squares on a dense design with correlated columns, plus an L1 penalty} Its weight is 1% of the
     * least that makes the solution zero.
     *
     * @param rows the number of equations, at least 1
     * @param columns the number of variables, at least 1; {@code rows * columns} is at most 1e8
     * @throws IllegalArgumentException if a size is out of range
     */
    public static Problem lasso(int rows, int columns) {
        requireDense(rows, columns);
        return LeastSquares.lasso("lasso", rows, columns, 2).build();
    }

    /**
     * {@return the mean logistic loss on sparse counts, with the L1 weight 2/samples} The last variable is an intercept
     * with weight 0. A sample has at most 30 non-zero features.
     *
     * @param samples the number of samples, from 2 to 1e7
     * @param features the number of features, from 1 to 1e8; there is one variable more
     * @throws IllegalArgumentException if a size is out of range
     */
    public static Problem l1Logistic(int samples, int features) {
        Arguments.requireRange("samples", samples, 2, MAX_SAMPLES);
        Arguments.requireRange("features", features, 1, MAX_COUNT);
        return LogisticRegression.withL1(samples, features, 3);
    }

    /**
     * {@return the 22 problems of Test 14, each in a box around its start} Every third variable, from the first on, may
     * move by 0.05, and the others by 10. The names gain the prefix {@code boxed-}.
     *
     * @param n the number of variables, as for {@link Test14#all}
     * @throws IllegalArgumentException if Test 14 does not admit {@code n}
     */
    public static List<Problem> test14InBox(int n) {
        return Test14.all(n).stream().map(Constrained::inBox).toList();
    }

    private static Problem inBox(Problem problem) {
        double[] start = problem.start();
        IntToDoubleFunction radius = i -> i % 3 == 0 ? 0.05 : 10;
        return new ProblemBuilder("boxed-" + problem.name(), start.length, problem)
                .startRepeating(start)
                .bounds(i -> start[i] - radius.applyAsDouble(i), i -> start[i] + radius.applyAsDouble(i))
                .maxStep(problem.maxStep())
                .optionalGroups(problem::variableGroups)
                .convex(problem.convex())
                .build();
    }

    private static void requireDense(int rows, int columns) {
        Arguments.requireRange("rows", rows, 1, MAX_COUNT);
        Arguments.requireRange("columns", columns, 1, MAX_COUNT);
        Arguments.requireRange("rows * columns", (long) rows * columns, 1, MAX_COUNT);
    }
}
