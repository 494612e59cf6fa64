package io.github.secant4j.outcomes;

import io.github.secant4j.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Flattens a horn by the symmetric Dirichlet energy Σ area·(|J|² + |J⁻¹|²), which is infinite once a triangle flips.
 * The start is a ring whose inner triangles are crushed, so the curvature there says little about that at the minimum,
 * and the run is slow but steady.
 */
final class BarrierMesh implements Objective {
    /** For edge vectors u and v in the plane, |J|² = (uu·|u|² + 2·uv·u·v + vv·|v|²) and det J = u×v / (2·area). */
    private record Triangle(int a, int b, int c, double uu, double uv, double vv, double area) {}

    private final List<Triangle> triangles = new ArrayList<>();
    private final double[] start;

    /** At the start, the radii of the rings fall by so many decades. */
    private BarrierMesh(int sectors, int rings, int decades) {
        Random random = new Random(sectors);
        double[][] nodes = new double[sectors * rings][];
        start = new double[2 * nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            double depth = (k / sectors + 0.3 * random.nextDouble()) / rings;
            double angle = 2 * Math.PI * (k % sectors + 0.3 * random.nextDouble()) / sectors;
            double radius = 0.5 - 0.4 * depth * depth;
            nodes[k] = new double[] {radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), 2 * depth};
            double flatRadius = StrictMath.pow(10, (double) -decades * (k / sectors) / rings);
            double flatAngle = 2 * Math.PI * (k % sectors) / sectors;
            start[2 * k] = flatRadius * StrictMath.cos(flatAngle);
            start[2 * k + 1] = flatRadius * StrictMath.sin(flatAngle);
        }
        for (int k = 0; k + sectors < nodes.length; k++) {
            int next = k - k % sectors + (k + 1) % sectors;
            triangles.add(triangle(nodes, k, next, k + sectors));
            triangles.add(triangle(nodes, next, next + sectors, k + sectors));
        }
    }

    static Stream<Program> programs() {
        return Stream.of(program(8, 6, 2), program(12, 16, 4), program(20, 40, 8));
    }

    private static Program program(int sectors, int rings, int decades) {
        BarrierMesh mesh = new BarrierMesh(sectors, rings, decades);
        return Program.of("barrier-mesh/" + sectors + "x" + rings, mesh, mesh.start);
    }

    /** The coefficients are the inverse of the Gram matrix of the triangle's edges in space. */
    private static Triangle triangle(double[][] nodes, int a, int b, int c) {
        double uu = 0;
        double uv = 0;
        double vv = 0;
        for (int axis = 0; axis < 3; axis++) {
            double u = nodes[b][axis] - nodes[a][axis];
            double v = nodes[c][axis] - nodes[a][axis];
            uu += u * u;
            uv += u * v;
            vv += v * v;
        }
        double gram = uu * vv - uv * uv;
        return new Triangle(2 * a, 2 * b, 2 * c, vv / gram, -uv / gram, uu / gram, Math.sqrt(gram) / 2);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        double energy = 0;
        for (Triangle t : triangles) {
            double ux = x[t.b] - x[t.a];
            double uy = x[t.b + 1] - x[t.a + 1];
            double vx = x[t.c] - x[t.a];
            double vy = x[t.c + 1] - x[t.a + 1];
            double cross = ux * vy - uy * vx;
            if (cross <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            // In the plane |J⁻¹|² = |J|²/det².
            double stretch = t.uu * (ux * ux + uy * uy) + 2 * t.uv * (ux * vx + uy * vy) + t.vv * (vx * vx + vy * vy);
            double shrink = 4 * t.area * t.area / (cross * cross);
            double byStretch = t.area * (1 + shrink);
            double byCross = -2 * t.area * stretch * shrink / cross;
            energy += byStretch * stretch;
            pull(gradient, t.a, t.b, 2 * byStretch * (t.uu * ux + t.uv * vx) + byCross * vy);
            pull(gradient, t.a + 1, t.b + 1, 2 * byStretch * (t.uu * uy + t.uv * vy) - byCross * vx);
            pull(gradient, t.a, t.c, 2 * byStretch * (t.vv * vx + t.uv * ux) - byCross * uy);
            pull(gradient, t.a + 1, t.c + 1, 2 * byStretch * (t.vv * vy + t.uv * uy) + byCross * ux);
        }
        return energy;
    }

    private static void pull(double[] gradient, int tail, int head, double slope) {
        gradient[head] += slope;
        gradient[tail] -= slope;
    }
}
