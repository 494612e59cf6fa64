package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds units for many variables in a fixed number of probes. Each probe moves every variable by about its unit, with a
 * random sign, and the units are adjusted until all |pᵢyᵢ| are alike. A unit is then about 1/√Hᵢᵢ, times a constant.
 */
final class Equilibration implements Stateful {
    /** The first half of these correct in full, and the rest average out the random signs. */
    private static final int PROBES = 24;

    private static final double MAX_CORRECTION = 1e4;

    private final Neighbourhood around;
    private final NoiseSurvey survey;

    private double[] lengths = {};
    private double target;
    private int taken;

    Equilibration(Neighbourhood around, NoiseSurvey survey) {
        this.around = around;
        this.survey = survey;
    }

    void start() {
        lengths = new double[around.n];
        double move = survey.isCoarse() ? 1e-3 : 1e-5;
        for (int i = 0; i < around.n; i++) {
            lengths[i] = move * (around.size(i) > 0 ? around.size(i) : 1e-10);
        }
        target = 0;
        taken = 0;
    }

    void release() {
        lengths = new double[0];
    }

    /** Sets the next displacement, or returns false after the last. */
    boolean displace() {
        if (taken < PROBES) {
            around.displaceRandomly(i -> lengths[i], true);
        }
        return taken < PROBES;
    }

    void observe(PointEvaluation probe) {
        taken++;
        if (!probe.isFinite()) {
            target /= 100;
            Arrays.setAll(lengths, i -> lengths[i] / 10);
            return;
        }
        target = target > 0 ? target : Math.max(around.energy(), survey.leastDecrease()) / around.n;
        double power = 0.5 / Math.max(1, taken - PROBES / 2);
        for (int i = 0; i < around.n; i++) {
            double energy = lengths[i] * Math.max(Math.abs(around.change(i)), survey.error(i));
            if (energy > 0 && target > 0 && around.at.direction()[i] != 0) {
                double correction = StrictMath.pow(target / energy, power);
                lengths[i] *= Math.max(1 / MAX_CORRECTION, Math.min(MAX_CORRECTION, correction));
            }
        }
    }

    /**
     * How unevenly a model treats the variables in these units: the ratio of the largest entry of Hu to the smallest,
     * for random signs u. It is small if the model has learnt the units by itself, or was given them.
     */
    double spread(InverseHessian model) {
        double[] signs = around.at.direction();
        double[] product = around.at.trialX;
        double[] gain = new double[around.n];
        SplittableRandom random = new SplittableRandom(0);
        // One draw can cancel in an entry.
        for (int draw = 0; draw < 3; draw++) {
            Arrays.setAll(signs, i -> around.gradient()[i] == 0 ? 0 : (random.nextBoolean() ? 1 : -1) / lengths[i]);
            model.multiply(signs, product);
            Arrays.setAll(gain, i -> Math.max(gain[i], Math.abs(product[i]) / lengths[i]));
        }
        DoubleSummaryStatistics free = IntStream.range(0, around.n)
                .filter(i -> signs[i] != 0)
                .mapToDouble(i -> gain[i])
                .summaryStatistics();
        return target > 0 && free.getCount() > 0 ? free.getMax() / free.getMin() : 1;
    }

    /** About 1/√Hᵢᵢ for each variable. */
    double[] units() {
        return Arrays.stream(lengths).map(length -> length / Math.sqrt(target)).toArray();
    }

    @Override
    public void transfer(StateIo io) {
        lengths = OptionalArrays.transfer(io, "equilibrationLengths", lengths, around.n);
        target = io.number("equilibrationTarget", target);
        taken = io.count("equilibrationTaken", taken, PROBES);
    }
}
