package io.github.secant4j.internal.differences;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Does numbered jobs, in turn or on an executor. Jobs do not depend on each other, so their calls are the same either
 * way.
 *
 * <p>Nothing is assumed of the executor. The caller offers it one task at a time, and each task that starts becomes a
 * worker, which takes jobs until none is left. While there is no worker, the caller does the jobs itself. Workers offer
 * nothing, since an executor that blocks when it is full would then wait for its own threads.
 */
public final class Sweep {
    /** How long a task may take to start before it counts as dropped. Waking a thread takes about a fiftieth of it. */
    private static final long PATIENCE_NANOS = 5_000_000;

    /** Each worker has vectors of its own, so a thread for each of n jobs would take memory in n². */
    private static final int MAX_WORKERS = 1024;

    /** The most of the heap that the workers' vectors take. A collector may round large arrays up to twice that. */
    private static final double HEAP_SHARE = 0.125;

    private final Executor executor;
    private final ObjIntConsumer<Runnable> job;
    private final int count;
    private final double maxWorkers;
    private final Thread caller = Thread.currentThread();

    /** Emptied at the end, so that a task that is still in a queue keeps no vectors alive. */
    private final AtomicReference<@Nullable Sweep> handle = new AtomicReference<>(this);

    // Only the caller uses these.
    private long offeredAt;
    private long patience = PATIENCE_NANOS;
    private boolean overdue;

    // Guarded by this object's monitor.
    private final Set<Thread> workers = new HashSet<>();
    private boolean offerTaken = true;
    private int next;
    private boolean interrupted;
    private int failedAt = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    private Sweep(Executor executor, int count, double doubles, ObjIntConsumer<Runnable> job) {
        this.executor = executor;
        this.count = count;
        this.job = job;
        double affordable = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / (Double.BYTES * doubles);
        maxWorkers = Math.min(MAX_WORKERS, affordable);
    }

    /**
     * Returns or throws only when no job is under way. Of several exceptions it throws the lowest job's, as a loop
     * would.
     *
     * @param executor null to use the calling thread
     * @param doubles how many numbers a job holds at once
     * @param job takes a check and its number. The check throws once the job is no longer wanted
     */
    public static void run(@Nullable Executor executor, int count, double doubles, ObjIntConsumer<Runnable> job) {
        if (executor == null) {
            for (int i = 0; i < count; i++) {
                job.accept(() -> {}, i);
            }
        } else {
            new Sweep(executor, count, doubles, job).direct();
        }
    }

    private void direct() {
        for (Runnable duty = awaitDuty(); duty != null; duty = awaitDuty()) {
            duty.run();
        }
        handle.set(null);
        synchronized (this) {
            if (interrupted) {
                caller.interrupt();
            }
            if (failure != null) {
                Sweep.<RuntimeException>rethrow(failure);
            }
            if (next < count) {
                throw new CancellationException("The thread was interrupted.");
            }
        }
    }

    /** Unchanged, even if it is a checked exception from Scala or Kotlin. */
    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    /** What the caller must do next, outside the monitor; null once all is over. */
    private synchronized @Nullable Runnable awaitDuty() {
        while (hasJobs() || !workers.isEmpty()) {
            try {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                long left = patience - (System.nanoTime() - offeredAt);
                if (!hasJobs() || (!workers.isEmpty() && workers.size() >= maxWorkers)) {
                    wait();
                } else if (offerTaken || left <= 0) {
                    // Doubling keeps the tasks few that pile up in the queue of a busy executor.
                    patience *= offerTaken ? 1 : 2;
                    overdue = !offerTaken;
                    offerTaken = false;
                    return this::offer;
                } else if (overdue && workers.isEmpty()) {
                    int own = next++;
                    return () -> attempt(own);
                } else {
                    TimeUnit.NANOSECONDS.timedWait(this, left);
                }
            } catch (InterruptedException interrupt) {
                interrupted = true;
                workers.forEach(Thread::interrupt);
            }
        }
        return null;
    }

    private void offer() {
        AtomicReference<@Nullable Sweep> shared = handle;
        try {
            executor.execute(() -> work(shared));
        } catch (RuntimeException | OutOfMemoryError refused) {
            // It is full, shut down or out of threads.
            overdue = true;
        }
        offeredAt = System.nanoTime();
    }

    private static void work(AtomicReference<@Nullable Sweep> handle) {
        Sweep sweep = handle.get();
        if (sweep != null) {
            for (int i = sweep.enter(); i >= 0; i = sweep.claimOrLeave()) {
                sweep.attempt(i);
            }
        }
    }

    private boolean hasJobs() {
        return next < count && failure == null && !interrupted;
    }

    /** The first job for this thread, or −1. A thread that helps its pool from inside a job must not enter twice. */
    private synchronized int enter() {
        offerTaken = true;
        notifyAll();
        return hasJobs() && workers.add(Thread.currentThread()) ? next++ : -1;
    }

    private synchronized int claimOrLeave() {
        if (hasJobs()) {
            return next++;
        }
        workers.remove(Thread.currentThread());
        if (interrupted) {
            // That interrupt was ours, and must not reach the executor's next task.
            Thread.interrupted();
        }
        notifyAll();
        return -1;
    }

    private void attempt(int i) {
        try {
            job.accept(() -> requireWanted(i), i);
        } catch (Throwable thrown) {
            fail(i, thrown);
        }
    }

    private synchronized void requireWanted(int i) {
        if (interrupted || caller.isInterrupted() || i > failedAt) {
            throw new CancellationException("The thread was interrupted.");
        }
    }

    private synchronized void fail(int i, Throwable thrown) {
        if (i < failedAt) {
            failedAt = i;
            failure = thrown;
        }
    }
}
