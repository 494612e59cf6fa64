package io.github.secant4j.internal.kernel;

import static io.github.secant4j.internal.kernel.PlainKernels.addFive;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels in the Vector API. The entries past the last whole vector go to the plain kernels, and so do the short
 * loops that HotSpot vectorises by itself: inlined into a large caller, Vector API code can box every vector.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
    private static final int LANES = DOUBLES.length();

    private final PlainKernels plain = new PlainKernels();

    @Override
    public String name() {
        return "Vector API, " + DOUBLES.vectorBitSize() + " bits";
    }

    @Override
    public double dot(double[] a, double[] b, int from, int to) {
        DoubleVector even = zero(), odd = zero();
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            even = even.add(load(a, i).mul(load(b, i)));
            odd = odd.add(load(a, i + LANES).mul(load(b, i + LANES)));
        }
        return sum(even.add(odd)) + plain.dot(a, b, i, to);
    }

    @Override
    public void mix(double alpha, double[] a, double beta, double[] b, double[] out, int from, int to) {
        plain.mix(alpha, a, beta, b, out, from, to);
    }

    @Override
    public void dotPair(double[] z, double[] a, double[] b, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        DoubleVector za = zero(), zb = za;
        for (int i = from; i < end; i += LANES) {
            DoubleVector zi = load(z, i);
            za = za.add(zi.mul(load(a, i)));
            zb = zb.add(zi.mul(load(b, i)));
        }
        sums[0] += sum(za);
        sums[1] += sum(zb);
        plain.dotPair(z, a, b, end, to, sums);
    }

    @Override
    public void mixBoth(double[] a, double[] b, double[] matrix, int from, int to) {
        plain.mixBoth(a, b, matrix, from, to);
    }

    @Override
    public void slopeAndNorm(double[] g, double[] d, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        DoubleVector slope = zero();
        // Doubles without a sign are ordered as their bits are, and a maximum of integers need not look for NaN.
        LongVector norm = zero().reinterpretAsLongs();
        for (int i = from; i < end; i += LANES) {
            DoubleVector gi = load(g, i);
            slope = slope.add(gi.mul(load(d, i)));
            norm = norm.max(gi.abs().reinterpretAsLongs());
        }
        sums[0] += sum(slope);
        sums[1] = Math.max(sums[1], Double.longBitsToDouble(norm.reduceLanes(VectorOperators.MAX)));
        plain.slopeAndNorm(g, d, end, to, sums);
    }

    @Override
    public void advance(double[] x, double t, double[] d, double[] g, double[] newG, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        DoubleVector sy = zero(), yy = sy, ss = sy, xx = sy, gx = sy;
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
        addFive(sums, 0, sum(sy), sum(yy), sum(ss), sum(xx), sum(gx));
        plain.advance(x, t, d, g, newG, end, to, sums);
    }

    @Override
    public void dots(double[][] columns, int count, double[] z, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
            DoubleVector az = zero(), bz = zero(), cz = zero(), dz = zero(), ez = zero();
            for (int i = from; i < end; i += LANES) {
                DoubleVector zi = load(z, i);
                az = az.add(load(a, i).mul(zi));
                bz = bz.add(load(b, i).mul(zi));
                cz = cz.add(load(c, i).mul(zi));
                dz = dz.add(load(d, i).mul(zi));
                ez = ez.add(load(e, i).mul(zi));
            }
            addFive(sums, k, sum(az), sum(bz), sum(cz), sum(dz), sum(ez));
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
        }
        plain.dots(columns, count, z, end, to, sums);
    }

    @Override
    public void dotsTwice(double[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            fiveDotsTwice(columns, k, count, z, w, from, end, sums);
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
            sums[count + k] += dot(columns[k], w, from, end);
        }
        plain.dotsTwice(columns, count, z, w, end, to, sums);
    }

    private static void fiveDotsTwice(
            double[][] columns, int k, int count, double[] z, double[] w, int from, int end, double[] sums) {
        double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        DoubleVector az = zero(), bz = az, cz = az, dz = az, ez = az, aw = az, bw = az, cw = az, dw = az, ew = az;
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
        addFive(sums, k, sum(az), sum(bz), sum(cz), sum(dz), sum(ez));
        addFive(sums, count + k, sum(aw), sum(bw), sum(cw), sum(dw), sum(ew));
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
        for (; k < count; k++, sum = out, factor = 1) {
            mix(factor, sum, weights[k], columns[k], out, from, end);
        }
        plain.combine(columns, weights, count, scale, base, out, end, to);
    }

    @Override
    public void dots(float[][] columns, int count, double[] z, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
            DoubleVector az = zero(), bz = zero(), cz = zero(), dz = zero(), ez = zero();
            for (int i = from; i < end; i += LANES) {
                DoubleVector zi = load(z, i);
                az = az.add(load(a, i).mul(zi));
                bz = bz.add(load(b, i).mul(zi));
                cz = cz.add(load(c, i).mul(zi));
                dz = dz.add(load(d, i).mul(zi));
                ez = ez.add(load(e, i).mul(zi));
            }
            addFive(sums, k, sum(az), sum(bz), sum(cz), sum(dz), sum(ez));
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
        }
        plain.dots(columns, count, z, end, to, sums);
    }

    @Override
    public void dotsTwice(float[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums) {
        int end = vectorEnd(from, to);
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            fiveDotsTwice(columns, k, count, z, w, from, end, sums);
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, end);
            sums[count + k] += dot(columns[k], w, from, end);
        }
        plain.dotsTwice(columns, count, z, w, end, to, sums);
    }

    private static void fiveDotsTwice(
            float[][] columns, int k, int count, double[] z, double[] w, int from, int end, double[] sums) {
        float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
        DoubleVector az = zero(), bz = az, cz = az, dz = az, ez = az, aw = az, bw = az, cw = az, dw = az, ew = az;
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
        addFive(sums, k, sum(az), sum(bz), sum(cz), sum(dz), sum(ez));
        addFive(sums, count + k, sum(aw), sum(bw), sum(cw), sum(dw), sum(ew));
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
        int end = count < 5 ? from : vectorEnd(from, to);
        double[] sum = base;
        double factor = scale;
        int k = 0;
        for (; k + 5 <= count; k += 5, sum = out, factor = 1) {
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
        for (; k < count; k++, sum = out, factor = 1) {
            PlainKernels.mix(factor, sum, weights[k], columns[k], out, from, end);
        }
        plain.combine(columns, weights, count, scale, base, out, end, to);
    }

    @Override
    public void narrow(double[] a, double scale, float[] out, int from, int to) {
        int end = vectorEnd(from, to);
        double inverse = 1 / scale;
        for (int i = from; i < end; i += LANES) {
            ((FloatVector) load(a, i).mul(scale).convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(out, i);
            load(out, i).mul(inverse).intoArray(a, i);
        }
        plain.narrow(a, scale, out, end, to);
    }

    private static double dot(float[] a, double[] b, int from, int to) {
        DoubleVector even = zero(), odd = zero();
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            even = even.add(load(a, i).mul(load(b, i)));
            odd = odd.add(load(a, i + LANES).mul(load(b, i + LANES)));
        }
        return sum(even.add(odd)) + PlainKernels.dot(a, b, i, to);
    }

    private static int vectorEnd(int from, int to) {
        return from + DOUBLES.loopBound(to - from);
    }

    private static DoubleVector zero() {
        return DoubleVector.zero(DOUBLES);
    }

    private static DoubleVector load(double[] a, int i) {
        return DoubleVector.fromArray(DOUBLES, a, i);
    }

    private static DoubleVector load(float[] a, int i) {
        return (DoubleVector) FloatVector.fromArray(FLOATS, a, i).convertShape(VectorOperators.F2D, DOUBLES, 0);
    }

    private static double sum(DoubleVector lanes) {
        return lanes.reduceLanes(VectorOperators.ADD);
    }
}
