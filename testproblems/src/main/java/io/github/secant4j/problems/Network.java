package io.github.secant4j.problems;

import java.util.Arrays;
import java.util.Random;

/**
 * A convex energy on a weighted graph: ½ Σ w (uᵢ − uⱼ)² over the edges, plus Σ mass·(u²/2 + u⁴/4 − source·u) over the
 * nodes. A node's grounding is the weight of its edges to the value zero.
 */
final class Network {
    private final int[] ends;
    private final double[] weights;
    private final double[] grounding;
    private final double[] mass;
    private final double[] source;
    private int edges;

    private Network(int n, int maxEdges) {
        ends = new int[2 * maxEdges];
        weights = new double[maxEdges];
        grounding = new double[n];
        mass = new double[n];
        source = new double[n];
    }

    /** Linear elements with lumped masses on n random points of the unit square, in a frame of points held at zero. */
    static Problem mesh(int n, long seed) {
        Random random = new Random(seed);
        int perSide = (int) Math.ceil(Math.sqrt(n)) + 2;
        double[] x = new double[n + 4 * perSide];
        double[] y = new double[x.length];
        for (int i = 0; i < n; i++) {
            x[i] = random.nextDouble();
            y[i] = random.nextDouble();
        }
        int[] slots = Shuffled.permutation(4 * perSide, random);
        for (int k = 0; k < slots.length; k++) {
            int side = slots[k] % 4;
            int place = slots[k] / 4;
            double along = (place + random.nextDouble()) / perSide;
            double outside = (0.5 + random.nextDouble() / 2) / perSide;
            (side < 2 ? x : y)[n + k] = along;
            (side < 2 ? y : x)[n + k] = side % 2 == 0 ? -outside : 1 + outside;
        }
        Network network = assemble(n, x, y, Delaunay.triangles(x, y));
        Arrays.setAll(network.source, i -> 20 + 40 * x[i] * (1 - 2 * y[i]));
        return network.problem("mesh");
    }

    /** An edge's weight is half the sum of the cotangents of the two angles that face it. */
    private static Network assemble(int n, double[] x, double[] y, int[] corners) {
        Network network = new Network(n, corners.length / 2);
        int[] firstEdge = new int[n];
        int[] nextEdge = new int[network.weights.length];
        Arrays.fill(firstEdge, -1);
        for (int k = 0; k < corners.length; k++) {
            int triangle = k - k % 3;
            int apex = corners[k];
            int a = corners[triangle + (k + 1) % 3];
            int b = corners[triangle + (k + 2) % 3];
            double twiceArea = (x[a] - x[apex]) * (y[b] - y[apex]) - (y[a] - y[apex]) * (x[b] - x[apex]);
            double weight = ((x[a] - x[apex]) * (x[b] - x[apex]) + (y[a] - y[apex]) * (y[b] - y[apex])) / twiceArea / 2;
            if (apex < n) {
                network.mass[apex] += twiceArea / 6;
            }
            int low = Math.min(a, b);
            int high = Math.max(a, b);
            if (high < n) {
                int e = firstEdge[low];
                while (e >= 0 && network.ends[2 * e + 1] != high) {
                    e = nextEdge[e];
                }
                if (e >= 0) {
                    network.weights[e] += weight;
                } else {
                    nextEdge[network.edges] = firstEdge[low];
                    firstEdge[low] = network.edges;
                    network.connect(low, high, weight);
                }
            } else if (low < n) {
                network.grounding[low] += weight;
            }
        }
        return network;
    }

    /** Barabási and Albert's graph: each new node draws three neighbours, in proportion to their degrees. */
    static Problem graph(int n, long seed) {
        Random random = new Random(seed);
        Network network = new Network(n, 3 * n);
        int[] label = Shuffled.permutation(n, random);
        for (int i = 1; i < n; i++) {
            int earlierEnds = 2 * network.edges;
            for (int link = 0; link < Math.min(i, 3); link++) {
                int neighbour = i == 1 ? label[0] : network.ends[random.nextInt(earlierEnds)];
                network.connect(label[i], neighbour, StrictMath.exp(2 * random.nextGaussian()));
            }
        }
        Arrays.fill(network.mass, 1e-3);
        Arrays.setAll(network.source, i -> 1 + 100 * random.nextGaussian());
        return network.problem("power-law-graph");
    }

    /** A chain in which every node is tied to the next halfWidth, and the first is also tied to zero. */
    static Problem band(int n, int halfWidth, long seed) {
        Random random = new Random(seed);
        Network network = new Network(n, n * halfWidth);
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j <= Math.min(i + halfWidth, n - 1); j++) {
                network.connect(i, j, StrictMath.exp(random.nextGaussian()) / ((j - i) * (double) (j - i)));
            }
        }
        network.grounding[0] = 1;
        Arrays.fill(network.mass, 10.0 * halfWidth / n / n);
        Arrays.setAll(network.source, i -> 2 + Math.sqrt(n) * random.nextGaussian());
        return network.problem("wide-band");
    }

    private void connect(int i, int j, double weight) {
        ends[2 * edges] = i;
        ends[2 * edges + 1] = j;
        weights[edges++] = weight;
    }

    private Problem problem(String name) {
        return new ProblemBuilder(name, mass.length, this::energy)
                .groups(() -> Groups.of(edges, e -> new int[] {ends[2 * e], ends[2 * e + 1]}))
                .convex(true)
                .build();
    }

    private double energy(double[] u, double[] g) {
        double f = 0;
        for (int i = 0; i < u.length; i++) {
            double squared = u[i] * u[i];
            f += grounding[i] * squared / 2 + mass[i] * (squared / 2 + squared * squared / 4 - source[i] * u[i]);
            g[i] = grounding[i] * u[i] + mass[i] * (u[i] * (1 + squared) - source[i]);
        }
        for (int e = 0; e < edges; e++) {
            int i = ends[2 * e];
            int j = ends[2 * e + 1];
            double drop = u[i] - u[j];
            double flow = weights[e] * drop;
            f += flow * drop / 2;
            g[i] += flow;
            g[j] -= flow;
        }
        return f;
    }
}
