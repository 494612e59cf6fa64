package io.github.secant4j.internal.search;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.search.WolfeSearch.Verdict;
import java.util.Optional;

/**
 * Runs a Wolfe search on values that carry rounding error. A change within the noise is replaced by the one that the
 * slopes predict. That turns the decrease test into Hager and Zhang's (2005) φ′(t) ≤ (2ε₁ − 1)·φ′(0), and the
 * interpolation into a secant step on slopes.
 *
 * <p>The caller's estimate of the noise is too low when the terms of f cancel. A search then fails, its trials show the
 * real noise, and later searches allow for that.
 */
public final class NoisySearch implements Stateful {
    /** Measured noise fades unless later steps confirm it: it often falls with f. */
    private static final double FADING = 0.97;

    private final WolfeSearch search;
    private final Trials trials = new Trials();
    private double firstValue;
    private double assumedNoise;
    private double measuredNoise;

    public NoisySearch(WolfeSearch search) {
        this.search = search;
    }

    public void start(double value, double slope, double noise, double firstStep, double longestStep) {
        firstValue = value;
        assumedNoise = noise;
        trials.start(slope);
        search.start(slope, firstStep, longestStep);
    }

    /** The step to evaluate next, or the one just accepted. */
    public double step() {
        return search.step();
    }

    public boolean startsWithUnitStep() {
        return search.startsWithUnitStep();
    }

    public double firstSlope() {
        return trials.firstSlope();
    }

    public double noise() {
        return Math.max(assumedNoise, measuredNoise);
    }

    public double measuredNoise() {
        return measuredNoise;
    }

    /** Takes an error in the values that was measured elsewhere. */
    public void allowFor(double error) {
        measuredNoise = Math.max(measuredNoise, error);
    }

    public Trials trials() {
        return trials;
    }

    /** Takes the value and slope at {@link #step}; either may be non-finite. */
    public Verdict tell(double value, double slope) {
        Sample trial = new Sample(step(), value - firstValue, slope);
        trials.add(trial);
        boolean lost = Math.abs(trial.change()) <= noise();
        Verdict verdict = search.tell(lost ? new Sample(step(), trials.predictedChange(trial), slope) : trial);
        if (verdict == Verdict.ACCEPT) {
            double confirmed = Math.min(measuredNoise, 4 * Math.abs(trials.discrepancy(trial)));
            measuredNoise = Math.max(FADING * measuredNoise, confirmed);
        }
        return verdict;
    }

    /** After a failure: whether it ended against a non-finite value. */
    public boolean isBlocked() {
        return !search.far.isFinite();
    }

    /** After a failure: whether the trials prove the gradient wrong. */
    public Optional<Trials.Disagreement> disagreement() {
        return trials.disagreement(noise());
    }

    /**
     * After a failure: raises the noise to what the trials show, and returns whether that makes another search
     * worthwhile. A lone jump above {@code most} is a feature of the function.
     */
    public boolean raiseNoise(double most) {
        double scatter = trials.scatter();
        boolean plausible =
                trials.isErratic() || (scatter <= most && disagreement().isEmpty());
        if (scatter <= noise() / 2 || !plausible) {
            return false;
        }
        measuredNoise = 8 * scatter;
        return true;
    }

    @Override
    public void transfer(StateIo io) {
        firstValue = io.number("firstValue", firstValue);
        assumedNoise = io.number("assumedNoise", assumedNoise);
        measuredNoise = io.number("measuredNoise", measuredNoise);
        trials.transfer(io);
        search.transfer(io);
    }
}
