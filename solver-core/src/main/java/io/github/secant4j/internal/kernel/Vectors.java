package io.github.secant4j.internal.kernel;

import io.github.secant4j.internal.Resources;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * One run's arithmetic on vectors of one length. A sweep cuts the vectors into slices that depend on the length alone
 * and adds the slices' sums in order, so the result is the same whichever threads did the work.
 */
public final class Vectors {
    /** Entries handled at a time: ten columns of them stay in a 512 KiB cache between two kernels. */
    private static final int BLOCK = 4096;

    /** Below this length, waking a thread and moving cache lines cost more than a second core saves. */
    private static final int THREADED_FROM = 65_536;

    /** Work on one block. It may run on any thread, and must write only to its own entries and to {@code sums}. */
    @FunctionalInterface
    public interface Pass {
        void run(int from, int to, double[] sums);
    }

    public final Resources resources = new Resources();

    private final Kernels kernels = Kernels.active();
    private final int length;
    private final int sliceLength;
    private double[][] sliceSums;
    private int threads;

    /**
     * The pass under way. Reading it from a volatile field hides its class from C2, which would otherwise inline every
     * loop of an iteration into the driver, and spend seconds on compiling that.
     */
    private volatile Pass current = (from, to, sums) -> {};

    public Vectors(int length, int threads) {
        this.length = length;
        this.threads = threads;
        int blocks = (length - 1) / BLOCK + 1;
        sliceLength = ((blocks - 1) / Workers.MAX_SLICES + 1) * BLOCK;
        sliceSums = new double[(length - 1) / sliceLength + 1][16];
    }

    public int length() {
        return length;
    }

    public Kernels kernels() {
        return kernels;
    }

    public void useThreads(int count) {
        threads = count;
    }

    public double[] allocate() {
        return new double[length];
    }

    /** Runs up to 64 independent tasks, on several threads if they are worth it together. */
    public void share(int tasks, boolean large, IntConsumer task) {
        if (threads > 1 && large) {
            Workers.share(tasks, threads, task);
        } else {
            IntStream.range(0, tasks).forEach(task);
        }
    }

    /** Runs a pass with no sums. */
    public void sweep(Pass pass) {
        sweep(0, 0, pass);
    }

    /**
     * Runs a pass whose first {@code sums} results add up over the blocks, and whose next {@code maxima} combine by
     * maximum. All start at zero. The array returned is overwritten by the next sweep.
     */
    public double[] sweep(int sums, int maxima, Pass pass) {
        int results = sums + maxima;
        int slices = sliceSums.length;
        current = pass;
        if (results > sliceSums[0].length) {
            sliceSums = new double[slices][2 * results];
        }
        if (threads > 1 && length >= THREADED_FROM) {
            Workers.share(slices, threads, slice -> runSlice(slice, results));
        } else {
            for (int slice = 0; slice < slices; slice++) {
                runSlice(slice, results);
            }
        }
        double[] total = sliceSums[0];
        for (int slice = 1; slice < slices; slice++) {
            double[] part = sliceSums[slice];
            for (int k = 0; k < results; k++) {
                total[k] = k < sums ? total[k] + part[k] : Math.max(total[k], part[k]);
            }
        }
        return total;
    }

    private void runSlice(int slice, int results) {
        Pass pass = current;
        double[] sums = sliceSums[slice];
        Arrays.fill(sums, 0, results, 0);
        int from = slice * sliceLength;
        int end = from + Math.min(sliceLength, length - from);
        while (from < end) {
            int to = from + Math.min(BLOCK, end - from);
            pass.run(from, to, sums);
            from = to;
        }
    }

    public double dot(double[] a, double[] b) {
        return sweep(1, 0, (from, to, sums) -> sums[0] += kernels.dot(a, b, from, to))[0];
    }

    /** {zᵀa, zᵀb}, in an array that the next sweep overwrites. */
    public double[] dotPair(double[] z, double[] a, double[] b) {
        return sweep(2, 0, (from, to, sums) -> kernels.dotPair(z, a, b, from, to, sums));
    }

    /** max|a|, unspecified if a has a NaN. */
    public double maxNorm(double[] a) {
        return sweep(1, 1, (from, to, sums) -> kernels.slopeAndNorm(a, a, from, to, sums))[1];
    }

    /** out = alpha·a + beta·b; out may be either. */
    public void mix(double alpha, double[] a, double beta, double[] b, double[] out) {
        sweep((from, to, sums) -> kernels.mix(alpha, a, beta, b, out, from, to));
    }

    /** out = alpha·a; out may be a. */
    public void scale(double alpha, double[] a, double[] out) {
        mix(alpha, a, 0, a, out);
    }

    public void copy(double[] source, double[] target) {
        sweep((from, to, sums) -> System.arraycopy(source, from, target, from, to - from));
    }
}
