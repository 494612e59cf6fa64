package io.github.secant4j.internal.covariance;

import io.github.secant4j.internal.covariance.Curvature.Sample;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The part of each direction's curvature that is lost between x and the minimum. Where only the product of two
 * variables is determined, H is singular at the minimum but regular a rounding error away from it. A gain in curvature
 * is ignored, because any straight step out of a curved valley shows one.
 */
final class CurvatureLoss {
    /** For a log-likelihood, this change of f is a tenth of a standard error. */
    private static final double CLOSE = 0.005;

    /** An |f| above this may be in other units than a log-likelihood, so the change that is close grows with it. */
    private static final double TYPICAL_VALUE = 10;

    /** A move of so many ulps outlasts rounding. Their range keeps two variables from moving in a fixed ratio. */
    private static final int MIN_ULPS = 16;

    private static final int MAX_ULPS = 64;

    /** Directions within this factor of the longest run along the valley. */
    private static final double VALLEY = 10;

    private final Curvature curvature;
    private final double[][] directions;
    private final double[] lengths;
    private final double[] bends;
    private final double[] losses;

    /** The directions are conjugate, and each has a step of the given length; zero leaves it out. */
    CurvatureLoss(Curvature curvature, double[][] directions, double[] lengths) {
        this.curvature = curvature;
        this.directions = directions;
        this.lengths = lengths;
        bends = new double[directions.length];
        losses = new double[directions.length];
    }

    /**
     * The losses, all zero if x is not close to a minimum.
     *
     * @param newtonStep the step to the minimum, or null if the directions span all variables and so can give it
     */
    double[] measure(double[] units, double @Nullable [] newtonStep) {
        double[] whole = newtonStep == null ? new double[units.length] : newtonStep.clone();
        double[] across = whole.clone();
        double longest = Arrays.stream(directions)
                .mapToDouble(v -> Rows.length(v, units))
                .max()
                .orElse(0);
        double[] moves = new double[directions.length];
        curvature.forEach(directions.length, k -> {
            if (lengths[k] > 0) {
                Sample sample = curvature.along(curvature.step(lengths[k], directions[k]));
                bends[k] = sample.bend();
                moves[k] = -lengths[k] * sample.slope() / sample.bend();
            }
        });
        for (int k = 0; k < directions.length && newtonStep == null; k++) {
            if (Double.isFinite(moves[k])) {
                Rows.add(whole, moves[k], directions[k]);
                Rows.add(across, VALLEY * Rows.length(directions[k], units) < longest ? moves[k] : 0, directions[k]);
            }
        }
        lookAt(whole, 0);
        // The step's part along the valley is mostly noise, and may hide the loss, so these two leave it out. What
        // remains can be under an ulp of x, and then x + step = x. So they add a few ulps, once to each side.
        lookAt(across, 1);
        lookAt(across, -1);
        return losses;
    }

    /** Measures at x plus a move, plus a few ulps to one side. */
    private void lookAt(double[] move, int side) {
        SplittableRandom random = new SplittableRandom(1);
        double[] d = move.clone();
        for (int i = 0; i < d.length; i++) {
            d[i] += curvature.isHeld(i) ? 0 : side * random.nextInt(MIN_ULPS, MAX_ULPS) * Math.ulp(curvature.x[i]);
            if (!Double.isFinite(curvature.x[i] + d[i])) {
                return;
            }
        }
        Curvature moved = curvature.movedBy(d);
        boolean close = Math.abs(moved.value - curvature.value)
                <= CLOSE * Math.max(1, Math.abs(curvature.value) / TYPICAL_VALUE);
        curvature.forEach(close ? directions.length : 0, k -> {
            if (lengths[k] > 0) {
                double loss = 1
                        - moved.along(curvature.step(lengths[k], directions[k])).bend() / bends[k];
                losses[k] = loss > losses[k] ? loss : losses[k];
            }
        });
    }
}
