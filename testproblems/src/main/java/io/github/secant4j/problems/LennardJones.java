package io.github.secant4j.problems;

import java.util.Random;

/** A cluster of atoms with the pair energy r^-12 - 2 r^-6. It has very many local minima. */
final class LennardJones {
    private LennardJones() {}

    /** Starts from a shaken cubic lattice, which is unstable, so the cluster has to rearrange. */
    static Problem problem(int side, long seed) {
        int atoms = side * side * side;
        double[] start = RandomData.gaussian(3 * atoms, 0.05, new Random(seed));
        for (int atom = 0; atom < atoms; atom++) {
            int rest = atom;
            for (int axis = 0; axis < 3; axis++) {
                start[3 * atom + axis] += rest % side;
                rest /= side;
            }
        }
        return new ProblemBuilder("lennard-jones", start.length, LennardJones::energy)
                .startRepeating(start)
                .build();
    }

    static double energy(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length; i += 3) {
            for (int j = 0; j < i; j += 3) {
                double dx = x[i] - x[j];
                double dy = x[i + 1] - x[j + 1];
                double dz = x[i + 2] - x[j + 2];
                double inverseSquare = 1 / (dx * dx + dy * dy + dz * dz);
                double inverseSixth = inverseSquare * inverseSquare * inverseSquare;
                f += inverseSixth * (inverseSixth - 2);
                double slope = 12 * inverseSixth * (1 - inverseSixth) * inverseSquare;
                g[i] += slope * dx;
                g[i + 1] += slope * dy;
                g[i + 2] += slope * dz;
                g[j] -= slope * dx;
                g[j + 1] -= slope * dy;
                g[j + 2] -= slope * dz;
            }
        }
        return f;
    }
}
