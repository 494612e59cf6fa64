package io.github.secant4j.lbfgs.internal.initial.sparse;

import java.util.Arrays;

/**
 * Lists of indices, end to end: list i is {@code items[starts[i]]} up to {@code items[starts[i + 1]]}. As a graph, list
 * i holds the neighbours of vertex i; as the structure of a factor, the rows below the diagonal in column i.
 */
final class IndexLists {
    final int[] starts;
    final int[] items;

    IndexLists(int[] starts, int[] items) {
        this.starts = starts;
        this.items = items;
    }

    int count() {
        return starts.length - 1;
    }

    int length(int i) {
        return starts[i + 1] - starts[i];
    }

    /** For each index below the bound, the lists that hold it, in rising order. */
    IndexLists transposed(int bound) {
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

    IndexLists sort() {
        for (int i = 0; i < count(); i++) {
            Arrays.sort(items, starts[i], starts[i + 1]);
        }
        return this;
    }

    /** The place of each index in a permutation. */
    static int[] inverse(int[] order) {
        int[] places = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            places[order[k]] = k;
        }
        return places;
    }
}
