package io.github.secant4j.dense;

import io.github.secant4j.internal.kernel.Kernels;

/**
 * The work in Java, on the core's kernels. HotSpot vectorises a loop only if its arrays share one index, so a tile's
 * columns are first copied to arrays of their own.
 */
final class JavaArithmetic implements TileArithmetic {
    private final Kernels kernels = Kernels.active();
    private final Triangle triangle;
    private final BlockedVectors factors;
    private final BlockedVectors sums;
    private final double[][] tileColumns;
    private final double[] rowWeights;

    JavaArithmetic(Triangle triangle, int batch) {
        this.triangle = triangle;
        factors = new BlockedVectors(triangle, Math.max(batch, MAX_VECTORS));
        sums = new BlockedVectors(triangle, MAX_VECTORS);
        tileColumns = new double[triangle.size(0)][triangle.size(0)];
        rowWeights = new double[batch];
    }

    @Override
    public void multiply(double[][] in, double[][] out) {
        factors.cut(in, in.length);
        for (int i = 0; i < triangle.tiles.length; i++) {
            int rows = triangle.size(i);
            for (int j = 0; j <= i; j++) {
                int width = triangle.size(j);
                for (int column = 0; column < width; column++) {
                    System.arraycopy(triangle.tiles[i][j], column * rows, tileColumns[column], 0, rows);
                }
                for (int k = 0; k < in.length; k++) {
                    kernels.combine(tileColumns, factors.of[j][k], width, 1, sums.of[i][k], sums.of[i][k], 0, rows);
                    if (j < i) {
                        kernels.dots(tileColumns, width, factors.of[i][k], 0, rows, sums.of[j][k]);
                    }
                }
            }
        }
        sums.drain(out);
    }

    @Override
    public void add(double scale, double[][] columns, double[] weights, int count) {
        factors.cut(columns, count);
        double[] work = tileColumns[0];
        for (int i = 0; i < triangle.tiles.length; i++) {
            int rows = triangle.size(i);
            for (int j = 0; j <= i; j++) {
                double[] tile = triangle.tiles[i][j];
                for (int column = 0; column < triangle.size(j); column++) {
                    for (int k = 0; k < count; k++) {
                        rowWeights[k] = weights[k] * factors.of[j][k][column];
                    }
                    System.arraycopy(tile, column * rows, work, 0, rows);
                    kernels.combine(factors.of[i], rowWeights, count, scale, work, work, 0, rows);
                    System.arraycopy(work, 0, tile, column * rows, rows);
                }
            }
        }
    }
}
