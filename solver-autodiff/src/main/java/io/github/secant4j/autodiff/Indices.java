package io.github.secant4j.autodiff;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A column of indices, held as runs of constant stride. Loops over chains, grids and pairs give long runs, which take
 * next to no memory and are copied or summed whole. If the runs are short, the indices are listed instead.
 */
final class Indices implements Column {
    /**
     * Each run costs a loop's start and a mispredicted exit, which runs shorter than this are not expected to repay.
     */
    private static final int MIN_MEAN_RUN = 16;

    /** For each run: its first term, its first index and its stride. */
    private IntList runs = new IntList();

    private int @Nullable [] listed;
    private int size;

    int size() {
        return size;
    }

    void add(int index) {
        int last = runs.size() - 3;
        if (last >= 0 && runs.get(last) == size - 1) {
            runs.set(last + 2, index - runs.get(last + 1));
        } else if (last < 0 || index != indexInRun(last, size)) {
            runs.add(size);
            runs.add(index);
            runs.add(0);
        }
        size++;
    }

    int get(int term) {
        return listed != null ? listed[term] : indexInRun(runOf(term), term);
    }

    @Override
    public void finish() {
        int count = runs.size() / 3;
        if (count > 1 && size / count < MIN_MEAN_RUN) {
            int[] all = new int[size];
            for (int run = 0; run < runs.size(); run += 3) {
                for (int term = runs.get(run); term < endOf(run); term++) {
                    all[term] = indexInRun(run, term);
                }
            }
            listed = all;
            runs = new IntList();
        }
    }

    @Override
    public boolean isUniform() {
        return runs.size() == 3 && runs.get(2) == 0;
    }

    @Override
    public void gather(double[] source, int first, int count, double[] out) {
        if (listed != null) {
            Loops.gather(source, listed, first, count, out);
            return;
        }
        for (int k = 0, run = runOf(first); k < count; run += 3) {
            int end = Math.min(endOf(run) - first, count);
            int index = indexInRun(run, first + k);
            int stride = runs.get(run + 2);
            switch (stride) {
                case 0 -> Arrays.fill(out, k, end, source[index]);
                case 1 -> System.arraycopy(source, index, out, k, end - k);
                default -> Loops.gather(source, index, stride, k, end, out);
            }
            k = end;
        }
    }

    @Override
    public void scatter(double scale, double[] adjoints, int first, int count, double[] target) {
        if (listed != null) {
            Loops.scatter(scale, adjoints, listed, first, count, target);
            return;
        }
        for (int k = 0, run = runOf(first); k < count; run += 3) {
            int end = Math.min(endOf(run) - first, count);
            int index = indexInRun(run, first + k);
            int stride = runs.get(run + 2);
            switch (stride) {
                case 0 -> target[index] += scale * Loops.sum(adjoints, k, end);
                case 1 -> Loops.addScaled(scale, adjoints, k, end, target, index - k);
                default -> Loops.scatter(scale, adjoints, k, end, target, index, stride);
            }
            k = end;
        }
    }

    @Override
    public void forEachIndex(int term, IntConsumer action) {
        action.accept(get(term));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Indices indices
                && Arrays.equals(listed, indices.listed)
                && runs.holds(indices.runs.toArray());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(listed != null ? listed : runs.toArray());
    }

    private int indexInRun(int run, int term) {
        return runs.get(run + 1) + (term - runs.get(run)) * runs.get(run + 2);
    }

    private int endOf(int run) {
        return run + 3 < runs.size() ? runs.get(run + 3) : size;
    }

    private int runOf(int term) {
        int low = 0;
        int high = runs.size() / 3 - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (runs.get(3 * middle) <= term) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return 3 * low;
    }
}
