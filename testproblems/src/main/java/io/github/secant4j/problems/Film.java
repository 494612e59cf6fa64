package io.github.secant4j.problems;

import io.github.secant4j.Objective;

/**
 * A film over the unit square, with a saddle for its rim: its area plus STIFFNESS (volume - VOLUME)² / 2. The variables
 * are the heights at the nodes of a grid, row by row, and each cell is two flat triangles. The Hessian is sparse plus
 * rank one.
 */
record Film(int side) implements Objective {
    static final double STIFFNESS = 200;
    static final double VOLUME = 0.15;

    static Problem problem(int n) {
        int side = (int) Math.round(Math.sqrt(n));
        double last = side - 1;
        return new ProblemBuilder("inflated-film", side * side, new Film(side))
                .start(i -> 0.8 * (i % side / last - 0.5) * (Math.floorDiv(i, side) / last - 0.5))
                .fixed(i -> i % side % (side - 1) == 0 || i / side % (side - 1) == 0)
                .convex(true)
                .build();
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double h = 1.0 / (side - 1);
        double area = 0;
        double heights = 0;
        for (int row = 0; row + 1 < side; row++) {
            for (int i = row * side; i < (row + 1) * side - 1; i++) {
                int opposite = i + side + 1;
                area += triangle(i, i + 1, i + side, h, x, g) + triangle(opposite, i + 1, i + side, h, x, g);
                heights += x[i] + x[opposite] + 2 * (x[i + 1] + x[i + side]);
            }
        }
        double excess = heights * h * h / 6 - VOLUME;
        // A node off the rim bears h² of the volume, and the gradient on the rim is discarded.
        double pressure = STIFFNESS * excess * h * h;
        for (int i = 0; i < g.length; i++) {
            g[i] += pressure;
        }
        return area + STIFFNESS * excess * excess / 2;
    }

    private static double triangle(int corner, int a, int b, double h, double[] x, double[] g) {
        double riseA = x[a] - x[corner];
        double riseB = x[b] - x[corner];
        double root = Math.sqrt(h * h + riseA * riseA + riseB * riseB);
        double tension = h / 2 / root;
        g[a] += tension * riseA;
        g[b] += tension * riseB;
        g[corner] -= tension * (riseA + riseB);
        return h / 2 * root;
    }
}
