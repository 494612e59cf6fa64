package io.github.secant4j.internal.model;

import io.github.secant4j.internal.checkpoint.Stateful;

/**
 * An approximation H of the inverse Hessian: it takes pairs and multiplies vectors. An iteration calls
 * {@link #direction}, then {@link #update} unless the step showed no positive curvature, then serves the
 * {@link #prober}. A checkpoint can fall between any two calls.
 */
public interface InverseHessian extends Stateful {

    /**
     * Computes d = −Hg. Returns {@code buffer} filled with it, or keeps {@code buffer} and returns another array of
     * that length, which it gives up.
     */
    double[] direction(double[] gradient, double[] buffer);

    /** Learns from a step. The pair is the secant rule's, possibly the step's own, and has sᵀy &gt; 0. */
    void update(Step step, Pair pair);

    /** out = Hv for another array v. It has no effect on later iterates. */
    void multiply(double[] v, double[] out);

    /** Whether H knows the problem's scale, so that a unit step is worth trying. If not, the driver picks a length. */
    boolean isScaled();

    /** Forgets all curvature. */
    void reset();

    /** Keeps H, but drops what was worked out for the current gradient: the next one is unrelated. */
    default void forgetIterate() {}

    /** Whether H now works in other variables than the user's, where an operator of the user's does not apply. */
    default void setRescaled(boolean rescaled) {}

    /** How many updates had to fall back to BFGS. */
    default int fallbacks() {
        return 0;
    }

    /** What is known of the Hessian's structure and what is used for it, in a sentence. */
    default String structure() {
        return "This method does not look for structure.";
    }

    default Prober prober() {
        return Prober.NONE;
    }
}
