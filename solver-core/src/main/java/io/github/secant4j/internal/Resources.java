package io.github.secant4j.internal;

import java.util.function.BooleanSupplier;

/** What a run may spend beyond its iterations: heap, arithmetic in place of evaluations, and time. */
public final class Resources {
    /** Optional parts may take this much of the heap that the run leaves. The rest is the objective's and garbage's. */
    private static final double SHARE = 0.75;

    /** A long step looks at the clock after about a millisecond of work. */
    private static final int WORK_PER_LOOK = 1 << 20;

    /** Breaks off a long step, which must leave the run able to take that step again. */
    public static final class Cancelled extends RuntimeException {
        private static final long serialVersionUID = 1;

        Cancelled() {
            super(null, null, false, false);
        }
    }

    /** The bytes by which the run was admitted. */
    public double runBytes;

    /** Whether an evaluation costs so much that arithmetic counts for nothing beside it. */
    public boolean costlyObjective;

    /** Whether the time is up or the run's thread is interrupted. Any thread may ask. */
    public BooleanSupplier cancellation = () -> false;

    /** The most bytes that a structure has wanted in vain, or 0. */
    public double deniedBytes;

    private double unpolled;

    /** It depends on the run and on the JVM's maximum alone, so that garbage never changes a run's course. */
    public boolean canSpare(double bytes) {
        return heapFor(bytes) <= Runtime.getRuntime().maxMemory();
    }

    /** The heap in which the run could spare so many bytes. */
    public double heapFor(double bytes) {
        return runBytes + bytes / SHARE;
    }

    /** Runs an optional allocation, and returns whether the heap could spare it. */
    public boolean tryToAllocate(double bytes, Runnable allocation) {
        try {
            if (canSpare(bytes)) {
                allocation.run();
                return true;
            }
            return false;
        } catch (OutOfMemoryError othersHoldTheRoom) {
            return false;
        }
    }

    public void deny(double bytes) {
        deniedBytes = Math.max(deniedBytes, bytes);
    }

    /** After the heap has run out, which shows only that more is needed. */
    public void denyHeap() {
        deny((double) Runtime.getRuntime().maxMemory());
    }

    /** Throws {@link Cancelled} if the run is to stop. */
    public void poll() {
        unpolled = 0;
        if (cancellation.getAsBoolean()) {
            throw new Cancelled();
        }
    }

    /** The same for the run's own thread inside a loop, given the operations since its last call. */
    public void poll(double work) {
        unpolled += work;
        if (unpolled >= WORK_PER_LOOK) {
            poll();
        }
    }
}
