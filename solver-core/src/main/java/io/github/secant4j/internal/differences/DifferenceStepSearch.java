package io.github.secant4j.internal.differences;

import io.github.secant4j.internal.differences.Derivative.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Parabolas at steps in a fixed ratio. The misfit between neighbours measures truncation and noise alike. */
final class DifferenceStepSearch {
    /** It is irrational, so that the rounding errors of neighbours are unrelated. */
    private static final double RATIO = Math.E;

    /** The search in one direction ends once the error is this many times its best. */
    private static final double PATIENCE = 30;

    /** Ten orders of magnitude, in each direction. */
    private static final int MAX_STEPS = 24;

    private final Sampler sampler;
    private final DoubleUnaryOperator goal;

    /** The shortest step first. */
    private final List<Parabola> parabolas = new ArrayList<>();

    private Estimate best;
    private boolean bestFits;
    private int stepsAbove;

    DifferenceStepSearch(Sampler sampler, DoubleUnaryOperator goal, Parabola first) {
        this.sampler = sampler;
        this.goal = goal;
        parabolas.add(first);
        best = new Estimate(first, Double.POSITIVE_INFINITY);
    }

    /** Adds parabolas until one meets the goal, or the errors rise on both sides, and returns the best. */
    Estimate search() {
        double step = parabolas.get(0).step() / RATIO;
        addBelow(step);
        if (!bestFits && isWorthDescending(step / RATIO)) {
            step /= RATIO;
            addBelow(step);
        }
        if (!bestFits) {
            // Either noise, which longer steps overcome, or detail, which shorter ones resolve.
            ascend();
        }
        for (int count = 1; count < MAX_STEPS && isWorthDescending(step / RATIO); count++) {
            step /= RATIO;
            addBelow(step);
        }
        ascend();
        return best;
    }

    private void addBelow(double step) {
        Parabola fit = sampler.fit(step);
        if (fit.isFlat()) {
            sampler.measureQuantum(step, goal.applyAsDouble(0) * step / fit.gain());
        }
        if (fit.isFinite()) {
            parabolas.add(0, fit);
            choose();
        }
    }

    private boolean isWorthDescending(double step) {
        if (isGood() || parabolas.get(0).isFlat() || step < sampler.range().shortest()) {
            return false;
        }
        if (parabolas.size() == 1) {
            return true;
        }
        Parabola lowest = parabolas.get(1);
        boolean onlyRounding = misfit(1) <= 8 * lowest.gain() * sampler.noise(lowest);
        return !onlyRounding && !(bestFits && ownError(1) > PATIENCE * best.error());
    }

    private void ascend() {
        while (stepsAbove < MAX_STEPS && !isGood()) {
            int top = parabolas.size() - 1;
            double step = RATIO * parabolas.get(top).step();
            if (step > sampler.range().longest() || (bestFits && ownError(top) > PATIENCE * best.error())) {
                return;
            }
            Parabola fit = sampler.fit(step);
            if (!fit.isFinite()) {
                stepsAbove = MAX_STEPS;
                return;
            }
            parabolas.add(fit);
            stepsAbove++;
            choose();
        }
    }

    private boolean isGood() {
        return bestFits && best.error() <= goal.applyAsDouble(best.slope());
    }

    private double misfit(int level) {
        return parabolas.get(level).misfit(parabolas.get(level - 1));
    }

    private double ownError(int level) {
        return (sampler.noise(parabolas.get(level)) + misfit(level))
                / parabolas.get(level).step();
    }

    private void choose() {
        Parabola lowest = parabolas.get(0);
        // A flat parabola needs no neighbour, since its quantum has been measured.
        double flatError = lowest.gain() * sampler.noise(lowest) / lowest.step();
        best = new Estimate(lowest, lowest.isFlat() ? flatError : Double.POSITIVE_INFINITY);
        bestFits = lowest.isFlat() && flatError <= goal.applyAsDouble(0);
        double misfit = 0;
        for (int level = 1; level < parabolas.size(); level++) {
            Parabola fit = parabolas.get(level);
            // A misfit at a shorter step is a lower bound on the error at every longer one.
            misfit = Math.max(misfit, misfit(level));
            double spread = fit.gain() * sampler.noise(fit) + 1.2 * misfit;
            // At a stationary point only the bends are compared, and two large ones may agree by luck.
            boolean confirmed = level > 1 || Math.abs(fit.bend()) < Math.max(fit.rise(), 1e6 * sampler.noise(fit));
            boolean fits = confirmed && spread < 0.1 * (fit.rise() + Math.abs(fit.bend()));
            // Any bounded function has a tiny slope over a long enough step. So a longer step lowers the error only
            // while a parabola fits the values.
            double error = spread / (fits ? fit.step() : Math.min(fit.step(), sampler.onset()));
            if (error < best.error()) {
                best = new Estimate(fit, error);
                bestFits = fits;
            }
        }
    }
}
