package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ten functions of Ford and Moghrabi's Table 1, in 2 to 80 variables, each from four starts. All are safe to
 * evaluate from several threads.
 *
 * <p>Two are uncertain. {@code var} is taken to be the one-dimensional Bratu problem with λ = −3.4, which is unbounded
 * below, so its target is the local minimum −8.515218855. {@code toint-merged-quadratic} was reconstructed without a
 * source, and the original may have a factor ½. It has several local minima.
 *
 * <p>{@code chebyquad-c} starts with two equal variables, and a run can end at a stationary point above the minimum.
 */
public final class FordMoghrabi {

    private FordMoghrabi() {}

    /** {@return the 40 problems in the table's order, from {@code rosenbrock-a} to {@code quadratic-d}} */
    public static List<Problem> all() {
        return Stream.concat(small(), large()).flatMap(List::stream).toList();
    }

    private static Stream<List<Problem>> small() {
        return Stream.of(
                family(
                        "rosenbrock",
                        2,
                        ChainedFunctions::rosenbrock,
                        builder -> builder.minimum(0),
                        repeat(-1.2, 1),
                        repeat(-120, 100),
                        repeat(20, -20),
                        repeat(6.39, -0.221)),
                family(
                        "chebyquad",
                        5,
                        VariableSizeFunctions.chebyquad(5),
                        builder -> builder.minimum(0),
                        repeat(0.2, 0.4, 0.6, 0.8, 1),
                        repeat(0, 2, 3, 4, 5),
                        repeat(2, -1, 0, 1, 2),
                        repeat(0.0625, 0.125, 0.25, 0.5, 1)),
                family(
                        "penalty-1",
                        10,
                        VariableSizeFunctions::penalty1,
                        builder -> builder.minimum(7.087651467e-5),
                        i -> i + 1,
                        repeat(5, -5),
                        repeat(2, 1, 0, -1, -2),
                        i -> -10.0 * (i + 1)),
                family(
                        "variably-dimensioned",
                        20,
                        VariableSizeFunctions::variablyDimensioned,
                        builder -> builder.minimum(0).convex(true),
                        i -> 1 - (i + 1) / 20.0,
                        repeat(10, 5, 0, -5, -10),
                        i -> 5.0 * (i + 1),
                        repeat(-100, 75, -50, 25)));
    }

    private static Stream<List<Problem>> large() {
        return Stream.of(
                family(
                        "var",
                        30,
                        new ExponentialChain(-3.4),
                        UnaryOperator.identity(),
                        repeat(1),
                        repeat(-2, -1, 0, 1, 2),
                        repeat(-5, -3, -1),
                        i -> (i % 15 - 15) / 10.0),
                family(
                        "extended-rosenbrock",
                        40,
                        VariableSizeFunctions::extendedRosenbrock,
                        builder -> builder.minimum(0),
                        repeat(-1.2, 1),
                        repeat(-120, 100),
                        repeat(1, -2, 3, -4, 5, -6, 7, -8, 9, -10),
                        repeat(20)),
                family(
                        "toint-merged-quadratic",
                        50,
                        VariableSizeFunctions::tointMergedQuadratic,
                        UnaryOperator.identity(),
                        repeat(5),
                        repeat(1, -2, 3, -4, 5),
                        repeat(-1, 2),
                        i -> i % 10 - 10),
                family(
                        "boundary-value",
                        60,
                        BandedSystems::boundaryValue,
                        builder -> builder.minimum(0),
                        i -> i % 10 + 1,
                        repeat(-2, -1, 0, 1, 2),
                        repeat(10, 0, -10),
                        repeat(10, -9, 8, -7, 6, -5, 4, -3, 2, -1)),
                family(
                        "integral-equation",
                        70,
                        VariableSizeFunctions.integralEquation(70),
                        builder -> builder.minimum(0),
                        i -> 3 - i % 7,
                        repeat(5, -4, 3, -2, 1, -1, 2, -3, 4, -5),
                        repeat(7, 6, 5, 4, 3, 2, 1, -7, -6, -5, -4, -3, -2, -1),
                        repeat(10)),
                family(
                        "quadratic",
                        80,
                        VariableSizeFunctions.triangularQuadratic(80),
                        builder -> builder.minimum(0).convex(true),
                        repeat(1, 2, 3, 4, 5, 5, 4, 3, 2, 1),
                        repeat(-1, 1, -2, 2, -3, 3, -4, 4, -5, 5),
                        i -> 20 - i % 20,
                        repeat(100, 10, -10, -100)));
    }

    private static List<Problem> family(
            String name,
            int n,
            Objective function,
            UnaryOperator<ProblemBuilder> facts,
            IntToDoubleFunction... starts) {
        return IntStream.range(0, starts.length)
                .mapToObj(k -> new ProblemBuilder(name + "-" + (char) ('a' + k), n, function).start(starts[k]))
                .map(facts)
                .map(ProblemBuilder::build)
                .toList();
    }

    private static IntToDoubleFunction repeat(double... pattern) {
        return i -> pattern[i % pattern.length];
    }
}
