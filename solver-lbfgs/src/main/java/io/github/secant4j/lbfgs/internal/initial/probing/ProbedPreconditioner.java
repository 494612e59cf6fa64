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
    /**
     * A blurred estimate must beat a scalar by this factor: one pair can favour it by chance. Without it Toint's
     * trigonometric function took 1.5 times the evaluations.
     */
    private static final double BLURRED_MARGIN = 4;

    /**
     * The most of its former size that a diagonal entry is made to keep. With zero, the chained Cragg and Levy function
     * took 1.75 times the evaluations.
     */
    private static final double MAX_KEPT = 0.05;

    /**
     * A search for structure moves x by at most this part of the last step. Half or twice this changed the mean by
     * under 1%.
     */
    private static final double SEARCH_REACH = 0.1;

    private enum Phase {
        IDLE,
        DUE,
        PROBING,
        SEARCH_DUE,
        SEARCHING
    }

    private final Vectors vectors;
    private final StructureFinder finder;
    private final Owner owner;
    private final ScalarOrDiagonal simple;
    private final SilentVariables silent;
    private final boolean tiny;
    private ProbeSchedule schedule;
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

    /** Whether the last round showed that the Hessian has entries outside the structure, or much noise. */
    private boolean misfit;

    private double scale;

    public ProbedPreconditioner(Vectors vectors, StructureFinder finder, Owner owner) {
        this(vectors, finder, owner, false);
    }

    /** With {@code tiny}, there are so few variables that a diagonal and the pairs usually do better than probes. */
    public ProbedPreconditioner(Vectors vectors, StructureFinder finder, Owner owner, boolean tiny) {
        this.vectors = vectors;
        this.finder = finder;
        this.owner = owner;
        this.tiny = tiny;
        h = vectors.allocate();
        simple = new ScalarOrDiagonal(vectors, h, tiny);
        schedule = new ProbeSchedule(vectors.length(), tiny);
        silent = new SilentVariables(vectors.length());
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
            finder.estimate().solve(z);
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
            due = schedule.isRefreshDue(
                    sy, fit(step.raw.s, step.raw.y, h), finder.estimate().cost());
        } else {
            simple.observe(step);
            due = schedule.isFirstDue(sy, finder.estimate().cost());
        }
        boolean search = misfit && schedule.isSearchDue(finder.cost());
        if ((due || search) && simple.provideDiagonal(step)) {
            phase = search ? Phase.SEARCH_DUE : Phase.DUE;
            silent.review(step);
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
        HessianEstimate.Forms forms = finder.estimate().forms(step, change, sy, work);
        double fitted = sy / forms.ofChange();
        double fit = fitted * (sy / forms.ofStep());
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
            silent.hold(h);
            finder.estimate().begin();
        } else if (phase == Phase.SEARCH_DUE) {
            phase = Phase.SEARCHING;
            // Noise may be why earlier searches failed, so each takes longer steps.
            steps.restart(schedule.searches());
            finder.begin(SEARCH_REACH / steps.choose(x, simple.diagonal.entries(), sy, stepLength, h));
        }
        if (phase == Phase.IDLE) {
            return false;
        }
        Arrays.fill(displacement, 0);
        if (phase == Phase.SEARCHING) {
            finder.displace(h, displacement);
        } else if (silent.needsProbe()) {
            silent.displace(h, displacement);
        } else {
            finder.estimate().displace(h, displacement);
        }
        return true;
    }

    @Override
    public boolean movesHeld() {
        return phase == Phase.SEARCHING;
    }

    @Override
    public void observe(double[] displacement, double[] gradient, double[] probedGradient) {
        double[] change = probedGradient;
        vectors.mix(1, probedGradient, -1, gradient, change);
        if (phase == Phase.SEARCHING) {
            search(finder.record(h, displacement, change));
            return;
        }
        if (silent.needsProbe()) {
            silent.record(displacement, change);
            silent.hold(h);
            return;
        }
        switch (finder.estimate().record(h, displacement, change)) {
            case UNFINISHED -> {}
            case REPLANNED -> phase = schedule.canAfford(finder.estimate().cost()) ? Phase.PROBING : Phase.IDLE;
            case CLEAN -> {
                misfit = false;
                steps.shorten();
                judge(true, displacement, change);
            }
            case BLURRED -> {
                misfit = true;
                steps.lengthen();
                judge(false, displacement, change);
            }
            case USELESS -> {
                misfit = true;
                steps.lengthen();
                discard();
            }
        }
    }

    private void search(HessianEstimate.Verdict verdict) {
        switch (verdict) {
            case UNFINISHED -> {}
            case REPLANNED -> phase = schedule.isSearchDue(finder.cost()) ? Phase.SEARCH_DUE : Phase.IDLE;
            case CLEAN -> {
                schedule.searched();
                schedule.forgetFailures();
                misfit = false;
                inUse = false;
                owner.matrixChanged(false);
                phase = schedule.canAfford(finder.estimate().cost()) ? Phase.DUE : Phase.IDLE;
            }
            case BLURRED, USELESS -> discard();
        }
    }

    private void judge(boolean clean, double[] inverseDiagonal, double[] work) {
        raiseDiagonal();
        double fit = finder.estimate().factor(h, simple.diagonal.entries(), inverseDiagonal) ? fit(s, y, work) : 0;
        if (fit < ProbeSchedule.GOOD_FIT - nonlinearity) {
            finder.estimate().doubt();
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
        // A blurred estimate lacks entries, which the stored pairs still supply.
        owner.matrixChanged(clean);
    }

    /**
     * Where f is far from quadratic, a tiny diagonal entry leads to a step far beyond the range in which it holds. So
     * an entry keeps a part of its former size, a part that vanishes for a quadratic.
     */
    private void raiseDiagonal() {
        double[] diagonal = finder.estimate().diagonal();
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
        if (phase == Phase.SEARCHING) {
            schedule.searched();
        } else {
            reject();
        }
        stopProbing();
    }

    private void reject() {
        inUse = false;
        schedule.rejected();
        finder.estimate().distrust();
    }

    private void stopProbing() {
        phase = Phase.IDLE;
        finder.abandon();
    }

    @Override
    public void forgetIterate() {
        stopProbing();
        // What failed on the last objective may work on this one.
        if (!inUse) {
            schedule = new ProbeSchedule(h.length, tiny);
            misfit = false;
            steps.restart(0);
        }
    }

    @Override
    public void reset() {
        if (inUse) {
            reject();
        }
        stopProbing();
        simple.reset();
    }

    @Override
    public String structure() {
        if (inUse || phase == Phase.PROBING) {
            return "The Hessian " + (inUse ? "was" : "is being") + " estimated "
                    + finder.estimate().description() + ".";
        }
        String why = misfit ? "No structure was found in the Hessian" : "No estimate of the Hessian is in use";
        return why + ", so the initial matrix is "
                + (simple.current() == simple.diagonal ? "a diagonal." : "a scalar.");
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
        finder.transfer(io);
        silent.transfer(io);
        misfit = io.version() >= 2 && io.flag("structureMisfit", misfit);
        io.require(!inUse || finder.estimate().canSolve(), "estimateInUse");
    }
}
