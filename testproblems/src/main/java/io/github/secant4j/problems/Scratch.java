package io.github.secant4j.problems;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A work array, allocated at first use and lent to one call at a time. A concurrent call gets a new array. Unlike a
 * thread-local array, it is freed with its problem.
 */
final class Scratch {
    private final int length;
    private final AtomicReference<double @Nullable []> idle = new AtomicReference<>();

    Scratch(int length) {
        this.length = length;
    }

    /** Returns an array with arbitrary contents. */
    double[] borrow() {
        double[] array = idle.getAndSet(null);
        return array != null ? array : new double[length];
    }

    void giveBack(double[] array) {
        idle.set(array);
    }
}
