package io.github.secant4j.bench.speed;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * The limit: 2m vectors of n eight-byte words, each read twice, as the recurrences read the history. HotSpot does not
 * vectorise a sum of doubles, so it times two loops without one, and the faster counts.
 */
final class StreamingRead {
    private static final int COLUMNS = 2 * IterationMeter.MEMORY;

    /** Words in 64 bytes. A load of one moves the whole cache line. */
    private static final int LINE = 8;

    private final long[][] columns;
    private final int n;
    private final int threads;

    /** Takes what the loops find, so that they cannot be optimised away. */
    @SuppressWarnings("UnusedVariable")
    private volatile long sink;

    StreamingRead(int n, int threads) {
        this.n = n;
        this.threads = threads;
        columns = new long[COLUMNS][n];
        for (long[] column : columns) {
            Arrays.setAll(column, i -> i + 1);
        }
    }

    void measure(Rounds rounds) {
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            for (int wanted = 1; wanted > 0; ) {
                double nanos = Math.min(time(true, wanted, pool), time(false, wanted, pool));
                wanted = rounds.next(new Sample(nanos, Double.NaN, Double.NaN));
            }
        } finally {
            pool.shutdown();
        }
    }

    /** The threads start together and then never wait for each other; their rates add up. */
    private double time(boolean comparing, int iterations, ExecutorService pool) {
        AtomicInteger absent = new AtomicInteger(threads);
        List<CompletableFuture<Double>> parts = IntStream.range(0, threads)
                .mapToObj(part -> CompletableFuture.supplyAsync(() -> rate(comparing, iterations, part, absent), pool))
                .toList();
        return n / parts.stream().mapToDouble(CompletableFuture::join).sum();
    }

    /** Variables a nanosecond. */
    private double rate(boolean comparing, int iterations, int part, AtomicInteger absent) {
        int from = (int) ((long) n * part / threads);
        int to = (int) ((long) n * (part + 1) / threads);
        absent.decrementAndGet();
        while (absent.get() > 0) {
            Thread.onSpinWait();
        }
        read(comparing, IterationMeter.leadIn(iterations), from, to);
        long began = System.nanoTime();
        read(comparing, iterations, from, to);
        return (double) (to - from) * iterations / (System.nanoTime() - began);
    }

    private void read(boolean comparing, int iterations, int from, int to) {
        long found = 0;
        for (int pass = 0; pass < 2 * iterations; pass++) {
            for (int group = 0; group < COLUMNS; group += 4) {
                // The second pass goes back the way it came, and so finds what the caches still hold.
                int k = pass % 2 == 0 ? group : COLUMNS - 4 - group;
                found += comparing ? compare(k, from, to) + compare(k + 2, from, to) : touch(k, from, to);
            }
        }
        sink = found;
    }

    /** The JVM's own vector code reads two equal columns to their end. */
    private int compare(int k, int from, int to) {
        return Arrays.mismatch(columns[k], from, to, columns[k + 1], from, to);
    }

    private long touch(int k, int from, int to) {
        long[] a = columns[k];
        long[] b = columns[k + 1];
        long[] c = columns[k + 2];
        long[] d = columns[k + 3];
        long bits = 0;
        for (int i = from; i < to; i += LINE) {
            bits |= a[i] ^ b[i] ^ c[i] ^ d[i];
        }
        return bits;
    }
}
