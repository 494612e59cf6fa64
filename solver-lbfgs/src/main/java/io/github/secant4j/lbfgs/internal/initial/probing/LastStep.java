package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Step;
import java.util.stream.IntStream;

/** The step before a round of probes. It sets the probes' size, and judges the estimate that they give. */
final class LastStep implements Stateful {
    /**
     * A blurred estimate must beat the plain matrix by this factor: one pair can favour it by chance. Without it
     * Toint's trigonometric function took 1.5 times the evaluations.
     */
    private static final double BLURRED_MARGIN = 4;

    /**
     * The most of its former size that a diagonal entry is made to keep. With zero, the chained Cragg and Levy function
     * took 1.75 times the evaluations.
     */
    private static final double MAX_KEPT = 0.05;

    final double[] s;
    final double[] y;
    double sy;
    double length;

    private final Vectors vectors;

    /** How well a scalar or the diagonal explained it. */
    private double plainFit;

    /** |f‴s³|/(3sᵀy), from what the trapezoid rule misses of the change in f. */
    private double nonlinearity;

    LastStep(Vectors vectors) {
        this.vectors = vectors;
        s = vectors.allocate();
        y = vectors.allocate();
    }

    void keep(Step step, double fitOfPlain) {
        vectors.copy(step.raw.s, s);
        vectors.copy(step.raw.y, y);
        sy = step.raw.sy;
        length = Math.sqrt(step.ss);
        plainFit = fitOfPlain;
        double missed = Math.abs(step.valueChange - step.slopeBefore - sy / 2) - step.valueNoise;
        nonlinearity = Math.max(0, 4 * missed / sy);
    }

    /** Whether it moved every variable that has a probe's step. Then none of those is held at a bound. */
    boolean movedAll(double[] h) {
        return IntStream.range(0, h.length).allMatch(i -> s[i] != 0 || h[i] == 0);
    }

    /**
     * Where f is far from quadratic, a tiny diagonal entry leads to a step far beyond the range in which it holds. So
     * an entry keeps a part of its former size, a part that vanishes for a quadratic.
     */
    void raise(double[] diagonal, double[] h, double[] formerInverse) {
        double part = Math.min(MAX_KEPT, nonlinearity);
        for (int i = 0; i < h.length; i++) {
            double least = diagonal[i] == 0 ? 0 : part * h[i] / formerInverse[i] * h[i];
            double size = Math.abs(diagonal[i]);
            diagonal[i] = size < least ? least : size;
        }
    }

    /** Whether an estimate fits it worse than the change of the Hessian along it would explain. */
    boolean castsDoubt(double fit) {
        return fit < ProbeSchedule.GOOD_FIT - nonlinearity;
    }

    /** Compares the odds fit/(1 − fit), so that a margin means something near a perfect fit too. */
    boolean favours(double fit, boolean blurred) {
        return fit * (1 - plainFit) > (blurred ? BLURRED_MARGIN : 1) * plainFit * (1 - fit);
    }

    @Override
    public void transfer(StateIo io) {
        sy = io.number("lastCurvature", sy);
        length = io.number("lastLength", length);
        plainFit = io.number("scalarFit", plainFit);
        nonlinearity = io.number("nonlinearity", nonlinearity);
        io.vector("lastStep", s);
        io.vector("lastChange", y);
    }
}
