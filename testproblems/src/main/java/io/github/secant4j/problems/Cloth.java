package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Random;

/**
 * A square of unit cells that hangs from its corners: the sum of k (length - rest)² / 2 over the springs, plus the
 * weight times the height of each node. Node i is at x[3i] to x[3i + 2]. Compressed springs make the Hessian
 * indefinite.
 */
record Cloth(int side) implements Objective {
    private static final double STRETCH = 600;
    private static final double SHEAR = 80;
    private static final double BEND = 4;
    private static final double TOTAL_WEIGHT = 300;

    static Problem problem(int n, long seed) {
        int side = (int) Math.round(Math.sqrt(n / 3.0));
        double[] start = RandomData.gaussian(3 * side * side, 0.005, new Random(seed));
        for (int node = 0; node < side * side; node++) {
            start[3 * node] += node % side;
            start[3 * node + 1] += Math.floorDiv(node, side);
        }
        return new ProblemBuilder("hanging-cloth", start.length, new Cloth(side))
                .start(i -> start[i])
                .fixed(i -> i / 3 % side % (side - 1) == 0 && i / 3 / side % (side - 1) == 0)
                .build();
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double weight = TOTAL_WEIGHT / side / side;
        double heights = 0;
        for (int i = 2; i < x.length; i += 3) {
            heights += x[i];
            g[i] = weight;
        }
        return weight * heights
                + springs(0, 1, STRETCH, x, g)
                + springs(1, 0, STRETCH, x, g)
                + springs(1, 1, SHEAR, x, g)
                + springs(1, -1, SHEAR, x, g)
                + springs(0, 2, BEND, x, g)
                + springs(2, 0, BEND, x, g);
    }

    /** The springs from each node to the one that lies so many rows and columns on. */
    private double springs(int rows, int columns, double stiffness, double[] x, double[] g) {
        double rest = Math.sqrt(rows * rows + columns * columns);
        int reach = 3 * (rows * side + columns);
        double squares = 0;
        for (int row = 0; row + rows < side; row++) {
            int end = 3 * (row * side + side - Math.max(0, columns));
            for (int a = 3 * (row * side - Math.min(0, columns)); a < end; a += 3) {
                int b = a + reach;
                double dx = x[b] - x[a];
                double dy = x[b + 1] - x[a + 1];
                double dz = x[b + 2] - x[a + 2];
                double length = Math.sqrt(dx * dx + dy * dy + dz * dz);
                double extension = length - rest;
                double pull = stiffness * extension / length;
                squares += extension * extension;
                g[a] -= pull * dx;
                g[a + 1] -= pull * dy;
                g[a + 2] -= pull * dz;
                g[b] += pull * dx;
                g[b + 1] += pull * dy;
                g[b + 2] += pull * dz;
            }
        }
        return stiffness / 2 * squares;
    }
}
