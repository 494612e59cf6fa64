package io.github.secant4j.internal.kernel;

/**
 * The kernels in plain Java. HotSpot vectorises the loops that only write entries. It does not vectorise a
 * floating-point sum, so those loops keep several independent sums in flight instead. Java has no generics over
 * primitives, hence the float twins.
 */
final class PlainKernels implements Kernels {

    @Override
    public String name() {
        return "plain Java";
    }

    @Override
    public double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    @Override
    public void mix(double alpha, double[] a, double beta, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = alpha * a[i] + beta * b[i];
        }
    }

    @Override
    public void dotPair(double[] z, double[] a, double[] b, int from, int to, double[] sums) {
        double za0 = 0, za1 = 0, zb0 = 0, zb1 = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            za0 += z[i] * a[i];
            zb0 += z[i] * b[i];
            za1 += z[i + 1] * a[i + 1];
            zb1 += z[i + 1] * b[i + 1];
        }
        sums[0] += za0 + za1 + dot(z, a, i, to);
        sums[1] += zb0 + zb1 + dot(z, b, i, to);
    }

    @Override
    public void mixBoth(double[] a, double[] b, double[] matrix, int from, int to) {
        double aa = matrix[0], ab = matrix[1], ba = matrix[2], bb = matrix[3];
        for (int i = from; i < to; i++) {
            double ai = a[i];
            double bi = b[i];
            a[i] = aa * ai + ab * bi;
            b[i] = ba * ai + bb * bi;
        }
    }

    @Override
    public void slopeAndNorm(double[] g, double[] d, int from, int to, double[] sums) {
        double norm = sums[1];
        double slope = 0;
        for (int i = from; i < to; i++) {
            slope += g[i] * d[i];
            // A branch that is rarely taken beats Math.max, which has to look for NaN.
            double size = Math.abs(g[i]);
            if (size > norm) {
                norm = size;
            }
        }
        sums[0] += slope;
        sums[1] = norm;
    }

    @Override
    public void advance(double[] x, double t, double[] d, double[] g, double[] newG, int from, int to, double[] sums) {
        double sy = 0, yy = 0, ss = 0, xx = 0, gx = 0;
        for (int i = from; i < to; i++) {
            double next = x[i] + t * d[i];
            double s = next - x[i];
            double slope = newG[i];
            double y = slope - g[i];
            x[i] = next;
            d[i] = s;
            g[i] = y;
            sy += s * y;
            yy += y * y;
            ss += s * s;
            xx += next * next;
            gx += Math.abs(slope * next);
        }
        addFive(sums, 0, sy, yy, ss, xx, gx);
    }

    @Override
    public double weightedSquares(double[] weights, double[] z, int from, int to) {
        double even = 0, odd = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            even += weights[i] * z[i] * z[i];
            odd += weights[i + 1] * z[i + 1] * z[i + 1];
        }
        return even + odd + (i < to ? weights[i] * z[i] * z[i] : 0);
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
        double uv = 0, uu = 0, vv = 0;
        for (int i = from; i < to; i++) {
            double ui = s[i] - alpha * u[i];
            double vi = y[i] - beta * v[i];
            u[i] = ui;
            v[i] = vi;
            uv += ui * vi;
            uu += ui * ui;
            vv += vi * vi;
        }
        sums[0] += uv;
        sums[1] += uu;
        sums[2] += vv;
    }

    @Override
    public void dots(double[][] columns, int count, double[] z, int from, int to, double[] sums) {
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
            double az = 0, bz = 0, cz = 0, dz = 0, ez = 0;
            for (int i = from; i < to; i++) {
                double zi = z[i];
                az += a[i] * zi;
                bz += b[i] * zi;
                cz += c[i] * zi;
                dz += d[i] * zi;
                ez += e[i] * zi;
            }
            addFive(sums, k, az, bz, cz, dz, ez);
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, to);
        }
    }

    @Override
    public void dotsTwice(double[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums) {
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
            double az = 0, bz = 0, cz = 0, dz = 0, ez = 0, aw = 0, bw = 0, cw = 0, dw = 0, ew = 0;
            for (int i = from; i < to; i++) {
                double zi = z[i], wi = w[i], ai = a[i], bi = b[i], ci = c[i], di = d[i], ei = e[i];
                az += ai * zi;
                aw += ai * wi;
                bz += bi * zi;
                bw += bi * wi;
                cz += ci * zi;
                cw += ci * wi;
                dz += di * zi;
                dw += di * wi;
                ez += ei * zi;
                ew += ei * wi;
            }
            addFive(sums, k, az, bz, cz, dz, ez);
            addFive(sums, count + k, aw, bw, cw, dw, ew);
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, to);
            sums[count + k] += dot(columns[k], w, from, to);
        }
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
        int k = count < 2 ? 0 : 2;
        if (k == 0) {
            mix(scale, base, 0, base, out, from, to);
        } else {
            startSum(scale, base, weights[0], columns[0], weights[1], columns[1], out, from, to);
        }
        for (; k + 4 <= count; k += 4) {
            addFourColumns(columns, weights, k, out, from, to);
        }
        for (; k < count; k++) {
            mix(1, out, weights[k], columns[k], out, from, to);
        }
    }

    private static void startSum(
            double scale, double[] base, double wa, double[] a, double wb, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = scale * base[i] + wa * a[i] + wb * b[i];
        }
    }

    /** With many more terms the loop outgrows what HotSpot unrolls, and so is not vectorised: three times slower. */
    private static void addFourColumns(double[][] columns, double[] weights, int k, double[] out, int from, int to) {
        double[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3];
        double wa = weights[k], wb = weights[k + 1], wc = weights[k + 2], wd = weights[k + 3];
        for (int i = from; i < to; i++) {
            out[i] = out[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
        }
    }

    @Override
    public void dots(float[][] columns, int count, double[] z, int from, int to, double[] sums) {
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
            double az = 0, bz = 0, cz = 0, dz = 0, ez = 0;
            for (int i = from; i < to; i++) {
                double zi = z[i];
                az += a[i] * zi;
                bz += b[i] * zi;
                cz += c[i] * zi;
                dz += d[i] * zi;
                ez += e[i] * zi;
            }
            addFive(sums, k, az, bz, cz, dz, ez);
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, to);
        }
    }

    @Override
    public void dotsTwice(float[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums) {
        int k = 0;
        for (; k + 5 <= count; k += 5) {
            float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3], e = columns[k + 4];
            double az = 0, bz = 0, cz = 0, dz = 0, ez = 0, aw = 0, bw = 0, cw = 0, dw = 0, ew = 0;
            for (int i = from; i < to; i++) {
                double zi = z[i], wi = w[i], ai = a[i], bi = b[i], ci = c[i], di = d[i], ei = e[i];
                az += ai * zi;
                aw += ai * wi;
                bz += bi * zi;
                bw += bi * wi;
                cz += ci * zi;
                cw += ci * wi;
                dz += di * zi;
                dw += di * wi;
                ez += ei * zi;
                ew += ei * wi;
            }
            addFive(sums, k, az, bz, cz, dz, ez);
            addFive(sums, count + k, aw, bw, cw, dw, ew);
        }
        for (; k < count; k++) {
            sums[k] += dot(columns[k], z, from, to);
            sums[count + k] += dot(columns[k], w, from, to);
        }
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
        int k = count < 2 ? 0 : 2;
        if (k == 0) {
            mix(scale, base, 0, base, out, from, to);
        } else {
            startSum(scale, base, weights[0], columns[0], weights[1], columns[1], out, from, to);
        }
        for (; k + 4 <= count; k += 4) {
            addFourColumns(columns, weights, k, out, from, to);
        }
        for (; k < count; k++) {
            mix(1, out, weights[k], columns[k], out, from, to);
        }
    }

    private static void startSum(
            double scale, double[] base, double wa, float[] a, double wb, float[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = scale * base[i] + wa * a[i] + wb * b[i];
        }
    }

    private static void addFourColumns(float[][] columns, double[] weights, int k, double[] out, int from, int to) {
        float[] a = columns[k], b = columns[k + 1], c = columns[k + 2], d = columns[k + 3];
        double wa = weights[k], wb = weights[k + 1], wc = weights[k + 2], wd = weights[k + 3];
        for (int i = from; i < to; i++) {
            out[i] = out[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
        }
    }

    @Override
    public void narrow(double[] a, double scale, float[] out, int from, int to) {
        double inverse = 1 / scale;
        for (int i = from; i < to; i++) {
            float rounded = (float) (scale * a[i]);
            out[i] = rounded;
            a[i] = inverse * rounded;
        }
    }

    static double dot(float[] a, double[] b, int from, int to) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    static void mix(double alpha, double[] a, double beta, float[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = alpha * a[i] + beta * b[i];
        }
    }

    static void addFive(double[] sums, int at, double a, double b, double c, double d, double e) {
        sums[at] += a;
        sums[at + 1] += b;
        sums[at + 2] += c;
        sums[at + 3] += d;
        sums[at + 4] += e;
    }
}
