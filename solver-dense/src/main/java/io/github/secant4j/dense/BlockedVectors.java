package io.github.secant4j.dense;

import java.util.Arrays;

/** Vectors cut into one array for each block of a triangle's rows. */
final class BlockedVectors {
    private final Triangle triangle;

    /** of[i][k] is the part of vector k in block i. */
    final double[][][] of;

    BlockedVectors(Triangle triangle, int capacity) {
        this.triangle = triangle;
        of = new double[triangle.tiles.length][][];
        Arrays.setAll(of, i -> new double[capacity][triangle.size(i)]);
    }

    void cut(double[][] vectors, int count) {
        for (int i = 0; i < of.length; i++) {
            for (int k = 0; k < count; k++) {
                System.arraycopy(vectors[k], i * Triangle.TILE, of[i][k], 0, triangle.size(i));
            }
        }
    }

    /** Copies the pieces out, and leaves them zero for the next sum. */
    void drain(double[][] vectors) {
        for (int i = 0; i < of.length; i++) {
            for (int k = 0; k < vectors.length; k++) {
                System.arraycopy(of[i][k], 0, vectors[k], i * Triangle.TILE, triangle.size(i));
                Arrays.fill(of[i][k], 0);
            }
        }
    }
}
