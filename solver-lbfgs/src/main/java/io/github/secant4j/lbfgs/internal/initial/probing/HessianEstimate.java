package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.Stateful;

/**
 * A sparse, positive definite M near the Hessian, from a round of probes that each move a group of variables. A round
 * is {@link #begin}, then {@link #displace} and {@link #record} until there is a verdict, then {@link #factor}. It
 * overwrites the last M.
 *
 * <p>The array h holds each variable's step, and {@link #record} enters there the steps really made. A variable whose
 * step was zero is held, and M couples it to no other.
 */
public interface HessianEstimate extends Stateful {

    /** How a round stands after a probe. */
    enum Verdict {
        /** It needs another probe. */
        UNFINISHED,
        /** It has changed its plan, and with that its {@link #cost}. It can go on, or begin again later. */
        REPLANNED,
        /** The Hessian lacks this structure. */
        USELESS,
        /** The entries are in, and the probes agreed with each other. */
        CLEAN,
        /** The entries are in, but noise or entries outside the structure have blurred them. */
        BLURRED,
        /** A search has its probes, and long work to do on them. */
        PENDING
    }

    /**
     * What a pair is judged by.
     *
     * @param ofStep sᵀMs
     * @param ofChange yᵀM⁻¹y
     */
    record Forms(double ofStep, double ofChange) {}

    /**
     * What an estimate costs, in operations.
     *
     * @param entries those of the Hessian that it holds
     * @param ordering what the last {@link #factor} spent on choosing its solver, which the next will not
     * @param setUp the rest of what it took
     */
    record Work(double entries, double ordering, double setUp, double solve) {}

    Work work();

    /** The probes that a round takes, as far as is known. */
    int cost();

    void begin();

    /** Copies the steps of the next probe's variables into a zeroed displacement. */
    void displace(double[] h, double[] displacement);

    /** Takes the displacement really made and the change in the gradient, and may overwrite both. */
    Verdict record(double[] h, double[] displacement, double[] change);

    /** The entries hᵢMᵢᵢhᵢ of a finished round, which the caller makes non-negative before {@link #factor}. */
    double[] diagonal();

    /**
     * Makes the entries positive definite and factors them, or returns false if they are not finite. If it is
     * cancelled, it can be called again.
     *
     * @param prior 1/Mᵢᵢ for a variable that the probes said nothing about
     * @param inverseDiagonal receives 1/Mᵢᵢ
     */
    boolean factor(double[] h, double[] prior, double[] inverseDiagonal);

    /** The last M explained its step poorly, which may be the fault of the way that it was measured. */
    default void doubt() {}

    /** The last round was of no use, so the next should assume less. */
    default void distrust() {}

    /** Whether {@link #solve} can be called, as it can after {@link #factor} has succeeded. */
    default boolean canSolve() {
        return true;
    }

    /** z = M⁻¹z. */
    void solve(double[] z);

    Forms forms(double[] s, double[] y, double sy, double[] work);

    /** The structure that it assumes and what solves with it, in words, to follow "The Hessian was estimated". */
    String description();
}
