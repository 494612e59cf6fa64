package io.github.secant4j.lbfgs.internal.initial.sparse;

import java.util.Arrays;

/** Vertices by degree, in one doubly linked list for each degree, so that every operation is about constant in time. */
final class DegreeQueue {
    private static final int NONE = -1;

    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    private final int[] degrees;
    private int least;

    /** An empty queue for vertices, and degrees, below n. */
    DegreeQueue(int n) {
        heads = new int[n];
        next = new int[n];
        previous = new int[n];
        degrees = new int[n];
        Arrays.fill(heads, NONE);
        Arrays.fill(degrees, NONE);
    }

    boolean contains(int vertex) {
        return degrees[vertex] != NONE;
    }

    int degree(int vertex) {
        return degrees[vertex];
    }

    /** Adds the vertex, or changes its degree. */
    void put(int vertex, int degree) {
        if (contains(vertex)) {
            remove(vertex);
        }
        degrees[vertex] = degree;
        previous[vertex] = NONE;
        next[vertex] = heads[degree];
        if (heads[degree] != NONE) {
            previous[heads[degree]] = vertex;
        }
        heads[degree] = vertex;
        least = Math.min(least, degree);
    }

    /** Removes a vertex of least degree, the one put last. There must be one. */
    int takeLeast() {
        while (heads[least] == NONE) {
            least++;
        }
        int vertex = heads[least];
        remove(vertex);
        return vertex;
    }

    private void remove(int vertex) {
        if (previous[vertex] == NONE) {
            heads[degrees[vertex]] = next[vertex];
        } else {
            next[previous[vertex]] = next[vertex];
        }
        if (next[vertex] != NONE) {
            previous[next[vertex]] = previous[vertex];
        }
        degrees[vertex] = NONE;
    }
}
