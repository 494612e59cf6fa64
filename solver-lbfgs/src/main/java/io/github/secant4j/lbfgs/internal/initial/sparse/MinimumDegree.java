package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.VertexOrders;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Orders for little fill by approximate minimum degree (Amestoy, Davis and Duff 1996). Run on the graph of the nodes,
 * it has them for supervariables. An eliminated vertex becomes an element: the clique of its neighbours, which is also
 * its column of the factor. A later element absorbs those that it covers, so no vertex's list ever grows.
 */
final class MinimumDegree {
    private final IndexLists graph;
    private final Resources resources;
    private final int n;

    /** In the graph's layout: a vertex's neighbours that no element covers, and its elements k as −1 − k. */
    private final int[] lists;

    private final int[] ends;
    private final DegreeQueue queue;
    private final int[] order;
    private final int[] columnStarts;
    private final IntArrayList members = new IntArrayList();

    /** The last element that a vertex joined; n once it is eliminated. */
    private final int[] joined;

    /** The last step that counted an element's members outside the new element; n once it is absorbed. */
    private final int[] countedAt;

    private final int[] outside;

    MinimumDegree(IndexLists graph, Resources resources) {
        this.resources = resources;
        this.graph = graph;
        n = graph.count();
        lists = graph.items.clone();
        ends = Arrays.copyOfRange(graph.starts, 1, n + 1);
        queue = new DegreeQueue(n);
        order = new int[n];
        columnStarts = new int[n + 1];
        joined = new int[n];
        countedAt = new int[n];
        outside = new int[n];
        Arrays.fill(joined, -1);
    }

    /** Null as soon as the factor is seen to exceed the limit. */
    @Nullable
    Elimination eliminate(Elimination.Limit limit) {
        double work = 0;
        int sparse = n;
        for (int i = n - 1; i >= 0; i--) {
            if (VertexOrders.isDense(graph, i)) {
                order[--sparse] = i;
            } else {
                queue.put(i, graph.length(i));
            }
        }
        for (int k = 0; k < n; k++) {
            if (k < sparse) {
                order[k] = queue.takeLeast();
                formElement(k);
                updateMembers(k);
            } else {
                members.addElements(members.size(), order, k + 1, n - k - 1);
                columnStarts[k + 1] = members.size();
            }
            work += Elimination.work(size(k));
            resources.poll(10.0 * size(k));
            // Later columns are no shorter, until they shrink to nothing in the last clique.
            double ahead = (n - k - 1) * Elimination.work(size(k)) / 3;
            if (members.size() > limit.entries() || work + ahead > limit.work()) {
                return null;
            }
        }
        int[] places = IndexLists.inverse(order);
        int[] rows = members.toIntArray();
        Arrays.setAll(rows, p -> places[rows[p]]);
        return new Elimination(order, new IndexLists(columnStarts, rows).sort(), true);
    }

    /** The entries found so far, which the time of the ordering is in proportion to. */
    int entries() {
        return members.size();
    }

    private void formElement(int k) {
        int pivot = order[k];
        joined[pivot] = n;
        for (int p = graph.starts[pivot]; p < ends[pivot]; p++) {
            if (lists[p] >= 0) {
                join(lists[p], k);
                continue;
            }
            int element = -1 - lists[p];
            for (int q = columnStarts[element]; q < columnStarts[element + 1]; q++) {
                join(members.getInt(q), k);
            }
            countedAt[element] = n;
        }
        columnStarts[k + 1] = members.size();
    }

    private void join(int vertex, int k) {
        if (joined[vertex] < k) {
            joined[vertex] = k;
            members.add(vertex);
        }
    }

    private void updateMembers(int k) {
        for (int q = columnStarts[k]; q < columnStarts[k + 1]; q++) {
            int vertex = members.getInt(q);
            if (queue.contains(vertex)) {
                countOutside(vertex, k);
            }
        }
        for (int q = columnStarts[k]; q < columnStarts[k + 1]; q++) {
            int vertex = members.getInt(q);
            if (queue.contains(vertex)) {
                long degree = Math.min(prune(vertex, k), queue.degree(vertex)) + size(k) - 1;
                queue.put(vertex, (int) Math.min(degree, n - k - 1));
            }
        }
    }

    private int size(int element) {
        return columnStarts[element + 1] - columnStarts[element];
    }

    private void countOutside(int vertex, int k) {
        for (int p = graph.starts[vertex]; p < ends[vertex]; p++) {
            int element = -1 - lists[p];
            if (element >= 0 && countedAt[element] != n) {
                outside[element] = (countedAt[element] == k ? outside[element] : size(element)) - 1;
                countedAt[element] = k;
            }
        }
    }

    /** Replaces what element k covers in the vertex's list by k, and returns a bound on its other neighbours. */
    private long prune(int vertex, int k) {
        long others = 0;
        int kept = graph.starts[vertex];
        for (int p = kept; p < ends[vertex]; p++) {
            int item = lists[p];
            int adds = item >= 0 ? (joined[item] < k ? 1 : 0) : (countedAt[-1 - item] == n ? 0 : outside[-1 - item]);
            if (adds > 0) {
                lists[kept++] = item;
                others += adds;
            }
        }
        lists[kept] = -1 - k;
        ends[vertex] = kept + 1;
        return others;
    }
}
