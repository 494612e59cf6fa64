package io.github.secant4j.internal.region;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Bounds and an L1 penalty. During a search each variable stays in a cell: its bounds, cut at zero if it is penalised.
 * The penalty is linear there, so the path is x + t·d projected onto a box, and f is smooth between the path's kinks.
 *
 * <p>A variable on an edge of its cell is held unless the direction leads inward and downhill. Its entry of y is set to
 * zero, so that while the held set stays the same a method sees exactly the problem in the free variables.
 */
final class ProjectedRegion implements Region {
    /** A probe is reversed if that makes it this much longer, which rounding alone does not. */
    private static final double SHORTENED = 1.01;

    /** A step leaves at least this part of the way to a bound where the derivative is infinite. */
    private static final double KEPT_DISTANCE = 0.1;

    private final Vectors vectors;
    private final Constraints constraints;
    private final double[] projected;

    /** The variables whose lower or upper bound is singular, as 0 is for x·ln x. */
    private final BitSet singularBelow = new BitSet();

    private final BitSet singularAbove = new BitSet();

    ProjectedRegion(Vectors vectors, Constraints constraints) {
        this.vectors = vectors;
        this.constraints = constraints;
        projected = vectors.allocate();
    }

    @Override
    public boolean isOnEdge(int i, double x) {
        return x == constraints.lower(i) || x == constraints.upper(i) || (x == 0 && constraints.weight(i) > 0);
    }

    /** The edge of the cell that a variable meets when it moves from x along d. */
    private double edge(int i, double x, double d) {
        double bound = d > 0 ? constraints.upper(i) : constraints.lower(i);
        if ((d > 0 ? singularAbove : singularBelow).get(i)) {
            double before = bound + KEPT_DISTANCE * (x - bound);
            bound = before == bound ? x : before;
        }
        boolean crossesZero = d > 0 ? x < 0 && bound > 0 : x > 0 && bound < 0;
        return crossesZero && constraints.weight(i) > 0 ? 0 : bound;
    }

    private boolean isStopped(int i, double x, double next, double d) {
        return (isOnEdge(i, next) || (d != 0 && (d > 0 ? singularAbove : singularBelow).get(i)))
                && next == edge(i, x, d);
    }

    private double moved(int i, double x, double t, double d) {
        if (d == 0) {
            return x;
        }
        double edge = edge(i, x, d);
        double free = x + t * d;
        return (d > 0 ? free < edge : free > edge) ? free : edge;
    }

