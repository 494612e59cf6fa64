package io.github.secant4j.lbfgs.internal.initial.probing;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.Step;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The variables whose entry of the gradient stays zero when they move, as on a boundary that the user has fixed by
 * zeroing it. Their rows of the Hessian are zero and their columns are not, which no symmetric estimate can fit. So
 * probes hold them, and the estimate couples them to no other.
 */
final class SilentVariables implements Stateful {
    private final int n;
    private final BitSet silent = new BitSet();

    /** Those that a probe is still to test. */
    private final BitSet suspects = new BitSet();

    SilentVariables(int n) {
        this.n = n;
    }

    /** Takes the step before a round. A silent variable has neither moved nor seen its entry change. */
    void review(Step step) {
        suspects.clear();
        for (int i = 0; i < n; i++) {
            if (step.gradient[i] != 0 || step.raw.y[i] != 0) {
                silent.clear(i);
            } else if (step.raw.s[i] == 0 && !silent.get(i)) {
                suspects.set(i);
            }
        }
    }

    boolean needsProbe() {
        return !suspects.isEmpty();
    }

    /** The steps are uneven, since moving neighbours alike can leave their entries as they were. */
    void displace(double[] h, double[] displacement) {
        SplittableRandom random = new SplittableRandom(n);
        suspects.stream().forEach(i -> displacement[i] = h[i] * random.nextDouble(0.5, 1));
    }

    void record(double[] displacement, double[] change) {
        suspects.stream().filter(i -> displacement[i] != 0 && change[i] == 0).forEach(silent::set);
        suspects.clear();
    }

    void hold(double[] h) {
        silent.stream().forEach(i -> h[i] = 0);
    }

    @Override
    public void transfer(StateIo io) {
        if (io.version() >= 3) {
            OptionalArrays.transfer(io, "silent", silent, n);
            OptionalArrays.transfer(io, "suspects", suspects, n);
        }
    }
}
