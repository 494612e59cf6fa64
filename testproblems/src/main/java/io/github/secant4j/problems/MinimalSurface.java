package io.github.secant4j.problems;

import io.github.secant4j.Objective;

/**
 * The area of a triangulated surface over the unit square. Its boundary is the arch 4t(1 - t) on two opposite sides and
 * zero on the others. The variables are the heights of the interior nodes.
 */
record MinimalSurface(int side) implements Objective {

    static Problem problem(int side) {
        MinimalSurface surface = new MinimalSurface(side);
        return new ProblemBuilder("minimal-surface", side * side, surface)
                .start(i -> surface.arch(i % side))
                .groups(() -> Lattice.corners(side))
                .convex(true)
                .build();
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double h = 1.0 / (side + 1);
        double area = 0;
        for (int row = -1; row < side; row++) {
            for (int column = -1; column < side; column++) {
                double southWest = height(x, row, column);
                double southEast = height(x, row, column + 1);
                double northWest = height(x, row + 1, column);
                double northEast = height(x, row + 1, column + 1);
                double south = southEast - southWest;
                double west = northWest - southWest;
                double north = northWest - northEast;
                double east = southEast - northEast;
                // A triangle with legs h and rises a and b has the area (h/2) sqrt(h^2 + a^2 + b^2).
                double lower = Math.sqrt(h * h + south * south + west * west);
                double upper = Math.sqrt(h * h + north * north + east * east);
                area += lower + upper;
                double lowerSlope = h / 2 / lower;
                double upperSlope = h / 2 / upper;
                add(g, row, column, -lowerSlope * (south + west));
                add(g, row, column + 1, lowerSlope * south + upperSlope * east);
                add(g, row + 1, column, lowerSlope * west + upperSlope * north);
                add(g, row + 1, column + 1, -upperSlope * (north + east));
            }
        }
        return h / 2 * area;
    }

    private double arch(int column) {
        double t = (column + 1.0) / (side + 1);
        return 4 * t * (1 - t);
    }

    private boolean isInterior(int row, int column) {
        return row >= 0 && row < side && column >= 0 && column < side;
    }

    private double height(double[] x, int row, int column) {
        return isInterior(row, column) ? x[row * side + column] : arch(column);
    }

    private void add(double[] g, int row, int column, double amount) {
        if (isInterior(row, column)) {
            g[row * side + column] += amount;
        }
    }
}
