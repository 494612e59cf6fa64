package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.Region;

/** Sets the iterate's direction d, and knows its slope, its length and the first step to try along it. */
final class SearchDirection implements Stateful {
    /** The longest step ever tried. Squares of longer vectors overflow, and adding one keeps any x finite. */
    static final double RANGE = 1e150;

    /** With no curvature known, the first trial moves x by at most this part of its length. */
    private static final double FIRST_MOVE = 0.25;

    private final Vectors vectors;
    private final Region region;
    private final Iterate at;

    double slope;
    double length;

    /** d is this multiple of the model's direction. */
    double multiple;

    /** Whether d came from the model, rather than being steepest descent after the model failed. */
    boolean fromModel;

    /** Whether the region changed d. */
    boolean bent;

    /** Whether a unit step along d is worth trying. */
    boolean scaled;

    SearchDirection(Vectors vectors, Region region, Iterate at) {
        this.vectors = vectors;
        this.region = region;
        this.at = at;
    }

    /** Takes the model's direction, and returns whether it leads downhill. */
    boolean follow(InverseHessian model) {
        at.replaceDirection(model.direction(region.descentGradient(at), at.direction()));
        fromModel = true;
        return admit(model.isScaled());
    }

    private boolean admit(boolean unitStep) {
        scaled = unitStep;
        bent = region.restrictDirection(at);
        measure();
        return slope < 0 && slope > Double.NEGATIVE_INFINITY && length > 0 && length < Double.POSITIVE_INFINITY;
    }

    void descendSteepest(RescaledModel model) {
        fromModel = false;
        if (model.isRescaled()) {
            model.steepestDescent(region.descentGradient(at), at.direction());
            if (admit(true)) {
                return;
            }
        }
        vectors.scale(-1, region.descentGradient(at), at.direction());
        scaled = false;
        bent = false;
        measure();
    }

    /** Takes the displacement of a probe for the direction. The model keeps what it has learnt. */
    void adoptProbe() {
        fromModel = true;
        bent = true;
        scaled = true;
        measure();
    }

    private void measure() {
        double[] g = region.descentGradient(at);
        double[] d = at.direction();
        multiple = 1;
        if (!scaled) {
            // d has the units of g. A power of two brings it near 1 without rounding, and keeps gᵀd in range.
            multiple = Math.scalb(1.0, -Math.getExponent(vectors.maxNorm(d)));
            vectors.scale(multiple, d, d);
        }
        double[] sums = vectors.dotPair(d, g, d);
        slope = sums[0];
        length = Math.sqrt(sums[1]);
    }

    /**
     * The first trial. Without curvature it is the shorter of two guesses that scale with f and x: a part of the length
     * of x, and the step at which a parabola with this slope would lose all of |f|.
     */
    double firstStep(boolean alwaysUnit) {
        if (scaled || alwaysUnit) {
            return 1 / multiple;
        }
        double step = Math.min(usable(FIRST_MOVE * at.length / length), usable(2 * Math.abs(at.value / slope)));
        return step < Double.POSITIVE_INFINITY ? step : 1 / length;
    }

    private static double usable(double step) {
        return step > 0 ? step : Double.POSITIVE_INFINITY;
    }

    double longestStep(double maxStep) {
        return Math.min(Math.min(maxStep, RANGE) / length, Double.MAX_VALUE);
    }

    @Override
    public void transfer(StateIo io) {
        slope = io.number("directionSlope", slope);
        length = io.number("directionLength", length);
        multiple = io.number("directionMultiple", multiple);
        fromModel = io.flag("fromModel", fromModel);
        bent = io.flag("bent", bent);
        scaled = io.flag("scaled", scaled);
    }
}
