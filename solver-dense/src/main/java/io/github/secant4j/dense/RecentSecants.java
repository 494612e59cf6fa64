package io.github.secant4j.dense;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.secant.Lagrange;
import java.util.Arrays;

/**
 * The newest pair, at age 0, and those that extra updates reuse. The model keeps their products Hy up to date, and the
 * product of a two-step pair follows by linearity, so an extra update never reads the matrix.
 */
final class RecentSecants implements Stateful {
    private final Vectors vectors;
    private final boolean twoStep;
    private final SecantPair[] secants;
    private final SecantPair combined;
    private int count;

    RecentSecants(Vectors vectors, ExtraUpdates extras) {
        this.vectors = vectors;
        twoStep = extras.twoStep();
        secants = new SecantPair[extras.pairsHeld()];
        Arrays.setAll(secants, age -> new SecantPair(vectors));
        combined = new SecantPair(vectors);
    }

    static double vectorCount(ExtraUpdates extras) {
        return SecantPair.VECTORS * (extras.pairsHeld() + 1.0);
    }

    int count() {
        return count;
    }

    SecantPair get(int age) {
        return secants[age];
    }

    void clear() {
        count = 0;
    }

    /** Stores a pair as the newest, and returns it for the caller to fill in its product. */
    SecantPair push(Pair pair, double length) {
        SecantPair newest = secants[secants.length - 1];
        System.arraycopy(secants, 0, secants, 1, secants.length - 1);
        secants[0] = newest;
        count = Math.min(count + 1, secants.length);
        vectors.copy(pair.s, newest.s);
        vectors.copy(pair.y, newest.y);
        newest.sy = pair.sy;
        newest.rho = pair.rho;
        newest.length = length;
        newest.psi = twoStep && count > 1 ? Lagrange.twoStep(length / secants[1].length) : 0;
        return newest;
    }

    /** The pair that an extra update takes from an earlier iteration. It is valid until H changes. */
    SecantPair reused(int age) {
        SecantPair newer = secants[age];
        if (newer.psi == 0 || age + 1 == count) {
            return newer;
        }
        SecantPair older = secants[age + 1];
        Kernels kernels = vectors.kernels();
        double[] products = vectors.sweep(3, 0, (from, to, sums) -> {
            kernels.mix(1, newer.s, -newer.psi, older.s, combined.s, from, to);
            kernels.mix(1, newer.y, -newer.psi, older.y, combined.y, from, to);
            kernels.mix(1, newer.hy, -newer.psi, older.hy, combined.hy, from, to);
            sums[0] += kernels.dot(combined.s, combined.y, from, to);
            sums[1] += kernels.dot(combined.s, combined.s, from, to);
            sums[2] += kernels.dot(combined.y, combined.y, from, to);
        });
        combined.sy = products[0];
        // The two-step pair makes up for the third derivative already, which is what a rule's ρ is for.
        combined.rho = 1;
        return Lagrange.isUsable(products[0], products[1], products[2]) ? combined : newer;
    }

    @Override
    public void transfer(StateIo io) {
        count = io.count("secants", count, secants.length);
        for (int age = 0; age < count; age++) {
            secants[age].transfer(io);
        }
    }
}
