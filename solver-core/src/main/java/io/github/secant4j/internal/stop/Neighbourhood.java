package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.Constraints;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import io.github.secant4j.internal.region.Region;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** The size of each variable, in its own units, and the probes beside the iterate that are measured by it. */
public final class Neighbourhood implements Stateful {
    /** A variable that tends to zero has no digits to get right. It keeps this part of the largest size it has had. */
    private static final double KEPT_SIZE = 0.01;

    public final Iterate at;
    public final Constraints constraints;
    public final int n;
    private final Region region;

    /** The upper half of the bits of each variable's largest |x|: the range of a double in the memory of a float. */
    private int[] largest = {};

    private int draws;

    public Neighbourhood(Iterate at, Region region, Constraints constraints) {
        this.at = at;
        this.region = region;
        this.constraints = constraints;
        n = at.x.length;
    }

    public boolean hasSizes() {
        return largest.length > 0;
    }

    public void recordSizes() {
        largest = hasSizes() ? largest : new int[n];
        for (int i = 0; i < n; i++) {
            largest[i] = Math.max(largest[i], (int) (Double.doubleToRawLongBits(Math.abs(at.x[i])) >>> Integer.SIZE));
        }
    }

    private double recorded(int i) {
        return Double.longBitsToDouble((long) largest[i] << Integer.SIZE);
    }

    /** Zero for a variable that has always been zero. */
    public double size(int i) {
        return Math.max(Math.abs(at.x[i]), KEPT_SIZE * recorded(i));
    }

    public double largestSize(int i) {
        return Math.max(Math.abs(at.x[i]), recorded(i));
    }

    /** The projected gradient. */
    public double[] gradient() {
        return region.descentGradient(at);
    }

    public boolean isOnEdge(int i) {
        return region.isOnEdge(i, at.x[i]);
    }

    /** The change in an entry of the gradient at the probe just evaluated. */
    public double change(int i) {
        return at.trialGradient()[i] - at.gradient[i];
    }

    /** Displaces each variable by half to all of its length, with a random sign. */
    public void displaceRandomly(IntToDoubleFunction length, boolean movesHeld) {
        SplittableRandom random = new SplittableRandom(draws++);
        double[] p = at.direction();
        for (int i = 0; i < n; i++) {
            double u = random.nextDouble() - 0.5;
            p[i] = (u + Math.copySign(0.5, u)) * length.applyAsDouble(i);
        }
        restrict(movesHeld);
    }

    /** Turns the displacement into the nearest one that can be made. */
    public void restrict(boolean movesHeld) {
        region.restrictProbe(at, movesHeld);
    }

    /** Σ|pᵢyᵢ| for the probe just evaluated: a change in f that its curvature accounts for. */
    public double energy() {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += Math.abs(at.direction()[i] * change(i));
        }
        return sum;
    }

    /** The change in f at the probe just evaluated, less what the trapezoid rule makes of the two gradients. */
    public double discrepancy(PointEvaluation probe) {
        double curvature = 0;
        for (int i = 0; i < n; i++) {
            curvature += at.direction()[i] * change(i);
        }
        return probe.value() - at.value - (probe.slope() - curvature / 2);
    }

    @Override
    public void transfer(StateIo io) {
        largest = io.indices("largestSizes", largest, Integer.MAX_VALUE);
        io.require(largest.length == 0 || largest.length == n, "largestSizes");
        draws = io.count("draws", draws);
    }
}
