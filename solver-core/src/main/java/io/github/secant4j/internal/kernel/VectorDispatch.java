package io.github.secant4j.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/**
 * The Vector API kernel set. Whole vectors go to the loops in {@code VectorKernels}, whose comment says why they are
 * called through method handles and how to add one. The plain kernels take the remaining entries, and the loops that
 * HotSpot vectorises by itself.
 */
final class VectorDispatch implements Kernels {
    private static final PlainKernels PLAIN = new PlainKernels();

    private final int lanes;
    private final boolean convertsFloats;

    // Not final: a compiler may take a final field for a constant, and would then inline the loop.
    private MethodHandle dotLoop = handle("dotLoop");
    private MethodHandle dotPairLoop = handle("dotPairLoop");
    private MethodHandle slopeAndNormLoop = handle("slopeAndNormLoop");
    private MethodHandle advanceLoop = handle("advanceLoop");
    private MethodHandle weightedSquaresLoop = handle("weightedSquaresLoop");
    private MethodHandle subtractPairLoop = handle("subtractPairLoop");
    private MethodHandle dotsLoop = handle("dotsLoop");
    private MethodHandle dotsTwiceLoop = handle("dotsTwiceLoop");
    private MethodHandle combineLoop = handle("combineLoop");
    private MethodHandle floatDotLoop = handle("floatDotLoop");
    private MethodHandle floatDotsLoop = handle("floatDotsLoop");
    private MethodHandle floatDotsTwiceLoop = handle("floatDotsTwiceLoop");
    private MethodHandle floatCombineLoop = handle("floatCombineLoop");
    private MethodHandle narrowLoop = handle("narrowLoop");

