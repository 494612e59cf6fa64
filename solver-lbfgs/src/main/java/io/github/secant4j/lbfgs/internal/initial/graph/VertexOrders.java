package io.github.secant4j.lbfgs.internal.initial.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** Orders that keep a graph's neighbours close together. */
public final class VertexOrders {
    /**
     * An order is scattered if the mean edge spans more than this part of it. A random one has 1/3. It affects time
     * rather than evaluations.
     */
    private static final double SCATTERED = 1.0 / 16;

    private VertexOrders() {}

    /** Whether a row is so long that it goes last, and is kept out of the search for an order. */
    public static boolean isDense(IndexLists graph, int vertex) {
        return graph.length(vertex) > Math.max(16, 10 * Math.sqrt(graph.count()));
    }

    /** The given order, unless it is scattered. Each search starts where the last ended, which narrows its fronts. */
    public static int[] local(IndexLists graph, int searches) {
        double spans = 0;
        for (int i = 0; i < graph.count(); i++) {
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                spans += Math.abs(graph.items[p] - i);
            }
        }
        int[] order = IntStream.range(0, graph.count()).toArray();
        for (int k = 0; k < searches && spans > SCATTERED * graph.count() * graph.items.length; k++) {
            order = reversedBreadthFirst(graph, order);
        }
        return order;
    }

    /** The most vertices that a breadth-first search holds at once: about the size of a separator of a mesh. */
    public static int frontWidth(IndexLists graph) {
        int[] order =
                reversedBreadthFirst(graph, IntStream.range(0, graph.count()).toArray());
        int[] places = IndexLists.inverse(order);
        int width = 0;
        for (int i = 0; i < order.length; i++) {
            for (int p = graph.starts[i]; p < graph.starts[i + 1] && !isDense(graph, i); p++) {
                width = isDense(graph, graph.items[p]) ? width : Math.max(width, places[graph.items[p]] - places[i]);
            }
        }
        return width;
    }

    /** Breadth first from each of the roots that has not been reached yet, and reversed, as Cuthill and McKee's is. */
    public static int[] reversedBreadthFirst(IndexLists graph, int[] roots) {
        int n = graph.count();
        IntArrayList visited = new IntArrayList(n);
        boolean[] seen = new boolean[n];
        for (int i = 0; i < n; i++) {
            if (isDense(graph, i)) {
                seen[i] = true;
                visited.add(i);
            }
        }
        for (int root : roots) {
            int head = visited.size();
            if (!seen[root]) {
                seen[root] = true;
                visited.add(root);
            }
            for (; head < visited.size(); head++) {
                int vertex = visited.getInt(head);
                for (int p = graph.starts[vertex]; p < graph.starts[vertex + 1]; p++) {
                    if (!seen[graph.items[p]]) {
                        seen[graph.items[p]] = true;
                        visited.add(graph.items[p]);
                    }
                }
            }
        }
        return IntArrays.reverse(visited.toIntArray());
    }

    /**
     * Moves to the end the vertices of the second half that lie within so many edges of the first. What is left of the
     * two halves is then not coupled, so two threads can sweep them.
     */
    public static int[] bisected(IndexLists graph, int[] order, int layers) {
        int half = order.length / 2;
        boolean[] near = new boolean[order.length];
        IntArrayList reached = new IntArrayList(order, 0, half);
        reached.forEach(vertex -> near[vertex] = true);
        for (int layer = 0, head = 0; layer < layers; layer++) {
            for (int end = reached.size(); head < end; head++) {
                int vertex = reached.getInt(head);
                for (int p = graph.starts[vertex]; p < graph.starts[vertex + 1]; p++) {
                    if (!near[graph.items[p]]) {
                        near[graph.items[p]] = true;
                        reached.add(graph.items[p]);
                    }
                }
            }
        }
        int[] bisected = order.clone();
        int nextFar = half;
        int nextNear = order.length - (reached.size() - half);
        for (int k = half; k < order.length; k++) {
            bisected[near[order[k]] ? nextNear++ : nextFar++] = order[k];
        }
        return bisected;
    }
}
