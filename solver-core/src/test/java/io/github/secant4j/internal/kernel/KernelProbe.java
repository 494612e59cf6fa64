package io.github.secant4j.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Runs in a child JVM. Prints the kernels' name or, given an argument, the bytes that a warm pass allocates. */
final class KernelProbe {
    private static final int LENGTH = 256;

    /** One group of five and one column over, so that both loops of each column kernel run. */
    private static final int COLUMNS = 6;

    /** Twice Tier4InvocationThreshold, so C2 compiles the pass itself as well as the loops. */
    private static final int WARM_UP_PASSES = 10_000;

    private static final int MEASURED_PASSES = 100;

    private KernelProbe() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? Kernels.active().name() : Long.toString(Meter.bytesPerPass()));
    }

    /** Calls every kernel from one lambda: the largest caller that a solver could write. */
    private static Vectors.Pass everyKernel(Kernels kernels) {
        double[][] doubles = new double[COLUMNS][LENGTH];
        float[][] floats = new float[COLUMNS][LENGTH];
        double[] weights = new double[COLUMNS];
        double[] a = new double[LENGTH], b = new double[LENGTH], c = new double[LENGTH], d = new double[LENGTH];
        return (from, to, sums) -> {
            Arrays.fill(sums, kernels.dot(a, b, from, to));
            kernels.mix(1, a, 1, b, c, from, to);
            kernels.dotPair(a, b, c, from, to, sums);
            kernels.mixBoth(a, b, weights, from, to);
            kernels.slopeAndNorm(a, b, from, to, sums);
            kernels.advance(a, 1, b, c, d, from, to, sums);
            sums[0] += kernels.weightedSquares(a, b, from, to);
            kernels.subtractPair(a, 1, b, c, 1, d, from, to, sums);
            kernels.dots(doubles, COLUMNS, a, from, to, sums);
            kernels.dots(floats, COLUMNS, a, from, to, sums);
            kernels.dotsTwice(doubles, COLUMNS, a, b, from, to, sums);
            kernels.dotsTwice(floats, COLUMNS, a, b, from, to, sums);
            kernels.combine(doubles, weights, COLUMNS, 1, a, b, from, to);
            kernels.combine(floats, weights, COLUMNS, 1, a, b, from, to);
            kernels.narrow(a, 1, floats[0], from, to);
        };
    }

    /** A class of its own, so that printing the name needs no module but java.base. */
    private static final class Meter {
        static long bytesPerPass() {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            Vectors.Pass pass = everyKernel(Kernels.active());
            double[] sums = new double[2 * COLUMNS];
            for (int i = 0; i < WARM_UP_PASSES; i++) {
                pass.run(0, LENGTH, sums);
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < MEASURED_PASSES; i++) {
                pass.run(0, LENGTH, sums);
            }
            return (threads.getCurrentThreadAllocatedBytes() - before) / MEASURED_PASSES;
        }
    }
}
