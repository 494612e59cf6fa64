package io.github.secant4j.internal.differences;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Does one job for each variable, in turn or on an executor. A job makes all of its variable's calls, since each step
 * depends on the values before it. Jobs do not depend on each other, so the calls are the same either way.
 */
final class Sweep {
    /** How often to look whether the executor has ended, since {@code shutdownNow} drops a task without a word. */
    private static final int POLL_MILLISECONDS = 100;

    private final Executor executor;
    private final ToDoubleFunction<double[]> function;
    private final ObjIntConsumer<ToDoubleFunction<double[]>> job;
    private final int count;
    private final CompletableFuture<Boolean> idle = new CompletableFuture<>();

    // Guarded by this object's monitor.
    private final Set<Thread> workers = new HashSet<>();
    private int next;
    private boolean interrupted;
    private int failedAt = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    private Sweep(
            Executor executor,
            ToDoubleFunction<double[]> function,
            int count,
            ObjIntConsumer<ToDoubleFunction<double[]>> job) {
        this.executor = executor;
        this.function = function;
        this.count = count;
        this.job = job;
    }

    /**
     * Returns or throws only when no call is under way. Of several exceptions it throws the lowest variable's, as a
     * loop would.
     *
     * @param executor null to use the calling thread
     * @param job takes the function to call and the variable
     */
    static void run(
            @Nullable Executor executor,
            ToDoubleFunction<double[]> function,
            int count,
            ObjIntConsumer<ToDoubleFunction<double[]>> job) {
        if (executor == null) {
            for (int i = 0; i < count; i++) {
                job.accept(function, i);
            }
        } else if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        } else {
            new Sweep(executor, function, count, job).startAndWait();
        }
    }

    private void startAndWait() {
        executor.execute(this::work);
        while (!idle.isDone()) {
            try {
                idle.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException interrupt) {
                passOnInterrupt();
                idle.join();
                Thread.currentThread().interrupt();
            } catch (TimeoutException | ExecutionException stillWorking) {
                if (executor instanceof ExecutorService service && service.isTerminated() && !idle.isDone()) {
                    throw new RejectedExecutionException("The executor was shut down before it ran the differences.");
                }
            }
        }
        synchronized (this) {
            if (failure != null) {
                Sweep.<RuntimeException>rethrow(failure);
            }
            if (next < count) {
                throw new CancellationException();
            }
        }
    }

    /** Unchanged, even if it is a checked exception from Scala or Kotlin. */
    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private synchronized void passOnInterrupt() {
        interrupted = true;
        workers.forEach(Thread::interrupt);
        if (workers.isEmpty()) {
            idle.complete(true);
        }
    }

    /** Each worker recruits the next, so the sweep takes every thread that is free and queues one task at most. */
    private void work() {
        int variable = enter();
        if (variable < 0) {
            return;
        }
        try {
            if (variable + 1 < count) {
                executor.execute(this::work);
            }
        } catch (RejectedExecutionException ignored) {
            // The executor is full, and the workers that it has will do the rest.
        } finally {
            while (variable >= 0) {
                attempt(variable);
                variable = claimOrLeave();
            }
        }
    }

    /** The first variable for this thread; −1 if there is none, or if the executor ran a recruit on its recruiter. */
    private synchronized int enter() {
        return !idle.isDone() && workers.add(Thread.currentThread()) ? claimOrLeave() : -1;
    }

    private synchronized int claimOrLeave() {
        if (next < count && failure == null && !interrupted) {
            return next++;
        }
        workers.remove(Thread.currentThread());
        if (interrupted) {
            // That interrupt was ours, and must not reach the executor's next task.
            Thread.interrupted();
        }
        if (workers.isEmpty()) {
            idle.complete(true);
        }
        return -1;
    }

    private void attempt(int variable) {
        try {
            job.accept(
                    x -> {
                        requireWanted(variable);
                        return function.applyAsDouble(x);
                    },
                    variable);
        } catch (Throwable thrown) {
            fail(variable, thrown);
        }
    }

    private synchronized void requireWanted(int variable) {
        if (interrupted || variable > failedAt) {
            throw new CancellationException();
        }
    }

    private synchronized void fail(int variable, Throwable thrown) {
        if (variable < failedAt) {
            failedAt = variable;
            failure = thrown;
        }
    }
}
