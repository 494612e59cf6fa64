package io.github.secant4j.internal.stop;

/** Why the default stop inspects an iterate. */
enum Trigger {
    /** It passes the gradient test, and the steps have died down. */
    SETTLED,
    /** The run is slow, or has been idle for a while. */
    SLOW,
    /** The allowance for a confirmation is spent. */
    OVERDUE,
    /** A search has failed, or the steps have stalled. */
    STUCK,
    /** Differences are near their limit, where going on is dear. */
    STRAINED;

    boolean isStuck() {
        return this == STUCK || this == STRAINED;
    }
}
