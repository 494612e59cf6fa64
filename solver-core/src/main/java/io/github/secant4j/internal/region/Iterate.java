package io.github.secant4j.internal.region;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;

/**
 * The current point, and the vectors of a search from it. Taking a step turns the direction into s and the old gradient
 * into y where they lie, and lends both arrays to the {@link #step}. Each array has one holder at a time: the other
 * holds an empty one, so that using it out of turn fails at once.
 */
public final class Iterate implements Stateful {
    /** How many vectors this holds. */
    public static final int VECTORS = 5;

    private static final double[] LENT = {};

    public final double[] x;

    /** Scratch for the objective, which may change it: nothing is read back from here. */
    public final double[] trialX;

    public final Step step;

    /** The objective's own gradient at x. */
    public double[] gradient;

    /** The value at x, penalty included. */
    public double value = Double.NaN;

    /** max|g| of the projected gradient. */
    public double gradientNorm = Double.NaN;

    /** The Euclidean length of x. */
    public double length;

    /** Σ|gᵢxᵢ|: rounding x changes f by up to ε times this. */
    public double sensitivity;

    private double[] direction;
    private double[] trialGradient;

    public Iterate(Vectors vectors) {
        x = vectors.allocate();
        trialX = vectors.allocate();
        gradient = vectors.allocate();
        direction = vectors.allocate();
        trialGradient = vectors.allocate();
        step = new Step(new Pair(LENT, LENT, true), gradient);
    }

    /** The search direction, or a probe's displacement. */
    public double[] direction() {
        return direction;
    }

    /** Takes the array that a model gave in exchange for the last. */
    public void replaceDirection(double[] exchanged) {
        direction = exchanged;
    }

    public double[] trialGradient() {
        return trialGradient;
    }

    /** Completes a step whose y has replaced the old gradient; sums are as in {@code Kernels.advance}. */
    void finishStep(double[] sums) {
        step.raw.s = direction;
        step.raw.y = gradient;
        gradient = trialGradient;
        direction = LENT;
        trialGradient = LENT;
        step.raw.sy = sums[0];
        step.raw.rho = 1;
        step.yy = sums[1];
        step.ss = sums[2];
        length = Math.sqrt(sums[3]);
        sensitivity = sums[4];
    }

    /** Ends the loan after the update, which may have exchanged the arrays. Their contents are unspecified. */
    public void takeBackArrays() {
        direction = step.raw.s;
        trialGradient = step.raw.y;
        step.raw.s = LENT;
        step.raw.y = LENT;
    }

    @Override
    public void transfer(StateIo io) {
        io.vector("x", x);
        io.vector("gradient", gradient);
        io.vector("direction", direction);
        value = io.number("value", value);
        gradientNorm = io.number("gradientNorm", gradientNorm);
        length = io.number("length", length);
        sensitivity = io.number("sensitivity", sensitivity);
    }
}
