package io.github.secant4j.lbfgs.internal.initial.discovery;

import java.util.Arrays;

/** Random-looking numbers that depend on their arguments alone, so that a checkpoint need not store them. */
final class Hashes {
    private Hashes() {}

    /** From 0 to bound − 1, by the mixing function of Steele, Lea and Flood's (2014) SplitMix. */
    static int below(int bound, int seed, int index) {
        long hash = (((long) seed << 32) + index + 1) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
        hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
        return (int) (((hash >>> 32) * bound) >>> 32);
    }

    /** A number of either sign whose size is between 1 and 2, so that equal entries of a row neither cancel nor tie. */
    static double weight(int seed, int index) {
        int bits = below(1 << 30, seed, index);
        return (1 - 2 * (bits & 1)) * (1 + bits * 0x1p-30);
    }

    /** So many distinct numbers below n, in a random order. */
    static int[] distinct(int count, int n, int seed) {
        int[] all = new int[n];
        Arrays.setAll(all, i -> i);
        for (int k = 0; k < count; k++) {
            int other = k + below(n - k, seed, k);
            int taken = all[other];
            all[other] = all[k];
            all[k] = taken;
        }
        return Arrays.copyOf(all, count);
    }
}
