package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.EPSILON;
import static io.github.secant4j.internal.stop.Thresholds.FAITHFUL;
import static io.github.secant4j.internal.stop.Thresholds.FAR_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.MARGIN;
import static io.github.secant4j.internal.stop.Thresholds.WIDE_MOVE;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import io.github.secant4j.internal.stop.Evidence.Shape;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Holds the values against the trapezoid rule along random lines, and measures how each entry of the gradient responds.
 * Where the rule fails, the line is sampled at other lengths t. The discrepancy then falls like t³ for a narrow smooth
 * feature, and like t for a wrong slope. At a kink it stays below the energy, and noise follows no law.
 */
final class SmoothnessProbes implements Measurement {
    /** The ratio of successive lengths on a line, and the shortest length, which is 1,000 times the noise probes'. */
    private static final double NARROWER = 0.01;

    private static final double NARROWEST = 0.9e-8;

    /**
     * A smooth f leaves the rule by about the move times the energy, so this is ten times that. At 0.1, four of 200
     * gradients with one wrong entry passed.
     */
    private static final double THIRD_ORDER = 10 * WIDE_MOVE;

    private final Neighbourhood around;
    private final NoiseProbes noise;
    private int lines;
    private int taken;
    private boolean thorough;

    /** The largest |yᵢ| per relative move: about (|H|·size)ᵢ. */
    private double[] response = {};

    /** The relative move at which lines begin, and that of the probe under way. */
    private double width;

    private double move;

    /** The error in the slope that the shortest probe of this line shows, and the most that all its probes allow. */
    private double leastSlopeError;

    private double mostSlopeError;

    /** The largest discrepancy on this line that neither a bend nor a kink explains. */
    private double misfit;

    /** Whether neither explains the last one. */
    private boolean unexplained;

    /** Whether the values have left the rule on this line otherwise than at a singular minimum. */
    private boolean irregular;

    /** Whether the last probe left the rule by more than a smooth f does. */
    private boolean wasGross;

    private double lastCurvature;
    private boolean singular;
    private boolean kinked;
    private int contradictions;
    private double energy;
    private double valueNoise;

    /** The largest discrepancy of a probe that kept to the rule. */
    private double strayed;

    /** Whether f is not finite however close to the iterate. */
    private boolean blocked;

    SmoothnessProbes(Neighbourhood around, NoiseProbes noise) {
        this.around = around;
        this.noise = noise;
    }

    /** Unless {@code explain}, a line takes one probe whatever it shows. */
    boolean start(int lineCount, boolean explain) {
        lines = lineCount;
        thorough = explain;
        Iterate at = around.at;
        valueNoise =
                Math.max(noise.scatter, around.site.statistics().rounding(at.value) + 4 * EPSILON * at.sensitivity);
        return restart(noise.coarse ? LONG_MOVE : WIDE_MOVE);
    }

    private boolean restart(double newWidth) {
        width = newWidth;
        response = new double[around.n];
        taken = 0;
        contradictions = 0;
        singular = false;
        kinked = false;
        energy = 0;
        return beginLine();
    }

    /** Takes one more line, and returns whether anything can move. */
    boolean beginLine() {
        move = width;
        leastSlopeError = 0;
        mostSlopeError = Double.POSITIVE_INFINITY;
        misfit = 0;
        unexplained = false;
        irregular = false;
        wasGross = false;
        return around.displace(signed(around.draw()));
    }

    /** A variable on an edge moves only if its gradient leads inward. */
    private IntToDoubleFunction signed(IntToDoubleFunction signs) {
        return i -> signs.applyAsDouble(i)
                * (around.isFree(i) || around.gradient()[i] != 0 ? move * around.scales.size(i) : 0);
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        if (!probe.isFinite()) {
            blocked = move <= width && NARROWER * move < NARROWEST;
            return move > width ? endLine() : !blocked && restart(NARROWER * move);
        }
        double discrepancy = around.discrepancy(probe);
        double size = Math.abs(discrepancy);
        double probeEnergy = around.energy();
        if (probe.value() == around.at.value) {
            // The change has been rounded away.
            valueNoise = Math.max(valueNoise, size);
        }
        double excess = size - MARGIN * valueNoise;
        boolean gross = excess > FAITHFUL * probeEnergy;
        // A kink adds its jump to the curvature, which the last probe would otherwise predict.
        double jump = move < width ? Math.abs(around.curvature() - lastCurvature * NARROWER * NARROWER) : probeEnergy;
        boolean beyondKink = excess > jump + THIRD_ORDER * probeEnergy;
        lastCurvature = around.curvature();
        double bending = gross && !beyondKink
                ? probeEnergy
                : Math.min(FAITHFUL / 3, THIRD_ORDER * move / WIDE_MOVE) * probeEnergy;
        leastSlopeError = beyondKink && move <= width ? excess / move : leastSlopeError;
        mostSlopeError = Math.min(mostSlopeError, (size + bending + MARGIN * valueNoise) / move);
        if (move > width) {
            return endLine();
        }
        if (move == width) {
            Arrays.setAll(response, i -> Math.max(response[i], Math.abs(around.change(i)) / width));
            energy = Math.max(energy, probeEnergy);
        }
        strayed = gross ? strayed : Math.max(strayed, size);
        if (excess <= THIRD_ORDER * probeEnergy) {
            boolean narrowFeature = wasGross && FAITHFUL * probeEnergy > MARGIN * valueNoise;
            return narrowFeature ? restart(move) : goFar();
        }
        misfit = beyondKink || !gross ? Math.max(misfit, size) : misfit;
        // At a singular minimum, such as that of x⁴, the values lie below the rule by up to half the energy.
        irregular |= beyondKink || (gross && (discrepancy > 0 || excess > probeEnergy / 2));
        if (irregular && !thorough) {
            return nextLine(true);
        }
        if (wasGross && !gross) {
            return restart(move);
        }
        wasGross = gross;
        unexplained = beyondKink;
        return (NARROWER * move >= NARROWEST && !noise.coarse) ? moveTo(NARROWER * move) : goFar();
    }

