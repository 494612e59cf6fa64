package io.github.secant4j.lbfgs.internal.initial.discovery;

/**
 * Lets a change in the gradient name the variable that caused it. Three probes move each variable by a, a·t and a·u,
 * where t and u in (1, 2) spell the two digits of its code. A row that is coupled to just one of the moved variables
 * then changes in the ratios 1 : t : u.
 */
final class IndexCode {
    static final int PROBES = 3;
    static final int NONE = -1;

    /**
     * A ratio must lie within this part of the spacing from a digit. A mixture passes both tests 1 time in 280. Twice
     * this cost 3% in the mean, and half 0.4%.
     */
    private static final double TOLERANCE = 0.03;

    private final int count;
    private final int base;

    /** For the codes 0 to count − 1. */
    IndexCode(int count) {
        this.count = count;
        base = (int) Math.ceil(Math.sqrt(count));
    }

    /** 1, t or u. */
    double factor(int probe, int code) {
        return probe == 0 ? 1 : 1 + ((probe == 1 ? code / base : code % base) + 0.5) / base;
    }

    /** The code that three changes name, or {@link #NONE}. */
    int decode(double first, double second, double third) {
        int high = digit(second / first);
        int low = high == NONE ? NONE : digit(third / first);
        return low == NONE || high * (long) base + low >= count ? NONE : high * base + low;
    }

    private int digit(double ratio) {
        double position = (ratio - 1) * base - 0.5;
        double nearest = Math.rint(position);
        return nearest >= 0 && nearest < base && Math.abs(position - nearest) <= TOLERANCE ? (int) nearest : NONE;
    }
}
