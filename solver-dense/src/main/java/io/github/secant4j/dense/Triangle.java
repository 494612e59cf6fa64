package io.github.secant4j.dense;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import java.util.Arrays;

/**
 * A symmetric matrix as the tiles on and below its diagonal, each a column-major array of its own. jblas copies every
 * array that it is handed, whole, so an array must be no larger than the work done on it, and should fit the cache.
 */
final class Triangle implements Stateful {
    /**
     * The side of a tile, and part of the checkpoint format. At 313 KiB a tile and its copy stay in a level 2 cache.
     * Sides near 120 are a trap: their copies fall just under glibc's 128 KiB thresholds, malloc then gives the pages
     * back after each call, and dgemm takes up to seven times as long.
     */
    static final int TILE = 200;

    final int dimension;

    /** tiles[i][j] for j ≤ i. Those on the diagonal are stored in full. */
    final double[][][] tiles;

    Triangle(int dimension) {
        this.dimension = dimension;
        tiles = new double[blocks(dimension)][][];
        for (int i = 0; i < tiles.length; i++) {
            tiles[i] = new double[i + 1][];
            for (int j = 0; j <= i; j++) {
                tiles[i][j] = new double[size(i) * size(j)];
            }
        }
    }

    static int blocks(int dimension) {
        return (dimension - 1) / TILE + 1;
    }

    static double entries(int dimension) {
        double last = dimension % TILE;
        return ((double) dimension * dimension + (dimension - last) * TILE + last * last) / 2;
    }

    /** The number of rows in block i. */
    int size(int i) {
        return Math.min(TILE, dimension - i * TILE);
    }

    void setIdentity() {
        for (int i = 0; i < tiles.length; i++) {
            for (double[] tile : tiles[i]) {
                Arrays.fill(tile, 0);
            }
            for (int k = 0; k < size(i); k++) {
                tiles[i][i][k * size(i) + k] = 1;
            }
        }
    }

    /** Makes the diagonal tiles exactly symmetric. No later update could remove a skew part that rounding left. */
    void mirror() {
        for (int i = 0; i < tiles.length; i++) {
            double[] tile = tiles[i][i];
            int size = size(i);
            for (int column = 1; column < size; column++) {
                for (int row = 0; row < column; row++) {
                    tile[column * size + row] = tile[row * size + column];
                }
            }
        }
    }

    @Override
    public void transfer(StateIo io) {
        for (double[][] row : tiles) {
            for (double[] tile : row) {
                io.vector("tile", tile);
            }
        }
    }
}
