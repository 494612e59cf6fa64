package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.FAR_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.MARGIN;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.PointEvaluation;

/**
 * Measures the Hessian of a few variables, in about one probe each. Probe k moves variable k, and the earlier ones so
 * that it is conjugate to their probes: vₖᵀyⱼ = 0. A weak curvature is thus measured along its own direction, where a
 * Hessian by columns would lose it in the errors of the strong ones.
 */
final class ConjugateProbes implements Measurement {
    /** The length of a first probe. At 1e-4, one more NIST fit was missed. */
    private static final double FIRST_MOVE = 1e-6;

    /** A probe is long enough at this many times its error. A hundredth of it cost 1% more evaluations. */
    private static final double CLEAR = 1e4;

    /** Each can lengthen a probe by {@link #CLEAR}: a variable that has barely moved may be 1e-40 of its scale. */
    private static final int MAX_TRIES = 14;

    final ConjugateBasis basis;
    private final Neighbourhood around;
    private final NoiseProbes noise;
    private final SmoothnessProbes smoothness;
    private int variable;
    private int tries;

    /** Whether some probe was too long for a quadratic, as at a singular point. */
    boolean bent;

    ConjugateProbes(Neighbourhood around, NoiseProbes noise, SmoothnessProbes smoothness) {
        this.around = around;
        this.noise = noise;
        this.smoothness = smoothness;
        basis = new ConjugateBasis(around, noise);
    }

    boolean start() {
        basis.allocate();
        return beginVariable();
    }

    private boolean beginVariable() {
        for (tries = 0; variable < around.n; variable++) {
            double[] v = basis.conjugate(variable);
            double move = noise.coarse ? LONG_MOVE : FIRST_MOVE * smoothness.narrowing();
            double factor = Math.min(move * basis.size(variable), LONG_MOVE / basis.relativeMove(v));
            boolean held = !around.isFree(variable) && around.gradient()[variable] == 0;
            if (!held && around.displace(i -> factor * v[i]) && around.at.direction()[variable] != 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        double factor = probe.isFinite() ? record(probe) : basis.isProbed(variable) ? 1 : LONG_MOVE;
        if (factor != 1 && ++tries < MAX_TRIES && around.stretch(factor)) {
            return true;
        }
        variable++;
        return beginVariable();
    }

    /** Returns the factor by which to stretch the probe for another try, or 1. */
    private double record(PointEvaluation probe) {
        noise.readStairs(smoothness::response);
        double[] v = around.at.direction();
        double curvature = Math.abs(around.curvature());
        double move = basis.relativeMove(v);
        boolean tooLong = Math.abs(around.discrepancy(probe))
                > Thresholds.FAITHFUL / 2 * curvature + smoothness.valueError(false);
        if (tooLong && !basis.isProbed(variable) && !around.scales.isKnown(variable) && tries < MAX_TRIES / 2) {
            basis.scaleSize(variable, LONG_MOVE);
            return LONG_MOVE;
        }
        bent |= tooLong;
        if (tooLong && move > FAR_MOVE && basis.isProbed(variable) && !basis.isMeasured(variable)) {
            // What only shows this far away, and not as a quadratic, is the rim of a plateau.
            return 1;
        }
        basis.put(variable);
        double error = noise.error(v);
        if (curvature > CLEAR * error) {
            return 1;
        }
        double wanted = error > 0 ? 3 * CLEAR * error / Math.max(curvature, error) : CLEAR;
        double slope = Math.abs(around.sum(i -> v[i] * around.gradient()[i]));
        if (slope > MARGIN * Math.max(curvature, error)) {
            // Newton's step along this probe is far longer than the probe.
            return wanted;
        }
        double allowed = (curvature > MARGIN * error ? LONG_MOVE : FAR_MOVE * smoothness.narrowing()) / move;
        if (!basis.isMeasured(variable) && basis.isAlone(variable)) {
            // A variable whose minimum is zero may never have been more than rounding error, and so have no true size.
            allowed = Math.max(allowed, FAR_MOVE * Math.max(1, around.scales.typical()) / Math.abs(v[variable]));
        }
        return allowed > 2 ? Math.min(wanted, allowed) : 1;
    }

    @Override
    public void transfer(StateIo io) {
        basis.transfer(io);
        variable = io.count("variable", variable, around.n);
        tries = io.count("tries", tries);
        bent = io.flag("bent", bent);
    }
}
