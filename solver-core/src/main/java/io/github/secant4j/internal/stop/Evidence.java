package io.github.secant4j.internal.stop;

/**
 * What is known of an iterate after an inspection.
 *
 * @param passes whether max|g| ≤ 1e-6 holds here
 * @param goal the distance that confirms a point, given how it was measured
 * @param noise the least decrease that the values could show
 * @param exhausted whether the allowance is spent, or inspections have stopped leading to progress
 * @param fallback whether a point that passed the gradient test may be returned, for lack of better
 */
record Evidence(
        Trigger trigger,
        boolean passes,
        Shape shape,
        Step step,
        double goal,
        double noise,
        Doubt doubt,
        boolean exhausted,
        boolean fallback) {

    /** How f behaves beside the iterate. */
    enum Shape {
        SMOOTH,
        /** Smooth as x⁴ is at 0, where no quadratic fits however short the probes. */
        SINGULAR,
        KINKED,
        /** The values show another slope than the gradient. */
        CONTRADICTED,
        /** Not smooth, for no clear reason. */
        ROUGH,
        /** No probe could be taken. */
        UNMEASURED;

        boolean isSmooth() {
            return this == SMOOTH || this == SINGULAR;
        }
    }

    /**
     * The step that is left to a stationary point.
     *
     * @param distance the most that it changes a variable, as a part of that variable's size
     * @param farthest that variable
     * @param decrease what it promises to take off f
     * @param withinError whether the gradient's error alone could account for it
     */
    record Step(double distance, int farthest, double decrease, boolean withinError) {
        static final Step UNKNOWN = new Step(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, false);

        static Step of(double[] moves, double decrease, boolean withinError) {
            int farthest = 0;
            for (int i = 1; i < moves.length; i++) {
                farthest = moves[i] > moves[farthest] ? i : farthest;
            }
            return new Step(moves[farthest], farthest, decrease, withinError);
        }
    }
}
