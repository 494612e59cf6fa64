package io.github.secant4j.lbfgs.internal.initial.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;

/** U(L + mass·I)U for a graph's Laplacian L with random weights, and a diagonal U of units. */
public final class Laplacian {
    public final IndexLists graph;
    public final double[] units;
    public final int n;
    private final double mass;

    public Laplacian(int n, IntArrayList ends, double mass, double unitSpread) {
        this.n = n;
        this.mass = mass;
        graph = IndexLists.ofEdges(n, ends);
        Random random = new Random(1);
        units = random.doubles(n, -unitSpread - 1e-9, unitSpread)
                .map(e -> Math.pow(10, e))
                .toArray();
    }

    /** The edges of a grid with these sides, the first varying fastest. */
    public static IntArrayList grid(boolean periodic, int... sides) {
        int n = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
        IntArrayList ends = new IntArrayList();
        int stride = 1;
        for (int side : sides) {
            for (int i = 0; i < n; i++) {
                boolean last = i / stride % side == side - 1;
                if (!last || periodic) {
                    ends.add(i);
                    ends.add(last ? i - (side - 1) * stride : i + stride);
                }
            }
            stride *= side;
        }
        return ends;
    }

    private static double weight(int i, int j) {
        return 1.5 + Math.sin((double) i * j + i + j);
    }

    public double entry(int i, int j) {
        double sum = mass;
        for (int p = graph.starts[i]; i == j && p < graph.starts[i + 1]; p++) {
            sum += weight(i, graph.items[p]);
        }
        return units[i] * units[j] * (i == j ? sum : -weight(i, j));
    }

    public double[] times(double[] v) {
        double[] product = new double[n];
        for (int i = 0; i < n; i++) {
            product[i] = mass * units[i] * v[i];
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                int j = graph.items[p];
                if (v[i] != 0 || v[j] != 0) {
                    product[i] += weight(i, j) * (units[i] * v[i] - units[j] * v[j]);
                }
            }
            product[i] *= units[i];
        }
        return product;
    }
}
