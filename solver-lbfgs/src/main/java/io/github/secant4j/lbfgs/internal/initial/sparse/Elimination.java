package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;

/** The order in which a factor takes the variables, and where it has entries, by places in that order. */
final class Elimination {
    final int[] order;
    final IndexLists columns;

    /** Whether no fill is dropped. */
    final boolean complete;

    Elimination(int[] order, IndexLists columns, boolean complete) {
        this.complete = complete;
        this.order = order;
        this.columns = columns;
    }

    /** The complete factor's if it needs no more entries below the diagonal than this, else an incomplete one's. */
    static Elimination within(IndexLists graph, int maxEntries) {
        Elimination complete = new MinimumDegree(graph).eliminate(maxEntries);
        return complete != null ? complete : new LevelsOfFill(graph).eliminate(maxEntries);
    }
}
