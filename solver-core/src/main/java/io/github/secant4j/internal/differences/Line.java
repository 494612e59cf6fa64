package io.github.secant4j.internal.differences;

/** A function φ(t) of one variable, to be differentiated at t = 0. */
interface Line {

    /** The offset nearest to t that can be made exactly. */
    default double snap(double t) {
        return t;
    }

    /** φ(t), for −below ≤ t ≤ above. */
    double value(double t);

    /**
     * Where φ may be sampled.
     *
     * @param below the room on the negative side
     * @param above the room on the positive side
     * @param shortest the least step that still moves the point
     * @param guessed whether the first step is a mere guess, because the point is zero and so has no size
     * @param reach how far to look for a change before φ counts as constant
     */
    record Range(double below, double above, double shortest, boolean guessed, double reach) {

        double longest() {
            double room = Math.max(Math.min(below, above), Math.max(below, above) / 2);
            return Math.min(room, Math.min(1e20 * Math.max(1, reach), Double.MAX_VALUE / 4));
        }
    }
}
