package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;

/** Steps onto the floor of a curved valley, where the gradient test can hold although no full step ever lands there. */
final class Landing implements Measurement {
    /** Each correction squares the distance from the floor, so three take 1e-2 below rounding. */
    private static final int CORRECTIONS = 3;

    private final Neighbourhood around;
    private final ConjugateBasis basis;
    private int taken;

    /** Whether the last probe is a better iterate. */
    boolean found;

    Landing(Neighbourhood around, ConjugateBasis basis) {
        this.around = around;
        this.basis = basis;
    }

    boolean start() {
        double[] step = basis.stepToFloor(around.gradient().clone());
        return around.displace(i -> step[i]);
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        Iterate at = around.at;
        if (!probe.isFinite() || probe.value() > at.value + around.searchNoise()) {
            return false;
        }
        boolean passes = probe.gradientNorm() <= DefaultStop.TOLERANCE;
        if (!passes && taken++ < CORRECTIONS) {
            double[] g = around.gradient().clone();
            Arrays.setAll(g, i -> g[i] == 0 ? 0 : g[i] + around.change(i));
            double[] correction = basis.stepToFloor(g);
            return around.displace(i -> at.direction()[i] + correction[i]);
        }
        found = probe.value() < at.value - around.searchNoise() || (passes && at.gradientNorm > DefaultStop.TOLERANCE);
        return false;
    }

    @Override
    public void transfer(StateIo io) {
        taken = io.count("taken", taken);
    }
}
