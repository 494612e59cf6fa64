package io.github.secant4j.internal.kernel;

import static io.github.secant4j.internal.kernel.PlainKernels.addFive;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops in the Vector API, and the only class that links to the incubator module.
 *
 * <p>C2 keeps a vector in a register only if it inlines every call that takes or returns it, and it stops inlining once
 * a compilation has 18,000 nodes (NodeCountInliningCutoff). A caller that inlines several loops passes that limit, and
 * then allocates their vectors for the life of the JVM. So {@link VectorDispatch} calls each loop through a method
 * handle that is not a constant. C2 cannot inline such a call, and compiles the loop alone whatever its callers do.
 *
 * <p>A sum that a loop carries has no exact type for C2, which then goes by the profile of each call. A call after the
 * loop is made too rarely to have one, stays virtual, and boxes the sum. Casting to the constant {@link #EXACT} class
 * gives the type without a profile. For the same reason no helper of ours takes or returns a vector outside a loop: C2
 * may decline to inline a rare call.
 *
 * <p>To add a kernel:
 *
 * <ol>
 *   <li>Put its vector code here, in a static method with a unique name that ends in {@code Loop}. That method holds
 *       one vector loop, takes and returns no vector, and calls no other {@code Loop} method.
 *   <li>Keep it no larger than {@link #floatDotsTwiceLoop}, the largest that is known to fit. Split it otherwise.
 *   <li>Call it only from {@link VectorDispatch}, through a non-final method handle field.
 *   <li>Add the kernel to the test program {@code KernelProbe}, so that the build fails if it boxes.
 * </ol>
 */
final class VectorKernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
    private static final Class<? extends DoubleVector> EXACT = zero(DOUBLES).getClass();
    private static final Class<? extends LongVector> EXACT_LONGS =
            zero(DOUBLES).reinterpretAsLongs().getClass();
    private static final int LANES = DOUBLES.length();
    private static final PlainKernels PLAIN = new PlainKernels();

    private VectorKernels() {}

    static int lanes() {
        return LANES;
    }

    static double dotLoop(double[] a, double[] b, int from, int to) {
        DoubleVector even = zero(DOUBLES), odd = zero(DOUBLES);
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            even = even.add(load(a, i).mul(load(b, i)));
            odd = odd.add(load(a, i + LANES).mul(load(b, i + LANES)));
        }
        return EXACT.cast(even.add(odd)).reduceLanes(ADD) + PLAIN.dot(a, b, i, to);
    }

    static void dotPairLoop(double[] z, double[] a, double[] b, int from, int end, double[] sums) {
        DoubleVector za = zero(DOUBLES), zb = za;
        for (int i = from; i < end; i += LANES) {
            DoubleVector zi = load(z, i);
            za = za.add(zi.mul(load(a, i)));
            zb = zb.add(zi.mul(load(b, i)));
        }
        sums[0] += EXACT.cast(za).reduceLanes(ADD);
        sums[1] += EXACT.cast(zb).reduceLanes(ADD);
    }

    static void slopeAndNormLoop(double[] g, double[] d, int from, int end, double[] sums) {
        DoubleVector slope = zero(DOUBLES);
        // Doubles without a sign are ordered as their bits are, and a maximum of integers need not look for NaN.
        LongVector norm = zero(DOUBLES).reinterpretAsLongs();
        for (int i = from; i < end; i += LANES) {
            DoubleVector gi = load(g, i);
            slope = slope.add(gi.mul(load(d, i)));
            norm = EXACT_LONGS.cast(norm).max(gi.abs().reinterpretAsLongs());
        }
        sums[0] += EXACT.cast(slope).reduceLanes(ADD);
        sums[1] =
                Math.max(sums[1], Double.longBitsToDouble(EXACT_LONGS.cast(norm).reduceLanes(VectorOperators.MAX)));
    }

    static void advanceLoop(
            double[] x, double t, double[] d, double[] g, double[] newG, int from, int end, double[] sums) {
        DoubleVector sy = zero(DOUBLES), yy = sy, ss = sy, xx = sy, gx = sy;
        for (int i = from; i < end; i += LANES) {
            DoubleVector old = load(x, i);
            DoubleVector next = old.add(load(d, i).mul(t));
            DoubleVector s = next.sub(old);
            DoubleVector slope = load(newG, i);
            DoubleVector y = slope.sub(load(g, i));
            next.intoArray(x, i);
            s.intoArray(d, i);
            y.intoArray(g, i);
            sy = sy.add(s.mul(y));
            yy = yy.add(y.mul(y));
            ss = ss.add(s.mul(s));
            xx = xx.add(next.mul(next));
            gx = gx.add(slope.mul(next).abs());
        }
        addFive(
                sums,
                0,
                EXACT.cast(sy).reduceLanes(ADD),
                EXACT.cast(yy).reduceLanes(ADD),
                EXACT.cast(ss).reduceLanes(ADD),
                EXACT.cast(xx).reduceLanes(ADD),
                EXACT.cast(gx).reduceLanes(ADD));
    }

    static double weightedSquaresLoop(double[] weights, double[] z, int from, int end) {
        DoubleVector sum = zero(DOUBLES);
        for (int i = from; i < end; i += LANES) {
            DoubleVector zi = load(z, i);
            sum = sum.add(load(weights, i).mul(zi).mul(zi));
        }
        return EXACT.cast(sum).reduceLanes(ADD);
    }

    static void subtractPairLoop(
            double[] s,
            double alpha,
            double[] u,
            double[] y,
            double beta,
            double[] v,
            int from,
            int end,
            double[] sums) {
        DoubleVector uv = zero(DOUBLES), uu = uv, vv = uv;
        for (int i = from; i < end; i += LANES) {
            DoubleVector ui = load(s, i).sub(load(u, i).mul(alpha));
            DoubleVector vi = load(y, i).sub(load(v, i).mul(beta));
            ui.intoArray(u, i);
            vi.intoArray(v, i);
            uv = uv.add(ui.mul(vi));
            uu = uu.add(ui.mul(ui));
            vv = vv.add(vi.mul(vi));
        }
        sums[0] += EXACT.cast(uv).reduceLanes(ADD);
        sums[1] += EXACT.cast(uu).reduceLanes(ADD);
        sums[2] += EXACT.cast(vv).reduceLanes(ADD);
    }

    static void dotsLoop(double[][] columns, int k, double[] z, int from, int end, double[] sums) {
        double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        DoubleVector az = zero(DOUBLES), bz = zero(DOUBLES), cz = zero(DOUBLES), dz = zero(DOUBLES), ez = zero(DOUBLES);
        for (int i = from; i < end; i += LANES) {
            DoubleVector zi = load(z, i);
            az = az.add(load(a, i).mul(zi));
            bz = bz.add(load(b, i).mul(zi));
            cz = cz.add(load(c, i).mul(zi));
            dz = dz.add(load(d, i).mul(zi));
            ez = ez.add(load(e, i).mul(zi));
        }
        addFive(
                sums,
                k,
                EXACT.cast(az).reduceLanes(ADD),
                EXACT.cast(bz).reduceLanes(ADD),
                EXACT.cast(cz).reduceLanes(ADD),
                EXACT.cast(dz).reduceLanes(ADD),
                EXACT.cast(ez).reduceLanes(ADD));
    }

    static void dotsTwiceLoop(
            double[][] columns, int k, int count, double[] z, double[] w, int from, int end, double[] sums) {
        double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        DoubleVector az = zero(DOUBLES),
                bz = az,
                cz = az,
                dz = az,
                ez = az,
                aw = az,
                bw = az,
                cw = az,
                dw = az,
                ew = az;
        for (int i = from; i < end; i += LANES) {
            DoubleVector zi = load(z, i), wi = load(w, i);
            DoubleVector ai = load(a, i), bi = load(b, i), ci = load(c, i), di = load(d, i), ei = load(e, i);
            az = az.add(ai.mul(zi));
            aw = aw.add(ai.mul(wi));
            bz = bz.add(bi.mul(zi));
            bw = bw.add(bi.mul(wi));
            cz = cz.add(ci.mul(zi));
            cw = cw.add(ci.mul(wi));
            dz = dz.add(di.mul(zi));
            dw = dw.add(di.mul(wi));
            ez = ez.add(ei.mul(zi));
            ew = ew.add(ei.mul(wi));
        }
        addFive(
                sums,
                k,
                EXACT.cast(az).reduceLanes(ADD),
                EXACT.cast(bz).reduceLanes(ADD),
                EXACT.cast(cz).reduceLanes(ADD),
                EXACT.cast(dz).reduceLanes(ADD),
                EXACT.cast(ez).reduceLanes(ADD));
        addFive(
                sums,
                count + k,
                EXACT.cast(aw).reduceLanes(ADD),
                EXACT.cast(bw).reduceLanes(ADD),
                EXACT.cast(cw).reduceLanes(ADD),
                EXACT.cast(dw).reduceLanes(ADD),
                EXACT.cast(ew).reduceLanes(ADD));
    }

    static void combineLoop(
            double[][] columns, double[] weights, int k, double factor, double[] sum, double[] out, int from, int end) {
        double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        double wa = weights[k], wb = weights[k + 1], wc = weights[k + 2], wd = weights[k + 3], we = weights[k + 4];
        for (int i = from; i < end; i += LANES) {
            load(sum, i)
                    .mul(factor)
                    .add(load(a, i).mul(wa))
                    .add(load(b, i).mul(wb))
                    .add(load(c, i).mul(wc))
                    .add(load(d, i).mul(wd))
                    .add(load(e, i).mul(we))
                    .intoArray(out, i);
        }
    }

    static double floatDotLoop(float[] a, double[] b, int from, int to) {
        DoubleVector even = zero(DOUBLES), odd = zero(DOUBLES);
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            even = even.add(load(a, i).mul(load(b, i)));
            odd = odd.add(load(a, i + LANES).mul(load(b, i + LANES)));
        }
        return EXACT.cast(even.add(odd)).reduceLanes(ADD) + PlainKernels.dot(a, b, i, to);
    }

    static void floatDotsLoop(float[][] columns, int k, double[] z, int from, int end, double[] sums) {
        float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        DoubleVector az = zero(DOUBLES), bz = zero(DOUBLES), cz = zero(DOUBLES), dz = zero(DOUBLES), ez = zero(DOUBLES);
        for (int i = from; i < end; i += LANES) {
            DoubleVector zi = load(z, i);
            az = az.add(load(a, i).mul(zi));
            bz = bz.add(load(b, i).mul(zi));
            cz = cz.add(load(c, i).mul(zi));
            dz = dz.add(load(d, i).mul(zi));
            ez = ez.add(load(e, i).mul(zi));
        }
        addFive(
                sums,
                k,
                EXACT.cast(az).reduceLanes(ADD),
                EXACT.cast(bz).reduceLanes(ADD),
                EXACT.cast(cz).reduceLanes(ADD),
                EXACT.cast(dz).reduceLanes(ADD),
                EXACT.cast(ez).reduceLanes(ADD));
    }

    static void floatDotsTwiceLoop(
            float[][] columns, int k, int count, double[] z, double[] w, int from, int end, double[] sums) {
        float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        DoubleVector az = zero(DOUBLES),
                bz = az,
                cz = az,
                dz = az,
                ez = az,
                aw = az,
                bw = az,
                cw = az,
                dw = az,
                ew = az;
        for (int i = from; i < end; i += LANES) {
            DoubleVector zi = load(z, i), wi = load(w, i);
            DoubleVector ai = load(a, i), bi = load(b, i), ci = load(c, i), di = load(d, i), ei = load(e, i);
            az = az.add(ai.mul(zi));
            aw = aw.add(ai.mul(wi));
            bz = bz.add(bi.mul(zi));
            bw = bw.add(bi.mul(wi));
            cz = cz.add(ci.mul(zi));
            cw = cw.add(ci.mul(wi));
            dz = dz.add(di.mul(zi));
            dw = dw.add(di.mul(wi));
            ez = ez.add(ei.mul(zi));
            ew = ew.add(ei.mul(wi));
        }
        addFive(
                sums,
                k,
                EXACT.cast(az).reduceLanes(ADD),
                EXACT.cast(bz).reduceLanes(ADD),
                EXACT.cast(cz).reduceLanes(ADD),
                EXACT.cast(dz).reduceLanes(ADD),
                EXACT.cast(ez).reduceLanes(ADD));
        addFive(
                sums,
                count + k,
                EXACT.cast(aw).reduceLanes(ADD),
                EXACT.cast(bw).reduceLanes(ADD),
                EXACT.cast(cw).reduceLanes(ADD),
                EXACT.cast(dw).reduceLanes(ADD),
                EXACT.cast(ew).reduceLanes(ADD));
    }

    static void floatCombineLoop(
            float[][] columns, double[] weights, int k, double factor, double[] sum, double[] out, int from, int end) {
        float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        double wa = weights[k], wb = weights[k + 1], wc = weights[k + 2], wd = weights[k + 3], we = weights[k + 4];
        for (int i = from; i < end; i += LANES) {
            load(sum, i)
                    .mul(factor)
                    .add(load(a, i).mul(wa))
                    .add(load(b, i).mul(wb))
                    .add(load(c, i).mul(wc))
                    .add(load(d, i).mul(wd))
                    .add(load(e, i).mul(we))
                    .intoArray(out, i);
        }
    }

    static void narrowLoop(double[] a, double scale, float[] out, int from, int end) {
        double inverse = 1 / scale;
        for (int i = from; i < end; i += LANES) {
            ((FloatVector) load(a, i).mul(scale).convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(out, i);
            load(out, i).mul(inverse).intoArray(a, i);
        }
    }

    private static DoubleVector load(double[] a, int i) {
        return DoubleVector.fromArray(DOUBLES, a, i);
    }

    private static DoubleVector load(float[] a, int i) {
        return (DoubleVector) FloatVector.fromArray(FLOATS, a, i).convertShape(VectorOperators.F2D, DOUBLES, 0);
    }
}
