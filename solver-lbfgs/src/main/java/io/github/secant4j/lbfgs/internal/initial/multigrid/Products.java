package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Builds the sparse products of a set-up in slices of rows, which threads can share, and counts their work. */
final class Products {
    /** The slices are the same on any number of threads, so the result is too. */
    private static final int SLICES = 8;

    /** A product with fewer entries takes under a millisecond, and is not worth waking a thread. */
    private static final int SHARED_FROM = 100_000;

    private static final int ROWS_PER_LOOK = 1024;

    private final Vectors vectors;
    double work;

    Products(Vectors vectors) {
        this.vectors = vectors;
    }

    /** The matrix whose i-th row the function adds up, or null as soon as it has more than so many entries. */
    @Nullable
    SparseRows rows(
            int count, int width, int area, long maxEntries, int expectedEntries, ObjIntConsumer<RowAccumulator> row) {
        int slices = expectedEntries < SHARED_FROM / area / area ? 1 : SLICES;
        RowAccumulator[] parts = new RowAccumulator[slices];
        BooleanSupplier cancellation = vectors.resources.cancellation;
        AtomicLong entries = new AtomicLong();
        vectors.share(slices, slices > 1, slice -> {
            int from = (int) ((long) count * slice / slices);
            int to = (int) ((long) count * (slice + 1) / slices);
            RowAccumulator part = new RowAccumulator(to - from, width, area, expectedEntries / slices);
            parts[slice] = part;
            while (from < to && entries.get() <= maxEntries && !cancellation.getAsBoolean()) {
                int before = part.size();
                for (int end = Math.min(to, from + ROWS_PER_LOOK); from < end; from++) {
                    row.accept(part, from);
                    part.endRow();
                }
                entries.addAndGet(part.size() - before);
            }
        });
        vectors.resources.poll();
        if (entries.get() > maxEntries) {
            // How far the slices got depends on the threads, so it must not enter the count.
            work += (double) area * maxEntries;
            return null;
        }
        work += Arrays.stream(parts)
                .mapToDouble(part -> part.work + 2.0 * area * part.size())
                .sum();
        return SparseRows.stacked(
                Arrays.stream(parts).map(RowAccumulator::result).toList(), area);
    }
}
