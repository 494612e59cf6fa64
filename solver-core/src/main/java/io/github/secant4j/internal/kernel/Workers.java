package io.github.secant4j.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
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
    /** A job keeps one bit for each slice. */
    static final int MAX_SLICES = Long.SIZE;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /**
     * How often a worker yields before it parks: some tens of microseconds on a core of its own, which bridges the
     * scalar work between two sweeps. It yields, and counts turns and not time, because a virtual machine's scheduler
     * often wakes it on the caller's core. There it then costs nothing, and stays runnable until it is moved.
     */
    private static final int IDLE_TURNS = 30;

    /** An idle worker ends, so that it does not pin its class loader. */
    private static final long LIFE_NANOS = 1_000_000_000;

    private static final Worker[] POOL = new Worker[CORES - 1];
    private static final AtomicInteger CORES_TAKEN = new AtomicInteger();

    static {
        for (int i = 0; i < POOL.length; i++) {
            POOL[i] = new Worker(i + 1);
        }
    }

    private Workers() {}

    /** Calls {@code task} once for each slice, on at most {@code threads} threads, and returns when all are done. */
    static void share(int slices, int threads, IntConsumer task) {
        int taken = CORES_TAKEN.getAndIncrement();
        int helpers = Math.max(0, Math.min(Math.min(threads, slices), CORES - taken) - 1);
        Job job = new Job(slices, helpers + 1, task);
        CORES_TAKEN.addAndGet(helpers);
        try {
            for (int i = 0; i < helpers; i++) {
                POOL[taken + i].offer(job);
            }
            job.work(0);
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
        private final int threads;
        private final IntConsumer task;
        private final AtomicLong claimed = new AtomicLong();
        private final AtomicInteger done = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Job(int slices, int threads, IntConsumer task) {
            this.slices = slices;
            this.threads = threads;
            this.task = task;
        }

        /**
         * A thread takes the same share in every sweep, so that its entries stay in its own caches. It then helps with
         * the other shares, from their far ends.
         */
        void work(int share) {
            int first = share % threads * slices / threads;
            int end = (share % threads + 1) * slices / threads;
            for (int slice = first; slice < end; slice++) {
                runUnlessClaimed(slice);
            }
            for (int slice = slices - 1; slice >= 0; slice--) {
                runUnlessClaimed(slice);
            }
        }

        private void runUnlessClaimed(int slice) {
            long bit = 1L << slice;
            if ((claimed.get() & bit) != 0 || (claimed.getAndAccumulate(bit, (a, b) -> a | b) & bit) != 0) {
                return;
            }
            try {
                task.accept(slice);
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
            done.incrementAndGet();
        }

        @SuppressWarnings("ThreadPriorityCheck") // The worker that holds the last slice may need this core.
        void await() {
            for (int spins = 0; done.get() < slices; spins++) {
                if (spins < 100) {
                    Thread.onSpinWait();
                } else {
                    Thread.yield();
                }
            }
            Throwable thrown = failure;
            if (thrown instanceof OutOfMemoryError shortage) {
                throw shortage;
            }
            if (thrown != null) {
                throw new IllegalStateException("A vector operation failed.", thrown);
            }
        }
    }

    private static final class Worker implements Runnable {
        final AtomicReference<@Nullable Job> inbox = new AtomicReference<>();
        private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();
        private final int number;
        private volatile boolean parked;

        Worker(int number) {
            this.number = number;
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
            Thread fresh = new Thread(null, this, "secant4j-worker-" + number, 0, false);
            fresh.setDaemon(true);
            if (thread.compareAndSet(null, fresh)) {
                fresh.start();
            }
        }

        @Override
        public void run() {
            while (awaitBriefly() || awaitParked()) {
                takeJob();
            }
            thread.set(null);
        }

        @SuppressWarnings("ThreadPriorityCheck")
        private boolean awaitBriefly() {
            for (int turn = 0; turn < IDLE_TURNS && inbox.get() == null; turn++) {
                Thread.yield();
            }
            return inbox.get() != null;
        }

        /** Returns false if nobody has called for the worker's whole life span. */
        private boolean awaitParked() {
            long since = System.nanoTime();
            parked = true;
            // An interrupt from outside would turn parking into spinning.
            if (!Thread.interrupted() && inbox.get() == null) {
                LockSupport.parkNanos(LIFE_NANOS);
            }
            parked = false;
            return inbox.get() != null || System.nanoTime() - since < LIFE_NANOS;
        }

        private void takeJob() {
            Job job = inbox.getAndSet(null);
            if (job != null) {
                job.work(number);
            }
        }
    }
}
