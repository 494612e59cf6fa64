package io.github.secant4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
    private static final int LARGE = 300_007;

    @ParameterizedTest
    @ValueSource(ints = {1, 4095, 4096, 4097, 70_001, LARGE})
    void sumsAreRightAndDoNotDependOnTheThreads(int n) {
        double[] a = new Random(n).doubles(n).toArray();
        double alone = new Vectors(n, 1).dot(a, a);
        assertThat(alone).isCloseTo(Arrays.stream(a).map(v -> v * v).sum(), withinPercentage(1e-10));
        for (int threads : new int[] {2, 3, 64}) {
            Vectors vectors = new Vectors(n, threads);
            assertThat(vectors.dot(a, a)).isEqualTo(alone);
            assertThat(vectors.maxNorm(a)).isEqualTo(Arrays.stream(a).max().orElseThrow());
        }
    }

    @Test
    void manyRunsAtOnceVisitEveryEntryExactlyOnce() {
        List<CompletableFuture<double[]>> runs = new ArrayList<>();
        for (int run = 0; run < 6; run++) {
            runs.add(CompletableFuture.supplyAsync(VectorsTest::countFiftySweeps, task -> new Thread(task).start()));
        }
        for (CompletableFuture<double[]> run : runs) {
            assertThat(Arrays.stream(run.join()).distinct().toArray()).containsExactly(50);
        }
    }

    private static double[] countFiftySweeps() {
        Vectors vectors = new Vectors(LARGE, 4);
        double[] visits = vectors.allocate();
        for (int sweep = 0; sweep < 50; sweep++) {
            vectors.sweep((from, to, sums) -> IntStream.range(from, to).forEach(i -> visits[i]++));
        }
        return visits;
    }

    @Test
    void aDaemonHelpsAndThenParks() throws InterruptedException {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        CountDownLatch both = new CountDownLatch(2);
        for (int attempt = 0; attempt < 20 && threads.size() < 2; attempt++) {
            new Vectors(LARGE, 2).sweep((from, to, sums) -> {
                if (threads.add(Thread.currentThread())) {
                    both.countDown();
                }
                await(both);
            });
        }
        threads.remove(Thread.currentThread());
        assertThat(threads).isNotEmpty().allMatch(Thread::isDaemon);
        Thread worker = threads.iterator().next();
        for (int wait = 0; wait < 3000 && worker.getState() == Thread.State.RUNNABLE; wait++) {
            Thread.sleep(10);
        }
        assertThat(worker.getState()).isIn(Thread.State.TIMED_WAITING, Thread.State.TERMINATED);
    }

    private static void await(CountDownLatch both) {
        try {
            both.await(10, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void aFailureOnAnyThreadReachesTheCaller() {
        Vectors vectors = new Vectors(LARGE, 2);
        assertThatThrownBy(() -> vectors.sweep((from, to, sums) -> {
                    if (to == LARGE) {
                        throw new ArithmeticException("last block");
                    }
                }))
                .hasStackTraceContaining("last block");
    }
}
