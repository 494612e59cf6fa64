package io.github.secant4j.problems;

import java.util.List;
import java.util.Objects;

/**
 * Unconstrained problems whose Hessians are not narrowly banded, or not sparse at all: grid energies, statistical
 * models, a molecular cluster and shuffled chains. Their data are seeded and the same on every JVM. All are safe to
 * evaluate from several threads.
 */
public final class General {
    /** Keeps the number of variables within 1e9. */
    static final int MAX_SIDE = 30_000;

    private General() {}

    /** {@return 14 problems of 500 to 10,000 variables; the sparse ones declare their patterns} */
    public static List<Problem> all() {
        return List.of(
                minimalSurface(100),
                bratu(70),
                denoising(64),
                diffusion(20),
                LogisticRegression.dense(800, 500, 3),
                LogisticRegression.badlyScaled(3000, 2000, 4),
                LearningProblems.softmax(500, 50, 10, 5),
                LearningProblems.neuralNetwork(300, 25, 20, 6),
                LearningProblems.matrixFactorization(300, 200, 5, 8000, 7),
                LennardJones.problem(6, 8),
                LearningProblems.kernelRegression(500, 9),
                shuffled(Test14.problem(3, 5000), 10),
                shuffled(Test14.problem(4, 2000), 11),
                shuffled(Test14.problem(17, 1000), 12));
    }

    /**
     * {@return the convex problem of the least area over the unit square, with arches on two opposite sides}
     *
     * @param side the interior nodes along one side, from 1 to 30,000; there are {@code side * side} variables
     * @throws IllegalArgumentException if {@code side} is out of range
     */
    public static Problem minimalSurface(int side) {
        Arguments.requireRange("side", side, 1, MAX_SIDE);
        return MinimalSurface.problem(side);
    }

    /**
     * {@return Bratu's energy on a square grid; it is unbounded below, and the target is the local minimum near zero}
     *
     * @param side the nodes along one side, from 1 to 30,000; there are {@code side * side} variables
     * @throws IllegalArgumentException if {@code side} is out of range
     */
    public static Problem bratu(int side) {
        Arguments.requireRange("side", side, 1, MAX_SIDE);
        return GridEnergies.bratu(side);
    }

    /**
     * {@return the convex problem of restoring a square picture by smoothed total variation}
     *
     * @param side the nodes along one side, from 1 to 30,000; there are {@code side * side} variables
     * @throws IllegalArgumentException if {@code side} is out of range
     */
    public static Problem denoising(int side) {
        Arguments.requireRange("side", side, 1, MAX_SIDE);
        return GridEnergies.denoising(side, 1);
    }

    /**
     * {@return the convex problem of heat in a cube with random conductivities and a cubic sink}
     *
     * @param side the nodes along one side, from 1 to 500; there are {@code side * side * side} variables
     * @throws IllegalArgumentException if {@code side} is out of range
     */
    public static Problem diffusion(int side) {
        Arguments.requireRange("side", side, 1, 500);
        return GridEnergies.diffusion(side, 2);
    }

    /**
     * {@return the problem with its variables in a random order} The start, pattern, bounds and L1 weights follow their
     * variables, and the name gains the prefix {@code shuffled-}. It is as thread-safe as the original.
     *
     * @param problem the original
     * @param seed any value; the same seed gives the same order
     */
    public static Problem shuffled(Problem problem, long seed) {
        return Shuffled.problem(Objects.requireNonNull(problem, "problem is null, but must be a Problem"), seed);
    }
}
