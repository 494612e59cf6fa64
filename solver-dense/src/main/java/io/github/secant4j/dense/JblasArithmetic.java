package io.github.secant4j.dense;

import java.util.Arrays;
import org.jblas.NativeBlas;

/**
 * The work in native BLAS. jblas checks no lengths, so every array that it sees is allocated here or by the triangle.
 *
 * <p>Its OpenBLAS hands out work buffers without a lock: two threads inside it at once get wrong products. So every
 * pass holds the monitor of {@code NativeBlas.class}, which other users of jblas can take too.
 */
@SuppressWarnings("LockOnNonEnclosingClassLiteral") // The lock must be one that all users of the library can reach.
final class JblasArithmetic implements TileArithmetic {
    private final Triangle triangle;
    private final BlockedVectors factors;
    private final BlockedVectors sums;

    /** For each block, its rows of the columns to add, as one column-major array. */
    private final double[][] panels;

    private final double[] weightedPanel;

    JblasArithmetic(Triangle triangle, int batch) {
        this.triangle = triangle;
        factors = new BlockedVectors(triangle, MAX_VECTORS);
        sums = new BlockedVectors(triangle, MAX_VECTORS);
        panels = new double[triangle.tiles.length][];
        Arrays.setAll(panels, i -> new double[triangle.size(i) * batch]);
        weightedPanel = new double[triangle.size(0) * batch];
    }

    @Override
    public void multiply(double[][] in, double[][] out) {
        factors.cut(in, in.length);
        synchronized (NativeBlas.class) {
            for (int i = 0; i < panels.length; i++) {
                for (int j = 0; j <= i; j++) {
                    // dgemm would repack the tile, which costs more than a dgemv for each of two vectors.
                    for (int k = 0; k < in.length; k++) {
                        addProduct('N', i, j, factors.of[j][k], sums.of[i][k]);
                        if (j < i) {
                            addProduct('T', i, j, factors.of[i][k], sums.of[j][k]);
                        }
                    }
                }
            }
        }
        sums.drain(out);
    }

    private void addProduct(char transpose, int i, int j, double[] x, double[] sum) {
        int rows = triangle.size(i);
        NativeBlas.dgemv(transpose, rows, triangle.size(j), 1, triangle.tiles[i][j], 0, rows, x, 0, 1, 1, sum, 0, 1);
    }

    @Override
    public void add(double scale, double[][] columns, double[] weights, int count) {
        for (int i = 0; i < panels.length; i++) {
            int rows = triangle.size(i);
            for (int k = 0; k < count; k++) {
                System.arraycopy(columns[k], i * Triangle.TILE, panels[i], k * rows, rows);
                for (int at = k * rows; at < (k + 1) * rows; at++) {
                    weightedPanel[at] = weights[k] * panels[i][at];
                }
            }
            addToRow(i, scale, count);
        }
    }

    private void addToRow(int i, double scale, int count) {
        int rows = triangle.size(i);
        synchronized (NativeBlas.class) {
            for (int j = 0; j <= i; j++) {
                int width = triangle.size(j);
                double[] tile = triangle.tiles[i][j];
                NativeBlas.dgemm(
                        'N',
                        'T',
                        rows,
                        width,
                        count,
                        1,
                        weightedPanel,
                        0,
                        rows,
                        panels[j],
                        0,
                        width,
                        scale,
                        tile,
                        0,
                        rows);
            }
        }
    }
}
