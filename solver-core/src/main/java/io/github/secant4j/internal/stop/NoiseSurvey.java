package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;

/**
 * Measures the error in f and in each entry of its gradient, and whether f is smooth and agrees with its gradient.
 *
 * <p>Over probes p and θp that are too short for a third derivative to show, y(θp) − θ·y(p) is error alone. A kink
 * passes for error there. Wide probes tell them apart: a smooth gradient goes on changing in proportion, and the values
 * follow the trapezoid rule.
 */
final class NoiseSurvey implements Stateful {
    private static final double EPSILON = Math.ulp(1.0);
    private static final double FLOAT_EPSILON = Math.ulp(1.0f);

    /** The short probes, relative to each variable's size: in doubles, and where those change nothing. */
    private static final double FINE = 1e-11;

    private static final double COARSE = 4e-6;

    private static final double WIDE_AFTER_FINE = 1e-4;
    private static final double WIDE_AFTER_COARSE = 2e-3;
    private static final double NARROWER = 0.01;

    /** θ. It is irrational, so that the rounding errors of the two probes are unrelated. */
    private static final double RATIO = (3 - Math.sqrt(5)) / 2;

    /** An entry is within its error up to this multiple of the largest of a few samples. */
    private static final double MARGIN = 8;

    private final Neighbourhood around;
    private final Iterate at;

    private int pairs;
    private int taken;
    private boolean coarse;

    /** y(p) of the pair under way. */
    private double[] first = {};

    private double[] error = {};

    /** The largest |yᵢ| of the wide probes, per relative move: about (|H|·size)ᵢ. */
    private double[] response = {};

    private double firstDiscrepancy;
    private double firstEnergy;
    private double valueNoise;
    private double narrowing = 1;
    private double wideEnergy;
    private double wideSignal;
    private boolean unfaithful;
    private boolean bulges;
    private int contradictions;
    private double claimedChange;
    private double measuredChange;

    NoiseSurvey(Neighbourhood around) {
        this.around = around;
        at = around.at;
    }

    /** Begins a survey with this many pairs of short probes, each followed by a wide one. */
    void start(int pairCount) {
        pairs = pairCount;
        coarse = false;
        narrowing = 1;
        restart();
    }

    /**
     * Starts again with narrower probes, if they would still rise above the noise. A smooth feature, such as a peak far
     * from the origin, can be much smaller than its variable, while a kink looks the same at every scale.
     */
    boolean narrow() {
        boolean worthwhile = !coarse
                && narrowing > 2 * NARROWER * NARROWER
                && wideSignal * NARROWER * NARROWER > 100 * MARGIN * valueNoise;
        if (worthwhile) {
            narrowing *= NARROWER;
            restart();
        }
        return worthwhile;
    }

    /** The part of their usual length to which the wide probes have been cut. */
    double narrowing() {
        return narrowing;
    }

    private void restart() {
        wideSignal = 0;
        first = new double[around.n];
        error = new double[around.n];
        response = new double[around.n];
        taken = 0;
        contradictions = 0;
        unfaithful = false;
        bulges = false;
        wideEnergy = 0;
        valueNoise = 4 * EPSILON * (Math.abs(at.value) + at.sensitivity);
    }

    void release() {
        first = new double[0];
        error = first;
        response = first;
    }

    boolean isComplete() {
        return taken == 3 * pairs;
    }

    private double shortMove() {
        return coarse ? COARSE : FINE;
    }

    private double wideMove() {
        return coarse ? WIDE_AFTER_COARSE : WIDE_AFTER_FINE * narrowing;
    }

    /** Sets the next displacement. The three of a round lie on one line. */
    void displace() {
        if (taken % 3 == 0) {
            around.displaceRandomly(i -> around.isOnEdge(i) ? 0 : shortMove() * around.size(i), false);
            return;
        }
        double factor = taken % 3 == 1 ? RATIO : wideMove() / (RATIO * shortMove());
        for (int i = 0; i < around.n; i++) {
            at.direction()[i] *= factor;
        }
        around.restrict(false);
    }

    void observe(PointEvaluation probe) {
        // A search tends to end where a float flips, so that one probe alone may see a change.
        if (taken % 3 == 0 && !coarse && isMostlyUnchanged()) {
            coarse = true;
            narrowing = 1;
            restart();
            return;
        }
        double discrepancy = around.discrepancy(probe);
        if (probe.value() == at.value && Math.abs(discrepancy) > 100 * EPSILON * Math.abs(at.value)) {
            // The value should have changed. It has been rounded, if to a float then by this much.
            valueNoise = Math.max(valueNoise, FLOAT_EPSILON * Math.abs(at.value));
        }
        switch (taken++ % 3) {
            case 0 -> {
                Arrays.setAll(first, around::change);
                firstDiscrepancy = discrepancy;
                firstEnergy = around.energy();
            }
            case 1 -> {
                for (int i = 0; i < around.n; i++) {
                    error[i] = Math.max(error[i], Math.abs(around.change(i) - RATIO * first[i]));
                }
                // A wrong slope cancels in this difference, and a kink adds less than the energy to it.
                valueNoise = Math.max(valueNoise, Math.abs(discrepancy - RATIO * firstDiscrepancy) - firstEnergy);
                if (coarse) {
                    valueNoise = Math.max(valueNoise, Math.min(lastBit(at.value), FLOAT_EPSILON * Math.abs(at.value)));
                }
            }
            default -> observeWide(probe, discrepancy);
        }
    }

