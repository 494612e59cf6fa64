package io.github.secant4j.internal.model;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;

/** One run's instance of a secant rule: it turns the latest steps into the pair to update with. */
@FunctionalInterface
public interface PairRule extends Stateful {

    /**
     * Returns a pair with sᵀy &gt; 0: {@code step.raw}, whose ρ it may set, or one of its own. It leaves the step's
     * vectors as they are, and copies what it needs later.
     */
    Pair pair(Step step);

    /** Forgets earlier steps: the next one does not continue their path. */
    default void reset() {}

    @Override
    default void transfer(StateIo io) {}
}
