package io.github.secant4j.problems;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A work array, allocated at first use and lent to one call at a time. A concurrent call gets a new array. Unlike a
 * thread-local array, it is freed with its problem.
 */
final class Scratch<T> {
    private final Supplier<T> allocate;
    private final AtomicReference<@Nullable T> idle = new AtomicReference<>();

    Scratch(Supplier<T> allocate) {
        this.allocate = allocate;
    }

    static Scratch<double[]> doubles(int length) {
        return new Scratch<>(() -> new double[length]);
    }

    /** Returns an array with arbitrary contents. */
    T borrow() {
        T array = idle.getAndSet(null);
        return array != null ? array : allocate.get();
    }

    void giveBack(T array) {
        idle.set(array);
    }
}
