package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The 22 sparse problems of Lukšan and Vlček's Test 14, as defined in ACM TOMS Algorithm 896.
 *
 * <p>An evaluation takes O(n) time and is safe to call from several threads. Every problem has a step bound and a
 * sparsity pattern. The minimum is given where it has a closed form, and at n = 1000 also for the other convex
 * problems, to the nine published digits.
 */
public final class Test14 {
    private static final int COUNT = 22;

    /** Keeps 2n, the largest index expression, within an int. */
    private static final int MAX_DIMENSION = 1_000_000_000;

    private static final int PUBLISHED_DIMENSION = 1000;

    private Test14() {}

    /**
     * {@return problems 1 to 22, in order}
     *
     * @param n the number of variables: a multiple of 10, from 10 to 1e9
     * @throws IllegalArgumentException if {@code n} breaks that rule
     */
    public static List<Problem> all(int n) {
        requireDimension("all of Test 14", n, 10, 10);
        return IntStream.rangeClosed(1, COUNT)
                .mapToObj(number -> problem(number, n))
                .toList();
    }

    /**
     * {@return one problem}
     *
     * @param number the problem's number, from 1 to 22
     * @param n the number of variables, at most 1e9. It is even for problems 1 to 4, 7, 12 and 13, and a multiple of 5
     *     for problem 11. The least is 2 to 7, depending on the problem
     * @throws IllegalArgumentException if the problem does not exist or does not admit {@code n}
     */
    public static Problem problem(int number, int n) {
        Arguments.requireRange("number", number, 1, COUNT);
        int multiple = switch (number) {
            case 1, 2, 3, 4, 7, 12, 13 -> 2;
            case 11 -> 5;
            default -> 1;
        };
        int least = switch (number) {
            case 1, 12, 13 -> 2;
            case 2, 3, 4, 7 -> 4;
            case 11 -> 5;
            case 8, 9, 10 -> 6;
            case 6 -> 7;
            default -> 3;
        };
        requireDimension("problem " + number + " of Test 14", n, multiple, least);
        double maxStep = switch (number) {
            case 11, 12, 13 -> 1;
            case 15 -> 10;
            default -> 1000;
        };
        return define(number, n).maxStep(maxStep).build();
    }

    private static void requireDimension(String subject, int n, int multiple, int least) {
        String rule =
                (multiple > 1 ? "a multiple of " + multiple + " " : "") + "from " + least + " to " + MAX_DIMENSION;
        Arguments.require(n >= least && n <= MAX_DIMENSION && n % multiple == 0, "n", n, rule + " for " + subject);
    }

    private static ProblemBuilder define(int number, int n) {
        if (number <= 7) {
            return chainedAndBroyden(number, n);
        }
        return number <= 16 ? mixed(number, n) : variational(number, n);
    }

    private static ProblemBuilder chainedAndBroyden(int number, int n) {
        return switch (number) {
            case 1 ->
                new ProblemBuilder("chained-rosenbrock", n, ChainedFunctions::rosenbrock)
                        .startRepeating(-1.2, 1)
                        .minimum(0)
                        .groups(() -> neighbours(n));
            case 2 ->
                new ProblemBuilder("chained-wood", n, ChainedFunctions::wood)
                        .start(i -> (i % 2 == 0 ? -2 : 0) - (i < 4 ? 1 : 0))
                        .minimum(0)
                        .groups(() -> Groups.union(Groups.sliding(n, 2, 0, 1), Groups.sliding(n, 2, 1, 3)));
            case 3 ->
                new ProblemBuilder("chained-powell-singular", n, ChainedFunctions::powell)
                        .startRepeating(3, -1, 0, 1)
                        .minimum(0)
                        .convex(true)
                        .groups(() -> Groups.union(neighbours(n), Groups.sliding(n, 2, 0, 3)));
            case 4 ->
                new ProblemBuilder("chained-cragg-levy", n, ChainedFunctions::craggLevy)
                        .start(i -> i == 0 ? 1 : 2)
                        .groups(() -> neighbours(n));
            case 5 ->
                new ProblemBuilder("generalized-broyden-tridiagonal", n, BandedSystems::broydenTridiagonal)
                        .startRepeating(-1)
                        .minimum(0)
                        .groups(() -> triples(n));
            case 6 ->
                new ProblemBuilder("generalized-broyden-banded", n, BandedSystems::broydenBanded)
                        .startRepeating(-1)
                        .minimum(0)
                        .groups(() -> Groups.sliding(n, 1, 0, 1, 2, 3, 4, 5, 6));
            default ->
                new ProblemBuilder("seven-diagonal-broyden", n, BandedSystems::broydenSevenDiagonal)
                        .startRepeating(-1)
                        .groups(() -> Groups.union(triples(n), Groups.sliding(n, 1, 0, n / 2)));
        };
    }

