package io.github.secant4j.internal.secant;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.Step;

/**
 * Replaces (s, y) by (s − αu, y − βv), where (u, v) is the pair handed out last. On a quadratic that makes the two
 * steps conjugate, so the new update leaves the last secant equation intact.
 */
public final class ConjugateCorrection implements PairRule {
    /** The vectors that an instance holds. */
    public static final int VECTORS = 2;

    /** The part of b = sᵀy that a correction must leave. Half or twice this changed no count. */
    private static final double MIN_CURVATURE = 1e-6;

    /**
     * With this part of b left, the geometric mean of α and β can stand in for β. Half or twice this changed the mean
     * by under 1%.
     */
    private static final double AMPLE_CURVATURE = 1e-2;

    /**
     * The most that sᵀv and uᵀy may differ, as a part of √(sᵀy·uᵀv). Correcting steps over which the Hessian changes
     * more doubled the evaluations on quartics and curved valleys.
     */
    private static final double MAX_ASYMMETRY = 0.02;

    /**
     * The factor by which a corrected vector may exceed the measured one. Half or twice this changed the mean by under
     * 1%.
     */
    private static final double MAX_GROWTH = 100;

    private final Vectors vectors;
    private final Kernels kernels;

    /** (u, v), corrected in place. Its sᵀy is zero while there is none. */
    private final Pair last;

    public ConjugateCorrection(Vectors vectors) {
        this.vectors = vectors;
        kernels = vectors.kernels();
        last = new Pair(vectors.allocate(), vectors.allocate(), false);
    }

    @Override
    public Pair pair(Step step) {
        if (last.sy > 0 && correct(step)) {
            return last;
        }
        vectors.copy(step.raw.s, last.s);
        vectors.copy(step.raw.y, last.y);
        last.sy = step.raw.sy;
        return step.raw;
    }

    /** Turns {@link #last} into the corrected pair, or returns false and leaves it unspecified. */
    private boolean correct(Step step) {
        double[] s = step.raw.s;
        double[] y = step.raw.y;
        double[] cross = vectors.sweep(2, 0, (from, to, sums) -> {
            sums[0] += kernels.dot(s, last.y, from, to);
            sums[1] += kernels.dot(last.s, y, from, to);
        });
        double alpha = cross[0] / last.sy;
        double beta = cross[1] / last.sy;
        double b = step.raw.sy;
        double left = b - alpha * beta * last.sy;
        // α = β on a quadratic, so their gap measures how far f is from one.
        double gap = Math.abs(alpha - beta);
        boolean quadratic = gap * b < last.sy && gap < MAX_ASYMMETRY * Math.sqrt(b / last.sy);
        if (!(quadratic && alpha * beta > 0 && left > MIN_CURVATURE * b)) {
            return false;
        }
        return subtract(step, alpha, left > AMPLE_CURVATURE * b ? Math.copySign(Math.sqrt(alpha * beta), alpha) : beta);
    }

    private boolean subtract(Step step, double alpha, double beta) {
        double[] products = vectors.sweep(
                3,
                0,
                (from, to, sums) ->
                        kernels.subtractPair(step.raw.s, alpha, last.s, step.raw.y, beta, last.y, from, to, sums));
        last.sy = products[0];
        double uLength = Math.sqrt(products[1]);
        double vLength = Math.sqrt(products[2]);
        return uLength < MAX_GROWTH * Math.sqrt(step.ss)
                && vLength < MAX_GROWTH * Math.sqrt(step.yy)
                && last.sy > Math.max(Math.ulp(1.0) * uLength * vLength, Double.MIN_NORMAL);
    }

    @Override
    public void reset() {
        last.sy = 0;
    }

    @Override
    public void transfer(StateIo io) {
        last.sy = io.number("lastCurvature", last.sy);
        if (last.sy > 0) {
            io.vector("lastStep", last.s);
            io.vector("lastChange", last.y);
        }
    }
}