    private boolean moveTo(double length) {
        double factor = length / move;
        move = length;
        return around.stretch(factor) || nextLine(false);
    }

    /** Terms that cancel move in stairs, which look like a wrong slope until a probe is longer than their tread. */
    private boolean goFar() {
        singular |= wasGross && !unexplained;
        return unexplained ? moveTo(Math.min(FAR_MOVE, width / NARROWER)) : nextLine(irregular);
    }

    private boolean endLine() {
        // Differences cannot be wrong, only longer than the stairs.
        if (leastSlopeError <= 2 * mostSlopeError && !around.site.statistics().byDifferences) {
            contradictions++;
        } else {
            valueNoise = Math.max(valueNoise, misfit);
        }
        return nextLine(false);
    }

    private boolean nextLine(boolean showsKink) {
        kinked |= showsKink;
        return ++taken < lines && beginLine();
    }

    int linesTaken() {
        return taken;
    }

    /** The part of their usual length to which probes must be cut. */
    double narrowing() {
        return Math.min(1, width / WIDE_MOVE);
    }

    double response(int i) {
        return response[i];
    }

    /** Whether the error in an entry of the gradient hides its response. */
    boolean isUnresolved(int i) {
        return response[i] * FAR_MOVE < MARGIN * noise.error(i);
    }

    /** The least decrease that the values could show, or that is left once x is rounded. */
    double leastDecrease() {
        double rounding = noise.roundingOfX() / width;
        return MARGIN * valueNoise + energy * rounding * rounding;
    }

    /** What a search must allow for. One that met a wrong slope in a smooth f was on a stair, as high as any misfit. */
    double valueError(boolean stairs) {
        return MARGIN * Math.max(valueNoise, stairs ? strayed : 0);
    }

    Shape shape() {
        if (blocked) {
            return Shape.UNMEASURED;
        }
        if (contradictions > 0) {
            // One line alone may be chance.
            return contradictions > 1 ? Shape.CONTRADICTED : Shape.ROUGH;
        }
        // Across a kink the gradient jumps over the shortest probes, as it does under noise. But its values are exact.
        double jump = around.sum(i -> noise.error(i) * around.scales.size(i));
        boolean jumps = jump > FAITHFUL / 2 * width * around.sum(i -> response[i] * around.scales.size(i));
        boolean noisy = noise.scatter > LONG_MOVE * energy;
        if (kinked || (jumps && !noisy)) {
            return noisy ? Shape.ROUGH : Shape.KINKED;
        }
        // Noise would show in the gradient itself. Far more than that is curvature, where x has outrun the features of
        // f.
        double slope = around.sum(i -> Math.abs(around.at.gradient[i]) * around.scales.size(i));
        return singular || (slope > 0 && slope < Thresholds.NEWTON_GOAL * jump) ? Shape.SINGULAR : Shape.SMOOTH;
    }

    @Override
    public void transfer(StateIo io) {
        lines = io.count("lines", lines);
        taken = io.count("taken", taken);
        thorough = io.flag("thorough", thorough);
        response = OptionalArrays.transfer(io, "response", response, around.n);
        width = io.number("width", width);
        move = io.number("move", move);
        leastSlopeError = io.number("leastSlopeError", leastSlopeError);
        mostSlopeError = io.number("mostSlopeError", mostSlopeError);
        misfit = io.number("misfit", misfit);
        unexplained = io.flag("unexplained", unexplained);
        irregular = io.flag("irregular", irregular);
        wasGross = io.flag("wasGross", wasGross);
        lastCurvature = io.number("lastCurvature", lastCurvature);
        singular = io.flag("singular", singular);
        kinked = io.flag("kinked", kinked);
        contradictions = io.count("contradictions", contradictions);
        energy = io.number("energy", energy);
        valueNoise = io.number("valueNoise", valueNoise);
        strayed = io.number("strayed", strayed);
        blocked = io.flag("blocked", blocked);
    }
}
