package io.github.secant4j.internal.stop;

/** What the {@link DefaultStop} tells the driver to do. */
public enum Action {
    PROBE,
    /** Move to the probe just evaluated. */
    TAKE_PROBE,
    GO_ON,
    /** Go on with a model that has started afresh. */
    GO_ON_RESCALED,
    GIVE_UP
}
