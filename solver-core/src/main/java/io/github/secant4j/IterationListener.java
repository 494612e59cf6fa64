package io.github.secant4j;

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
}
