package io.github.secant4j.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The daemon threads that all runs share. The caller works through the slices itself and workers take what they can, so
 * a worker that is late, asleep or busy with another run holds nobody up.
 *
 * <p>The common fork-join pool would do, but it parks at once, and an iteration's sweeps follow each other faster than
 * a parked thread wakes.
 */
final class Workers {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** Long enough to bridge the scalar work between two sweeps, short beside an evaluation of that size. */
    private static final long SPIN_NANOS = 30_000;

    /** An idle worker ends, so that it does not pin its class loader. */
    private static final long LIFE_NANOS = 1_000_000_000;

    private static final Worker[] POOL = new Worker[CORES - 1];
    private static final AtomicInteger CORES_TAKEN = new AtomicInteger();

    static {
        for (int i = 0; i < POOL.length; i++) {
            POOL[i] = new Worker("secant4j-worker-" + (i + 1));
        }
    }

    private Workers() {}

    /** Calls {@code task} once for each slice, on at most {@code threads} threads, and returns when all are done. */
    static void share(int slices, int threads, IntConsumer task) {
        Job job = new Job(slices, task);
        int taken = CORES_TAKEN.getAndIncrement();
        int helpers = Math.max(0, Math.min(Math.min(threads, slices), CORES - taken) - 1);
        CORES_TAKEN.addAndGet(helpers);
        try {
            for (int i = 0; i < helpers; i++) {
                POOL[taken + i].offer(job);
            }
            job.work();
            job.await();
        } finally {
            for (int i = 0; i < helpers; i++) {
                POOL[taken + i].inbox.compareAndSet(job, null);
            }
            CORES_TAKEN.addAndGet(-1 - helpers);
        }
    }

    private static final class Job {
        private final int slices;
        private final IntConsumer task;
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger done = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Job(int slices, IntConsumer task) {
            this.slices = slices;
            this.task = task;
        }

        void work() {
            for (int slice = claimed.getAndIncrement(); slice < slices; slice = claimed.getAndIncrement()) {
                try {
                    task.accept(slice);
                } catch (RuntimeException | Error thrown) {
                    failure = thrown;
                }
                done.incrementAndGet();
            }
        }

        @SuppressWarnings("ThreadPriorityCheck") // The worker that holds the last slice may need this core.
        void await() {
            for (int spins = 0; done.get() < slices; spins++) {
                if (spins < 1000) {
                    Thread.onSpinWait();
                } else {
                    Thread.yield();
                }
            }
            Throwable thrown = failure;
            if (thrown != null) {
                throw new IllegalStateException("A vector operation failed.", thrown);
            }
        }
    }

    private static final class Worker implements Runnable {
        final AtomicReference<@Nullable Job> inbox = new AtomicReference<>();
        private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();
        private final String name;
        private volatile boolean parked;

        Worker(String name) {
            this.name = name;
        }

        void offer(Job job) {
            inbox.set(job);
            Thread running = thread.get();
            if (running == null) {
                start();
            } else if (parked) {
                LockSupport.unpark(running);
            }
        }

        private void start() {
            Thread fresh = new Thread(null, this, name, 0, false);
            fresh.setDaemon(true);
            if (thread.compareAndSet(null, fresh)) {
                fresh.start();
            }
        }

        @Override
        public void run() {
            long idleSince = System.nanoTime();
            for (long idle = 0; idle < LIFE_NANOS; idle = System.nanoTime() - idleSince) {
                if (inbox.get() != null) {
                    takeJob();
                    idleSince = System.nanoTime();
                } else if (idle < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    parked = true;
                    // An interrupt from outside would turn parking into spinning.
                    if (!Thread.interrupted() && inbox.get() == null) {
                        LockSupport.parkNanos(LIFE_NANOS);
                    }
                    parked = false;
                }
            }
            thread.set(null);
        }

        private void takeJob() {
            Job job = inbox.getAndSet(null);
            if (job != null) {
                job.work();
            }
        }
    }
}
