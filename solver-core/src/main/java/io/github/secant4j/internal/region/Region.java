package io.github.secant4j.internal.region;

import io.github.secant4j.internal.checkpoint.Stateful;

/** One run's rule for which variables are free, and for how a step t along the iterate's direction maps to a point. */
public interface Region extends Stateful {

    /** Moves a start into the region. */
    void enter(double[] x);

    /** Works out {@link #descentGradient} from the iterate's x and gradient alone. */
    void refresh(Iterate at);

    /** The gradient that directions are computed from: zero for variables that are held. */
    double[] descentGradient(Iterate at);

    /** Whether a variable at x lies on a bound, or on the kink of its penalty. */
    boolean isOnEdge(int i, double x);

    /**
     * Takes a trial at step t that was not finite. Variables that it put on a bound where their own derivative is not
     * finite are from now on kept off that bound. Returns whether there are new ones, which changes the path.
     */
    boolean avoidSingularBounds(Iterate at, double t);

    /** Removes from the direction what would leave the region at once, and returns whether there was any. */
    boolean restrictDirection(Iterate at);

    /** Turns the direction, a probe's displacement, into the nearest one that can be made exactly. */
    void restrictProbe(Iterate at, boolean movesHeld);

    /** Writes the point at step t; out may be the iterate's x. */
    void point(Iterate at, double t, double[] out);

    /** Reads the point at step t, whose gradient is the iterate's trial gradient. */
    PointEvaluation read(Iterate at, double t, double value);

    /**
     * Moves the iterate to step t, whose gradient is the trial gradient, and fills in the step's vectors, sums and
     * slope. It clears {@code step.straight} if the path was bent.
     *
     * @param firstSlope the slope at t = 0
     */
    void advance(Iterate at, double t, double firstSlope);
}
