package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Discretised energies on square and cubic grids. */
final class GridEnergies {
    private GridEnergies() {}

    /** The integral of |grad u|^2/2 - 6 e^u. It is unbounded below: the target is the local minimum near zero. */
    static Problem bratu(int side) {
        double weight = 6.0 / (side + 1) / (side + 1);
        Objective energy = (x, g) -> {
            double f = Lattice.membrane(side, x, g);
            for (int i = 0; i < x.length; i++) {
                double source = weight * Math.exp(x[i]);
                f -= source;
                g[i] -= source;
            }
            return f;
        };
        return new ProblemBuilder("bratu-2d", side * side, energy)
                .groups(() -> Lattice.edges(side, 2))
                .build();
    }

    /** The integral of |grad u|^2/2 + 10 u: a membrane pressed on to the obstacle sin(3 pi x) sin(2 pi y)/5. */
    static Problem obstacle(int side) {
        double h = 1.0 / (side + 1);
        double load = 10 * h * h;
        Objective energy = (x, g) -> {
            double f = Lattice.membrane(side, x, g);
            for (int i = 0; i < x.length; i++) {
                f += load * x[i];
                g[i] += load;
            }
            return f;
        };
        IntToDoubleFunction obstacle = i -> {
            int row = i / side;
            return StrictMath.sin(3 * Math.PI * (i % side + 1) * h) * StrictMath.sin(2 * Math.PI * (row + 1) * h) / 5;
        };
        return new ProblemBuilder("obstacle", side * side, energy)
                .start(i -> Math.max(0, obstacle.applyAsDouble(i)))
                .bounds(obstacle, i -> Double.POSITIVE_INFINITY)
                .groups(() -> Lattice.edges(side, 2))
                .convex(true)
                .build();
    }

    /** Restores a noisy picture of a disc on stripes: squared misfit plus smoothed total variation. */
    static Problem denoising(int side, long seed) {
        Random random = new Random(seed);
        double[] picture = new double[side * side];
        Arrays.setAll(picture, i -> {
            int row = i / side;
            double u = (double) (i % side) / side;
            double v = (double) row / side;
            boolean inDisc = (u - 0.4) * (u - 0.4) + (v - 0.55) * (v - 0.55) < 0.07;
            return (inDisc ? 1 : Math.floor(3 * u + 2 * v) / 8) + 0.1 * random.nextGaussian();
        });
        double weight = 0.15;
        double smoothing = 1e-3;
        Objective energy = (x, g) -> {
            double f = 0;
            for (int row = 0; row < side; row++) {
                for (int column = 0; column < side; column++) {
                    int i = row * side + column;
                    int east = column + 1 < side ? i + 1 : i;
                    int north = row + 1 < side ? i + side : i;
                    double across = x[east] - x[i];
                    double up = x[north] - x[i];
                    double variation = Math.sqrt(across * across + up * up + smoothing * smoothing);
                    double slope = weight / variation;
                    double misfit = x[i] - picture[i];
                    f += misfit * misfit / 2 + weight * variation;
                    g[i] += misfit - slope * (across + up);
                    g[east] += slope * across;
                    g[north] += slope * up;
                }
            }
            return f;
        };
        return new ProblemBuilder("image-denoising", side * side, energy)
                .start(i -> picture[i])
                .groups(() -> Lattice.corners(side))
                .convex(true)
                .build();
    }

    /** An insulated cube with log-normal conductivities and random sources, which loses heat as u + u^3. */
    static Problem diffusion(int side, long seed) {
        Random random = new Random(seed);
        int[] ends =
                Stream.of(Lattice.edges(side, 3)).flatMapToInt(Arrays::stream).toArray();
        double[] conductivity = new double[ends.length / 2];
        Arrays.setAll(conductivity, e -> StrictMath.exp(1.5 * random.nextGaussian()));
        double[] source = new double[side * side * side];
        Arrays.setAll(source, i -> 2 + 100 * random.nextGaussian());
        double weight = 1.0 / side / side;
        Objective energy = (x, g) -> {
            double f = 0;
            for (int i = 0; i < x.length; i++) {
                double squared = x[i] * x[i];
                f += weight * (squared / 2 + squared * squared / 4 - source[i] * x[i]);
                g[i] = weight * (x[i] * (1 + squared) - source[i]);
            }
            for (int e = 0; e < conductivity.length; e++) {
                double drop = x[ends[2 * e]] - x[ends[2 * e + 1]];
                double flow = conductivity[e] * drop;
                f += flow * drop / 2;
                g[ends[2 * e]] += flow;
                g[ends[2 * e + 1]] -= flow;
            }
            return f;
        };
        return new ProblemBuilder("diffusion-3d", source.length, energy)
                .groups(() -> Lattice.edges(side, 3))
                .convex(true)
                .build();
    }
}
