package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.stream.IntStream;

/**
 * A pattern in which each row has its entries at the same distances from the diagonal, apart from a few dense rows. It
 * covers bands and regular grids, also periodic ones and those with several fields, and may hold more than they need.
 */
final class Stencil {
    /**
     * A stencil may hold this many times the entries that the rows have. A periodic 3-D grid needs 13/7. Half of it
     * missed a grid with three fields, at 1.9 times the evaluations.
     */
    private static final double MAX_EXCESS = 4;

    /**
     * The same for a band, which takes a fifth of the memory for each entry but fills in completely. Half of it cost
     * 1.2 times on a wide band.
     */
    private static final double MAX_BAND_EXCESS = 2;

    /** Each dense row costs a probe in every round. */
    private static final int MAX_DENSE_ROWS = 16;

    /**
     * In a sample of this many columns a real offset is seen twice or more, and a misread one is not. Twice this cost
     * 1.9 times on a band of half-width 20.
     */
    private static final int LARGE_SAMPLE = 8;

    private final int n;
    private final double rowLength;
    private final IntSortedSet denseRows = new IntAVLTreeSet();

    /** Positive and increasing. */
    private final int[] offsets;

    private final boolean band;

    /** From {@code sightings[k]}, the number of entries seen at distance k in a sample of so many columns. */
    Stencil(int[] sightings, int columns, double rowLength) {
        this.rowLength = rowLength;
        n = sightings.length;
        int needed = columns >= LARGE_SAMPLE ? 2 : 1;
        int[] seen = IntStream.range(1, n).filter(k -> sightings[k] >= needed).toArray();
        int width = seen.length == 0 ? 0 : seen[seen.length - 1];
        band = 2.0 * width + 1 <= MAX_BAND_EXCESS * rowLength;
        offsets = band ? IntStream.rangeClosed(1, width).toArray() : seen;
    }

    /**
     * Takes each changed row that the stencil does not explain for dense. Returns whether the stencil is still small.
     */
    boolean explain(ColumnSample sample, int[] changedRows) {
        if (2.0 * offsets.length + 1 > MAX_EXCESS * rowLength) {
            return false;
        }
        boolean[] reached = new boolean[n];
        for (int j : sample.moved) {
            reached[j] = true;
            for (int offset : offsets) {
                reached[offset <= j ? j - offset : j] = true;
                reached[offset < n - j ? j + offset : j] = true;
            }
        }
        for (int k = 0; k < changedRows.length && denseRows.size() <= MAX_DENSE_ROWS; k++) {
            if (!reached[changedRows[k]]) {
                denseRows.add(changedRows[k]);
            }
        }
        return denseRows.size() <= MAX_DENSE_ROWS;
    }

    /** The half-width if it is a band and nothing more; otherwise −1. */
    int halfWidth() {
        return band && denseRows.isEmpty() ? offsets.length : -1;
    }

    /** At least the number of coupled pairs. */
    double pairs() {
        return (double) n * (offsets.length + denseRows.size());
    }

    IndexLists graph() {
        int[] starts = new int[n + 1];
        IntArrayList items = new IntArrayList((int) (2 * pairs()));
        for (int i = 0; i < n; i++) {
            for (int k = offsets.length - 1; k >= 0; k--) {
                if (offsets[k] <= i) {
                    items.add(i - offsets[k]);
                }
            }
            for (int k = 0; k < offsets.length && offsets[k] < n - i; k++) {
                items.add(i + offsets[k]);
            }
            if (!denseRows.isEmpty()) {
                items.addElements(
                        items.size(),
                        denseRows.contains(i) ? IntStream.range(0, n).toArray() : denseRows.toIntArray());
            }
            starts[i + 1] = items.size();
        }
        IndexLists lists = new IndexLists(starts, items.toIntArray());
        return denseRows.isEmpty() ? lists : lists.asGraph();
    }
}
