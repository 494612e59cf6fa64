package io.github.secant4j.lbfgs.internal.initial.graph;

import io.github.secant4j.internal.checkpoint.StateIo;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lists of indices, end to end: list i is {@code items[starts[i]]} up to {@code items[starts[i + 1]]}. As a graph, list
 * i holds the neighbours of vertex i; as the structure of a factor, the rows below the diagonal in column i.
 */
public final class IndexLists {
    public static final IndexLists EMPTY = new IndexLists(new int[1], new int[0]);

    public final int[] starts;
    public final int[] items;

    public IndexLists(int[] starts, int[] items) {
        this.starts = starts;
        this.items = items;
    }

    /** The graph with the edges (ends[2k], ends[2k + 1]), with sorted lists. Loops and repeats are left out. */
    public static IndexLists ofEdges(int n, IntArrayList ends) {
        int[] starts = new int[n + 1];
        for (int k = 0; k < ends.size(); k++) {
            starts[ends.getInt(k) + 1]++;
        }
        for (int i = 0; i < n; i++) {
            starts[i + 1] += starts[i];
        }
        int[] next = Arrays.copyOf(starts, n);
        int[] items = new int[ends.size()];
        for (int k = 0; k < items.length; k++) {
            items[next[ends.getInt(k)]++] = ends.getInt(k ^ 1);
        }
        return new IndexLists(starts, items).asGraph();
    }

    /** The members of each of so many groups, in rising order, given each index's group. */
    public static IndexLists ofGroups(int[] groupOf, int count) {
        return new IndexLists(IntStream.rangeClosed(0, groupOf.length).toArray(), groupOf).transposed(count);
    }

    /** Sorts these lists, and returns them without loops and repeats. */
    public IndexLists asGraph() {
        return sort().filtered((i, p) -> items[p] != i && (p == starts[i] || items[p] != items[p - 1]));
    }

    /** A test of the item at position p, which is in list i. */
    @FunctionalInterface
    public interface ItemTest {
        boolean test(int i, int p);
    }

    public IndexLists filtered(ItemTest kept) {
        int[] newStarts = new int[starts.length];
        int[] newItems = new int[items.length];
        int size = 0;
        for (int i = 0; i < count(); i++) {
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                if (kept.test(i, p)) {
                    newItems[size++] = items[p];
                }
            }
            newStarts[i + 1] = size;
        }
        return new IndexLists(newStarts, Arrays.copyOf(newItems, size));
    }

    public int count() {
        return starts.length - 1;
    }

    public int length(int i) {
        return starts[i + 1] - starts[i];
    }

    /** For each index below the bound, the lists that hold it, in rising order. */
    public IndexLists transposed(int bound) {
        int[] newStarts = new int[bound + 1];
        for (int item : items) {
            newStarts[item + 1]++;
        }
        for (int i = 0; i < bound; i++) {
            newStarts[i + 1] += newStarts[i];
        }
        int[] next = Arrays.copyOf(newStarts, bound);
        int[] newItems = new int[items.length];
        for (int i = 0; i < count(); i++) {
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                newItems[next[items[p]]++] = i;
            }
        }
        return new IndexLists(newStarts, newItems);
    }

    public IndexLists sort() {
        for (int i = 0; i < count(); i++) {
            Arrays.sort(items, starts[i], starts[i + 1]);
        }
        return this;
    }

    /** The place of each index in a permutation. */
    public static int[] inverse(int[] order) {
        int[] places = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            places[order[k]] = k;
        }
        return places;
    }

    /** Saves a permutation of n indices, or returns a loaded one. */
    public static int[] transferOrder(StateIo io, int[] order, int n) {
        int[] stored = io.indices("order", order, n - 1);
        io.require(stored.length == n, "order");
        int[] places = inverse(stored);
        io.require(IntStream.range(0, n).allMatch(k -> places[stored[k]] == k), "order");
        return stored;
    }

    /** Saves these lists, or returns so many loaded ones, whose items are below the bound. */
    public IndexLists transfer(StateIo io, int count, int bound) {
        IndexLists stored =
                new IndexLists(io.indices("starts", starts, Integer.MAX_VALUE), io.indices("items", items, bound - 1));
        boolean sound = stored.count() == count && stored.starts[0] == 0 && stored.starts[count] == stored.items.length;
        for (int i = 0; sound && i < count; i++) {
            sound = stored.length(i) >= 0;
        }
        io.require(sound, "starts");
        return stored;
    }

    /** As a graph with sorted lists: whether it holds each edge at both ends. */
    public boolean isSymmetric() {
        return Arrays.equals(items, transposed(count()).items);
    }
}
