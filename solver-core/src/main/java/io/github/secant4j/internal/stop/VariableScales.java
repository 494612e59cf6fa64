package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The size of each variable in its own units, and how the run came by it. */
final class VariableScales implements Stateful {
    /**
     * Steady growth that gains less than this part of what it would cost alone runs along a valley. At 1e-8, one more
     * of 40 runs to infinity was confirmed.
     */
    private static final double VALLEY_FALL = 1e-6;

    /** A variable that tends to zero has no digits to get right. It keeps this part of the largest size it has had. */
    private static final double KEPT_SIZE = 0.01;

    /** Two doublings in a row. Drift along redundant directions gave one, in a softmax with mixed units. */
    private static final double STEADY_GROWTH = 4;

    /** Such growth since a doubling is judged alone: a logistic tail sinks below rounding before it doubles again. */
    private static final double FURTHER_GROWTH = 1.25;

    private final double[] x;
    private final Resources resources;

    /** The upper half of the bits of the largest |xᵢ|, up to a factor of two: a double's range in a float's memory. */
    private int[] largest = {};

    private double typical = 1;
    private int runner;
    private double fallOfLastDoubling = Double.POSITIVE_INFINITY;
    private double fallSince = Double.POSITIVE_INFINITY;

    double totalFall;

    /** The factor by which the runner has grown while each doubling gained less than the one before. */
    double growth = 1;

    /** The variable that was last found to recede, and its size then; 0 if none was. */
    private int receder;

    private double recederSize;

    VariableScales(double[] x, Resources resources) {
        this.resources = resources;
        this.x = x;
    }

    /** Allocates the record, and returns whether the heap could spare it. */
    boolean prepare() {
        if (largest.length == 0) {
            resources.tryToAllocate((double) Integer.BYTES * x.length, () -> {
                largest = new int[x.length];
                record();
                fallSince = 0;
            });
        }
        return largest.length > 0;
    }

    void addFall(double fall) {
        fallSince += fall;
        totalFall += fall;
    }

    /** Records all sizes if any has doubled. */
    void record() {
        int doubled = -1;
        for (int i = 0; i < largest.length; i++) {
            if (Math.abs(x[i]) > 2 * recorded(i) && (doubled < 0 || Math.abs(x[i]) > Math.abs(x[doubled]))) {
                doubled = i;
            }
        }
        if (doubled < 0) {
            return;
        }
        boolean peer = Math.abs(x[doubled]) >= Math.abs(x[runner]) / STEADY_GROWTH;
        if (!peer && growth >= STEADY_GROWTH && fallSince < Thresholds.NEARBY * totalFall) {
            // A lesser variable must not hide one that may be running away.
            Arrays.setAll(largest, i -> Math.abs(x[i]) > 2 * recorded(i) ? bits(i) : largest[i]);
            return;
        }
        boolean steady = peer && fallSince < fallOfLastDoubling && largest[doubled] != 0;
        growth = steady ? growth * Math.abs(x[doubled]) / recorded(doubled) : 1;
        Arrays.setAll(largest, i -> Math.max(largest[i], bits(i)));
        runner = doubled;
        fallOfLastDoubling = fallSince;
        fallSince = 0;
    }

    private int bits(int i) {
        return (int) (Double.doubleToRawLongBits(Math.abs(x[i])) >> 32);
    }

    /** The largest |xᵢ| so far, up to a factor of two. */
    double recorded(int i) {
        return Double.longBitsToDouble((long) largest[i] << 32);
    }

    /**
     * The variable that has grown along a valley, or −1: it gained next to nothing of the whole fall, and of what its
     * move would have cost alone. It stays in doubt until it has come halfway back.
     */
    int receding(IntToDoubleFunction response) {
        double fall = fallSince + (Math.abs(x[runner]) > FURTHER_GROWTH * recorded(runner) ? 0 : fallOfLastDoubling);
        double part = growth >= STEADY_GROWTH ? VALLEY_FALL : VALLEY_FALL * Thresholds.FLAT;
        if (fall < part * response.applyAsDouble(runner) * size(runner) && fall < Thresholds.NEARBY * totalFall) {
            receder = runner;
            recederSize = largest(runner);
        }
        return recederSize > 0 && Math.abs(x[receder]) > recederSize / 2 ? receder : -1;
    }

    /** Sets the typical size to the geometric mean of those that are known, or to 1 if none is. */
    void findTypical() {
        long exponents = 0;
        int known = 0;
        for (int i = 0; i < x.length; i++) {
            exponents += isKnown(i) ? Math.getExponent(largest(i)) : 0;
            known += isKnown(i) ? 1 : 0;
        }
        typical = Math.scalb(1.0, (int) (exponents / Math.max(1, known)));
    }

    double typical() {
        return typical;
    }

    void scaleTypical(double factor) {
        typical *= factor;
    }

    /** A variable that has always been zero has no size of its own, and takes the typical one. */
    boolean isKnown(int i) {
        return x[i] != 0 || largest[i] != 0;
    }

    double size(int i) {
        return isKnown(i) ? Math.max(Math.abs(x[i]), KEPT_SIZE * recorded(i)) : typical;
    }

    double largest(int i) {
        return isKnown(i) ? Math.max(Math.abs(x[i]), recorded(i)) : typical;
    }

    @Override
    public void transfer(StateIo io) {
        largest = io.indices("largestSizes", largest, Integer.MAX_VALUE);
        io.require(largest.length == 0 || largest.length == x.length, "largestSizes");
        typical = io.number("typicalSize", typical);
        totalFall = io.number("totalFall", totalFall);
        growth = io.number("growth", growth);
        receder = io.count("receder", receder, x.length - 1);
        recederSize = io.number("recederSize", recederSize);
        runner = io.count("runner", runner, x.length - 1);
        fallOfLastDoubling = io.number("fallOfLastDoubling", fallOfLastDoubling);
        fallSince = io.number("fallSinceDoubling", fallSince);
    }
}
