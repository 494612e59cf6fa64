package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Verdict;

/**
 * Holds the estimate, and may search for a structure that suits the Hessian better. A search is {@link #begin}, then
 * {@link #displace} and {@link #record} until there is a verdict. It may overwrite h, as a round does.
 */
public interface StructureFinder extends Stateful {
    HessianEstimate estimate();

    /** The probes that the next search and the first round after it are expected to take; zero if it never searches. */
    default int cost() {
        return 0;
    }

    /** The entries that the Hessian is known to have at least. */
    default double entries() {
        return estimate().work().entries();
    }

    /** Starts a search in which no variable moves by much more than this multiple of its step. */
    default void begin(double reach) {}

    /** Writes the next probe into a zeroed displacement. */
    default void displace(double[] h, double[] displacement) {}

    /**
     * Takes the displacement really made and the change in the gradient, and may overwrite both.
     *
     * @return {@code CLEAN} if there is a new estimate, {@code REPLANNED} if a costlier search should begin,
     *     {@code USELESS} if nothing was found, {@code PENDING} if {@link #digest} is to say which, or
     *     {@code UNFINISHED}
     */
    default Verdict record(double[] h, double[] displacement, double[] change) {
        return Verdict.USELESS;
    }

    /** Does the long work on the probes, and gives the verdict. If it is cancelled, it can be called again. */
    default Verdict digest(double[] h) {
        return Verdict.USELESS;
    }

    /** Whether the new estimate has its entries already, from the round that confirmed its pattern. */
    default boolean hasMeasured() {
        return false;
    }

    /** Drops the search under way, if there is one. */
    default void abandon() {}

    @Override
    default void transfer(StateIo io) {
        estimate().transfer(io);
    }

    /** Keeps one estimate, and never searches. */
    static StructureFinder fixed(HessianEstimate estimate) {
        return () -> estimate;
    }
}
