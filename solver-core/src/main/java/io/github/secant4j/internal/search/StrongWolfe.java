package io.github.secant4j.internal.search;

import io.github.secant4j.internal.checkpoint.StateIo;

/**
 * Finds a step with |φ′(t)| ≤ ε₂·|φ′(0)| by the interval updates and four interpolation cases of Moré and Thuente
 * (1994). It departs from them outside a bracket, where their steps grow at most fivefold.
 */
public final class StrongWolfe extends WolfeSearch {
    /** Their δ: a bracket that has not shrunk by this factor in two trials is halved. */
    private static final double SHRINKAGE = 0.66;

    private double width;
    private double earlierWidth;

    public StrongWolfe(double decrease, double curvature) {
        super(decrease, curvature);
    }

    @Override
    void start(double slope, double firstStep, double longest) {
        super.start(slope, firstStep, longest);
        width = Double.POSITIVE_INFINITY;
        earlierWidth = Double.POSITIVE_INFINITY;
    }

    @Override
    boolean isFlatEnough(double slope) {
        return Math.abs(slope) <= curvature * -firstSlope;
    }

    @Override
    double next(Sample trial) {
        // A trial that is lower, but not by enough, is judged on ψ(t) = φ(t) − ε₁·t·φ′(0).
        double tilt = trial.change() <= near.change() && !decreasesEnough(trial) ? decrease * firstSlope : 0;
        Sample best = tilted(near, tilt);
        Sample newest = tilted(trial, tilt);
        double estimate;
        if (newest.change() > best.change()) {
            close(trial);
            estimate = Interpolation.afterOvershoot(best, newest);
            if (near.step() == 0) {
                return retreat(estimate);
            }
        } else if (newest.slope() < 0 != best.slope() < 0) {
            estimate = choose(Interpolation.cubic(best, newest), Interpolation.secant(best, newest), trial, true);
            close(near);
            near = trial;
        } else {
            near = trial;
            if (!bracketed()) {
                return extend(best, newest);
            }
            estimate = Math.abs(newest.slope()) < Math.abs(best.slope())
                    ? whileFlattening(best, newest)
                    : Interpolation.cubic(newest, tilted(far, tilt));
        }
        return safeguard(estimate);
    }

    /** Case 3: the nearer of the cubic and secant steps beyond the trial, and well short of the far end. */
    private double whileFlattening(Sample best, Sample newest) {
        double cubic = Interpolation.cubic(best, newest);
        boolean beyond = (cubic - newest.step()) * (newest.step() - best.step()) > 0;
        double estimate = choose(beyond ? cubic : far.step(), Interpolation.secant(best, newest), newest, false);
        double limit = newest.step() + SHRINKAGE * (far.step() - newest.step());
        return far.step() > newest.step() ? Math.min(limit, estimate) : Math.max(limit, estimate);
    }

    private static double choose(double cubic, double secant, Sample trial, boolean farther) {
        return Math.abs(cubic - trial.step()) > Math.abs(secant - trial.step()) == farther ? cubic : secant;
    }

    private double safeguard(double estimate) {
        double low = Math.min(near.step(), far.step());
        double high = Math.max(near.step(), far.step());
        boolean slow = high - low >= SHRINKAGE * earlierWidth;
        earlierWidth = width;
        width = high - low;
        return slow || !(estimate > low && estimate < high) ? middle() : estimate;
    }

    private static Sample tilted(Sample sample, double tilt) {
        return new Sample(sample.step(), sample.change() - tilt * sample.step(), sample.slope() - tilt);
    }

    @Override
    public void transfer(StateIo io) {
        super.transfer(io);
        width = io.number("width", width);
        earlierWidth = io.number("earlierWidth", earlierWidth);
    }
}
