package io.github.secant4j.bench.speed;

import com.sun.management.ThreadMXBean;
import io.github.secant4j.Objective;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Times a solver's iterations without its objective. Between rounds it waits inside the solver's callback, so the
 * history stays full while other solvers take their turns. meter.hpp does the same for the native drivers.
 */
final class IterationMeter {
    static final int MEMORY = 10;

    /** The iterations of a run that are not timed, because the history is still filling. */
    static final int FULL_FROM = MEMORY + 2;

    /** A run then starts again, long before a problem of 100 variables or more has converged. */
    static final int RUN_LENGTH = FULL_FROM + 200;

    /** One run of a solver from the start. */
    @FunctionalInterface
    interface Subject {
        /** Calls {@code iterated} after each iteration, and returns when that gives false. */
        void run(Objective objective, BooleanSupplier iterated);
    }

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Objective objective;
    private final Rounds rounds;
    private final LongSupplier clock;
    private int age;
    private int wanted = 1;
    private int remaining = 1;
    private int leadIn;
    private boolean timing;
    private long nanos;
    private long bytes;
    private int evaluations;
    private long[] otherThreads = {};
    private long[] otherBytes = {};

    IterationMeter(Objective objective, Rounds rounds, LongSupplier clock) {
        this.objective = objective;
        this.rounds = rounds;
        this.clock = clock;
    }

    /** Runs until there are no more rounds. The first round is of one iteration. */
    void measure(Subject subject) {
        while (wanted > 0) {
            age = 0;
            subject.run(this::evaluate, this::iterated);
            if (wanted > 0 && age < RUN_LENGTH) {
                throw new IllegalStateException("The solver stopped after " + age + " iterations.");
            }
        }
    }

    /**
     * The untimed iterations before a round. They refill the caches, and a sleeping core takes some tens of
     * milliseconds to join in fully.
     */
    static int leadIn(int iterations) {
        return Math.min(3 * iterations, 100);
    }

    private double evaluate(double[] x, double[] gradient) {
        long before = clock.getAsLong();
        double value = objective.evaluate(x, gradient);
        if (timing) {
            evaluations++;
            nanos -= clock.getAsLong() - before;
        }
        return value;
    }

    private boolean iterated() {
        age++;
        if (timing) {
            if (--remaining > 0 && age < RUN_LENGTH) {
                return true;
            }
            stopTiming();
        }
        if (remaining == 0) {
            nextRound();
        }
        if (wanted == 0 || age >= RUN_LENGTH) {
            return false;
        }
        if (age >= FULL_FROM && leadIn-- <= 0) {
            startTiming();
        }
        return true;
    }

    private void nextRound() {
        double count = wanted;
        wanted = rounds.next(new Sample(nanos / count, bytes / count, evaluations / count));
        remaining = wanted;
        leadIn = leadIn(wanted);
        nanos = 0;
        bytes = 0;
        evaluations = 0;
    }

    // Asking about other threads allocates, so this thread's counter is read last at the start and first at the end.
    private void startTiming() {
        long self = Thread.currentThread().getId();
        otherThreads = Arrays.stream(THREADS.getAllThreadIds())
                .filter(id -> id != self)
                .toArray();
        otherBytes = THREADS.getThreadAllocatedBytes(otherThreads);
        bytes -= THREADS.getCurrentThreadAllocatedBytes();
        timing = true;
        nanos -= clock.getAsLong();
    }

    private void stopTiming() {
        nanos += clock.getAsLong();
        timing = false;
        bytes += THREADS.getCurrentThreadAllocatedBytes();
        long[] now = THREADS.getThreadAllocatedBytes(otherThreads);
        for (int i = 0; i < now.length; i++) {
            // A thread that has ended reads -1.
            bytes += Math.max(0, now[i] - otherBytes[i]);
        }
    }
}