    private static double lastBit(double value) {
        return Math.scalb(Math.ulp(value), Math.min(52, Long.numberOfTrailingZeros(Double.doubleToLongBits(value))));
    }

    private boolean isMostlyUnchanged() {
        int balance = 0;
        for (int i = 0; i < around.n; i++) {
            balance += at.direction()[i] == 0 ? 0 : around.change(i) == 0 ? 1 : -1;
        }
        return balance > 0;
    }

    private void observeWide(PointEvaluation probe, double discrepancy) {
        for (int i = 0; i < around.n; i++) {
            response[i] = Math.max(response[i], Math.abs(around.change(i)) / wideMove());
        }
        double energy = around.energy();
        wideEnergy = Math.max(wideEnergy, energy);
        wideSignal = Math.max(wideSignal, energy + Math.abs(discrepancy));
        double excess = Math.abs(discrepancy) - MARGIN * valueNoise;
        unfaithful |= excess > 0.1 * energy;
        // At a singular minimum, such as that of x⁴, the values lie below the rule by up to half the energy.
        bulges |= excess > (discrepancy > 0 ? 0.1 : 0.5) * energy;
        // A wrong slope shows in proportion to the move. Noise does not grow, and a kink stays below the energy.
        double expected = firstDiscrepancy * wideMove() / shortMove();
        double slack = 0.1 * Math.abs(discrepancy) + MARGIN * valueNoise * wideMove() / shortMove();
        if (excess > energy + 100 * valueNoise && Math.abs(discrepancy - expected) <= slack) {
            contradictions++;
            measuredChange = probe.value() - at.value;
            claimedChange = measuredChange - discrepancy;
        }
    }

    /** Whether the objective works in floats, or loses as many digits by cancellation. */
    boolean isCoarse() {
        return coarse;
    }

    /** The error in an entry of the gradient, with what rounding x adds. */
    double error(int i) {
        return error[i] + (coarse ? FLOAT_EPSILON : EPSILON) * response[i] + EPSILON * Math.abs(at.gradient[i]);
    }

    boolean isWithinError(int i, double entry) {
        return Math.abs(entry) <= MARGIN * error(i);
    }

    /**
     * The largest part of their sizes by which the variables must move to cancel an entry of the gradient (Oettli and
     * Prager 1964), among the entries that exceed their error. It is 0 if none does.
     */
    double backwardError() {
        double[] g = around.gradient();
        double worst = 0;
        for (int i = 0; i < around.n; i++) {
            worst = isWithinError(i, g[i]) ? worst : Math.max(worst, Math.abs(g[i]) / response[i]);
        }
        return worst;
    }

    /** The least decrease that the values could show, or that is left once x is rounded. */
    double leastDecrease() {
        double rounding = (coarse ? MARGIN * FLOAT_EPSILON : 1e3 * EPSILON) / wideMove();
        return MARGIN * valueNoise + wideEnergy * rounding * rounding;
    }

    /** Whether the gradient jumps by a good part of its change over a wide probe. */
    private boolean jumps() {
        double jump = 0;
        double change = 0;
        for (int i = 0; i < around.n; i++) {
            jump += error[i] * around.size(i);
            change += response[i] * around.size(i) * wideMove();
        }
        return jump > 0.05 * change;
    }

    /** Whether the values keep to the trapezoid rule, as they do at a regular minimum with the right gradient. */
    boolean isFaithful() {
        return !unfaithful;
    }

    boolean isSmooth() {
        return !bulges && !jumps();
    }

    /** Whether f is not smooth, and neither noise nor a wrong slope explains it. */
    boolean showsKink() {
        return !isSmooth() && contradictions == 0 && valueNoise < 1e-3 * wideEnergy;
    }

    /** Whether the values showed another slope than the gradient on every one of several lines. */
    boolean contradictsGradient() {
        return pairs > 1 && contradictions >= pairs - 1;
    }

    Outcome mismatch() {
        return Messages.contradicted(claimedChange, measuredChange);
    }

    @Override
    public void transfer(StateIo io) {
        pairs = io.count("surveyPairs", pairs, 100);
        taken = io.count("surveyTaken", taken, 3 * pairs);
        coarse = io.flag("surveyCoarse", coarse);
        first = OptionalArrays.transfer(io, "surveyFirst", first, around.n);
        error = OptionalArrays.transfer(io, "surveyError", error, around.n);
        response = OptionalArrays.transfer(io, "surveyResponse", response, around.n);
        firstDiscrepancy = io.number("firstDiscrepancy", firstDiscrepancy);
        firstEnergy = io.number("firstEnergy", firstEnergy);
        valueNoise = io.number("valueNoise", valueNoise);
        wideEnergy = io.number("wideEnergy", wideEnergy);
        wideSignal = io.number("wideSignal", wideSignal);
        narrowing = io.number("narrowing", narrowing);
        unfaithful = io.flag("unfaithful", unfaithful);
        bulges = io.flag("bulges", bulges);
        contradictions = io.count("contradictions", contradictions);
        claimedChange = io.number("claimedChange", claimedChange);
        measuredChange = io.number("measuredChange", measuredChange);
    }
}
