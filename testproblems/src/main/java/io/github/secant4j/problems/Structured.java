package io.github.secant4j.problems;

import java.util.List;

/**
 * Convex, ill-conditioned problems whose sparse Hessians are neither narrow bands nor those of one field on a grid. All
 * declare their patterns, take about linear time to build, and are safe to evaluate from several threads. Their data
 * are seeded and the same on every JVM.
 */
public final class Structured {
    private static final int MAX_NODES = 50_000_000;
    private static final int MAX_BAND_ENTRIES = 500_000_000;

    private Structured() {}

    /** {@return a mesh, a graph, an elastic plate and a wide band, of 3,000 to 4,000 variables} */
    public static List<Problem> all() {
        return List.of(mesh(4000), graph(4000), elasticity(40), wideBand(3000, 20));
    }

    /**
     * {@return a finite-element energy with a quartic term, on the Delaunay triangulation of random points in a square}
     * The points are numbered at random.
     *
     * @param n the number of variables, from 1 to 50,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem mesh(int n) {
        Arguments.requireRange("n", n, 1, MAX_NODES);
        return Network.mesh(n, 1);
    }

    /**
     * {@return an energy with a quartic term, on a graph with power-law degrees and log-normal weights} The nodes are
     * numbered at random.
     *
     * @param n the number of variables, from 1 to 50,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem graph(int n) {
        Arguments.requireRange("n", n, 1, MAX_NODES);
        return Network.graph(n, 2);
    }

    /**
     * {@return the energy of a square elastic plate that is clamped on one side and sags under its weight} The
     * horizontal and vertical displacements alternate.
     *
     * @param side the free nodes along one side, from 2 to 20,000; there are {@code 2 * side * side} variables
     * @throws IllegalArgumentException if {@code side} is out of range
     */
    public static Problem elasticity(int side) {
        Arguments.requireRange("side", side, 2, 20_000);
        return Elasticity.problem(side);
    }

    /**
     * {@return a linear-elastic beam of tetrahedra, clamped at one end, that sags under its weight} Poisson's ratio is
     * 0.3. The variables are the three displacements of each free node, all in a random order.
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem shuffledBeam(int n) {
        return Shuffled.problem(Beam.linear("beam", Arguments.roughSize(n), 0.3), 4);
    }

    /**
     * {@return {@link #shuffledBeam} in a nearly incompressible material, with a Poisson's ratio of 0.49}
     *
     * @param n about how many variables, from 100 to 10,000,000
     * @throws IllegalArgumentException if {@code n} is out of range
     */
    public static Problem shuffledRubberBeam(int n) {
        return Shuffled.problem(Beam.linear("rubber-beam", Arguments.roughSize(n), 0.49), 4);
    }

    /**
     * {@return an energy with a quartic term, whose Hessian is a full band}
     *
     * @param n the number of variables, from 1 to 50,000,000
     * @param halfWidth the number of diagonals above the main one, from 1 to {@code 500_000_000 / n}
     * @throws IllegalArgumentException if an argument is out of range
     */
    public static Problem wideBand(int n, int halfWidth) {
        Arguments.requireRange("n", n, 1, MAX_NODES);
        Arguments.requireRange("halfWidth", halfWidth, 1, MAX_BAND_ENTRIES / n);
        return Network.band(n, Math.min(halfWidth, n), 3);
    }
}
