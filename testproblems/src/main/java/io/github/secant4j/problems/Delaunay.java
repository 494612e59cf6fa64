package io.github.secant4j.problems;

import java.util.Arrays;

/**
 * The Delaunay triangulation of points in general position near the unit square, by Lawson's insertion and flipping.
 * Half-edges 3t to 3t + 2 run anticlockwise round triangle t.
 */
final class Delaunay {
    /** The reach of the three extra points whose triangle encloses the others. */
    private static final double FAR = 100;

    private final double[] x;
    private final double[] y;
    private final int[] origin;
    private final int[] twin;
    private int edges = 3;
    private int latest;

    private Delaunay(double[] pointX, double[] pointY) {
        int n = pointX.length;
        x = Arrays.copyOf(pointX, n + 3);
        y = Arrays.copyOf(pointY, n + 3);
        System.arraycopy(new double[] {-FAR, FAR, 0}, 0, x, n, 3);
        System.arraycopy(new double[] {-FAR, -FAR, FAR}, 0, y, n, 3);
        origin = new int[3 * (2 * n + 1)];
        twin = new int[origin.length];
        Arrays.fill(twin, -1);
        setCorners(0, n, n + 1, n + 2);
    }

    /** Returns three corners a triangle, anticlockwise. Slivers along the convex hull may be missing. */
    static int[] triangles(double[] x, double[] y) {
        int n = x.length;
        Delaunay mesh = new Delaunay(x, y);
        // Rounds of doubling size, each along a snake, keep walks short and flips few if the points are in random
        // order.
        for (int from = 0; from < n; from = 2 * from + 1) {
            long[] keys = new long[Math.min(from + 1, n - from)];
            double strips = Math.sqrt(keys.length) / 2;
            for (int k = 0; k < keys.length; k++) {
                long strip = (long) Math.floor(y[from + k] * strips);
                long along = (long) ((strip % 2 == 0 ? x[from + k] : -x[from + k]) * (1 << 14));
                keys[k] = (((strip << 16) + along) << 32) + from + k;
            }
            Arrays.sort(keys);
            for (long key : keys) {
                mesh.insert((int) key);
            }
        }
        int kept = 0;
        for (int e = 0; e < mesh.edges; e += 3) {
            if (mesh.origin[e] < n && mesh.origin[e + 1] < n && mesh.origin[e + 2] < n) {
                System.arraycopy(mesh.origin, e, mesh.origin, kept, 3);
                kept += 3;
            }
        }
        return Arrays.copyOf(mesh.origin, kept);
    }

    private void insert(int p) {
        int first = locate(p);
        int second = edges;
        int third = edges + 3;
        edges += 6;
        int a = origin[first];
        int b = origin[first + 1];
        int c = origin[first + 2];
        setCorners(first, a, b, p);
        setCorners(second, b, c, p);
        setCorners(third, c, a, p);
        join(second, twin[first + 1]);
        join(third, twin[first + 2]);
        join(first + 1, second + 2);
        join(second + 1, third + 2);
        join(third + 1, first + 2);
        legalize(first);
        legalize(second);
        legalize(third);
        latest = first;
    }

    /** Walks from the latest triangle to the one that holds p, and returns its first half-edge. */
    private int locate(int p) {
        int e = latest;
        for (int inside = 0; inside < 3; inside++) {
            int a = origin[e];
            int b = origin[next(e)];
            if ((x[a] - x[p]) * (y[b] - y[p]) < (y[a] - y[p]) * (x[b] - x[p])) {
                e = twin[e];
                inside = 0;
            }
            e = next(e);
        }
        return e - e % 3;
    }

    /** Flips a triangle's first edge, which faces the new point, if the point beyond it lies in the circumcircle. */
    private void legalize(int e) {
        int across = twin[e];
        if (across < 0) {
            return;
        }
        int a = origin[e];
        int b = origin[e + 1];
        int p = origin[e + 2];
        int q = origin[next(next(across))];
        if (lifted(p, a, q, b) + lifted(p, q, b, a) + lifted(p, b, a, q) >= 0) {
            return;
        }
        int other = across - across % 3;
        int beyondAq = twin[next(across)];
        int beyondQb = twin[next(next(across))];
        int beyondBp = twin[e + 1];
        setCorners(e, a, q, p);
        setCorners(other, q, b, p);
        join(e, beyondAq);
        join(other, beyondQb);
        join(other + 1, beyondBp);
        join(e + 1, other + 2);
        legalize(e);
        legalize(other);
    }

    /** One term of the in-circle determinant with p as the origin: |a|² (c × b). */
    private double lifted(int p, int a, int b, int c) {
        double squared = (x[a] - x[p]) * (x[a] - x[p]) + (y[a] - y[p]) * (y[a] - y[p]);
        return squared * ((y[b] - y[p]) * (x[c] - x[p]) - (x[b] - x[p]) * (y[c] - y[p]));
    }

    private void setCorners(int e, int a, int b, int c) {
        origin[e] = a;
        origin[e + 1] = b;
        origin[e + 2] = c;
    }

    private void join(int e, int other) {
        twin[e] = other;
        if (other >= 0) {
            twin[other] = e;
        }
    }

    private static int next(int e) {
        return e % 3 == 2 ? e - 2 : e + 1;
    }
}
