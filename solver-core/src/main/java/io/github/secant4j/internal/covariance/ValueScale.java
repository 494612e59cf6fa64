package io.github.secant4j.internal.covariance;

import java.util.Arrays;

/**
 * The size of the changes in f that matter. It is usually |f|. But a tiny f may be in tiny units, or be an exact fit,
 * where steps to suit it would vanish in the rounding of some terms and leave the others to agree on a wrong curvature.
 * So for a tiny f, it is the change over which f stops being quadratic, and at most a log-likelihood's unit of 1.
 */
final class ValueScale {
    /** Steps that suit a larger |f| outlast the rounding of terms of size 1. */
    private static final double TINY = 1e-6;

    /** From the shortest useful step, thirty orders of magnitude. */
    private static final int MAX_RUNGS = 70;

    /** Truncation grows 20 to 55 times from one step to the next, while noise falls and a lost term comes at once. */
    private static final double MIN_GROWTH = 10;

    private static final double MAX_GROWTH = 200;

    /** A relative change of curvature that is clearly above rounding. */
    private static final double VISIBLE = 1e-5;

    /** The unit of a log-likelihood: a step of one standard error has this dᵀHd. */
    private static final double LIMIT = 1;

    private ValueScale() {}

    static double of(Curvature curvature, int[] variables) {
        double size = Math.abs(curvature.value);
        if (size >= TINY) {
            return size;
        }
        double[] ranges = new double[variables.length];
        curvature.forEach(ranges.length, k -> ranges[k] = quadraticRange(curvature, variables[k]));
        return Math.max(size, Arrays.stream(ranges).min().orElse(LIMIT));
    }

    /** The dᵀHd at which lengthening a step along an axis begins to change the curvature, or else the limit. */
    private static double quadraticRange(Curvature curvature, int i) {
        double[] axis = new double[curvature.x.length];
        axis[i] = StepSearch.guess(0) * Math.max(1, Math.abs(curvature.x[i]));
        double previous = Double.NaN;
        double previousChange = Double.NaN;
        int rises = 0;
        for (int rung = 0; rung < MAX_RUNGS; rung++, axis[i] *= StepSearch.RATIO) {
            double[] d = curvature.step(1, axis);
            double bend = curvature.along(d).bend();
            if (!(Math.abs(bend) < LIMIT)) {
                break;
            }
            double measured = bend / d[i] / d[i];
            double change = Math.abs(measured / previous - 1);
            rises = change > MIN_GROWTH * previousChange && change < MAX_GROWTH * previousChange ? rises + 1 : 0;
            if (rises >= 2 && change > VISIBLE && change < 1) {
                return Math.abs(bend);
            }
            previous = measured;
            previousChange = change;
        }
        return LIMIT;
    }
}
