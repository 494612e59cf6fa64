package io.github.secant4j.internal.iteration;

/** What the {@link DefaultStop} tells the driver to do. */
enum Action {
    PROBE,
    /** Move to the probe just evaluated. */
    TAKE_PROBE,
    GO_ON,
    /** Go on with a model that has started afresh. */
    GO_ON_RESCALED,
    GIVE_UP
}