    @Override
    public void enter(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.max(constraints.lower(i), Math.min(constraints.upper(i), x[i]));
        }
    }

    @Override
    public void refresh(Iterate at) {
        for (int i = 0; i < projected.length; i++) {
            projected[i] = constraints.project(i, at.x[i], at.gradient[i]);
        }
    }

    @Override
    public double[] descentGradient(Iterate at) {
        return projected;
    }

    @Override
    public boolean restrictDirection(Iterate at) {
        double[] x = at.x;
        double[] d = at.direction();
        double[] removed = vectors.sweep(1, 0, (from, to, sums) -> {
            for (int i = from; i < to; i++) {
                if (d[i] != 0 && isOnEdge(i, x[i]) && !(d[i] > 0 ? projected[i] < 0 : projected[i] > 0)) {
                    d[i] = 0;
                    sums[0]++;
                }
            }
        });
        return removed[0] > 0;
    }

    @Override
    public void restrictProbe(Iterate at, boolean movesHeld) {
        double[] d = at.direction();
        for (int i = 0; i < d.length; i++) {
            double x = at.x[i];
            double forward = moved(i, x, 1, d[i]) - x;
            double backward = moved(i, x, 1, -d[i]) - x;
            double longer = Math.abs(backward) > SHORTENED * Math.abs(forward) ? backward : forward;
            boolean held = !movesHeld && projected[i] == 0 && isOnEdge(i, x);
            d[i] = held || !Double.isFinite(longer) ? 0 : longer;
        }
    }

    @Override
    public void point(Iterate at, double t, double[] out) {
        double[] x = at.x;
        double[] d = at.direction();
        vectors.sweep((from, to, sums) -> {
            for (int i = from; i < to; i++) {
                out[i] = moved(i, x[i], t, d[i]);
            }
        });
    }

    @Override
    public PointEvaluation read(Iterate at, double t, double value) {
        double[] sums = vectors.sweep(2, 1, (from, to, part) -> read(at, t, from, to, part));
        return new PointEvaluation(value + sums[0], sums[1], sums[2]);
    }

    private void read(Iterate at, double t, int from, int to, double[] sums) {
        double[] g = at.trialGradient();
        double[] d = at.direction();
        double penalty = 0;
        double slope = 0;
        double norm = sums[2];
        for (int i = from; i < to; i++) {
            double next = moved(i, at.x[i], t, d[i]);
            double weight = constraints.weight(i);
            penalty += weight * Math.abs(next);
            // A stopped variable adds 0·g, which keeps a non-finite entry visible.
            double speed = isStopped(i, at.x[i], next, d[i]) ? 0 : d[i];
            slope += speed * (next > 0 ? g[i] + weight : g[i] - weight);
            double size = Math.abs(constraints.project(i, next, g[i]));
            if (size > norm) {
                norm = size;
            }
        }
        sums[0] += penalty;
        sums[1] += slope;
        sums[2] = norm;
    }

    @Override
    public void advance(Iterate at, double t, double firstSlope) {
        double[] sums = vectors.sweep(8, 0, (from, to, part) -> advance(at, t, from, to, part));
        at.finishStep(sums);
        at.step.slopeBefore = sums[5];
        at.step.straight &= sums[6] == 0;
        at.step.reachedEdge = sums[7] > 0;
        at.step.gradient = projected;
    }

    private void advance(Iterate at, double t, int from, int to, double[] sums) {
        double[] x = at.x;
        double[] d = at.direction();
        double[] g = at.gradient;
        double[] newG = at.trialGradient();
        double sy = 0, yy = 0, ss = 0, xx = 0, gx = 0, slope = 0, bends = 0;
        for (int i = from; i < to; i++) {
            double next = moved(i, x[i], t, d[i]);
            double s = next - x[i];
            double after = constraints.project(i, next, newG[i]);
            boolean stopped = isOnEdge(i, next);
            double y = stopped && s == 0 ? 0 : newG[i] - g[i];
            if (stopped ? s != 0 || after != projected[i] : isStopped(i, x[i], next, d[i])) {
                bends++;
                sums[7] += stopped && s != 0 ? 1 : 0;
            }
            sy += s * y;
            yy += y * y;
            ss += s * s;
            xx += next * next;
            gx += (Math.abs(newG[i]) + constraints.weight(i)) * (stopped ? 0 : Math.abs(next));
            slope += s * projected[i];
            x[i] = next;
            d[i] = s;
            g[i] = y;
            projected[i] = after;
        }
        sums[0] += sy;
        sums[1] += yy;
        sums[2] += ss;
        sums[3] += xx;
        sums[4] += gx;
        sums[5] += slope;
        sums[6] += bends;
    }

    @Override
    public boolean avoidSingularBounds(Iterate at, double t) {
        double[] g = at.trialGradient();
        double[] d = at.direction();
        // A gradient that is NaN throughout blames no variable.
        boolean entrywise = Arrays.stream(g).anyMatch(entry -> !Double.isNaN(entry));
        boolean found = false;
        for (int i = 0; i < g.length && entrywise; i++) {
            double bound = d[i] > 0 ? constraints.upper(i) : constraints.lower(i);
            boolean repels = Double.isNaN(g[i]) || g[i] * d[i] == Double.POSITIVE_INFINITY;
            if (repels && at.x[i] != bound && moved(i, at.x[i], t, d[i]) == bound) {
                (d[i] > 0 ? singularAbove : singularBelow).set(i);
                found = true;
            }
        }
        return found;
    }

    @Override
    public void transfer(StateIo io) {
        OptionalArrays.transfer(io, "singularBounds", singularBelow, projected.length);
        OptionalArrays.transfer(io, "singularBounds", singularAbove, projected.length);
    }
}
