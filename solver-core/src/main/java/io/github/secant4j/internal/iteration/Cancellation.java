package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.Resources.Cancelled;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lets an interrupt or the time limit break off the choice of a point, which takes long if it factors a matrix. */
final class Cancellation implements BooleanSupplier, Stateful {
    private final Driver driver;

    /** The run's thread while it chooses a point, and null at other times, when nothing is broken off. */
    private @Nullable Thread chooser;

    private long beganAt;

    /** Twice the time of a try that was broken off, so that a run which is continued in short slices gets on. */
    private double graceNanos;

    Cancellation(Driver driver) {
        this.driver = driver;
    }

    /** The driver's next point. It throws {@link Cancelled} if no evaluation should start any more. */
    double[] nextPoint() {
        if (driver.isAtStart()) {
            return driver.nextPoint();
        }
        chooser = Thread.currentThread();
        beganAt = driver.settings().maxNanos == Long.MAX_VALUE ? 0 : driver.statistics.elapsedNanos();
        try {
            double[] point = choose();
            graceNanos = 0;
            driver.resources().poll();
            return point;
        } finally {
            chooser = null;
        }
    }

    private double[] choose() {
        try {
            return driver.nextPoint();
        } catch (Cancelled cancelled) {
            graceNanos = Thread.currentThread().isInterrupted() ? graceNanos : 2.0 * spentNanos();
            throw cancelled;
        }
    }

    private long spentNanos() {
        return driver.statistics.elapsedNanos() - beganAt;
    }

    @Override
    public boolean getAsBoolean() {
        Thread thread = chooser;
        return thread != null
                && (thread.isInterrupted()
                        || (Budgets.isOutOfTime(driver.settings(), driver.statistics) && spentNanos() >= graceNanos));
    }

    @Override
    public void transfer(StateIo io) {
        graceNanos = io.number("graceNanos", graceNanos);
    }
}
