package io.github.secant4j.dense;

/** Which back end runs a problem, and why. It comes from {@link DenseBroyden#backendFor}. */
public final class BackendChoice {
    /** Below this many variables Java is as fast, and loading jblas takes longer than a typical run. */
    static final int JBLAS_FROM = 500;

    private final Backend backend;
    private final String reason;

    private BackendChoice(Backend backend, String reason) {
        this.backend = backend;
        this.reason = reason;
    }

    static BackendChoice of(Backend requested, int dimension) {
        if (requested != Backend.AUTOMATIC) {
            return new BackendChoice(requested, "It was asked for.");
        }
        if (dimension < JBLAS_FROM) {
            return new BackendChoice(
                    Backend.JAVA,
                    "jblas is used from " + JBLAS_FROM + " variables on, and there are " + dimension + ".");
        }
        return JblasLoader.FAILURE
                .map(failure -> new BackendChoice(Backend.JAVA, failure + "."))
                .orElseGet(() -> new BackendChoice(
                        Backend.JBLAS, "It loads, and there are at least " + JBLAS_FROM + " variables."));
    }

    /** {@return {@link Backend#JBLAS} or {@link Backend#JAVA}} */
    public Backend backend() {
        return backend;
    }

    /** {@return the reason, for people to read; the wording may change} */
    public String reason() {
        return reason;
    }

    /** {@return the back end and the reason} */
    @Override
    public String toString() {
        return backend + ": " + reason;
    }
}
