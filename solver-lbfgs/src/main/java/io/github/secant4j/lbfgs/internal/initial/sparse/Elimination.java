package io.github.secant4j.lbfgs.internal.initial.sparse;

/** The order in which a factor takes the variables, and where it has entries, by places in that order. */
final class Elimination {
    final int[] order;
    final IndexLists columns;

    Elimination(int[] order, IndexLists columns) {
        this.order = order;
        this.columns = columns;
    }

    /** The complete factor's if it needs no more entries below the diagonal than this, else an incomplete one's. */
    static Elimination within(IndexLists graph, int maxEntries) {
        Elimination complete = new MinimumDegree(graph).eliminate(maxEntries);
        return complete != null ? complete : new LevelsOfFill(graph).eliminate(maxEntries);
    }

    /** Whether a row is so long that it goes last, and is kept out of the search for an order. */
    static boolean isDense(IndexLists graph, int vertex) {
        return graph.length(vertex) > Math.max(16, 10 * Math.sqrt(graph.count()));
    }
}
