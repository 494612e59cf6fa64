package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;

/**
 * Decides when a round of probes is worth its evaluations. The first waits until the iterations have cost as much as it
 * will. Later ones come when the estimate has failed to explain enough steps, and ever more rarely if they do not help.
 */
final class ProbeSchedule implements Stateful {
    /**
     * The steps before the first probe: the diagonal needs a few, and easy problems are over by then. Half of it cost
     * 3% in the mean, and twice 4%.
     */
    private static final int FIRST_WAIT = 4;

    /**
     * Each useless round multiplies the wait by this, so k steps see about log k of them. Half of it cost 2% in the
     * mean, and twice 0.5%.
     */
    private static final double BACK_OFF = 3;

    /**
     * With not many more variables than this, the pairs alone make a good model, and probes count for more. Without it
     * the mean rose by 1.6%.
     */
    private static final double FEW_VARIABLES = 16;

    /**
     * A round must not cost the steps that would shrink sᵀy by more than e to this power. Half of it cost 0.8% in the
     * mean, and one problem twice the evaluations.
     */
    private static final double MAX_FORGONE = 4;

    /** The weight of the newest step in {@link #trend}. Half or twice this changed the mean by under 1%. */
    private static final double SMOOTHING = 0.3;

    /**
     * A new estimate that fits this well has been worth its probes. Half or twice this changed the mean by under 1%.
     */
    static final double GOOD_FIT = 0.9;

    /** The cap on {@link #patience}. With 1, and with no cap, the chained Wood function took twice the evaluations. */
    private static final double MAX_PATIENCE = 16;

    /**
     * A search is long, so it is judged on the progress over this latest part of the run. Half or twice this changed
     * the mean by under 1%.
     */
    private static final double LAG = 0.25;

    /**
     * On a tiny problem the whole Hessian is measured only after this many steps a variable. Half of it cost 1% in the
     * mean; measuring at once cost 4 times on the second penalty function.
     */
    private static final int LAST_RESORT = 10;

    /**
     * After so many steps the rate of progress is known well enough that a long round need only wait for the further
     * part {@link #LONG_WAIT} of its price. That saved a beam over 100 evaluations, and changed other means by under
     * 1%.
     */
    private static final double TELLING_STEPS = 30;

    private static final double LONG_WAIT = 0.33;

    private final double probePrice;
    private final int earliestRound;
    private int steps;

    /** The steps since the last round. */
    private int age;

    private double wait = FIRST_WAIT;

    /** The running mean of ln sᵀy. */
    private double trend;

    /** How much ln sᵀy has lately fallen a step. */
    private double rate;

    /** Σ(1 − fit) since the last round. */
    private double misfit;

    /** The misfit to put up with for each probe. */
    private double patience = 1;

    private double lastFit;

    /** A mean of ln sᵀy that lags behind {@link #trend} by a part {@link #LAG} of the run. */
    private double slowTrend;

    /** The searches for structure so far, and the step before which no other starts. */
    private int searches;

    private int nextSearch;

    ProbeSchedule(int n, boolean lastResort) {
        earliestRound = lastResort ? LAST_RESORT * n : 0;
        probePrice = 1 + FEW_VARIABLES / n;
    }

    /** Takes a step made with no estimate, and returns whether a round of so many probes is due. */
    boolean isFirstDue(double sy, int probes) {
        count(sy);
        lastFit = 0;
        return age >= wait && steps >= earliestRound && canAfford(probes);
    }

    /** Takes a step that the estimate explained to this degree, and returns whether a new one is due at its price. */
    boolean isRefreshDue(double sy, double fit, int probes, double priceInSteps) {
        count(sy);
        if (age == 1) {
            boolean helped = fit >= GOOD_FIT || 1 - fit <= (1 - lastFit) / 2;
            patience = helped ? Math.max(1, patience / 2) : Math.min(MAX_PATIENCE, 2 * patience);
        }
        lastFit = fit;
        misfit += 1 - fit;
        return misfit >= patience * Math.max(probePrice * probes, priceInSteps) && canAfford(probes);
    }

    private void count(double sy) {
        double level = StrictMath.log(sy);
        rate = steps == 0 ? 0 : SMOOTHING * (trend - level);
        trend = steps == 0 ? level : trend - rate;
        slowTrend += (level - slowTrend) / (1 + LAG * steps);
        steps++;
        age++;
    }

    boolean canAfford(int probes) {
        return canAfford(probes, rate);
    }

    private boolean canAfford(int probes, double fallPerStep) {
        double price = probePrice * probes;
        return steps >= Math.min(price, TELLING_STEPS + LONG_WAIT * price) && fallPerStep * price < MAX_FORGONE;
    }

    /** Whether a search for structure that takes so many probes is due. */
    boolean isSearchDue(int probes) {
        return probes > 0 && steps >= nextSearch && canAfford(probes, (slowTrend - trend) / (LAG * steps));
    }

    /** The steps since the last round. */
    int age() {
        return age;
    }

    double lastFit() {
        return lastFit;
    }

    int searches() {
        return searches;
    }

    /** After a search, whatever it found. */
    void searched() {
        searches++;
        nextSearch = (int) Math.min(Integer.MAX_VALUE, BACK_OFF * steps);
    }

    /** For a new structure, which the earlier rounds say nothing about. */
    void forgetFailures() {
        wait = FIRST_WAIT;
        patience = 1;
    }

    void accepted() {
        age = 0;
        misfit = 0;
        wait = Math.max(FIRST_WAIT, wait / BACK_OFF);
    }

    void rejected() {
        age = 0;
        wait *= BACK_OFF;
    }

    @Override
    public void transfer(StateIo io) {
        steps = io.count("steps", steps);
        age = io.count("age", age);
        wait = io.number("wait", wait);
        trend = io.number("trend", trend);
        rate = io.number("rate", rate);
        misfit = io.number("misfit", misfit);
        patience = io.number("patience", patience);
        lastFit = io.number("lastFit", lastFit);
        if (io.version() < 2) {
            slowTrend = trend;
            return;
        }
        slowTrend = io.number("slowTrend", slowTrend);
        searches = io.count("searches", searches);
        nextSearch = io.count("nextSearch", nextSearch);
    }
}
