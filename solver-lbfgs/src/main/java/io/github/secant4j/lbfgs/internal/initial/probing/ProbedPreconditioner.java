package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Prober;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;
import java.util.Arrays;

/**
 * H₀ = (b/yᵀM⁻¹y)·M⁻¹ for an estimate M of the Hessian, with b = sᵀy. An estimate is judged by its fit to a pair,
 * b²/(yᵀM⁻¹y·sᵀMs), which is 1 if y is a multiple of Ms and less otherwise. One that explains the last step no better
 * than the {@link ScalarOrDiagonal} gives way to that, and so does one that the {@link Ledger} finds too dear. M
 * changes only between an update and the next direction.
 */
public final class ProbedPreconditioner implements Preconditioner, Prober {
    /**
     * A search for structure moves x by at most this part of the last step. Half or twice this changed the mean by
     * under 1%.
     */
    private static final double SEARCH_REACH = 0.1;

    /**
     * A score takes about as long as a solve. So after the first two steps with an estimate, only one in so many is
     * scored. Scoring all saved no evaluations, and one in eight cost 8%.
     */
    private static final int SCORE_EVERY = 4;

    // The scores and the rounds of a typical run, by which to tell whether they would be noticed.
    private static final int TYPICAL_SCORES = 100;
    private static final int TYPICAL_ROUNDS = 10;

    private enum Phase {
        IDLE,
        DUE,
        PROBING,
        SEARCH_DUE,
        SEARCHING,
        /** The long steps wait for the next request of a probe, where they can be broken off and taken again. */
        DIGESTING,
        FACTORING
    }

    private final Vectors vectors;
    private final StructureFinder finder;
    private final Owner owner;
    private final ScalarOrDiagonal simple;
    private final SilentVariables silent;
    private final boolean tiny;
    private ProbeSchedule schedule;
    private Ledger ledger;
    private final ProbeSteps steps = new ProbeSteps();

    /** The probes' steps during a round, and scratch outside one. */
    private final double[] h;

