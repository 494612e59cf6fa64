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

    /** Whether something optional outside a run leaves half of the heap to others. Garbage never changes the answer. */
    public static boolean canSpare(double bytes) {
        return 2 * bytes <= Runtime.getRuntime().maxMemory();
    }

    private static IllegalArgumentException refusal(String what, double bytes, String detail, Supplier<String> advice) {
        long limit = Runtime.getRuntime().maxMemory();
        return new IllegalArgumentException(Text.format(
                "%s needs %.0f bytes (%.2f GiB) at least, but the heap holds %d bytes (%.2f GiB)%s. %s",
                what, bytes, bytes / 0x1p30, limit, limit / 0x1p30, detail, advice.get()));
    }
}
