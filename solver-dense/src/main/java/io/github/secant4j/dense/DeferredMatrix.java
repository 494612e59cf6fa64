package io.github.secant4j.dense;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;

/**
 * A symmetric H = scale·T + Σ wₖuₖuₖᵀ. Rank-one terms wait until a batch is full and then enter T in one matrix
 * product. When that happens depends on n and the number of terms alone, never on who multiplied or saved H meanwhile.
 */
final class DeferredMatrix implements Stateful {
    /** With this many terms the product is bound by arithmetic, not by copying tiles. Part of the checkpoint format. */
    static final int LARGEST_BATCH = 30;

    private final Vectors vectors;
    private final Kernels kernels;
    private final Triangle triangle;
    private final TileArithmetic arithmetic;
    private final double[][] columns;
    private final double[] weights;
    private final double[] coefficients;
    private int count;
    private double scale = 1;

    /** Whether T = I, in which case the tiles hold nothing. */
    private boolean identity = true;

    DeferredMatrix(Vectors vectors, Backend backend) {
        this.vectors = vectors;
        kernels = vectors.kernels();
        int batch = batch(vectors.length());
        triangle = new Triangle(vectors.length());
        arithmetic =
                backend == Backend.JBLAS ? new JblasArithmetic(triangle, batch) : new JavaArithmetic(triangle, batch);
        columns = new double[batch][vectors.length()];
        weights = new double[batch];
        coefficients = new double[batch];
    }

    /** Waiting terms cost O(n) in every product, so a small matrix has few. The kernels take five at a time. */
    private static int batch(int n) {
        return n < 20 ? 2 : Math.min(LARGEST_BATCH, 5 * (n / 80 + 1));
    }

    static double bytes(int n) {
        double scratch = Math.min(n, Triangle.TILE) * (double) Math.min(n, Triangle.TILE);
        return Double.BYTES * (Triangle.entries(n) + 2.0 * (batch(n) + TileArithmetic.MAX_VECTORS) * n + scratch);
    }

    /** H = multiple·I. */
    void setIdentity(double multiple) {
        identity = true;
        scale = multiple;
        count = 0;
    }

    void scale(double factor) {
        scale *= factor;
        for (int k = 0; k < count; k++) {
            weights[k] *= factor;
        }
    }

    /** H += weight·uuᵀ. */
    void add(double weight, double[] u) {
        vectors.copy(u, columns[count]);
        weights[count++] = weight;
        if (count == columns.length) {
            if (identity) {
                triangle.setIdentity();
            }
            arithmetic.add(scale, columns, weights, count);
            triangle.mirror();
            identity = false;
            scale = 1;
            count = 0;
        }
    }

    /** out[k] = H·in[k] for one or two vectors, in one pass over T. */
    void multiply(double[][] in, double[][] out) {
        if (!identity) {
            arithmetic.multiply(in, out);
        }
        for (int k = 0; k < in.length; k++) {
            addWaitingTerms(in[k], identity ? in[k] : out[k], out[k]);
        }
    }

    private void addWaitingTerms(double[] v, double[] tv, double[] out) {
        double[] dots = vectors.sweep(count, 0, (from, to, sums) -> kernels.dots(columns, count, v, from, to, sums));
        for (int k = 0; k < count; k++) {
            coefficients[k] = weights[k] * dots[k];
        }
        vectors.sweep((from, to, sums) -> kernels.combine(columns, coefficients, count, scale, tv, out, from, to));
    }

    @Override
    public void transfer(StateIo io) {
        identity = io.flag("identity", identity);
        scale = io.number("scale", scale);
        count = io.count("terms", count, columns.length - 1);
        for (int k = 0; k < count; k++) {
            weights[k] = io.number("weight", weights[k]);
            io.vector("term", columns[k]);
        }
        if (!identity) {
            triangle.transfer(io);
        }
    }
}
