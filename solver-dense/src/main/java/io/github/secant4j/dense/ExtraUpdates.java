package io.github.secant4j.dense;

import io.github.secant4j.dense.DenseBroyden.ExtraPairs;

/** Which extra updates an iteration makes: m − 1 with earlier pairs, then the newest pair again. */
record ExtraUpdates(ExtraPairs pairs, int m, boolean gated) {
    static final ExtraUpdates NONE = new ExtraUpdates(ExtraPairs.MULTISTEP, 1, false);

    boolean twoStep() {
        return m > 1 && pairs == ExtraPairs.MULTISTEP;
    }

    /** The newest pair, m − 1 earlier ones, and the one before those if they are two-step pairs. */
    int pairsHeld() {
        return twoStep() ? m + 1 : m;
    }

    /** How many earlier pairs to reuse, given c/b. */
    int earlierPairs(double curvatureRatio) {
        if (!gated) {
            return m - 1;
        }
        return curvatureRatio > 1 ? (int) Math.min(m - 1, curvatureRatio) : 0;
    }

    String identity() {
        return m == 1 ? "no extra updates" : m + " extra updates with " + pairs + " pairs" + (gated ? " if c > b" : "");
    }
}
