package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.MARGIN;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.Constraints;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Tries a displacement, and then its opposite, for a side on which f curves downward. If it does not, the entries with
 * pᵢyᵢ &lt; 0 are tried alone, which finds a variable that rests on a maximum among any number of others, whatever
 * their units.
 */
final class Escape implements Measurement {
    /** A slope that has shrunk to this part of the first gradient is rounding error. */
    private static final double NO_SLOPE = 1e-12;

    /** The tries on each side. With one, two more of 48 saddles were confirmed. */
    private static final int MAX_TRIES = 3;

    private final Neighbourhood around;
    private final NoiseProbes noise;

    /** Whether a shorter probe has shown that. This one may then already climb the wall of a valley that bends. */
    private final BooleanSupplier isKnownToCurveDown;

    private int tries;

    /** The displacement whose opposite is still to be tried, if any. */
    private double[] mirror = {};

    /** Whether the last probe is a way down. */
    boolean found;

    Escape(Neighbourhood around, NoiseProbes noise, BooleanSupplier isKnownToCurveDown) {
        this.around = around;
        this.noise = noise;
        this.isKnownToCurveDown = isKnownToCurveDown;
    }

    /** Keeps the array. Both sides of a saddle lead down, so it begins with the one on which the variables grow. */
    boolean start(double[] displacement) {
        mirror = displacement;
        // The parameters of a model are more often positive than not.
        if (displacement.length > 0 && around.sum(i -> displacement[i] / around.scales.size(i)) < 0) {
            Arrays.setAll(displacement, i -> -displacement[i]);
        }
        return displacement.length > 0 && around.displace(i -> displacement[i]);
    }

    /** Moves inward the variables that lie on or within rounding of a bound, with no slope to hold them. */
    boolean startInward() {
        double flat = Math.max(DefaultStop.TOLERANCE, NO_SLOPE * around.site.statistics().firstGradientNorm);
        Constraints bounds = around.site.constraints();
        Iterate at = around.at;
        return !bounds.isOpen()
                && around.displace(i -> {
                    double length = LONG_MOVE * around.scales.largest(i);
                    double near = Thresholds.NEWTON_GOAL * around.scales.largest(i);
                    double inward = at.x[i] - bounds.lower(i) <= near ? 1 : bounds.upper(i) - at.x[i] <= near ? -1 : 0;
                    return Math.abs(at.gradient[i]) <= flat ? inward * length : 0;
                });
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        double[] p = around.at.direction();
        boolean downward = around.curvature() < -MARGIN * noise.error(p) && probe.slope() < 0;
        found = probe.isFinite()
                && (downward || isKnownToCurveDown.getAsBoolean())
                && probe.value() <= around.at.value + around.searchNoise();
        boolean again = !found
                && probe.isFinite()
                && ++tries < MAX_TRIES
                && around.displace(i -> p[i] * around.change(i) < -MARGIN * Math.abs(p[i]) * noise.error(i) ? p[i] : 0);
        tries = again ? tries : 0;
        if (again || found) {
            return again;
        }
        double[] last = mirror;
        mirror = new double[0];
        return last.length > 0 && around.displace(i -> -last[i]);
    }

    @Override
    public void transfer(StateIo io) {
        tries = io.count("tries", tries);
        mirror = OptionalArrays.transfer(io, "mirror", mirror, around.n);
    }
}
