package io.github.secant4j.bench.speed;

import io.github.secant4j.Objective;
import io.github.secant4j.problems.Problem;
import java.util.Optional;

/** Another library's minimiser with its own convergence tests switched off, so that the caller decides when it ends. */
public interface Peer {

    /** Sees the start and each accepted point. The arrays are the peer's, and good only during the call. */
    @FunctionalInterface
    interface Observer {
        /** Returns false to end the run. */
        boolean accepted(double[] x, double[] gradient);
    }

    /** Unwinds a library that has no other way to be stopped. */
    final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Stop() {
            super(null, null, false, false);
        }
    }

    /**
     * Iterates until the observer ends the run or the library gives up. It may throw {@link Stop}.
     *
     * @param problem gives the bounds and weights; only {@code objective} is evaluated
     * @param start may be overwritten
     */
    void iterate(Problem problem, Objective objective, double[] start, int memory, Observer observer);

    /** Why it cannot take this problem; empty if it can. By default it takes only unconstrained ones. */
    default Optional<String> refusal(Problem problem) {
        if (problem.lowerBounds().isPresent()) {
            return Optional.of("takes no bounds");
        }
        return problem.l1Weights().map(weights -> "takes no L1 penalty");
    }

    /** Whether it stores a number of pairs that can be set. */
    default boolean hasMemory() {
        return true;
    }

    /** Whether it asks for the value and the gradient at one point in two calls, which one evaluation can answer. */
    default boolean asksTwice() {
        return false;
    }

    /** What its arithmetic runs on. */
    default String kernels() {
        return "its own loops";
    }
}
