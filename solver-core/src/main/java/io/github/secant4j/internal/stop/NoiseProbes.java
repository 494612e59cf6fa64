package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.EPSILON;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;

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
