package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Prober;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;
import java.util.Arrays;

/**
 * H₀ = (b/yᵀM⁻¹y)·M⁻¹ for an estimate M of the Hessian, with b = sᵀy. An estimate is judged by its fit to a pair,
 * b²/(yᵀM⁻¹y·sᵀMs), which is 1 if y is a multiple of Ms and less otherwise. One that explains the last step no better
 * than a scalar gives way to the {@link ScalarOrDiagonal}. M changes only between an update and the next direction.
 */
public final class ProbedPreconditioner implements Preconditioner, Prober {
    /** A blurred estimate must beat a scalar by this factor: one pair can favour it by chance. */
    private static final double BLURRED_MARGIN = 4;

    /** The most of its former size that a diagonal entry is made to keep. */
    private static final double MAX_KEPT = 0.05;

    private enum Phase {
        IDLE,
        DUE,
        PROBING
    }

    private final Vectors vectors;
    private final HessianEstimate estimate;
    private final Owner owner;
    private final ScalarOrDiagonal simple;
    private final ProbeSchedule schedule;
    private final ProbeSteps steps = new ProbeSteps();

    /** The probes' steps during a round, and scratch outside one. */
    private final double[] h;

    // The step before a round, which judges it.
    private final double[] s;
    private final double[] y;
    private double sy;
    private double stepLength;
    private double scalarFit;

    /** |f‴s³|/(3sᵀy), from what the trapezoid rule misses of the change in f. */
    private double nonlinearity;

    private Phase phase = Phase.IDLE;
    private boolean inUse;
    private double scale;

    public ProbedPreconditioner(Vectors vectors, HessianEstimate estimate, Owner owner) {
        this.vectors = vectors;
        this.estimate = estimate;
        this.owner = owner;
        h = vectors.allocate();
        simple = new ScalarOrDiagonal(vectors, h);
        schedule = new ProbeSchedule(vectors.length());
        s = vectors.allocate();
        y = vectors.allocate();
    }

    /** The bytes held beside the estimate's. */
    public static double bytes(int n) {
        return 4.0 * Double.BYTES * n;
    }

    @Override
    public double scale() {
        return inUse ? scale : simple.current().scale();
    }

    @Override
    public boolean isScaled() {
        return simple.current().isScaled();
    }

    @Override
    public boolean isEntrywise() {
        return !inUse;
    }

    @Override
    public void solve(double[] z, int from, int to) {
        if (inUse) {
            estimate.solve(z);
        } else {
            simple.current().solve(z, from, to);
        }
    }

    @Override
    public void observe(Step step) {
        sy = step.raw.sy;
        boolean due;
        if (inUse) {
            simple.standBy(step);
            due = schedule.isRefreshDue(sy, fit(step.raw.s, step.raw.y, h), estimate.cost());
        } else {
            simple.observe(step);
            due = schedule.isFirstDue(sy, estimate.cost());
        }
        if (due && simple.provideDiagonal(step)) {
            phase = Phase.DUE;
            vectors.copy(step.raw.s, s);
            vectors.copy(step.raw.y, y);
            stepLength = Math.sqrt(step.ss);
            scalarFit = ScalarOrDiagonal.scalarFit(step);
            double missed = Math.abs(step.valueChange - step.slopeBefore - sy / 2) - step.valueNoise;
            nonlinearity = Math.max(0, 4 * missed / sy);
        }
    }

    /** Scales M to a pair whose product is {@link #sy}, and returns its fit. */
    private double fit(double[] step, double[] change, double[] work) {
        double fitted = sy / estimate.inverseForm(change, work);
        double fit = fitted * (sy / estimate.form(step, work));
        if (!(fit > 0 && fit < Double.POSITIVE_INFINITY)) {
            return 0;
        }
        scale = fitted;
        return fit;
    }

    @Override
    public Prober prober() {
        return this;
    }

