package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.VertexOrders;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The structure of an incomplete factor. Entry (i, j) has level l if a path of l + 1 edges joins i and j through
 * vertices that come before both (Hysom and Pothen 2002). The order is breadth first and reversed, as Cuthill and
 * McKee's is: unlike minimum degree it keeps the dropped entries small.
 */
final class LevelsOfFill {
    /** Further levels lengthen every solve more than they shorten the run. Half or twice this changed no count. */
    private static final int MAX_LEVEL = 3;

    private final IndexLists graph;
    private final Resources resources;
    private final int n;
    private final int[] order;
    private final int[] places;

    LevelsOfFill(IndexLists graph, Resources resources) {
        this.resources = resources;
        this.graph = graph;
        n = graph.count();
        int[] given = new int[n];
        Arrays.setAll(given, i -> i);
        // The first search ends at a far corner, where the second starts.
        order = VertexOrders.reversedBreadthFirst(graph, VertexOrders.reversedBreadthFirst(graph, given));
        places = IndexLists.inverse(order);
    }

    /** The highest level within the limit. Level 0, the pattern itself, is always allowed. */
    Elimination eliminate(Elimination.Limit limit) {
        IndexLists kept = IndexLists.EMPTY;
        for (int level = 0; level <= MAX_LEVEL; level++) {
            IndexLists columns = columns(level, limit);
            if (columns == null) {
                break;
            }
            kept = columns;
        }
        return new Elimination(order, kept, false);
    }

    private @Nullable IndexLists columns(int level, Elimination.Limit limit) {
        double work = 0;
        int[] starts = new int[n + 1];
        IntArrayList rows = new IntArrayList();
        IntArrayList reached = new IntArrayList();
        int[] seenFrom = new int[n];
        Arrays.fill(seenFrom, -1);
        for (int j = 0; j < n; j++) {
            reached.clear();
            reached.add(order[j]);
            seenFrom[order[j]] = j;
            int head = 0;
            for (int depth = 0; depth <= level; depth++) {
                for (int end = reached.size(); head < end; head++) {
                    int vertex = reached.getInt(head);
                    for (int p = graph.starts[vertex]; p < graph.starts[vertex + 1]; p++) {
                        int next = graph.items[p];
                        if (seenFrom[next] != j && places[next] > j) {
                            rows.add(places[next]);
                        } else if (seenFrom[next] != j) {
                            reached.add(next);
                        }
                        seenFrom[next] = j;
                    }
                }
            }
            starts[j + 1] = rows.size();
            work += Elimination.work(starts[j + 1] - starts[j]);
            resources.poll(10.0 * (reached.size() + starts[j + 1] - starts[j]));
            if (level > 0 && (rows.size() > limit.entries() || work > limit.work())) {
                return null;
            }
        }
        return new IndexLists(starts, rows.toIntArray()).sort();
    }
}
