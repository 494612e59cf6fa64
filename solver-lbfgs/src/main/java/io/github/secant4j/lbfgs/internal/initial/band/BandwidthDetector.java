package io.github.secant4j.lbfgs.internal.initial.band;

/**
 * Finds the Hessian's bandwidth with one probe: it moves variables that lie far apart, and sees how far from each the
 * gradient changes. The gaps are irregular, so that a distant diagonal, as of a grid, cannot pass for a near one.
 * Changes are compared by their energy, the sum of (hᵢ·Δgᵢ)².
 */
final class BandwidthDetector {
    /** Energy below this part of the diagonal's is rounding. Half or twice this changed no count. */
    private static final double NEGLIGIBLE = 1e-12;

    /**
     * In a band that is not exact, a diagonal needs this part of the main one's energy. Without this test one problem
     * took twice the evaluations.
     */
    private static final double SIGNIFICANT = 1e-4;

    /**
     * It must also stand this far above the energy found everywhere. Without this test Toint's trigonometric function
     * took 1.4 times the evaluations.
     */
    private static final double ABOVE_BACKGROUND = 10;

    /**
     * And lie this near the diagonal before it: a lone one is more likely a distant entry of the next sample. Twice
     * this cost 1.4 times on Toint's trigonometric function.
     */
    private static final int LONGEST_JUMP = 3;

    /** The most energy outside a band, as a part of that inside. Twice this cost up to 1.3 times. */
    private static final double MAX_OUTSIDE = 0.02;

    /**
     * Gaps vary by this many times the reach. With 1, a diagonal at the mean gap was always within reach of a sample.
     */
    private static final long GAP_SPREAD = 4;

    /** The half-width of the band, or −1 if there is none. It is exact if nothing was seen outside it. */
    record Finding(int width, boolean exact) {}

    private final int n;
    private final int reach;

    BandwidthDetector(int n, int reach) {
        this.n = n;
        this.reach = reach;
    }

    private static long scatter(int round, long index, long range) {
        long hash = (index + ((long) round << 32) + 1) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
        return (hash >>> 33) % range;
    }

    /** Moving the first variable shows a chain that is closed to a ring; a short chain needs an inner sample more. */
    private long first(int round) {
        return round % 2 == 0 && n > 8L * reach ? 0 : Math.min(n / 2, scatter(round, n, reach + 8L));
    }

    private long next(int round, long index) {
        return index + 2L * reach + 3 + scatter(round, index, GAP_SPREAD * reach + 8);
    }

    void displace(int round, double[] h, double[] displacement) {
        for (long j = first(round); j < n; j = next(round, j)) {
            displacement[(int) j] = h[(int) j];
        }
    }

    /** Reads the change in the gradient, and overwrites it. */
    Finding read(double[] h, double[] displacement, double[] change) {
        double[] near = new double[reach + 1];
        int covered = 0;
        int samples = 0;
        for (long j = 0; j < n; j++) {
            if (displacement[(int) j] == 0) {
                continue;
            }
            samples++;
            for (int i = (int) Math.max(0, j - reach); i < Math.min(n, j + reach + 1); i++) {
                double entry = h[i] * change[i];
                near[(int) Math.abs(i - j)] += entry * entry;
                change[i] = 0;
                covered++;
            }
        }
        double outside = 0;
        for (int i = 0; i < n; i++) {
            double entry = h[i] * change[i];
            outside += entry * entry;
        }
        boolean exact = outside <= NEGLIGIBLE * near[0];
        double least = exact
                ? NEGLIGIBLE * near[0]
                : Math.max(SIGNIFICANT * near[0], ABOVE_BACKGROUND * 2 * samples * outside / (n - covered));
        int width = 0;
        for (int k = 1; k <= reach && (exact || k - width <= LONGEST_JUMP); k++) {
            width = near[k] > least ? k : width;
        }
        double inside = 0;
        for (int k = 0; k <= reach; k++) {
            inside += k <= width ? near[k] : 0;
            outside += k <= width ? 0 : near[k];
        }
        boolean endSeen = covered < n || width < reach;
        return new Finding(endSeen && outside < MAX_OUTSIDE * inside ? width : -1, exact);
    }
}
