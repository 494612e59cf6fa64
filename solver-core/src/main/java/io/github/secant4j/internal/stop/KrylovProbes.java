package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.MARGIN;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Looks for downward and weak curvature among any number of variables, by conjugate gradients on Hz = b for a random b,
 * with the run's model as the preconditioner. While all curvatures are positive, the residual keeps all that b has
 * along an eigenvector whose eigenvalue is not (Royer, O'Neill and Wright 2020). So a small residual rules out a
 * saddle.
 */
final class KrylovProbes implements Measurement {
    /** The length of the probes: the error of a product with H is then about this, and rounding far less. */
    private static final double MOVE = 1e-5;

    /**
     * b has about unit size along any one direction, and less than this in 2 of 100 draws. At 0.3, two more of 48
     * saddles were confirmed.
     */
    private static final double SMALL_RESIDUAL = 0.02;

    /** Each pass halves the logarithm of the error in the weights. */
    private static final int WEIGHT_PASSES = 4;

    private final Neighbourhood around;
    private final NoiseProbes noise;
    private final SmoothnessProbes smoothness;

    /** About 1/√Hᵢᵢ of the model: the units of b. Zero for a variable that is not free. */
    private double[] weights = {};

    private double[] residual = {};
    private double length;
    private int left;
    private double firstEnergy;

    /** Σ (gᵀp)²/2pᵀy: the least that Newton's step would take off f. */
    double decrease;

    /** Whether the residual has become small, so that no direction is flat. */
    boolean definite;

    /** The probe with the least curvature, lengthened for an {@link Escape}, if that is negative or weak. */
    double[] weakest = {};

    private double leastCurvature = Double.POSITIVE_INFINITY;

    KrylovProbes(Neighbourhood around, NoiseProbes noise, SmoothnessProbes smoothness) {
        this.around = around;
        this.noise = noise;
        this.smoothness = smoothness;
    }

    boolean start(int probes) {
        left = probes;
        weights = new double[around.n];
        residual = new double[around.n];
        Arrays.setAll(weights, i -> around.isFree(i) ? 1 : 0);
        for (int pass = 0; pass <= WEIGHT_PASSES; pass++) {
            IntToDoubleFunction signs = around.draw();
            Arrays.setAll(residual, i -> weights[i] * signs.applyAsDouble(i));
            double[] z = precondition();
            for (int i = 0; i < around.n && pass < WEIGHT_PASSES; i++) {
                weights[i] = z[i] != 0 ? Math.sqrt(weights[i]) / Math.sqrt(Math.abs(z[i])) : weights[i];
            }
        }
        double free = around.sum(i -> weights[i] > 0 ? 1 : 0);
        double meanSize = around.sum(i -> weights[i] * around.scales.size(i)) / free;
        length = (noise.coarse ? LONG_MOVE : MOVE * smoothness.narrowing()) * meanSize;
        definite = free == 0;
        return !definite && displace(around.at.trialX);
    }

    private double[] precondition() {
        double[] z = around.at.trialX;
        if (around.site.model().isScaled()) {
            around.site.model().multiply(residual, z);
        } else {
            Arrays.setAll(z, i -> around.scales.size(i) * residual[i] * around.scales.size(i));
        }
        return z;
    }

    private boolean displace(double[] direction) {
        double longest = 0;
        for (int i = 0; i < around.n; i++) {
            longest = Math.max(longest, weights[i] * Math.abs(direction[i]));
        }
        double factor = length / longest;
        return factor < Double.POSITIVE_INFINITY && around.displace(i -> weights[i] > 0 ? factor * direction[i] : 0);
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        if (!probe.isFinite()) {
            length *= LONG_MOVE;
            return --left > 0 && around.stretch(LONG_MOVE);
        }
        double[] p = around.at.direction();
        double curvature = around.curvature();
        firstEnergy = firstEnergy > 0 ? firstEnergy : around.energy();
        // A straight probe along a curved valley meets a curvature of about the square of its length.
        double least = Math.max(MARGIN * noise.error(p), MOVE * MOVE * firstEnergy);
        if (curvature < Math.min(leastCurvature, Thresholds.FLAT * firstEnergy)) {
            leastCurvature = curvature;
            double factor = noise.coarse ? 1 : LONG_MOVE / MOVE;
            weakest = Arrays.stream(p).map(entry -> factor * entry).toArray();
        }
        if (!(curvature > least)) {
            return false;
        }
        double slope = around.sum(i -> p[i] * around.gradient()[i]);
        decrease += slope * (slope / curvature) / 2;
        double step = around.sum(i -> p[i] * residual[i]) / curvature;
        Arrays.setAll(residual, i -> weights[i] > 0 ? residual[i] - step * around.change(i) : 0);
        double squares = around.sum(i -> weights[i] > 0 ? residual[i] / weights[i] * (residual[i] / weights[i]) : 0);
        boolean solved = squares <= SMALL_RESIDUAL * SMALL_RESIDUAL;
        definite = solved && weakest.length == 0;
        if (solved || --left == 0) {
            return false;
        }
        double[] z = precondition();
        double share = around.sum(i -> weights[i] > 0 ? z[i] * around.change(i) : 0) / curvature;
        Arrays.setAll(z, i -> z[i] - share * p[i]);
        return displace(z);
    }

    @Override
    public void transfer(StateIo io) {
        weights = OptionalArrays.transfer(io, "weights", weights, around.n);
        residual = OptionalArrays.transfer(io, "residual", residual, around.n);
        length = io.number("length", length);
        left = io.count("left", left);
        firstEnergy = io.number("firstEnergy", firstEnergy);
        decrease = io.number("decrease", decrease);
        weakest = OptionalArrays.transfer(io, "weakest", weakest, around.n);
        leastCurvature = io.number("leastCurvature", leastCurvature);
        definite = io.flag("definite", definite);
    }
}
