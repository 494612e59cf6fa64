package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.EPSILON;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Measures the error in f and in each entry of its gradient. Over probes p and θp that are too short for a third
 * derivative to show, y(θp) − θ·y(p) is error alone. The same difference of their discrepancies is the error in f,
 * since a wrong slope is proportional to the move and cancels.
 */
final class NoiseProbes implements Measurement {
    /** The relative spacing of floats. */
    private static final double FLOAT_EPSILON = Math.ulp(1.0f);

    /** Far above ε, while its square is far below. At 1e-9, one more NIST fit was missed. */
    private static final double SHORT_MOVE = 1e-11;

    /** θ. It is irrational, so that the rounding errors of the two probes are unrelated. */
    private static final double RATIO = (3 - Math.sqrt(5)) / 2;

    /** The move where the short one changes nothing: some thirty steps of a float. */
    private static final double COARSE_MOVE = 32 * FLOAT_EPSILON;

    /**
     * A change of so few stairs is no more than their error, however small that was measured. At 8, no verdict changed.
     */
    private static final double FEW_STAIRS = 64;

    /**
     * A stair above this part of an entry's response is a round number, since even a first probe changes it by 1e-6.
     */
    private static final double MAX_STAIR = 1e-9;

    private final Neighbourhood around;
    private int left;
    private double[] firstChange = {};
    private double[] error = {};
    private double firstDiscrepancy;
    private double firstEnergy;

    /** Whether the objective works in floats, or loses as many digits by cancellation. */
    boolean coarse;

    /** The largest error seen in f. */
    double scatter;

    NoiseProbes(Neighbourhood around) {
        this.around = around;
    }

    boolean start(int pairs) {
        left = 2 * pairs;
        firstChange = new double[around.n];
        error = new double[around.n];
        return displace();
    }

    private boolean displace() {
        // The rounding of a variable follows its present magnitude, not the size that it has had.
        return left > 0
                && around.displaceFree(
                        around.draw(),
                        i -> coarse ? COARSE_MOVE * around.scales.size(i) : SHORT_MOVE * Math.abs(around.at.x[i]));
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        if (!probe.isFinite()) {
            return false;
        }
        if (left % 2 == 0 && !coarse && isMostlyUnchanged()) {
            coarse = true;
            return displace();
        }
        if (left-- % 2 == 0) {
            Arrays.setAll(firstChange, around::change);
            firstDiscrepancy = around.discrepancy(probe);
            firstEnergy = around.energy();
            return around.stretch(RATIO);
        }
        double perMove = coarse ? FLOAT_EPSILON / COARSE_MOVE : EPSILON / SHORT_MOVE;
        for (int i = 0; i < around.n; i++) {
            double measured = Math.abs(around.change(i) - RATIO * firstChange[i]);
            error[i] = Math.max(error[i], measured + perMove * Math.abs(firstChange[i]));
        }
        // A kink within p adds at most the energy to the difference.
        scatter = Math.max(scatter, Math.abs(around.discrepancy(probe) - RATIO * firstDiscrepancy) - firstEnergy);
        return displace();
    }

    private boolean isMostlyUnchanged() {
        return around.sum(i -> around.at.direction()[i] == 0 ? 0 : around.change(i) == 0 ? 1 : -1) > 0;
    }

    /**
     * An entry whose terms cancel moves in stairs, which the short probes may have missed. The last bit of its change
     * under the probe just evaluated gives their height.
     */
    void readStairs(IntToDoubleFunction response) {
        for (int i = 0; i < error.length; i++) {
            double change = around.change(i);
            long bits = Double.doubleToRawLongBits(change) | Double.doubleToRawLongBits(Double.MIN_NORMAL);
            double stair = change == 0 ? 0 : Math.scalb(Math.ulp(change), Long.numberOfTrailingZeros(bits));
            boolean missed = error[i] == 0 || Math.abs(change) <= FEW_STAIRS * stair;
            if (missed && stair <= MAX_STAIR * response.applyAsDouble(i)) {
                error[i] = Math.max(error[i], stair);
            }
        }
    }

    /** The relative error of x that a few roundings leave. */
    double roundingOfX() {
        return coarse ? Thresholds.MARGIN * FLOAT_EPSILON : 1e3 * EPSILON;
    }

    boolean hasMeasured() {
        return error.length > 0;
    }

    double error(int i) {
        return (hasMeasured() ? error[i] : 0) + EPSILON * Math.abs(around.at.gradient[i]);
    }

    /** The error in the slope along v. */
    double error(double[] v) {
        return around.sum(i -> Math.abs(v[i]) * error(i));
    }

    @Override
    public void transfer(StateIo io) {
        left = io.count("left", left);
        firstChange = OptionalArrays.transfer(io, "firstChange", firstChange, around.n);
        error = OptionalArrays.transfer(io, "error", error, around.n);
        firstDiscrepancy = io.number("firstDiscrepancy", firstDiscrepancy);
        firstEnergy = io.number("firstEnergy", firstEnergy);
        coarse = io.flag("coarse", coarse);
        scatter = io.number("scatter", scatter);
    }
}
