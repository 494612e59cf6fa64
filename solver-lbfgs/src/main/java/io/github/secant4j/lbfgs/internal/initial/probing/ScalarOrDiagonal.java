package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.initial.DiagonalPreconditioner;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;
import io.github.secant4j.lbfgs.internal.initial.ScalarPreconditioner;

/**
 * H₀ while there is no estimate: a scalar, or the self-updating diagonal while that predicts the pairs clearly better.
 * On a well-scaled problem the diagonal is mostly noise, which scatters clustered eigenvalues and costs evaluations.
 */
final class ScalarOrDiagonal implements Stateful {
    /** The weight of the newest pair in {@link #lead}. Half or twice this changed the mean by under 1%. */
    private static final double SMOOTHING = 0.1;

    /**
     * The lead at which the diagonal takes over, which noise alone seldom reaches. With 0.4 a matrix factorisation took
     * 1.65 times the evaluations, and with 0.05 a packing did.
     */
    private static final double TAKE_OVER = 0.1;

    /** The lead of a measured diagonal, which gives it some twenty steps to prove itself. None cost 3% in the mean. */
    private static final double HEAD_START = 0.8;

    /**
     * A diagonal that is not in use gets no feedback, and drifts. So if it has not taken over after this many steps it
     * is dropped, and a new one tries after {@link #REST_STEPS} more, which cost no time.
     */
    private static final int TRIAL_STEPS = 20;

    /** A trial of 40 steps or a rest of 80 saved no evaluations, and learning costs a third of an iteration. */
    private static final int REST_STEPS = 160;

    final DiagonalPreconditioner diagonal;
    private final boolean alwaysDiagonal;
    private final ScalarPreconditioner scalar = new ScalarPreconditioner();

    /** The running mean of ln(the diagonal's fit/the scalar's fit). */
    private double lead;

    private boolean diagonalLeads;
    private int idleSteps;

    /** The work vector is overwritten whenever a step is taken in. */
    ScalarOrDiagonal(Vectors vectors, double[] work, boolean alwaysDiagonal) {
        this.alwaysDiagonal = alwaysDiagonal;
        diagonal = new DiagonalPreconditioner(vectors, work);
    }

    /** b²/(sᵀs·yᵀy): how well a multiple of the identity explains the step's pair, from 0 to 1. */
    static double scalarFit(Step step) {
        return (step.raw.sy / step.ss) * (step.raw.sy / step.yy);
    }

    Preconditioner current() {
        return diagonalLeads && diagonal.isScaled() ? diagonal : scalar;
    }

    /** Returns the better of the two fits to the step. */
    double observe(Step step) {
        scalar.observe(step);
        idleSteps = diagonalLeads ? 0 : (idleSteps + 1) % (TRIAL_STEPS + REST_STEPS);
        if (idleSteps < TRIAL_STEPS) {
            return learn(step);
        }
        diagonal.reset();
        lead = 0;
        return scalarFit(step);
    }

    private double learn(Step step) {
        double fit = diagonal.learn(step);
        double ofScalar = scalarFit(step);
        double gain = StrictMath.log(fit / ofScalar);
        lead = Double.isFinite(gain) ? lead + SMOOTHING * (gain - lead) : 0;
        return Math.max(fit, ofScalar);
    }

    /** Makes sure of a diagonal for the probes' steps, and returns whether there is one. */
    boolean provideDiagonal(Step step) {
        if (!diagonal.isScaled()) {
            diagonal.learn(step);
        }
        return diagonal.isScaled();
    }

    /** As {@link #observe} while an estimate is in use. Unless it is learning, the diagonal stays as it is. */
    double standBy(Step step, boolean learning) {
        scalar.observe(step);
        idleSteps = 0;
        return learning ? learn(step) : scalarFit(step);
    }

    /** A measured diagonal starts with the lead, and must then keep it. */
    void preferDiagonal() {
        lead = Math.max(lead, HEAD_START);
    }

    /** Chooses between the two, and returns whether the choice has changed. */
    boolean review() {
        boolean led = diagonalLeads;
        diagonalLeads = alwaysDiagonal || lead > TAKE_OVER;
        return diagonalLeads != led;
    }

    void reset() {
        scalar.reset();
        diagonal.reset();
        lead = 0;
        diagonalLeads = false;
        idleSteps = 0;
    }

    @Override
    public void transfer(StateIo io) {
        scalar.transfer(io);
        diagonal.transfer(io);
        lead = io.number("lead", lead);
        diagonalLeads = io.flag("diagonalLeads", diagonalLeads);
        idleSteps = io.count("idleSteps", idleSteps);
    }
}
