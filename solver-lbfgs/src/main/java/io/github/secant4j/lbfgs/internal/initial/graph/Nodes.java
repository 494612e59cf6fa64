package io.github.secant4j.lbfgs.internal.initial.graph;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variables of a pattern in groups that have the same neighbours, as the unknowns of a mesh's node do. A scalar
 * problem has one variable a node.
 */
public final class Nodes {
    /** Each node's variables, in rising order. */
    public final IndexLists members;

    public final int[] nodeOf;

    /** The couplings between nodes. */
    public final IndexLists graph;

    /** The most variables in a node. */
    public final int size;

    private Nodes(IndexLists variables, int[] nodeOf) {
        this.nodeOf = nodeOf;
        int count = Arrays.stream(nodeOf).max().orElse(0) + 1;
        members = IndexLists.ofGroups(nodeOf, count);
        size = IntStream.range(0, count).map(members::length).max().orElse(1);
        graph = size == 1 ? variables : quotient(variables);
    }

    public static Nodes single(IndexLists variables) {
        return new Nodes(variables, IntStream.range(0, variables.count()).toArray());
    }

    /** Finds the nodes in any numbering, although some entries may be zero by accident. */
    public static Nodes find(IndexLists variables, Resources resources) {
        SimilarRows similar = new SimilarRows(variables, resources);
        if (!similar.formsNodes()) {
            return single(variables);
        }
        int[] nodeOf = new int[variables.count()];
        Arrays.fill(nodeOf, -1);
        int count = 0;
        for (int i = 0; i < nodeOf.length; i++) {
            if (nodeOf[i] < 0) {
                for (int twin : similar.twins(i, j -> nodeOf[j] < 0)) {
                    nodeOf[twin] = count;
                }
                nodeOf[i] = count++;
            }
        }
        resources.poll();
        // Ties in a minimum degree ordering then fall on neighbours, which gives less fill than a random choice.
        int[] places = IndexLists.inverse(VertexOrders.local(new Nodes(variables, nodeOf).graph, 2));
        resources.poll();
        return new Nodes(
                variables, Arrays.stream(nodeOf).map(node -> places[node]).toArray());
    }

    private IndexLists quotient(IndexLists variables) {
        int[] starts = new int[members.count() + 1];
        IntArrayList items = new IntArrayList();
        int[] seenFrom = new int[members.count()];
        Arrays.fill(seenFrom, -1);
        for (int node = 0; node < members.count(); node++) {
            seenFrom[node] = node;
            for (int m = members.starts[node]; m < members.starts[node + 1]; m++) {
                for (int p = variables.starts[members.items[m]]; p < variables.starts[members.items[m] + 1]; p++) {
                    int other = nodeOf[variables.items[p]];
                    if (seenFrom[other] != node) {
                        seenFrom[other] = node;
                        items.add(other);
                    }
                }
            }
            starts[node + 1] = items.size();
        }
        return new IndexLists(starts, items.toIntArray()).sort();
    }

    /** The pattern in which all variables of a node are coupled to each other, and to all those of its neighbours. */
    public IndexLists wholeBlocks() {
        if (size == 1) {
            return graph;
        }
        int[] starts = new int[nodeOf.length + 1];
        IntArrayList items = new IntArrayList();
        for (int i = 0; i < nodeOf.length; i++) {
            for (int p = graph.starts[nodeOf[i]] - 1; p < graph.starts[nodeOf[i] + 1]; p++) {
                int node = p < graph.starts[nodeOf[i]] ? nodeOf[i] : graph.items[p];
                for (int m = members.starts[node]; m < members.starts[node + 1]; m++) {
                    if (members.items[m] != i) {
                        items.add(members.items[m]);
                    }
                }
            }
            starts[i + 1] = items.size();
        }
        return new IndexLists(starts, items.toIntArray()).sort();
    }

    /** Saves these nodes and returns them, or returns those that were saved for this pattern. */
    public Nodes transfer(StateIo io, IndexLists variables) {
        // Older files were coloured and ordered without nodes.
        int[] stored =
                io.version() < 3 ? new int[0] : io.indices("nodes", size > 1 ? nodeOf : new int[0], nodeOf.length - 1);
        if (stored.length == 0) {
            return size == 1 ? this : single(variables);
        }
        io.require(stored.length == nodeOf.length, "nodes");
        return stored == nodeOf ? this : new Nodes(variables, stored);
    }

    /** The members of the nodes in this order. Its items are the variables in that order. */
    public IndexLists inOrder(int[] order) {
        int[] starts = new int[order.length + 1];
        int[] variables = new int[nodeOf.length];
        for (int k = 0; k < order.length; k++) {
            int next = starts[k];
            for (int m = members.starts[order[k]]; m < members.starts[order[k] + 1]; m++) {
                variables[next++] = members.items[m];
            }
            starts[k + 1] = next;
        }
        return new IndexLists(starts, variables);
    }
}
