package io.github.secant4j.problems;

import java.util.stream.IntStream;

/** The interior nodes of a square or cubic grid, numbered row by row: their neighbours and the membrane energy. */
final class Lattice {
    private Lattice() {}

    /** Returns half the sum of squared differences along the edges, with a zero boundary, and assigns its gradient. */
    static double membrane(int side, double[] x, double[] g) {
        double f = 0;
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                int i = row * side + column;
                double west = x[i] - (column > 0 ? x[i - 1] : 0);
                double east = x[i] - (column + 1 < side ? x[i + 1] : 0);
                double south = x[i] - (row > 0 ? x[i - side] : 0);
                double north = x[i] - (row + 1 < side ? x[i + side] : 0);
                g[i] = west + east + south + north;
                f += west * west
                        + south * south
                        + (column + 1 < side ? 0 : east * east)
                        + (row + 1 < side ? 0 : north * north);
            }
        }
        return f / 2;
    }

    /** Returns the pairs of neighbouring nodes. */
    static int[][] edges(int side, int dimensions) {
        int n = (int) Math.pow(side, dimensions);
        int[][] edges = new int[0][];
        for (int axis = 0; axis < dimensions; axis++) {
            int stride = (int) Math.pow(side, axis);
            edges = Groups.union(
                    edges,
                    IntStream.range(0, n)
                            .filter(i -> i / stride % side + 1 < side)
                            .mapToObj(i -> new int[] {i, i + stride})
                            .toArray(int[][]::new));
        }
        return edges;
    }

    /** Returns for each node of a square grid the triangle that it forms with its east and north neighbours. */
    static int[][] corners(int side) {
        return Groups.of(
                side * side,
                i -> IntStream.of(i, i % side + 1 < side ? i + 1 : -1, i / side + 1 < side ? i + side : -1)
                        .filter(j -> j >= 0)
                        .toArray());
    }
}