    private final LastStep last;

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
        ledger = new Ledger(vectors.length(), vectors.resources);
        silent = new SilentVariables(vectors.length());
        last = new LastStep(vectors);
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
        HessianEstimate.Work work = finder.estimate().work();
        int probes = finder.estimate().cost();
        // The diagonal of a blurred estimate is only a first guess, so it goes on learning.
        double plainFit = inUse ? simple.standBy(step, misfit) : simple.observe(step);
        boolean due;
        if (inUse) {
            double price = ledger.priceInSteps(probes, work, TYPICAL_ROUNDS);
            due = schedule.isRefreshDue(step.raw.sy, score(step, work, plainFit), probes, price);
            if (!ledger.countStep(work, misfit)) {
                // The diagonal of the estimate stays, and so do the pairs.
                inUse = false;
                schedule.rejected();
                simple.preferDiagonal();
            }
        } else {
            ledger.countPlainStep(finder.entries());
            due = schedule.isFirstDue(step.raw.sy, probes);
        }
        boolean search = misfit
                && schedule.isSearchDue(finder.cost())
                && ledger.canAffordSearch(finder.cost(), finder.entries());
        if ((search || (due && ledger.canAffordRound(probes, work))) && simple.provideDiagonal(step)) {
            phase = search ? Phase.SEARCH_DUE : Phase.DUE;
            silent.review(step);
            last.keep(step, plainFit);
        }
    }

    /** The estimate's fit to a step, or its last fit if this step is not scored. */
    private double score(Step step, HessianEstimate.Work work, double plainFit) {
        int age = schedule.age();
        if (age > 1 && age % SCORE_EVERY != 0 && !ledger.ignores(TYPICAL_SCORES * work.solve())) {
            return schedule.lastFit();
        }
        double fit = fit(step.raw.s, step.raw.y, step.raw.sy);
        ledger.score(fit, misfit ? plainFit : Math.max(plainFit, simple.diagonal.fit(step)));
        return fit;
    }

    /** Scales M to a pair, and returns its fit. */
    private double fit(double[] s, double[] y, double sy) {
        HessianEstimate.Forms forms = finder.estimate().forms(s, y, sy, h);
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
        try {
            return planProbe(x, displacement);
        } catch (OutOfMemoryError noRoom) {
            giveUpForHeap();
            return false;
        }
    }

    private boolean planProbe(double[] x, double[] displacement) {
        if (phase == Phase.DIGESTING) {
            search(finder.digest(h));
            ledger.chargeDecoding(finder.entries());
        }
        if (phase == Phase.FACTORING) {
            judge(displacement);
        }
        if (simple.review() || phase == Phase.DUE) {
            owner.matrixChanged(false);
        }
        if (phase == Phase.DUE) {
            phase = Phase.PROBING;
            inUse = false;
            steps.choose(x, simple.diagonal.entries(), last.sy, last.length, h);
            silent.hold(h);
            finder.estimate().begin();
        } else if (phase == Phase.SEARCH_DUE) {
            phase = Phase.SEARCHING;
            // Noise may be why earlier searches failed, so each takes longer steps.
            steps.restart(schedule.searches());
            finder.begin(SEARCH_REACH / steps.choose(x, simple.diagonal.entries(), last.sy, last.length, h));
        }
        if (phase == Phase.IDLE) {
            return false;
        }
        Arrays.fill(displacement, 0);
        if (silent.needsProbe()) {
            silent.displace(h, displacement);
        } else if (phase == Phase.SEARCHING) {
            finder.displace(h, displacement);
            silent.hold(displacement);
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
        vectors.mix(1, probedGradient, -1, gradient, probedGradient);
        ledger.chargeProbe(finder.entries());
        try {
            record(displacement, probedGradient);
        } catch (OutOfMemoryError noRoom) {
            giveUpForHeap();
        }
    }

    /** The estimates of size were too low, or others hold the room. The run goes on without this round or search. */
    private void giveUpForHeap() {
        discard();
        vectors.resources.denyHeap();
    }

    private void record(double[] displacement, double[] change) {
        if (silent.needsProbe()) {
            silent.record(displacement, change);
            if (phase == Phase.PROBING) {
                silent.hold(h);
            }
            return;
        }
        if (phase == Phase.SEARCHING) {
            search(finder.record(h, displacement, change));
            return;
        }
        switch (finder.estimate().record(h, displacement, change)) {
            case UNFINISHED, PENDING -> {}
            case REPLANNED -> phase = schedule.canAfford(finder.estimate().cost()) ? Phase.PROBING : Phase.IDLE;
            case CLEAN -> {
                misfit = false;
                steps.shorten();
                phase = Phase.FACTORING;
            }
            case BLURRED -> {
                misfit = true;
                steps.lengthen();
                phase = Phase.FACTORING;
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
            case UNFINISHED -> phase = Phase.SEARCHING;
            case PENDING -> phase = Phase.DIGESTING;
            case REPLANNED -> phase = schedule.isSearchDue(finder.cost()) ? Phase.SEARCH_DUE : Phase.IDLE;
            case CLEAN -> {
                schedule.searched();
                schedule.forgetFailures();
                misfit = false;
                inUse = false;
                owner.matrixChanged(false);
                if (finder.hasMeasured() && last.movedAll(h)) {
                    phase = Phase.FACTORING;
                } else {
                    phase = schedule.canAfford(finder.estimate().cost()) ? Phase.DUE : Phase.IDLE;
                }
            }
            case BLURRED, USELESS -> discard();
        }
    }

    private void judge(double[] inverseDiagonal) {
        HessianEstimate estimate = finder.estimate();
        last.raise(estimate.diagonal(), h, simple.diagonal.entries());
        double fit = estimate.factor(h, simple.diagonal.entries(), inverseDiagonal) ? fit(last.s, last.y, last.sy) : 0;
        ledger.chargeSetUp(estimate.work());
        if (last.castsDoubt(fit)) {
            estimate.doubt();
        }
        if (!last.favours(fit, misfit)) {
            discard();
            return;
        }
        // A clean M is the Hessian at x₊, so it needs no fitting to the pair, which gives only the mean along the step.
        scale = misfit ? scale : 1;
        phase = Phase.IDLE;
        inUse = true;
        simple.diagonal.replace(inverseDiagonal);
        schedule.accepted();
        // A blurred estimate lacks entries, which the stored pairs still supply.
        owner.matrixChanged(!misfit);
    }

    @Override
    public void discard() {
        if (phase == Phase.SEARCHING || phase == Phase.DIGESTING) {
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
            ledger = new Ledger(h.length, vectors.resources);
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
        Resources resources = vectors.resources;
        String shortage = resources.deniedBytes == 0
                ? ""
                : Text.format(
                        " The heap had no room for the Hessian's structure or its best solver."
                                + " About %.0f bytes would do.",
                        resources.heapFor(resources.deniedBytes));
        if (inUse || phase == Phase.PROBING || phase == Phase.FACTORING) {
            return "The Hessian " + (inUse ? "was" : "is being") + " estimated "
                    + finder.estimate().description() + "." + shortage;
        }
        boolean searching = phase == Phase.SEARCHING || phase == Phase.DIGESTING;
        String why = misfit && !searching && shortage.isEmpty()
                ? "No structure was found in the Hessian"
                : "No estimate of the Hessian is in use";
        return why + ", so the initial matrix is " + (simple.current() == simple.diagonal ? "a diagonal." : "a scalar.")
                + shortage;
    }

    @Override
    public void transfer(StateIo io) {
        phase = io.choice("probing", phase);
        inUse = io.flag("estimateInUse", inUse);
        scale = io.number("estimateScale", scale);
        if (phase != Phase.IDLE) {
            last.transfer(io);
            io.vector("probeSteps", h);
        }
        steps.transfer(io);
        schedule.transfer(io);
        simple.transfer(io);
        finder.transfer(io);
        silent.transfer(io);
        ledger.transfer(io);
        misfit = io.version() >= 2 && io.flag("structureMisfit", misfit);
        io.require(!inUse || finder.estimate().canSolve(), "estimateInUse");
    }
}
