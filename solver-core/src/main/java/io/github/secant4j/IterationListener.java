package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import java.io.PrintStream;
import java.time.Duration;

/** Watches a run, on the thread that drives it. */
@FunctionalInterface
public interface IterationListener {

    /**
     * Called after each iteration, the last one included. It may save the run.
     *
     * @param progress where the run stands
     * @return true to go on; false to stop with {@link Status#STOPPED_BY_LISTENER}, unless the run ends here anyway
     */
    boolean onIteration(Progress progress);

    /**
     * {@return a listener that calls this one and then the other} Both hear of every iteration, and either can stop the
     * run.
     *
     * @param other the second listener
     */
    default IterationListener and(IterationListener other) {
        return new StopListener.Both(this, Arguments.nonNull("other", other));
    }

    /**
     * {@return a listener that prints a table of iterations, with about one row a second}
     *
     * @param stream such as {@code System.out}
     */
    static IterationListener printingTo(PrintStream stream) {
        return printingTo(stream, ProgressTable.DEFAULT_INTERVAL);
    }

    /**
     * {@return a listener that prints a table of iterations} A run's first and last iterations have a row, and others
     * once the interval has passed. It can serve many runs, whose rows mix if they run at once. The layout may change.
     *
     * @param stream such as {@code System.out}; it is flushed after each row
     * @param interval not negative; zero prints every iteration
     */
    static IterationListener printingTo(PrintStream stream, Duration interval) {
        Arguments.nonNull("stream", stream);
        return new ProgressTable(
                line -> {
                    stream.println(line);
                    stream.flush();
                },
                interval);
    }

    /**
     * {@return a listener that logs a table of iterations at the level INFO, with about one row a second}
     *
     * @param logger gets one message a row
     */
    static IterationListener loggingTo(System.Logger logger) {
        return loggingTo(logger, ProgressTable.DEFAULT_INTERVAL);
    }

    /**
     * {@return a listener that logs the table of {@link #printingTo(PrintStream, Duration)} at the level INFO}
     *
     * @param logger gets one message a row
     * @param interval not negative; zero logs every iteration
     */
    static IterationListener loggingTo(System.Logger logger, Duration interval) {
        Arguments.nonNull("logger", logger);
        return new ProgressTable(line -> logger.log(System.Logger.Level.INFO, line), interval);
    }
}
