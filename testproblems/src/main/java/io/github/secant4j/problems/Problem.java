package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Optional;
import java.util.OptionalDouble;

/** An objective with what a benchmark needs to run it. Only the name, the start and the function are required. */
public interface Problem extends Objective {

    /** {@return a short name, unique in its collection, such as {@code chained-rosenbrock}} */
    String name();

    /** {@return a new array that holds the starting point} */
    double[] start();

    /** {@return the number of variables; by default the length of the start} */
    default int dimension() {
        return start().length;
    }

    /** {@return the bound on the Euclidean length of one step; infinite by default} */
    default double maxStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** {@return the least value, penalty included, where it is known; empty by default} */
    default OptionalDouble knownMinimum() {
        return OptionalDouble.empty();
    }

    /**
     * {@return the Hessian's sparsity pattern as groups of zero-based variables; empty by default} Entry (i, j) may be
     * non-zero only if i = j or some group holds both.
     */
    default Optional<int[][]> variableGroups() {
        return Optional.empty();
    }

    /** {@return the lower bounds, present exactly when the upper ones are; empty by default} */
    default Optional<double[]> lowerBounds() {
        return Optional.empty();
    }

    /** {@return the upper bounds, present exactly when the lower ones are; empty by default} */
    default Optional<double[]> upperBounds() {
        return Optional.empty();
    }

    /** {@return the weights of an L1 penalty, which {@link #evaluate} leaves out; empty by default} */
    default Optional<double[]> l1Weights() {
        return Optional.empty();
    }

    /**
     * {@return the zero-based variables that must stay at the start; none by default} {@link #evaluate} holds them only
     * by reporting a zero gradient there, although the value depends on them. The list is for judging an answer.
     */
    default int[] fixedVariables() {
        return new int[0];
    }

    /** {@return whether the function is known to be convex, so that every minimum is global; false by default} */
    default boolean convex() {
        return false;
    }
}
