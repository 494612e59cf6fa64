package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import java.util.Arrays;

/**
 * Turns a measured estimate M into A = VMV for a diagonal V, in the given order. Aggregation reproduces constant
 * vectors, so V is chosen to make the constant vector one of low energy.
 */
final class FinestLevel {
    /**
     * The Gauss–Seidel sweeps on Mv = 0 that look for a better V than a constant. None cost 1.1 times on a grid in
     * mixed units; 4 and 16 did as well as 8.
     */
    private static final int RELAXATIONS = 8;

    /**
     * The relaxed vector is taken if its Rayleigh quotient is below this part of the constant's. Half or twice this
     * changed no count.
     */
    private static final double CLEARLY_LOWER = 0.25;

    /** A constant with a lower quotient than this is kept untested, since so few sweeps could not beat it. */
    private static final double SMOOTH = 0.02;

    /** V, by places in the order. */
    final double[] units;

    final LevelMatrix matrix;

    /** The arguments are those of {@code Multigrid.factor}. */
    FinestLevel(
            IndexLists graph,
            int[] order,
            double[] diagonal,
            double[] edges,
            double[] h,
            double[] prior,
            boolean scalar) {
        int n = order.length;
        int[] places = IndexLists.inverse(order);
        // Any constant would do. One of the size of h keeps A within the range of the measured entries.
        double unit = Arrays.stream(h).map(Math::abs).sum() / n;
        units = new double[n];
        Arrays.fill(units, unit);
        double[] ratios = new double[n];
        Arrays.setAll(ratios, i -> h[i] == 0 ? 0 : unit / h[i]);
        SparseRows rows = new SparseRows(new int[n + 1], new int[edges.length], new double[edges.length]);
        matrix = new LevelMatrix(rows, new double[n], new double[n]);
        for (int k = 0, q = 0; k < n; k++) {
            int i = order[k];
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                if (edges[p] != 0) {
                    rows.columns[q] = places[graph.items[p]];
                    rows.values[q++] = ratios[i] * edges[p] * ratios[graph.items[p]];
                }
            }
            rows.starts[k + 1] = q;
            matrix.diagonal[k] = diagonal[i] > 0 ? ratios[i] * diagonal[i] * ratios[i] : unit / prior[i] * unit;
        }
        double[] v = new double[n];
        Arrays.fill(v, 1);
        double ofConstant = rayleighQuotient(v);
        if (scalar && ofConstant > SMOOTH) {
            relax(v);
            if (rayleighQuotient(v) < CLEARLY_LOWER * ofConstant) {
                rescale(v);
            }
        }
        for (int k = 0; k < n; k++) {
            double sum = matrix.diagonal[k];
            for (int p = rows.starts[k]; p < rows.starts[k + 1]; p++) {
                sum += Math.abs(rows.values[p]);
            }
            matrix.mass[k] = sum;
        }
    }

    /** vᵀAv/vᵀDv over the rows that are coupled to any other. */
    private double rayleighQuotient(double[] v) {
        SparseRows rows = matrix.offDiagonal;
        double ofDiagonal = 0;
        double ofRest = 0;
        for (int k = 0; k < v.length; k++) {
            ofDiagonal += rows.starts[k] < rows.starts[k + 1] ? v[k] * matrix.diagonal[k] * v[k] : 0;
            ofRest += v[k] * rows.dot(k, v);
        }
        return 1 + ofRest / ofDiagonal;
    }

    /** Starts from D^(−1/2), which does not depend on the variables' units, and keeps each entry positive. */
    private void relax(double[] v) {
        Arrays.setAll(v, k -> Math.sqrt(matrix.diagonal[0] / matrix.diagonal[k]));
        for (int sweep = 0; sweep < RELAXATIONS; sweep++) {
            for (int k = 0; k < v.length; k++) {
                double relaxed = -matrix.offDiagonal.dot(k, v) / matrix.diagonal[k];
                v[k] = relaxed > v[k] / 2 ? relaxed : v[k] / 2;
            }
        }
    }

    private void rescale(double[] v) {
        SparseRows rows = matrix.offDiagonal;
        for (int k = 0; k < v.length; k++) {
            units[k] *= v[k];
            matrix.diagonal[k] *= v[k] * v[k];
            for (int p = rows.starts[k]; p < rows.starts[k + 1]; p++) {
                rows.values[p] *= v[k] * v[rows.columns[p]];
            }
        }
    }
}
