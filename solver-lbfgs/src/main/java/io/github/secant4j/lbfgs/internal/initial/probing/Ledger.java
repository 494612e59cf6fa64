package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Work;

/**
 * Weighs what a structure costs against the progress that it buys, in operations, so that runs are reproducible. An
 * operation is a multiplication and an addition on an entry of a sparse matrix, which takes about a nanosecond. Steps
 * pay in, and probes and set-up draw on the balance. A step with an estimate pays in what the plain steps that it
 * replaces would have cost, less its own cost. A plain step pays in a share of its cost, which halves whenever an
 * estimate has failed to pay.
 *
 * <p>The evidence is from the tuning half of the applied problems, and from a second cloth, image and tube.
 */
public final class Ledger implements Stateful {
    /** Work that nobody waits for. Half of it cost 13% more evaluations, in no less time. */
    public static final double UNNOTICED = 2e7;

    // With the cheapest objectives, a textbook step took 18 ns a variable at 7 entries a row, and 26 ns at 40.
    private static final double STEP_PER_VARIABLE = 24;
    private static final double EVALUATION_PER_ENTRY = 0.5;

    /** Taking in a probe took 8 to 13 ns a variable, and a round passes over each entry about as often. */
    private static final double PROBE_WORK = 10;

    /**
     * A stage of a search, for each entry. A stencil took 50 ns in two stages, and peeling 180 to 530 ns in up to ten.
     */
    private static final double DECODING_WORK = 40;

    /** The plain steps that a run may owe. Half of it cost 13% more evaluations, in the same time. */
    private static final double CREDIT = 120;

    /** It bounds what a structure that never pays can add to the time. With 1 the evaluations fell by only 3%. */
    private static final double FIRST_SHARE = 0.5;

    /** Gains lapse beyond this. On loose discs the fits can show a gain of 1,000 steps that is not real. */
    private static final double MAX_SAVED = 300;

    /**
     * The plain steps that an estimate may lose in a row while the run is in debt. Half of it saved 1%; twice cost 8%.
     */
    private static final double PATIENCE = 20;

    /** The weight of the newest score in {@link #worth}. Half of it changed the mean by under 1%. */
    private static final double SMOOTHING = 0.2;

    /**
     * The worth that an estimate must show beside a costly objective, since fits flatter it where contacts come and go.
     * With 1 the mean rose by 6%, and with 4 it fell by 1%.
     */
    private static final double LEAST_WORTH = 2.5;

    private final int n;
    private final Resources resources;
    private double balance;
    private double share = FIRST_SHARE;

    /** The running mean of the plain steps that a step with the estimate is worth, or 0 before its first score. */
    private double worth;

    /** What the steps with the estimate have lost since their best. */
    private double loss;

    Ledger(int n, Resources resources) {
        this.n = n;
        this.resources = resources;
    }

    /** An iteration and the least that an evaluation can cost, for a Hessian of so many entries. */
    public static double plainStep(int n, double entries) {
        return STEP_PER_VARIABLE * n + EVALUATION_PER_ENTRY * entries;
    }

    private double probe(double entries) {
        return resources.costlyObjective ? plainStep(n, entries) : PROBE_WORK * n + EVALUATION_PER_ENTRY * entries;
    }

    /** Beside a costly objective only the evaluations count. */
    private double arithmetic(double work) {
        return resources.costlyObjective ? 0 : work;
    }

    private double round(int probes, Work work) {
        return probes * probe(work.entries()) + arithmetic(PROBE_WORK * work.entries() + work.setUp());
    }

    private double step(Work work) {
        return plainStep(n, work.entries()) + arithmetic(work.solve());
    }

    /** Whether this arithmetic is too little to count. */
    boolean ignores(double work) {
        return arithmetic(work) < UNNOTICED;
    }

    /** The steps with the estimate that a round of so many probes costs, if it counts when taken so many times. */
    double priceInSteps(int probes, Work work, int times) {
        double round = round(probes, work);
        return ignores(times * round) ? 0 : round / step(work);
    }

    /** A pattern that has been found, and paid for, always gets its first round. */
    boolean canAffordRound(int probes, Work work) {
        return work.setUp() == 0 || canAfford(round(probes, work), work.entries());
    }

    boolean canAffordSearch(int probes, double entries) {
        return canAfford(round(probes, new Work(entries, 0, 0, 0)), entries);
    }

    private boolean canAfford(double cost, double entries) {
        return cost < balance + CREDIT * plainStep(n, entries) + UNNOTICED;
    }

    void chargeProbe(double entries) {
        balance -= probe(entries);
    }

    void chargeDecoding(double entries) {
        balance -= arithmetic(DECODING_WORK * entries);
    }

    void chargeSetUp(Work work) {
        balance -= round(0, work) + arithmetic(work.ordering());
    }

    void countPlainStep(double entries) {
        balance += share * plainStep(n, entries);
    }

    /**
     * Takes the fits of the estimate and of the best plain matrix to one step. A fit is about 1/κ along that step, and
     * the steps that a quasi-Newton method needs grow as √κ.
     */
    void score(double fit, double plainFit) {
        double steps = plainFit > 0 ? Math.sqrt(fit / plainFit) : 1;
        worth = worth == 0 ? steps : worth + SMOOTHING * (steps - worth);
    }

    /** Returns whether the estimate should stay in use. A blurred one may not even save steps. */
    boolean countStep(Work work, boolean blurred) {
        double plain = plainStep(n, work.entries());
        double gain = worth * plain - (resources.costlyObjective ? LEAST_WORTH * plain : step(work));
        balance = Math.min(balance + gain, Math.max(balance, MAX_SAVED * plain));
        loss = Math.max(0, loss - gain);
        boolean pays = loss < PATIENCE * plain || canAfford(0, work.entries());
        share = pays ? share : share / 2;
        if (pays && (!blurred || worth > 1)) {
            return true;
        }
        worth = 0;
        loss = 0;
        return false;
    }

    @Override
    public void transfer(StateIo io) {
        if (io.version() >= 3) {
            balance = io.number("balance", balance);
            share = io.number("share", share);
            worth = io.number("worth", worth);
            loss = io.number("loss", loss);
        }
    }
}
