package io.github.secant4j.internal.model;

/** The step just taken, from x to x₊. The driver reuses the object, and lends it the arrays for one update only. */
public final class Step {
    /** s = x₊ − x and y = g₊ − g as measured, except that y is zero for variables held at a bound. Disposable. */
    public final Pair raw;

    /** g₊, projected if there are bounds: the vector that the next direction will be asked for. Read only. */
    public double[] gradient;

    /** The multiple t of the model's direction that was taken. */
    public double t;

    /** Whether s = −t·Hg and g = gradient − y. It fails when a bound bent the step, and on a restart. */
    public boolean straight;

    /** Whether a variable arrived on a bound, or on the kink of its penalty. */
    public boolean reachedEdge;

    /** sᵀs. */
    public double ss;

    /** yᵀy. */
    public double yy;

    /** gᵀs, at x. */
    public double slopeBefore;

    /** f₊ − f. */
    public double valueChange;

    /** The size of the rounding error in {@link #valueChange}. */
    public double valueNoise;

    public Step(Pair raw, double[] gradient) {
        this.raw = raw;
        this.gradient = gradient;
    }

    /** g₊ᵀs. */
    public double slopeAfter() {
        return slopeBefore + raw.sy;
    }

    /** c = sᵀBs, from Bs = −t·g. Valid for a straight step only. */
    public double modelCurvature() {
        return -t * slopeBefore;
    }

    /**
     * Whether sᵀy is positive beyond its rounding error, and the sums are in range. With variables of very different
     * sizes ε‖s‖‖y‖ overstates that error, so a clear change in the slope is evidence enough.
     */
    public boolean hasCurvature() {
        double least = Math.min(Math.ulp(1.0) * Math.sqrt(ss) * Math.sqrt(yy), 0.01 * Math.abs(slopeBefore));
        return raw.sy > least && raw.sy >= Double.MIN_NORMAL && yy >= Double.MIN_NORMAL && Double.isFinite(ss + yy);
    }
}
