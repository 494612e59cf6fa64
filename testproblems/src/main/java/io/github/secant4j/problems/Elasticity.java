package io.github.secant4j.problems;

import java.util.stream.IntStream;

/**
 * A square plate that sags under its weight, in plane strain with Lamé constants of 1. Each unit cell is two linear
 * triangles, whose energy density is W + W² for Hooke's W. Node i moves by (x[2i], x[2i + 1]); a further column of
 * nodes on the left is clamped.
 */
final class Elasticity {
    private static final int CLAMPED = -1;

    private Elasticity() {}

    static Problem problem(int side) {
        double load = 0.1 / side;
        return new ProblemBuilder("elasticity", 2 * side * side, (x, g) -> energy(side, load, x, g))
                .groups(() -> Groups.of(2 * side * (side - 1), triangle -> variables(side, triangle)))
                .convex(true)
                .build();
    }

    private static double energy(int side, double load, double[] x, double[] g) {
        double f = 0;
        for (int i = 1; i < x.length; i += 2) {
            f += load * x[i];
            g[i] = load;
        }
        for (int row = 0; row + 1 < side; row++) {
            for (int column = 0; column < side; column++) {
                int southEast = 2 * (row * side + column);
                int northEast = southEast + 2 * side;
                int southWest = column == 0 ? CLAMPED : southEast - 2;
                int northWest = column == 0 ? CLAMPED : northEast - 2;
                f += triangle(southWest, southEast, northWest, x, g) + triangle(northEast, northWest, southEast, x, g);
            }
        }
        return f;
    }

    /** A half turn changes the sign of every strain and leaves the energy, so both triangles share this formula. */
    private static double triangle(int corner, int beside, int above, double[] x, double[] g) {
        double stretchX = at(x, beside, 0) - at(x, corner, 0);
        double stretchY = at(x, above, 1) - at(x, corner, 1);
        double shear = at(x, above, 0) - at(x, corner, 0) + at(x, beside, 1) - at(x, corner, 1);
        double stressX = 3 * stretchX + stretchY;
        double stressY = 3 * stretchY + stretchX;
        double hooke = (stressX * stretchX + stressY * stretchY + shear * shear) / 2;
        double slope = 0.5 + hooke;
        add(g, beside, slope * stressX, slope * shear);
        add(g, above, slope * shear, slope * stressY);
        add(g, corner, -slope * (stressX + shear), -slope * (stressY + shear));
        return (hooke + hooke * hooke) / 2;
    }

    private static double at(double[] x, int node, int field) {
        return node == CLAMPED ? 0 : x[node + field];
    }

    private static void add(double[] g, int node, double forceX, double forceY) {
        if (node != CLAMPED) {
            g[node] += forceX;
            g[node + 1] += forceY;
        }
    }

    private static int[] variables(int side, int triangle) {
        int southEast = triangle / 2;
        int northWest = southEast % side == 0 ? CLAMPED : southEast + side - 1;
        int southWest = southEast % side == 0 ? CLAMPED : southEast - 1;
        return IntStream.of(southEast, northWest, triangle % 2 == 0 ? southWest : southEast + side)
                .filter(node -> node != CLAMPED)
                .flatMap(node -> IntStream.of(2 * node, 2 * node + 1))
                .toArray();
    }
}
