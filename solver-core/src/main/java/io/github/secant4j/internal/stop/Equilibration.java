package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds units for many variables. Each probe moves every variable by about its unit, with a random sign, and the units
 * are adjusted until all |pᵢyᵢ| are alike. A last probe measures what steepest descent in those units would gain.
 */
final class Equilibration implements Measurement {
    /** The first half of these correct in full, and the rest average out the random signs. */
    private static final int PROBES = 24;

    /** Twelve full corrections span the 48 orders of magnitude that the probes are good for. */
    private static final double MAX_CORRECTION = 1e4;

    private final Neighbourhood around;
    private final NoiseProbes noise;
    private double[] lengths = {};

    /** The value that each |pᵢyᵢ| is to have. Until a probe has set it, it is minus the least useful energy. */
    private double target;

    private int taken;

    /** The decrease in f that one step in the new units promises. */
    double promise;

    Equilibration(Neighbourhood around, NoiseProbes noise) {
        this.around = around;
        this.noise = noise;
    }

    boolean start(double leastDecrease) {
        double move = noise.coarse ? LONG_MOVE : Thresholds.WIDE_MOVE / 10;
        lengths = IntStream.range(0, around.n)
                .mapToDouble(i -> move * around.scales.size(i))
                .toArray();
        target = -leastDecrease;
        return displace();
    }

    private boolean displace() {
        if (taken < PROBES) {
            IntToDoubleFunction signs = around.draw();
            return around.displace(i -> signs.applyAsDouble(i) * lengths[i]);
        }
        double[] g = around.gradient();
        double steepest = IntStream.range(0, around.n)
                .mapToDouble(i -> Math.abs(g[i]) * lengths[i])
                .max()
                .orElse(0);
        return steepest > 0 && around.displace(i -> -(g[i] * lengths[i] / steepest) * lengths[i]);
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        if (taken++ == PROBES) {
            double slope = around.sum(i -> around.at.direction()[i] * around.gradient()[i]);
            promise = probe.isFinite() && target > 0 ? slope * (slope / Math.abs(around.curvature())) / 2 : 0;
            return false;
        }
        if (!probe.isFinite()) {
            target /= 100;
            Arrays.setAll(lengths, i -> lengths[i] / 10);
            return displace();
        }
        target = target > 0 ? target : Math.max(around.energy(), -target) / around.n;
        double power = 0.5 / Math.max(1, taken - PROBES / 2);
        for (int i = 0; i < around.n; i++) {
            double energy = lengths[i] * Math.max(Math.abs(around.change(i)), noise.error(i));
            if (energy > 0 && target > 0 && around.at.direction()[i] != 0) {
                double correction = StrictMath.pow(target / energy, power);
                lengths[i] *= Math.max(1 / MAX_CORRECTION, Math.min(MAX_CORRECTION, correction));
            }
        }
        return displace();
    }

    /** About 1/√Hᵢᵢ for each variable. */
    double[] units() {
        return Arrays.stream(lengths).map(length -> length / Math.sqrt(target)).toArray();
    }

    @Override
    public void transfer(StateIo io) {
        lengths = OptionalArrays.transfer(io, "lengths", lengths, around.n);
        target = io.number("target", target);
        taken = io.count("taken", taken, PROBES);
    }
}
