package io.github.secant4j.internal.search;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;

/**
 * A search for a step that meets Wolfe conditions. Subclasses choose trials inside a bracket. The ways out to a bracket
 * and back from a far overshoot are shared: both accelerate, so a first step that is wrong by a factor of 10^k costs
 * about log k trials.
 */
public abstract class WolfeSearch implements Stateful {
    /** Bisection gains a bit a trial, so this locates a feature a millionth of the bracket wide. */
    private static final int MAX_BRACKETED_TRIALS = 25;

    /** What a search says about a trial. */
    public enum Verdict {
        TRY_AGAIN,
        ACCEPT,
        GIVE_UP
    }

    final double decrease;
    final double curvature;
    double firstSlope;
    double longestStep;

    /** The best end of the bracket so far; at first the origin. */
    Sample near = new Sample(0, 0, 0);

    /** The other end, once {@link #bracketed}. */
    Sample far = near;

    private double step;
    private boolean bracketed;
    private int extensions;
    private int bracketedTrials;

    WolfeSearch(double decrease, double curvature) {
        this.decrease = decrease;
        this.curvature = curvature;
    }

    void start(double slope, double firstStep, double longest) {
        firstSlope = slope;
        longestStep = longest;
        step = Math.min(firstStep, longest);
        near = new Sample(0, 0, slope);
        far = near;
        bracketed = false;
        extensions = 0;
        bracketedTrials = 0;
    }

    final double step() {
        return step;
    }

    /** Takes the change and slope at {@link #step}. */
    final Verdict tell(Sample trial) {
        if (!trial.isFinite()) {
            close(trial);
            return propose(near.step() == 0 ? retreat(Double.NaN) : middle());
        }
        boolean atLimit = trial.step() >= longestStep && trial.slope() < 0 && trial.change() <= near.change();
        if (decreasesEnough(trial) && (atLimit || isFlatEnough(trial.slope()))) {
            return Verdict.ACCEPT;
        }
        return propose(next(trial));
    }

    /** Whether the first trial is a unit step even along a direction that has no scale. */
    boolean startsWithUnitStep() {
        return false;
    }

    /** The curvature condition. */
    abstract boolean isFlatEnough(double slope);

    /** Moves the bracket's ends for a finite trial that was not accepted, and returns the next step. */
    abstract double next(Sample trial);

    /** φ(t) − φ(0) ≤ ε₁·t·φ′(0). */
    final boolean decreasesEnough(Sample trial) {
        return trial.change() <= decrease * trial.step() * firstSlope;
    }

    final boolean bracketed() {
        return bracketed;
    }

    final void close(Sample end) {
        far = end;
        bracketed = true;
    }

    final double middle() {
        return Interpolation.middle(near.step(), far.step());
    }

    /** The next step beyond a trial that was too short, where {@code before} is the trial before it. */
    final double extend(Sample before, Sample trial) {
        extensions++;
        if (trial.slope() < before.slope()) {
            // Concave, so the slopes say nothing of where the valley is: 4, 8, 16, ... times as far.
            return trial.step() * Math.scalb(2.0, extensions);
        }
        double farthest = trial.step() * StrictMath.pow(10, extensions);
        double estimate = trial.slope() > before.slope() ? Interpolation.secant(before, trial) : farthest;
        return Interpolation.clamp(estimate, 1.1 * trial.step(), farthest, farthest);
    }

    /** The next step while every trial has been too long: the estimate, within limits that fall ever faster. */
    final double retreat(double estimate) {
        double most = bracketedTrials < 2 ? 0.5 : StrictMath.pow(0.1, bracketedTrials - 1);
        double least = bracketedTrials == 0 ? 0.1 : StrictMath.pow(0.01, bracketedTrials);
        return Interpolation.clamp(estimate, least * far.step(), most * far.step(), most * far.step() / 2);
    }

    private Verdict propose(double next) {
        if (bracketed()) {
            boolean inside = next > Math.min(near.step(), far.step()) && next < Math.max(near.step(), far.step());
            if (!inside || ++bracketedTrials > MAX_BRACKETED_TRIALS) {
                return Verdict.GIVE_UP;
            }
        } else if (!(next > step) || step >= longestStep) {
            return Verdict.GIVE_UP;
        }
        step = Math.min(next, longestStep);
        return Verdict.TRY_AGAIN;
    }

    @Override
    public void transfer(StateIo io) {
        firstSlope = io.number("firstSlope", firstSlope);
        longestStep = io.number("longestStep", longestStep);
        step = io.number("step", step);
        near = near.transfer("near", io);
        far = far.transfer("far", io);
        bracketed = io.flag("bracketed", bracketed);
        extensions = io.count("extensions", extensions);
        bracketedTrials = io.count("bracketedTrials", bracketedTrials);
    }
}
