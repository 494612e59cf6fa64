package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.FAITHFUL;
import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.MARGIN;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.BitSet;

/**
 * Moves the free variables whose entry of the gradient is exactly zero. Those whose entry stays zero are silent: f is
 * flat in them or, if f changes, the user has fixed or forgotten them.
 */
final class ZeroEntries implements Measurement {
    /** The first probe moves all of them, and the second those that are left, at least by the typical size. */
    private static final int PROBES = 2;

    /** Each retreat shortens a guessed size a thousandfold. A third are for a bend, which x⁴ shows at any length. */
    private static final int MAX_RETREATS = 6;

    private final Neighbourhood around;
    private final BitSet candidates = new BitSet();
    private int taken;
    private int retreats;
    private boolean responded;

    /** Whether f changes with the silent variables. */
    boolean valueChanges;

    ZeroEntries(Neighbourhood around) {
        this.around = around;
    }

    boolean start() {
        candidates.or(around.where(i -> around.at.gradient[i] == 0 && around.isFree(i)));
        return displace();
    }

    private boolean displace() {
        VariableScales scales = around.scales;
        double least = taken == 0 ? 0 : scales.typical();
        return !candidates.isEmpty()
                && around.displaceFree(
                        around.draw(), i -> candidates.get(i) ? LONG_MOVE * Math.max(least, scales.size(i)) : 0);
    }

    @Override
    public boolean observe(PointEvaluation probe) {
        boolean overshot = !probe.isFinite()
                || (retreats < MAX_RETREATS / 3
                        && candidates.stream().noneMatch(i -> around.change(i) == 0)
                        && !candidates.stream().allMatch(around.scales::isKnown)
                        && Math.abs(around.discrepancy(probe)) > FAITHFUL * around.energy() + around.searchNoise());
        if (overshot) {
            around.scales.scaleTypical(LONG_MOVE);
            return ++retreats < MAX_RETREATS && around.stretch(LONG_MOVE);
        }
        candidates.and(around.where(i -> around.change(i) == 0));
        responded |= taken == 0 && around.energy() > 0;
        if (++taken < PROBES) {
            return displace();
        }
        around.silent.or(candidates);
        valueChanges = Math.abs(around.discrepancy(probe)) > around.energy() + MARGIN * around.searchNoise();
        return false;
    }

    /** Whether an entry was exactly zero without being silent, as a symmetric start makes it. */
    boolean sawSymmetry() {
        return responded;
    }

    @Override
    public void transfer(StateIo io) {
        OptionalArrays.transfer(io, "zeroEntries", candidates, around.n);
        taken = io.count("taken", taken);
        retreats = io.count("retreats", retreats);
        responded = io.flag("responded", responded);
        valueChanges = io.flag("valueChanges", valueChanges);
    }
}