    private static ProblemBuilder mixed(int number, int n) {
        double h = 1.0 / (n + 1);
        return switch (number) {
            case 8 ->
                new ProblemBuilder("sparse-nazareth-trigonometric", n, TrigonometricFunctions.nazareth(n))
                        .startRepeating(1.0 / n)
                        .groups(() -> TrigonometricFunctions.nazarethGroups(n));
            case 9 ->
                new ProblemBuilder("another-trigonometric", n, TrigonometricFunctions::another)
                        .startRepeating(1.0 / n)
                        .minimum(TrigonometricFunctions.anotherMinimum(n))
                        .groups(Groups::diagonal);
            case 10 ->
                new ProblemBuilder("toint-trigonometric", n, TrigonometricFunctions.toint(n))
                        .startRepeating(1)
                        .groups(() -> TrigonometricFunctions.tointGroups(n));
            case 11 ->
                new ProblemBuilder("augmented-lagrangian", n, ChainedFunctions::augmentedLagrangian)
                        .start(Test14::lagrangianStart)
                        .groups(() -> Groups.sliding(n, 5, 0, 1, 2, 3, 4));
            case 12 ->
                convex("generalized-brown-1", n, ChainedFunctions::brown1, 982.273617)
                        .startRepeating(0, -1)
                        .groups(() -> neighbours(n));
            case 13 ->
                new ProblemBuilder("generalized-brown-2", n, ChainedFunctions::brown2)
                        .startRepeating(-1, 1)
                        .minimum(0)
                        .groups(() -> neighbours(n));
            case 14 ->
                new ProblemBuilder("discrete-boundary-value", n, BandedSystems::boundaryValue)
                        .start(i -> (i + 1) * h * ((i + 1) * h - 1))
                        .minimum(0)
                        .groups(() -> triples(n));
            case 15 ->
                convex("discretized-variational", n, new ExponentialChain(1), 1.92401599)
                        .start(arch(n))
                        .groups(() -> neighbours(n));
            default ->
                new ProblemBuilder("banded-trigonometric", n, TrigonometricFunctions::banded)
                        .startRepeating(1)
                        .minimum(TrigonometricFunctions.bandedMinimum(n))
                        .groups(Groups::diagonal);
        };
    }

    private static ProblemBuilder variational(int number, int n) {
        String name = "variational-" + (number - 16);
        double h = 1.0 / (n + 1);
        double eSquared = Math.exp(2);
        VariationalMesh zeroEnds = new VariationalMesh(n, 0, 0);
        ProblemBuilder builder = switch (number) {
            case 17 -> convex(name, n, zeroEnds::first, -0.0379921091).start(arch(n));
            case 18 -> convex(name, n, zeroEnds::second, -0.0245741193).start(arch(n));
            case 19 ->
                convex(name, n, new VariationalMesh(n, 1.0 / 3, eSquared / 3)::third, 59.5986241)
                        .start(i -> (eSquared * ((i + 1) * h) + 1) / 3);
            case 20 ->
                new ProblemBuilder(name, n, zeroEnds::fourth)
                        .start(i -> (i + 1) * h)
                        .minimum(VariationalMesh.fourthMinimum(n));
            case 21 ->
                convex(name, n, new VariationalMesh(n, 1, 2)::fifth, 2.13866377).start(i -> 1 + (i + 1) * h);
            default ->
                new ProblemBuilder(name, n, zeroEnds::sixth).start(arch(n)).minimum(1);
        };
        // A central difference skips its own node, so neighbours meet only where L mixes the value with the slope.
        boolean mixesValueAndSlope = number == 20 || number == 22;
        return builder.groups(() -> mixesValueAndSlope ? triples(n) : Groups.sliding(n, 1, 0, 2));
    }

    private static ProblemBuilder convex(String name, int n, Objective function, double publishedMinimum) {
        ProblemBuilder builder = new ProblemBuilder(name, n, function).convex(true);
        return n == PUBLISHED_DIMENSION ? builder.minimum(publishedMinimum) : builder;
    }

    private static double lagrangianStart(int i) {
        if (i < 2) {
            return i == 0 ? -2 : 2;
        }
        return i % 5 == 2 ? 2 : -1;
    }

    /** Returns t (1 - t) at the nodes. */
    private static IntToDoubleFunction arch(int n) {
        double h = 1.0 / (n + 1);
        return i -> (i + 1.0) * (n - i) * (h * h);
    }

    private static int[][] neighbours(int n) {
        return Groups.sliding(n, 1, 0, 1);
    }

    private static int[][] triples(int n) {
        return Groups.sliding(n, 1, 0, 1, 2);
    }
}