    @Override
    public boolean nextProbe(double[] x, double[] displacement) {
        if (simple.review() || phase == Phase.DUE) {
            owner.matrixChanged(false);
        }
        if (phase == Phase.DUE) {
            phase = Phase.PROBING;
            inUse = false;
            steps.choose(x, simple.diagonal.entries(), sy, stepLength, h);
            estimate.begin();
        }
        if (phase == Phase.IDLE) {
            return false;
        }
        Arrays.fill(displacement, 0);
        estimate.displace(h, displacement);
        return true;
    }

    @Override
    public void observe(double[] displacement, double[] gradient, double[] probedGradient) {
        double[] change = probedGradient;
        vectors.mix(1, probedGradient, -1, gradient, change);
        switch (estimate.record(h, displacement, change)) {
            case UNFINISHED -> {}
            case REPLANNED -> phase = schedule.canAfford(estimate.cost()) ? Phase.PROBING : Phase.IDLE;
            case CLEAN -> judge(true, displacement, change);
            case BLURRED -> {
                steps.lengthen();
                judge(false, displacement, change);
            }
            case USELESS -> {
                steps.lengthen();
                discard();
            }
        }
    }

    private void judge(boolean clean, double[] inverseDiagonal, double[] work) {
        raiseDiagonal();
        double fit = estimate.factor(h, simple.diagonal.entries(), inverseDiagonal) ? fit(s, y, work) : 0;
        if (fit < ProbeSchedule.GOOD_FIT - nonlinearity) {
            estimate.doubt();
        }
        if (!beatsScalar(fit, clean ? 1 : BLURRED_MARGIN)) {
            discard();
            return;
        }
        if (clean) {
            // M is the Hessian at x₊, so it needs no fitting to the pair, which gives only the mean along the step.
            scale = 1;
        }
        phase = Phase.IDLE;
        inUse = true;
        simple.diagonal.replace(inverseDiagonal);
        schedule.accepted();
        owner.matrixChanged(true);
    }

    /**
     * Where f is far from quadratic, a tiny diagonal entry leads to a step far beyond the range in which it holds. So
     * an entry keeps a part of its former size, a part that vanishes for a quadratic.
     */
    private void raiseDiagonal() {
        double[] diagonal = estimate.diagonal();
        double[] former = simple.diagonal.entries();
        double part = Math.min(MAX_KEPT, nonlinearity);
        for (int i = 0; i < h.length; i++) {
            double least = diagonal[i] == 0 ? 0 : part * h[i] / former[i] * h[i];
            double size = Math.abs(diagonal[i]);
            diagonal[i] = size < least ? least : size;
        }
    }

    /** Compares the odds fit/(1 − fit), so that a margin means something near a perfect fit too. */
    private boolean beatsScalar(double fit, double margin) {
        return fit * (1 - scalarFit) > margin * scalarFit * (1 - fit);
    }

    @Override
    public void discard() {
        phase = Phase.IDLE;
        inUse = false;
        schedule.rejected();
        estimate.distrust();
    }

    @Override
    public void forgetIterate() {
        phase = Phase.IDLE;
    }

    @Override
    public void reset() {
        if (inUse) {
            discard();
        }
        simple.reset();
    }

    @Override
    public void transfer(StateIo io) {
        phase = io.choice("probing", phase);
        inUse = io.flag("estimateInUse", inUse);
        scale = io.number("estimateScale", scale);
        if (phase != Phase.IDLE) {
            sy = io.number("lastCurvature", sy);
            stepLength = io.number("lastLength", stepLength);
            scalarFit = io.number("scalarFit", scalarFit);
            nonlinearity = io.number("nonlinearity", nonlinearity);
            io.vector("lastStep", s);
            io.vector("lastChange", y);
            io.vector("probeSteps", h);
        }
        steps.transfer(io);
        schedule.transfer(io);
        simple.transfer(io);
        estimate.transfer(io);
    }
}
