package io.github.secant4j;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Is attached to an exception as a suppressed one, so that the caller gets the original and can still reach the run.
 */
final class RunCarrier extends RuntimeException {
    private static final long serialVersionUID = 1;

    private transient @Nullable Run run;

    private RunCarrier(Run run) {
        super("The run is intact: Run.recover(exception) returns it.", null, false, false);
        this.run = run;
    }

    /** The JVM's own {@link OutOfMemoryError} takes no suppressed exceptions, so this throws a copy that does. */
    static void attach(Throwable thrown, Run run) {
        // An exception that is thrown again and again must not collect runs.
        Optional<RunCarrier> earlier = on(thrown);
        if (earlier.isPresent()) {
            earlier.get().run = run;
        } else {
            thrown.addSuppressed(new RunCarrier(run));
        }
        if (thrown instanceof OutOfMemoryError && on(thrown).isEmpty()) {
            OutOfMemoryError copy = new OutOfMemoryError(thrown.getMessage());
            copy.initCause(thrown).addSuppressed(new RunCarrier(run));
            throw copy;
        }
    }

    static Optional<Run> find(Throwable thrown) {
        Throwable cause = thrown;
        // Bounded, since causes can form a cycle.
        for (int depth = 0; cause != null && depth < 100; depth++, cause = cause.getCause()) {
            Optional<Run> found = on(cause).map(carrier -> carrier.run);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<RunCarrier> on(Throwable thrown) {
        for (Throwable suppressed : thrown.getSuppressed()) {
            if (suppressed instanceof RunCarrier carrier) {
                return Optional.of(carrier);
            }
        }
        return Optional.empty();
    }
}
