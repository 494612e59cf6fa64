package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Groups the variables, so that one probe for each group gives every entry of the Hessian. */
final class Colouring {
    /** The variables in the order in which they were coloured, and each one's place in it. */
    final int[] order;

    final int[] rank;
    final int[] colour;
    int count;

    /** So many variables at the head of the order have dense rows, and a colour to themselves. */
    private final int dense;

    private Colouring(IndexLists graph, int[] order, int dense, boolean wholeRows) {
        this.order = order;
        this.dense = dense;
        rank = IndexLists.inverse(order);
        colour = new int[order.length];
        int[] forbiddenTo = new int[order.length + 1];
        Arrays.fill(forbiddenTo, -1);
        for (int k = 0; k < order.length; k++) {
            int chosen = Math.min(k, dense);
            if (k >= dense) {
                forbid(graph, order[k], wholeRows, forbiddenTo);
                while (forbiddenTo[chosen] == order[k]) {
                    chosen++;
                }
            }
            colour[order[k]] = chosen;
            count = Math.max(count, chosen + 1);
        }
    }

    /**
     * Colours differ among each variable and its neighbours earlier in the order. Its row then gives those entries once
     * the later rows' are subtracted (Powell and Toint 1979). A dense row comes early, and so costs one colour.
     */
    static Colouring forSubstitution(IndexLists graph) {
        Colouring general = new Colouring(graph, smallestLast(graph), 0, false);
        // The given order is often better on a regular grid. A long row would rule it out, and make it slow to try.
        for (int i = 0; i < graph.count(); i++) {
            if (graph.length(i) >= general.count && graph.items[graph.starts[i] + general.count - 1] < i) {
                return general;
            }
        }
        Colouring given = new Colouring(graph, IntStream.range(0, graph.count()).toArray(), 0, false);
        return given.count <= general.count ? given : general;
    }

    /**
     * Colours differ within every row that is not dense, so it gives its entries as they are (Curtis et al. 1974). Null
     * if that takes too many.
     */
    static @Nullable Colouring direct(IndexLists graph, int maxColours) {
        int[] order = IntStream.range(0, graph.count()).toArray();
        IntArrays.mergeSort(order, (one, other) -> graph.length(other) - graph.length(one));
        // Calling k rows dense needs k colours, plus at least as many as the next row is long.
        int dense = 0;
        for (int k = 1; k < order.length; k++) {
            if (k + graph.length(order[k]) < dense + graph.length(order[dense])) {
                dense = k;
            }
        }
        Colouring direct =
                dense + graph.length(order[dense]) < maxColours ? new Colouring(graph, order, dense, true) : null;
        return direct != null && direct.count <= maxColours ? direct : null;
    }

    /** The colouring of the variables that a colouring of their nodes gives: a colour for each place in a node. */
    private Colouring(Colouring ofNodes, Nodes nodes) {
        IndexLists members = nodes.inOrder(ofNodes.order);
        order = members.items;
        rank = IndexLists.inverse(order);
        dense = members.starts[ofNodes.dense];
        int[] firsts = new int[ofNodes.count + 1];
        for (int k = 0; k < members.count(); k++) {
            int next = ofNodes.colour[ofNodes.order[k]] + 1;
            firsts[next] = Math.max(firsts[next], members.length(k));
        }
        for (int c = 0; c < ofNodes.count; c++) {
            firsts[c + 1] += firsts[c];
        }
        count = firsts[ofNodes.count];
        colour = new int[order.length];
        for (int k = 0; k < members.count(); k++) {
            for (int m = 0; m < members.length(k); m++) {
                colour[order[members.starts[k] + m]] = firsts[ofNodes.colour[ofNodes.order[k]]] + m;
            }
        }
    }

    /** This colouring of nodes, for their variables. */
    Colouring expand(Nodes nodes) {
        return nodes.size == 1 ? this : new Colouring(this, nodes);
    }

    boolean isDense(int vertex) {
        return rank[vertex] < dense;
    }

    /** Marks the colours already given in the rows that hold the vertex. */
    private void forbid(IndexLists graph, int vertex, boolean wholeRows, int[] forbiddenTo) {
        for (int p = graph.starts[vertex]; p < graph.starts[vertex + 1]; p++) {
            int row = graph.items[p];
            boolean earlier = rank[row] < rank[vertex];
            if (earlier) {
                forbiddenTo[colour[row]] = vertex;
            }
            if (wholeRows ? isDense(row) : earlier) {
                continue;
            }
            for (int q = graph.starts[row]; q < graph.starts[row + 1]; q++) {
                int other = graph.items[q];
                if (rank[other] < rank[vertex]) {
                    forbiddenTo[colour[other]] = vertex;
                }
            }
        }
    }

    /** The order that makes the most earlier neighbours of any vertex least (Matula and Beck 1983). */
    private static int[] smallestLast(IndexLists graph) {
        int n = graph.count();
        DegreeQueue queue = new DegreeQueue(n);
        for (int i = 0; i < n; i++) {
            queue.put(i, graph.length(i));
        }
        int[] order = new int[n];
        for (int k = n - 1; k >= 0; k--) {
            int vertex = queue.takeLeast();
            order[k] = vertex;
            for (int p = graph.starts[vertex]; p < graph.starts[vertex + 1]; p++) {
                int neighbour = graph.items[p];
                if (queue.contains(neighbour)) {
                    queue.put(neighbour, queue.degree(neighbour) - 1);
                }
            }
        }
        return order;
    }
}
