package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import org.jspecify.annotations.Nullable;

/** The order in which a factor takes the variables, and where it has entries, by places in that order. */
final class Elimination {
    /** The most that a factor may take: entries below its diagonal, and operations to compute them. */
    record Limit(double entries, double work) {
        /** The same for the graph of the nodes, where an entry stands for a block. */
        Limit perNode(Nodes nodes) {
            double size = (double) nodes.nodeOf.length / nodes.graph.count();
            return new Limit(entries / (size * size), work / (size * size * size));
        }
    }

    final int[] order;
    final IndexLists columns;

    /** Whether no fill is dropped. */
    final boolean complete;

    Elimination(int[] order, IndexLists columns, boolean complete) {
        this.complete = complete;
        this.order = order;
        this.columns = columns;
    }

    /**
     * The complete factor's if it needs no more entries than this, else an incomplete one's. Checkpoints before version
     * 3 rebuild their factor by this, so a better ordering must leave today's two here for them.
     */
    static Elimination within(IndexLists graph, int maxEntries, Resources resources) {
        Limit limit = new Limit(maxEntries, Double.POSITIVE_INFINITY);
        Elimination complete = new MinimumDegree(graph, resources).eliminate(limit);
        return complete != null ? complete : new LevelsOfFill(graph, resources).eliminate(limit);
    }

    /** The operations that a column of this length takes. */
    static double work(int length) {
        return length * (length + 3.0) / 2;
    }

    /** This elimination of nodes, for their variables. */
    Elimination expand(Nodes nodes) {
        if (nodes.size == 1) {
            return this;
        }
        IndexLists members = nodes.inOrder(order);
        int[] firsts = members.starts;
        int[] starts = new int[members.items.length + 1];
        for (int k = 0; k < order.length; k++) {
            int below = 0;
            for (int p = columns.starts[k]; p < columns.starts[k + 1]; p++) {
                below += members.length(columns.items[p]);
            }
            for (int j = firsts[k]; j < firsts[k + 1]; j++) {
                starts[j + 1] = starts[j] + (firsts[k + 1] - j - 1) + below;
            }
        }
        int[] rows = new int[starts[members.items.length]];
        for (int k = 0; k < order.length; k++) {
            int next = starts[firsts[k]];
            for (int p = columns.starts[k] - 1; p < columns.starts[k + 1]; p++) {
                int node = p < columns.starts[k] ? k : columns.items[p];
                for (int i = firsts[node] + (node == k ? 1 : 0); i < firsts[node + 1]; i++) {
                    rows[next++] = i;
                }
            }
            // Each further column of a node is the one before it, less its first row.
            for (int j = firsts[k] + 1; j < firsts[k + 1]; j++) {
                System.arraycopy(rows, starts[j - 1] + 1, rows, starts[j], starts[j + 1] - starts[j]);
            }
        }
        return new Elimination(members.items, new IndexLists(starts, rows), complete);
    }

    /** Saves an elimination of n variables and returns it, or loads one if it is null. */
    static Elimination transfer(StateIo io, @Nullable Elimination own, int n, boolean complete) {
        int[] order = IndexLists.transferOrder(io, own == null ? new int[0] : own.order, n);
        IndexLists columns = (own == null ? IndexLists.EMPTY : own.columns).transfer(io, n, n);
        return own != null ? own : new Elimination(order, columns, complete);
    }
}
