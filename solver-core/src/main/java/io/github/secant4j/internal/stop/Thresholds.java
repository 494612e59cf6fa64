package io.github.secant4j.internal.stop;

/**
 * The thresholds that several parts of the default stop share. Distances and moves are parts of each variable's size.
 * The evidence is what happened when that threshold alone was changed, in the trial that docs/development.md describes.
 */
final class Thresholds {
    static final double EPSILON = Math.ulp(1.0);

    /** The length of Newton's step that confirms a point. At 1e-4, two more of NIST's 54 fits lacked four digits. */
    static final double NEWTON_GOAL = 1e-6;

    /**
     * The same for the estimates that stand in for it, and once a confirmation is late. At 1e-5 the stop added 3% more
     * to the evaluations on the general problems.
     */
    static final double ESTIMATE_GOAL = 1e-4;

    /**
     * The distance, by the steps, from which many variables are inspected. At 1e-4 the stop added 4% less there, but
     * confirmed a string of 2,000 variables too early.
     */
    static final double SETTLED_GOAL = 1e-5;

    /** The distance that noise may leave at a floor. At 1e-4, fits with three good digits in g were refused. */
    static final double FLOOR_GOAL = 1e-2;

    /** A move, or a part of the whole fall in f, that is not real progress. Ten times this changed no verdict. */
    static final double NEARBY = 1e-3;

    /** A point that passed the gradient test is not returned once a variable has doubled or halved since. */
    static final double STALE = 0.5;

    /**
     * A run ends at a point that passes once a variable has receded by this factor. Without it, three runs that had
     * passed went on until rounding kept them from passing again.
     */
    static final double LONG_WAY = 30;

    /**
     * Newton's step is always measured up to this many variables, where its n + 3 probes cost what an estimate does.
     */
    static final int FEW = 16;

    /** It is never measured beyond this many, since it takes n² numbers and n³ operations. */
    static final int SEVERAL = 100;

    /** The probes that test smoothness, far above the rounding of floats. At 1e-3, one more NIST fit was missed. */
    static final double WIDE_MOVE = 1e-4;

    /** The probes that leave a saddle or a bound, and all probes in floats. At 1e-2, a narrow saddle was missed. */
    static final double LONG_MOVE = 1e-3;

    /** The longest probes, which must rise above any noise. At 1e-3, fits with three good digits in g were refused. */
    static final double FAR_MOVE = 3e-2;

    /** A quantity counts once it is this multiple of its measured error. At 2, an exact gradient was blamed. */
    static final double MARGIN = 8;

    /**
     * The values may leave the trapezoid rule by this part of the energy: less than x³ and x⁴ make them, 1/6 and 1/4.
     */
    static final double FAITHFUL = 0.1;

    /** A curvature below this part of the others is weak enough to look into. A hundredth of it changed no verdict. */
    static final double FLAT = 1e-4;

    private Thresholds() {}
}
