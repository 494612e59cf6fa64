package io.github.secant4j.internal.differences;

import io.github.secant4j.internal.differences.Derivative.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Parabolas at steps in a fixed ratio. The misfit between neighbours measures truncation and noise alike. */
final class Ladder {
    /** It is irrational, so that the rounding errors of neighbours are unrelated. */
    private static final double RATIO = Math.E;

    /** A walk ends once the error is this many times its best. */
    private static final double PATIENCE = 30;

    /** Ten orders of magnitude, in each direction. */
    private static final int MOST_RUNGS = 24;

    private final Sampler sampler;
    private final DoubleUnaryOperator goal;

    /** The shortest step first. */
    private final List<Parabola> rungs = new ArrayList<>();

    private Estimate best;
    private boolean bestFits;
    private int rungsAbove;

    Ladder(Sampler sampler, DoubleUnaryOperator goal, Parabola first) {
        this.sampler = sampler;
        this.goal = goal;
        rungs.add(first);
        best = new Estimate(first, Double.POSITIVE_INFINITY);
    }

    /** Adds rungs until one meets the goal, or the errors rise on both sides, and returns the best. */
    Estimate climb() {
        double step = rungs.get(0).step() / RATIO;
        addBelow(step);
        if (!bestFits && isWorthDescending(step / RATIO)) {
            step /= RATIO;
            addBelow(step);
        }
        if (!bestFits) {
            // Either noise, which longer steps overcome, or detail, which shorter ones resolve.
            ascend();
        }
        for (int count = 1; count < MOST_RUNGS && isWorthDescending(step / RATIO); count++) {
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
            rungs.add(0, fit);
            choose();
        }
    }

    private boolean isWorthDescending(double step) {
        if (isGood() || rungs.get(0).isFlat() || step < sampler.range().shortest()) {
            return false;
        }
        if (rungs.size() == 1) {
            return true;
        }
        Parabola lowest = rungs.get(1);
        boolean onlyRounding = misfit(1) <= 8 * lowest.gain() * sampler.noise(lowest);
        return !onlyRounding && !(bestFits && ownError(1) > PATIENCE * best.error());
    }

    private void ascend() {
        while (rungsAbove < MOST_RUNGS && !isGood()) {
            int top = rungs.size() - 1;
            double step = RATIO * rungs.get(top).step();
            if (step > sampler.range().longest() || (bestFits && ownError(top) > PATIENCE * best.error())) {
                return;
            }
            Parabola fit = sampler.fit(step);
            if (!fit.isFinite()) {
                rungsAbove = MOST_RUNGS;
                return;
            }
            rungs.add(fit);
            rungsAbove++;
            choose();
        }
    }

    private boolean isGood() {
        return bestFits && best.error() <= goal.applyAsDouble(best.slope());
    }

    private double misfit(int rung) {
        return rungs.get(rung).misfit(rungs.get(rung - 1));
    }

    private double ownError(int rung) {
        return (sampler.noise(rungs.get(rung)) + misfit(rung)) / rungs.get(rung).step();
    }

    private void choose() {
        Parabola lowest = rungs.get(0);
        // A flat rung stands alone, since its quantum has been measured.
        double flatError = lowest.gain() * sampler.noise(lowest) / lowest.step();
        best = new Estimate(lowest, lowest.isFlat() ? flatError : Double.POSITIVE_INFINITY);
        bestFits = lowest.isFlat() && flatError <= goal.applyAsDouble(0);
        double misfit = 0;
        for (int rung = 1; rung < rungs.size(); rung++) {
            Parabola fit = rungs.get(rung);
            // What roughness a shorter step showed is still there, whatever luck a longer one has.
            misfit = Math.max(misfit, misfit(rung));
            double spread = fit.gain() * sampler.noise(fit) + 1.2 * misfit;
            // At a stationary point only the bends are compared, and two large ones may agree by luck.
            boolean confirmed = rung > 1 || Math.abs(fit.bend()) < Math.max(fit.rise(), 1e6 * sampler.noise(fit));
            boolean fits = confirmed && spread < 0.1 * (fit.rise() + Math.abs(fit.bend()));
            // From far enough any bounded function looks flat, so a long step gets credit only where a parabola fits.
            double error = spread / (fits ? fit.step() : Math.min(fit.step(), sampler.onset()));
            if (error < best.error()) {
                best = new Estimate(fit, error);
                bestFits = fits;
            }
        }
    }
}
