package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;

/**
 * How far a probe moves each variable. The step hᵢ = δ·√(sᵀy/(n·Mᵢᵢ)) gives each a small part of the last step's
 * energy, whatever the units of f and of the variable, and wherever x lies. It also makes the entries hᵢMᵢⱼhⱼ alike in
 * size, so the estimates work on those. No variable moves farther than the last step was long, unless x cannot resolve
 * that.
 */
final class ProbeSteps implements Stateful {

    /** The first δ. Half or twice this changed the mean by under 1%. */
    private static final double FIRST_FRACTION = 1e-6;

    /**
     * The factor by which δ grows after inconsistent probes, since longer steps overcome noise in the gradient. Half or
     * twice this changed the mean by under 1%.
     */
    private static final double LENGTHENING = 30;

    /**
     * Rounding errors in the gradient follow the size of x, so the steps keep this part of it, about √ε. Half or twice
     * this changed the mean by under 1%.
     */
    private static final double PART_OF_X = 1e-8;

    /** A thousand units in the last place. */
    private static final double RESOLVED = 0x1p-42;

    /** δ. */
    private double fraction = FIRST_FRACTION;

    /** Fills h, from a guess at each 1/Mᵢᵢ and from the last step's sᵀy and length. Returns the δ used. */
    double choose(double[] x, double[] inverseDiagonal, double sy, double stepLength, double[] h) {
        double energyOfX = 0;
        for (int i = 0; i < x.length; i++) {
            energyOfX += x[i] / inverseDiagonal[i] * x[i];
        }
        double floor = PART_OF_X * Math.sqrt(energyOfX / sy);
        double delta = floor < 1 ? Math.max(fraction, floor) : 1;
        double factor = delta * Math.sqrt(sy / x.length);
        double longest = delta * stepLength;
        for (int i = 0; i < x.length; i++) {
            double step = factor * Math.sqrt(inverseDiagonal[i]);
            double least = RESOLVED * Math.abs(x[i]);
            step = step < longest ? step : longest;
            h[i] = step > least ? step : least;
        }
        return delta;
    }

    void lengthen() {
        fraction = Math.min(1, LENGTHENING * fraction);
    }

    /** After consistent probes. It is slow, so that noise which lasts spoils only one round in five. */
    void shorten() {
        fraction = Math.max(FIRST_FRACTION, fraction / 2);
    }

    /** Starts again from the first δ, lengthened so many times. */
    void restart(int lengthenings) {
        fraction = Math.min(1, FIRST_FRACTION * StrictMath.pow(LENGTHENING, lengthenings));
    }

    @Override
    public void transfer(StateIo io) {
        fraction = io.number("probeFraction", fraction);
    }
}
