package io.github.secant4j.internal.covariance;

import io.github.secant4j.internal.covariance.Curvature.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the step along a direction at which its curvature is measured best. The size of x says little about that, so
 * the search starts from the step that changes f by a set part of its scale, and then looks for the nearest steps that
 * agree. Farther ones may agree on something else: over long steps a logistic loss with a ridge shows the ridge alone.
 */
final class StepSearch {
    /** Irrational, so that the rounding errors of neighbouring steps are unrelated. */
    static final double RATIO = Math.E;

    /** Thirteen orders of magnitude in each direction. */
    private static final int MAX_RUNGS = 30;

    /** Enough to cross the units of any variable and bisect back. */
    private static final int MAX_ROUNDS = 24;

    /** The most that a step grows or shrinks at once while its size is unknown. */
    private static final double LEAP = 1e4;

    /** A relative disagreement between three neighbouring steps that needs no improving. */
    private static final double GOAL = 1e-7;

    /** Steps that agree this well show the curvature, so a side on which they get much worse is given up. */
    private static final double PLATEAU = 1e-2;

    private static final double PATIENCE = 30;

    /** A step below this part of x has too few digits to start from. */
    private static final double MIN_RELATIVE_STEP = 1e-10;

    private final Curvature curvature;
    private final double[] direction;
    private final double[] units;

    /** The curvature along the direction at steps in a fixed ratio, the shortest first. */
    private final List<Double> rungs = new ArrayList<>();

    private double step = 1;
    private double bend = Double.NaN;

    private StepSearch(Curvature curvature, double[] direction, double[] units) {
        this.curvature = curvature;
        this.direction = direction;
        this.units = units;
    }

    /**
     * The best step along a direction.
     *
     * @param guess the direction, at the length to try first
     * @param units each variable's scale
     */
    static double[] along(Curvature curvature, double[] guess, double[] units) {
        StepSearch search = new StepSearch(curvature, guess, units);
        return curvature.step(search.reachTarget() ? search.findPlateau() : search.ordinaryStep(), guess);
    }

    /** A first step for a variable. At zero it suits the smallest units, since a long one may leave the domain. */
    static double guess(double x) {
        return Math.max(1e-4 * Math.abs(x), 1e-13);
    }

    /** The dᵀHd to aim for. Values need a larger one than gradients, since their second differences lose more. */
    static double target(Curvature curvature) {
        return (curvature.hasGradient() ? 1e-8 : 1e-5) * curvature.valueScale;
    }

    /** Moves the step until dᵀHd is near the target. False if f shows no curvature at any step. */
    private boolean reachTarget() {
        double target = target(curvature);
        double shortest = MIN_RELATIVE_STEP / Rows.length(direction, sizes(Double.MIN_NORMAL));
        double tooShort = 0;
        double tooLong = Double.POSITIVE_INFINITY;
        double leastMiss = Double.POSITIVE_INFINITY;
        double h = Math.max(1, shortest);
        for (int round = 0; round < MAX_ROUNDS && tooLong > RATIO * tooShort; round++) {
            double[] d = curvature.step(h, direction);
            Sample sample = curvature.along(d);
            double factor = Math.sqrt(target / Math.abs(sample.rawBend()));
            double miss = Math.abs(Math.log(factor));
            if (miss < leastMiss) {
                leastMiss = miss;
                step = h;
                bend = perUnit(sample, d);
            }
            if (miss < 1 || (h == shortest && factor < 1)) {
                break;
            }
            tooShort = factor > 1 ? h : tooShort;
            tooLong = factor > 1 ? tooLong : h;
            double next = h * (Double.isNaN(factor) ? 1 / LEAP : Math.max(1 / LEAP, Math.min(LEAP, factor)));
            next = h > shortest ? Math.max(next, shortest) : next;
            h = next > tooShort && next < tooLong ? next : Math.sqrt(tooShort) * Math.sqrt(tooLong);
        }
        return leastMiss < Double.POSITIVE_INFINITY;
    }

    /** A step for a direction without curvature, long enough to show whether it is coupled to others. */
    private double ordinaryStep() {
        return 1e-3 / Rows.length(direction, sizes(1));
    }

    private double[] sizes(double least) {
        return Arrays.stream(curvature.x).map(x -> Math.max(Math.abs(x), least)).toArray();
    }

    /** Adds shorter and longer steps in turn, and returns the one that agrees best with both its neighbours. */
    private double findPlateau() {
        rungs.addAll(List.of(measure(step / RATIO), bend, measure(step * RATIO)));
        double best = step;
        double least = disagreement(1);
        boolean[] open = {true, true};
        for (int rung = 1; rung < MAX_RUNGS; rung++) {
            for (int side = 0; side < 2 && least > GOAL; side++) {
                if (open[side]) {
                    double ratio = side == 0 ? 1 / RATIO : RATIO;
                    double middle = step * StrictMath.pow(ratio, rung);
                    double outer = measure(middle * ratio);
                    rungs.add(side == 0 ? 0 : rungs.size(), outer);
                    double disagreement = disagreement(side == 0 ? 1 : rungs.size() - 2);
                    best = disagreement < least ? middle : best;
                    least = Math.min(least, disagreement);
                    boolean ended = side == 0 ? outer == 0 : !Double.isFinite(outer);
                    open[side] = !ended && !(least < PLATEAU && disagreement > PATIENCE * least);
                }
            }
        }
        return least < PLATEAU ? best : step;
    }

    private double disagreement(int rung) {
        double middle = rungs.get(rung);
        double gap = Math.max(Math.abs(rungs.get(rung - 1) - middle), Math.abs(rungs.get(rung + 1) - middle));
        return Double.isFinite(gap) && middle != 0 ? gap / Math.abs(middle) : Double.POSITIVE_INFINITY;
    }

    private double measure(double h) {
        double[] d = curvature.step(h, direction);
        return perUnit(curvature.along(d), d);
    }

    /** vᵀHv from a step d that was rounded from a multiple of v; zero if nothing was left of it. */
    private double perUnit(Sample sample, double[] d) {
        double along = 0;
        double square = 0;
        for (int i = 0; i < d.length; i++) {
            if (direction[i] != 0) {
                along += (d[i] / units[i]) * (direction[i] / units[i]);
                square += (direction[i] / units[i]) * (direction[i] / units[i]);
            }
        }
        double taken = along / square;
        return taken == 0 ? 0 : sample.bend() / taken / taken;
    }
}