    VectorDispatch() {
        try {
            lanes = (int) handle("lanes").invokeExact();
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        convertsFloats = Jit.convertsFloats(lanes * Double.SIZE);
    }

    @Override
    public String name() {
        return "Vector API, " + lanes * Double.SIZE + " bits" + (convertsFloats ? "" : "; plain Java for floats");
    }

    @Override
    public double dot(double[] a, double[] b, int from, int to) {
        try {
            return (double) dotLoop.invokeExact(a, b, from, to);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void mix(double alpha, double[] a, double beta, double[] b, double[] out, int from, int to) {
        PLAIN.mix(alpha, a, beta, b, out, from, to);
    }

    @Override
    public void dotPair(double[] z, double[] a, double[] b, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        try {
            dotPairLoop.invokeExact(z, a, b, from, end, sums);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        PLAIN.dotPair(z, a, b, end, to, sums);
    }

    @Override
    public void mixBoth(double[] a, double[] b, double[] matrix, int from, int to) {
        PLAIN.mixBoth(a, b, matrix, from, to);
    }

    @Override
    public void slopeAndNorm(double[] g, double[] d, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        try {
            slopeAndNormLoop.invokeExact(g, d, from, end, sums);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        PLAIN.slopeAndNorm(g, d, end, to, sums);
    }

    @Override
    public void advance(double[] x, double t, double[] d, double[] g, double[] newG, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        try {
            advanceLoop.invokeExact(x, t, d, g, newG, from, end, sums);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        PLAIN.advance(x, t, d, g, newG, end, to, sums);
    }

    @Override
    public double weightedSquares(double[] weights, double[] z, int from, int to) {
        int end = vectorEnd(from, to);
        try {
            return (double) weightedSquaresLoop.invokeExact(weights, z, from, end)
                    + PLAIN.weightedSquares(weights, z, end, to);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void subtractPair(
            double[] s,
            double alpha,
            double[] u,
            double[] y,
            double beta,
            double[] v,
            int from,
            int to,
            double[] sums) {
        int end = vectorEnd(from, to);
        try {
            subtractPairLoop.invokeExact(s, alpha, u, y, beta, v, from, end, sums);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        PLAIN.subtractPair(s, alpha, u, y, beta, v, end, to, sums);
    }

    @Override
    public void dots(double[][] columns, int count, double[] z, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            try {
                dotsLoop.invokeExact(columns, k, z, from, end, sums);
            } catch (Throwable thrown) {
                throw unchecked(thrown);
            }
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
        }
        PLAIN.dots(columns, count, z, end, to, sums);
    }

    @Override
    public void dotsTwice(double[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            try {
                dotsTwiceLoop.invokeExact(columns, k, count, z, w, from, end, sums);
            } catch (Throwable thrown) {
                throw unchecked(thrown);
            }
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
            sums[count + k] += dot(columns[k], w, from, end);
        }
        PLAIN.dotsTwice(columns, count, z, w, end, to, sums);
    }

    @Override
    public void combine(
            double[][] columns,
            double[] weights,
            int count,
            double scale,
            double[] base,
            double[] out,
            int from,
            int to) {
        int end = count < 5 ? from : vectorEnd(from, to);
        double[] sum = base;
        double factor = scale;
        int k = 0;
        for (; k + 5 <= count; k += 5, sum = out, factor = 1) {
            try {
                combineLoop.invokeExact(columns, weights, k, factor, sum, out, from, end);
            } catch (Throwable thrown) {
                throw unchecked(thrown);
            }
        }
        for (; k < count; k++, sum = out, factor = 1) {
            mix(factor, sum, weights[k], columns[k], out, from, end);
        }
        PLAIN.combine(columns, weights, count, scale, base, out, end, to);
    }

    @Override
    public void dots(float[][] columns, int count, double[] z, int from, int to, double[] sums) {
        if (!convertsFloats) {
            PLAIN.dots(columns, count, z, from, to, sums);
            return;
        }
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            try {
                floatDotsLoop.invokeExact(columns, k, z, from, end, sums);
            } catch (Throwable thrown) {
                throw unchecked(thrown);
            }
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
        }
        PLAIN.dots(columns, count, z, end, to, sums);
    }

    @Override
    public void dotsTwice(float[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums) {
        if (!convertsFloats) {
            PLAIN.dotsTwice(columns, count, z, w, from, to, sums);
            return;
        }
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            try {
                floatDotsTwiceLoop.invokeExact(columns, k, count, z, w, from, end, sums);
            } catch (Throwable thrown) {
                throw unchecked(thrown);
            }
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
            sums[count + k] += dot(columns[k], w, from, end);
        }
        PLAIN.dotsTwice(columns, count, z, w, end, to, sums);
    }

    @Override
    public void combine(
            float[][] columns,
            double[] weights,
            int count,
            double scale,
            double[] base,
            double[] out,
            int from,
            int to) {
        if (!convertsFloats) {
            PLAIN.combine(columns, weights, count, scale, base, out, from, to);
            return;
        }
        int end = count < 5 ? from : vectorEnd(from, to);
        double[] sum = base;
        double factor = scale;
        int k = 0;
        for (; k + 5 <= count; k += 5, sum = out, factor = 1) {
            try {
                floatCombineLoop.invokeExact(columns, weights, k, factor, sum, out, from, end);
            } catch (Throwable thrown) {
                throw unchecked(thrown);
            }
        }
        for (; k < count; k++, sum = out, factor = 1) {
            PlainKernels.mix(factor, sum, weights[k], columns[k], out, from, end);
        }
        PLAIN.combine(columns, weights, count, scale, base, out, end, to);
    }

    @Override
    public void narrow(double[] a, double scale, float[] out, int from, int to) {
        if (!convertsFloats) {
            PLAIN.narrow(a, scale, out, from, to);
            return;
        }
        int end = vectorEnd(from, to);
        try {
            narrowLoop.invokeExact(a, scale, out, from, end);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
        PLAIN.narrow(a, scale, out, end, to);
    }

    private double dot(float[] a, double[] b, int from, int to) {
        try {
            return (double) floatDotLoop.invokeExact(a, b, from, to);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    /** The end of the last whole vector. The number of lanes is a power of two. */
    private int vectorEnd(int from, int to) {
        return from + ((to - from) & -lanes);
    }

    /** Finds the class by name, so that this one compiles without the incubator module. */
    private static MethodHandle handle(String name) {
        try {
            Class<?> loops = Class.forName(VectorDispatch.class.getPackageName() + ".VectorKernels");
            for (Method method : loops.getDeclaredMethods()) {
                if (method.getName().equals(name)) {
                    return MethodHandles.lookup().unreflect(method);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("Cannot link VectorKernels." + name + ".", missing);
        }
    }

    /** {@code invokeExact} declares Throwable, but no loop throws a checked exception. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }
}
