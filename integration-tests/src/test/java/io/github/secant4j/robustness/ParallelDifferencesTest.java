package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Differences on an executor, against the serial form. */
@Timeout(60)
class ParallelDifferencesTest {
    private static final int N = 6;
    private static final int THREADS = 4;
    private static final Minimizer MINIMIZER = Minimizer.of(Lbfgs.create());

    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    private final AtomicInteger calls = new AtomicInteger();

    @AfterEach
    void stop() {
        pool.shutdownNow();
    }

    private Objective counted(ToDoubleFunction<double[]> function, Executor executor) {
        calls.set(0);
        return Objective.ofValues(
                x -> {
                    calls.incrementAndGet();
                    return function.applyAsDouble(x);
                },
                executor);
    }

    private void assertAsSerial(Minimizer minimizer, ToDoubleFunction<double[]> function) {
        Result serial = minimizer.minimize(Objective.ofValues(function), new double[N]);
        for (Executor executor : List.<Executor>of(pool, Runnable::run)) {
            Result parallel = minimizer.minimize(counted(function, executor), new double[N]);
            assertThat(parallel.x()).containsExactly(serial.x());
            assertThat(parallel.gradient()).containsExactly(serial.gradient());
            assertThat(parallel.status()).isEqualTo(serial.status());
            assertThat(parallel.evaluations()).isEqualTo(serial.evaluations()).isEqualTo(calls.get());
        }
    }

    @Test
    void bitsAndCountsAreThoseOfTheSerialFormUnderAnyBudget() {
        assertAsSerial(MINIMIZER, Chain::value);
        assertAsSerial(MINIMIZER.withBounds(0, 0.5).withL1(0.1), Chain::value);
        assertAsSerial(MINIMIZER, x -> x[1] == 0 ? Chain.value(x) : Double.NaN);
        assertAsSerial(
                MINIMIZER.withBackOffOn(ArithmeticException.class), x -> Chain.value(x) / (1 / (x[2] < 0 ? 0 : 1)));
        for (int budget = 1; budget < 120; budget += 2) {
            assertAsSerial(MINIMIZER.withMaxEvaluations(budget), Chain::value);
            assertThat(calls.get()).isLessThanOrEqualTo(budget);
        }
    }

    @Test
    void theLowestVariablesExceptionReachesTheCallerAndTheRunGoesOn() {
        AtomicBoolean broken = new AtomicBoolean(true);
        Objective objective = counted(
                x -> {
                    if (broken.get() && (x[2] < 0 || x[3] != 0)) {
                        throw new ArithmeticException(x[2] < 0 ? "second call of 2" : "first call of 3");
                    }
                    return Chain.value(x);
                },
                pool);
        Run run = MINIMIZER.start(new double[N]);

        assertThatThrownBy(() -> run.minimize(objective)).hasMessage("second call of 2");
        broken.set(false);
        Result result = run.minimize(objective);
        assertThat(result.evaluations()).isEqualTo(calls.get());
        assertThat(result.x())
                .containsExactly(MINIMIZER.minimize(objective, new double[N]).x());
    }

    @Test
    void everyThreadGetsWorkAndAnInterruptReachesThemAll() {
        Thread caller = Thread.currentThread();
        AtomicInteger waiting = new AtomicInteger();
        Objective objective = counted(
                x -> {
                    if (!Thread.currentThread().equals(caller)) {
                        if (waiting.incrementAndGet() == THREADS) {
                            caller.interrupt();
                        }
                        assertThatThrownBy(new CountDownLatch(1)::await).isInstanceOf(InterruptedException.class);
                        waiting.decrementAndGet();
                    }
                    return Chain.value(x);
                },
                task -> {
                    // Waits for the call, so that a slow start cannot leave the work to the caller.
                    int before = waiting.get();
                    pool.execute(task);
                    while (before < THREADS && waiting.get() == before) {
                        Thread.yield();
                    }
                });

        Result result = MINIMIZER.minimize(objective, new double[N]);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(waiting).hasValue(0);
        assertThat(result.evaluations()).isEqualTo(1 + THREADS).isEqualTo(calls.get());
    }

    @Test
    void anyExecutorGivesTheSerialResult() throws Exception {
        List<ExecutorService> bounded = new ArrayList<>();
        for (RejectedExecutionHandler whenFull : List.of(
                new ThreadPoolExecutor.AbortPolicy(),
                new ThreadPoolExecutor.DiscardPolicy(),
                new ThreadPoolExecutor.CallerRunsPolicy())) {
            bounded.add(new ThreadPoolExecutor(2, 2, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), whenFull));
        }
        Semaphore room = new Semaphore(1);
        Executor blocking = task -> {
            room.acquireUninterruptibly();
            pool.execute(() -> {
                task.run();
                room.release();
            });
        };
        ExecutorService single = Executors.newSingleThreadExecutor();
        List<Executor> executors = new ArrayList<>(bounded);
        executors.addAll(List.of(blocking, task -> {}, task -> new Thread(task).start()));
        Minimizer minimizer = MINIMIZER.withMaxIterations(10);
        Result serial = minimizer.minimize(Objective.ofValues(Chain::value), new double[N]);
        try {
            for (Executor executor : executors) {
                Audit.assertSame(minimizer.minimize(counted(Chain::value, executor), new double[N]), serial);
            }
            // The run itself holds the only thread, and afterwards the executor is shut down.
            Objective onSingle = counted(Chain::value, single);
            Audit.assertSame(
                    single.submit(() -> minimizer.minimize(onSingle, new double[N]))
                            .get(),
                    serial);
            single.shutdown();
            Audit.assertSame(minimizer.minimize(onSingle, new double[N]), serial);
        } finally {
            single.shutdown();
            bounded.forEach(ExecutorService::shutdown);
        }
    }

    @Test
    void aThreadForEachTaskDoesNotMeanAVectorForEachVariable() {
        int n = 1500;
        Thread caller = Thread.currentThread();
        AtomicInteger threads = new AtomicInteger();
        // The workers are held until the caller waits without a deadline, as it does once it wants no more of them.
        CompletableFuture<Void> enough = CompletableFuture.runAsync(
                () -> {
                    while (threads.get() == 0 || caller.getState() != Thread.State.WAITING) {
                        LockSupport.parkNanos(1_000_000);
                    }
                },
                pool);
        Objective objective = counted(
                x -> {
                    if (!Thread.currentThread().equals(caller)) {
                        enough.join();
                    }
                    return x[0];
                },
                task -> {
                    threads.incrementAndGet();
                    Thread thread = new Thread(task);
                    thread.start();
                    while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
                        Thread.yield();
                    }
                });
        double[] gradient = new double[n];

        objective.evaluate(new double[n], gradient);

        assertThat(gradient[0]).isEqualTo(1);
        assertThat(threads.get()).isBetween(THREADS, 1024);
    }
}
