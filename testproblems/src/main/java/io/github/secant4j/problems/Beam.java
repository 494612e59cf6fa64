package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A beam of unit square section that is clamped at one end: the integral of a material's energy density, plus the
 * weight times the third component of the field. Each cell of a grid is six linear tetrahedra. The nodes are moved a
 * little off the grid, because a regular mesh has zeros in its Hessian that a real one lacks. Node i has the entries 3i
 * to 3i + 2 of a field, and the clamped nodes come last.
 */
final class Beam {
    static final double LENGTH = 5;
    static final double WEIGHT = 1.5e-3;

    /** The positions before any load. */
    private final double[] rest;

    /** The number of entries that are not clamped. */
    private final int free;

    /** The first entry of each of the four nodes of each tetrahedron. */
    private final int[] corners;

    /** For each tetrahedron, the gradients of the shape functions of all corners but the first. */
    private final double[] shapes;

    private final double[] volumes;
    private final double[] nodeWeights;

    private Beam(int n) {
        int across = (int) Math.round(StrictMath.cbrt(n / (3 * LENGTH)) - 2.0 / 3);
        int side = across + 1;
        int layers = (int) Math.round(n / (3.0 * side * side));
        int[] cells = {layers, across, across};
        int[] strides = {3 * side * side, 3 * side, 3};
        free = layers * strides[0];
        rest = new double[free + strides[0]];
        Random random = new Random(4);
        Arrays.setAll(rest, i -> {
            int axis = i % 3;
            int step = i / strides[axis] % (cells[axis] + 1);
            double jitter = step % cells[axis] == 0 ? 0 : 0.2 * (random.nextDouble() - 0.5);
            return (axis == 0 ? LENGTH : 1) * (step + jitter) / cells[axis];
        });
        corners = tetrahedra(cells, strides);
        volumes = new double[corners.length / 4];
        shapes = new double[9 * volumes.length];
        nodeWeights = new double[rest.length / 3];
        measure();
    }

    /** The variables are the displacements of the free nodes. */
    static Problem linear(String name, int n, double poisson) {
        Beam beam = new Beam(n);
        Material material = Material.hooke(poisson);
        Scratch<double[]> fields = Scratch.doubles(beam.rest.length);
        Scratch<double[]> forces = Scratch.doubles(beam.rest.length);
        Objective energy = (x, g) -> {
            // Nothing writes the field's clamped entries, so they stay zero.
            double[] field = fields.borrow();
            double[] force = forces.borrow();
            System.arraycopy(x, 0, field, 0, x.length);
            Arrays.fill(force, 0);
            double f = beam.energy(material, field, force);
            System.arraycopy(force, 0, g, 0, g.length);
            fields.giveBack(field);
            forces.giveBack(force);
            return f;
        };
        return new ProblemBuilder(name, beam.free, energy)
                .groups(() -> beam.groups(beam.free))
                .convex(true)
                .build();
    }

    /** The variables are the positions of all nodes. */
    static Problem neoHookean(int n) {
        Beam beam = new Beam(n);
        Material material = Material.neoHookean(0.35);
        return new ProblemBuilder("clamped-beam", beam.rest.length, (x, g) -> beam.energy(material, x, g))
                .start(i -> beam.rest[i])
                .fixed(i -> i >= beam.free)
                .groups(() -> beam.groups(beam.rest.length))
                .build();
    }

    /** Kuhn's: one for each path along three edges from a cell's first corner to its last. */
    private static int[] tetrahedra(int[] cells, int[] strides) {
        IntStream.Builder corners = IntStream.builder();
        for (int cell = 0; cell < cells[0] * cells[1] * cells[2]; cell++) {
            int first = cell / cells[2] / cells[1] * strides[0]
                    + cell / cells[2] % cells[1] * strides[1]
                    + cell % cells[2] * strides[2];
            int last = first + strides[0] + strides[1] + strides[2];
            for (int path = 0; path < 6; path++) {
                int axis = path / 2;
                corners.add(first)
                        .add(first + strides[axis])
                        .add(last - strides[(axis + 1 + path % 2) % 3])
                        .add(last);
            }
        }
        return corners.build().toArray();
    }

    private void measure() {
        double[] edges = new double[9];
        double[] cofactors = new double[9];
        for (int t = 0; t < volumes.length; t++) {
            for (int k = 0; k < 9; k++) {
                edges[k] = rest[corners[4 * t + 1 + k / 3] + k % 3] - rest[corners[4 * t] + k % 3];
            }
            double determinant = Material.cofactors(edges, cofactors);
            volumes[t] = Math.abs(determinant) / 6;
            Slices.addScaled(1 / determinant, cofactors, shapes, 9 * t);
            for (int k = 0; k < 4; k++) {
                nodeWeights[corners[4 * t + k] / 3] += WEIGHT * volumes[t] / 4;
            }
        }
    }

    private double energy(Material material, double[] x, double[] g) {
        double f = 0;
        for (int node = 0; node < nodeWeights.length; node++) {
            f += nodeWeights[node] * x[3 * node + 2];
            g[3 * node + 2] = nodeWeights[node];
        }
        double[] gradient = new double[9];
        double[] stress = new double[9];
        for (int t = 0; t < volumes.length; t++) {
            differentiate(t, 0, x, gradient);
            differentiate(t, 1, x, gradient);
            differentiate(t, 2, x, gradient);
            f += volumes[t] * material.density(gradient, stress);
            addForces(t, 0, stress, g);
            addForces(t, 1, stress, g);
            addForces(t, 2, stress, g);
        }
        return f;
    }

    /** Assigns one row of the field's gradient in tetrahedron t. */
    private void differentiate(int t, int row, double[] x, double[] gradient) {
        double origin = x[corners[4 * t] + row];
        double a = x[corners[4 * t + 1] + row] - origin;
        double b = x[corners[4 * t + 2] + row] - origin;
        double c = x[corners[4 * t + 3] + row] - origin;
        int s = 9 * t;
        gradient[3 * row] = a * shapes[s] + b * shapes[s + 3] + c * shapes[s + 6];
        gradient[3 * row + 1] = a * shapes[s + 1] + b * shapes[s + 4] + c * shapes[s + 7];
        gradient[3 * row + 2] = a * shapes[s + 2] + b * shapes[s + 5] + c * shapes[s + 8];
    }

    /** The transpose of {@link #differentiate}, times the volume. */
    private void addForces(int t, int row, double[] stress, double[] g) {
        double u = volumes[t] * stress[3 * row];
        double v = volumes[t] * stress[3 * row + 1];
        double w = volumes[t] * stress[3 * row + 2];
        int s = 9 * t;
        double a = u * shapes[s] + v * shapes[s + 1] + w * shapes[s + 2];
        double b = u * shapes[s + 3] + v * shapes[s + 4] + w * shapes[s + 5];
        double c = u * shapes[s + 6] + v * shapes[s + 7] + w * shapes[s + 8];
        g[corners[4 * t] + row] -= a + b + c;
        g[corners[4 * t + 1] + row] += a;
        g[corners[4 * t + 2] + row] += b;
        g[corners[4 * t + 3] + row] += c;
    }

    private int[][] groups(int variables) {
        return Groups.of(
                volumes.length,
                t -> IntStream.range(0, 12)
                        .map(k -> corners[4 * t + k / 3] + k % 3)
                        .filter(i -> i < variables)
                        .toArray());
    }
}
