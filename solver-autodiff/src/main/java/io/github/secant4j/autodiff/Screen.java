package io.github.secant4j.autodiff;

import java.util.BitSet;

/** Finds the terms of a block that would add NaN or infinity to a formula's results, and then leaves them out. */
final class Screen {
    /** By their place in the block. */
    final BitSet unsound = new BitSet();

    /** Whether the block is only being searched, so that it must add nothing. */
    boolean searching;

    private final double[] sound = new double[Batch.BLOCK];

    void search(double scale, double[] output, int count) {
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(scale * output[k])) {
                unsound.set(k);
            }
        }
    }

    /** A copy with zeros for the unsound terms, since a later pass may still read the output. */
    double[] soundPart(double[] output, int count) {
        System.arraycopy(output, 0, sound, 0, count);
        for (int k = unsound.nextSetBit(0); k >= 0; k = unsound.nextSetBit(k + 1)) {
            sound[k] = 0;
        }
        return sound;
    }
}
