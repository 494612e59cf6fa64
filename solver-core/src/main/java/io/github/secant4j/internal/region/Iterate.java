package io.github.secant4j.internal.region;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.state.StateIo;
import io.github.secant4j.internal.state.Stateful;

/**
 * The current point, and the vectors of a search from it. Taking a step turns the direction into s and the old gradient
 * into y where they lie, so the direction and the trial's gradient live in the step's pair.
 */
public final class Iterate implements Stateful {
    /** How many vectors this holds. */
    public static final int VECTORS = 5;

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

    public Iterate(Vectors vectors) {
        x = vectors.allocate();
        trialX = vectors.allocate();
        gradient = vectors.allocate();
        step = new Step(new Pair(vectors.allocate(), vectors.allocate(), true), gradient);
    }

    public double[] direction() {
        return step.raw.s;
    }

    public double[] trialGradient() {
        return step.raw.y;
    }

    /** Completes a step whose y has replaced the old gradient; sums are as in {@code Kernels.advance}. */
    void finishStep(double[] sums) {
        double[] y = gradient;
        gradient = step.raw.y;
        step.raw.y = y;
        step.raw.sy = sums[0];
        step.raw.rho = 1;
        step.yy = sums[1];
        step.ss = sums[2];
        length = Math.sqrt(sums[3]);
        sensitivity = sums[4];
    }

    @Override
    public void transfer(StateIo io) {
        io.vector("x", x);
        io.vector("gradient", gradient);
        io.vector("direction", direction());
        value = io.number("value", value);
        gradientNorm = io.number("gradientNorm", gradientNorm);
        length = io.number("length", length);
        sensitivity = io.number("sensitivity", sensitivity);
    }
}
