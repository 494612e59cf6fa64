package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Random;

/**
 * Maps a hilly surface of triangles into the plane with the least symmetric Dirichlet energy: the sum of the area times
 * |J|² + |J⁻¹|², for each triangle's Jacobian J. It is infinite unless every det J > 0. Node i goes to (x[2i], x[2i +
 * 1]), and starts where it is seen from above. Rigid motions cost nothing.
 */
final class Flattening implements Objective {

    /**
     * The first entries of three corners in anticlockwise order. With the edges u = b - a and v = c - a in the plane,
     * the area times |J|² is uu u·u + 2 uv u·v + vv v·v.
     */
    private record Triangle(int a, int b, int c, double uu, double uv, double vv, double twiceArea) {}

    private final Triangle[] triangles;

    private Flattening(int side, double[] plan, double[] heights, Random random) {
        triangles = new Triangle[2 * (side - 1) * (side - 1)];
        for (int cell = 0; 2 * cell < triangles.length; cell++) {
            int first = cell + cell / (side - 1);
            int[] ring = {first, first + 1, first + side + 1, first + side, first};
            int k = random.nextInt(2);
            triangles[2 * cell] = triangle(ring[k], ring[k + 1], ring[k + 2], plan, heights);
            triangles[2 * cell + 1] = triangle(ring[k + 2], ring[k + 3], ring[k], plan, heights);
        }
    }

    static Problem problem(int n, long seed) {
        Random random = new Random(seed);
        int side = (int) Math.round(Math.sqrt(n / 2.0));
        double[] plan = new double[2 * side * side];
        double[] heights = new double[side * side];
        for (int node = 0; node < heights.length; node++) {
            double u = (node % side + 0.4 * random.nextDouble()) / side;
            double v = (Math.floorDiv(node, side) + 0.4 * random.nextDouble()) / side;
            plan[2 * node] = u;
            plan[2 * node + 1] = v;
            heights[node] = 0.9 * StrictMath.exp(-30 * ((u - 0.45) * (u - 0.45) + (v - 0.6) * (v - 0.6)))
                    + 0.1 * StrictMath.sin(11 * u) * StrictMath.cos(7 * v);
        }
        return new ProblemBuilder("mesh-flattening", plan.length, new Flattening(side, plan, heights, random))
                .start(i -> plan[i])
                .build();
    }

    private static Triangle triangle(int a, int b, int c, double[] plan, double[] heights) {
        double[] u = {plan[2 * b] - plan[2 * a], plan[2 * b + 1] - plan[2 * a + 1], heights[b] - heights[a]};
        double[] v = {plan[2 * c] - plan[2 * a], plan[2 * c + 1] - plan[2 * a + 1], heights[c] - heights[a]};
        double uu = Slices.dot(u, u, 0);
        double uv = Slices.dot(u, v, 0);
        double vv = Slices.dot(v, v, 0);
        double twiceArea = Math.sqrt(uu * vv - uv * uv);
        double scale = 0.5 / twiceArea;
        return new Triangle(2 * a, 2 * b, 2 * c, scale * vv, -scale * uv, scale * uu, twiceArea);
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double f = 0;
        for (Triangle t : triangles) {
            double ux = x[t.b] - x[t.a];
            double uy = x[t.b + 1] - x[t.a + 1];
            double vx = x[t.c] - x[t.a];
            double vy = x[t.c + 1] - x[t.a + 1];
            double cross = ux * vy - uy * vx;
            if (cross <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            double px = t.uu * ux + t.uv * vx;
            double py = t.uu * uy + t.uv * vy;
            double qx = t.uv * ux + t.vv * vx;
            double qy = t.uv * uy + t.vv * vy;
            double dirichlet = px * ux + py * uy + qx * vx + qy * vy;
            // In two dimensions |J⁻¹|² = |J|² / (det J)², and det J = cross / twiceArea.
            double inverse = 1 / cross;
            double shrinkage = t.twiceArea * inverse * t.twiceArea * inverse;
            f += dirichlet * (1 + shrinkage);
            double stretch = 2 * (1 + shrinkage);
            double barrier = 2 * dirichlet * shrinkage * inverse;
            addPair(g, t.a, t.b, stretch * px - barrier * vy, stretch * py + barrier * vx);
            addPair(g, t.a, t.c, stretch * qx + barrier * uy, stretch * qy - barrier * ux);
        }
        return f;
    }

    private static void addPair(double[] g, int from, int to, double slopeX, double slopeY) {
        g[from] -= slopeX;
        g[from + 1] -= slopeY;
        g[to] += slopeX;
        g[to + 1] += slopeY;
    }
}
