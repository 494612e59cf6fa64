package io.github.secant4j.internal.stop;

/** Why the {@link DefaultStop} inspects an iterate. */
public enum Trigger {
    /** It passes the gradient test, and the steps have settled. */
    SETTLED,
    /** The run is slow, or has been idle for a while. */
    SLOW,
    /** The extra effort is spent. */
    OVERDUE,
    FAILED_SEARCH,
    STALL,
    /** The error of the differences exceeds max|g|. */
    DIFFERENCES
}
