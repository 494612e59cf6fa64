package io.github.secant4j.internal;

import java.util.function.Supplier;

/** Turns a run that cannot fit the heap into a refusal that states its size. */
public final class Heap {
    private Heap() {}

    /** Runs the allocation, unless its bytes exceed the heap or what is left of it. */
    public static <T> T allocate(String what, double bytes, Supplier<String> advice, Supplier<T> allocation) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw refusal(what, bytes, "", advice);
        }
        try {
            return allocation.get();
        } catch (OutOfMemoryError tooLittleLeft) {
            // Only the collector knows how much is free. What was allocated here is garbage by now.
            throw refusal(what, bytes, ", and too little of it is free", advice);
        }
    }

    /**
     * Whether so many bytes are free twice over, so that taking them for something optional leaves the objective room
     * too.
     */
    public static boolean canSpare(double bytes) {
        if (2 * bytes > free() && 2 * bytes < Runtime.getRuntime().maxMemory()) {
            // Garbage counts as used, and provoking an OutOfMemoryError instead can end the JVM.
            System.gc();
        }
        return 2 * bytes <= free();
    }

    /** Runs an optional allocation, unless the heap cannot spare its bytes. */
    public static void ifSpare(double bytes, Runnable allocation) {
        try {
            if (canSpare(bytes)) {
                allocation.run();
            }
        } catch (OutOfMemoryError shortage) {
            // The caller sees that it has no array, and does without.
        }
    }

    private static long free() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    private static IllegalArgumentException refusal(String what, double bytes, String detail, Supplier<String> advice) {
        long limit = Runtime.getRuntime().maxMemory();
        return new IllegalArgumentException(Text.format(
                "%s needs %.0f bytes (%.2f GiB) at least, but the heap holds %d bytes (%.2f GiB)%s. %s",
                what, bytes, bytes / 0x1p30, limit, limit / 0x1p30, detail, advice.get()));
    }
}
