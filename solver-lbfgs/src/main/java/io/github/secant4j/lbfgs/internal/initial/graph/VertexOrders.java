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

    /** The given order, unless it is scattered. */
    public static int[] local(IndexLists graph) {
        double spans = 0;
        for (int i = 0; i < graph.count(); i++) {
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                spans += Math.abs(graph.items[p] - i);
            }
        }
        int[] given = IntStream.range(0, graph.count()).toArray();
        return spans > SCATTERED * graph.count() * graph.items.length ? reversedBreadthFirst(graph, given) : given;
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
}
