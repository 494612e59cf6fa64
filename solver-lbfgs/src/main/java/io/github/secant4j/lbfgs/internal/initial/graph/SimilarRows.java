package io.github.secant4j.lbfgs.internal.initial.graph;

import io.github.secant4j.internal.Resources;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Compares rows of a pattern, diagonal included, by Jaccard's likeness: their common entries over all of them. */
final class SimilarRows {
    /** A shell has six unknowns a node. */
    private static final int MAX_NODE_SIZE = 6;

    /** Longer rows are hubs, which would make each comparison long. Hexahedra with three unknowns have 81 entries. */
    private static final int MAX_ROW_LENGTH = 200;

    private static final int SAMPLE = 32;

    /**
     * A row must be this much more like the last of its twins than like the next row. Regular hexahedra in linear
     * elasticity, with a third of their entries zero, give 1.35; rows of scalar meshes differ by chance, and give 1.1.
     */
    private static final double GAP = 1.25;

    /**
     * The rows of a node must fill this part of their union. Those hexahedra fill 0.63, and a scalar star under 0.5.
     */
    private static final double FILLED = 0.6;

    /**
     * Twins must be so alike in the mean. Regular quadrilaterals and hexahedra give 0.44, which a tree or a network
     * misses.
     */
    private static final double LIKE = 0.35;

    /** The part of the sample whose twins must be mutual. A stencil has none, and a mesh nearly all. */
    private static final double MUTUAL = 0.25;

    /** The number of variables that a sample of rows shows a node to have. */
    final int nodeSize;

    private final IndexLists graph;
    private final Resources resources;
    /** Equal rows have equal hashes, and need no comparison. */
    private final int[] hashes;

    private final int[] common;
    private final IntArrayList touched = new IntArrayList();

    /** The rows most like the last one compared, the best first, and how like it they are. */
    private final int[] best = new int[MAX_NODE_SIZE];

    private final double[] likeness = new double[MAX_NODE_SIZE];
    private double leastLikeness;

    SimilarRows(IndexLists graph, Resources resources) {
        this.graph = graph;
        this.resources = resources;
        common = new int[graph.count()];
        double[] total = new double[MAX_NODE_SIZE];
        double[] filled = new double[MAX_NODE_SIZE];
        SplittableRandom random = new SplittableRandom(graph.count());
        for (int draw = 0; draw < SAMPLE; draw++) {
            int i = random.nextInt(graph.count());
            compare(i, j -> true);
            IntSet union = new IntOpenHashSet();
            double entries = addRow(i, union);
            for (int k = 0; k < MAX_NODE_SIZE && likeness[k] > 0; k++) {
                total[k] += likeness[k] / SAMPLE;
                entries += addRow(best[k], union);
                filled[k] += entries / ((k + 2.0) * union.size() * SAMPLE);
            }
        }
        int size = 1;
        double widest = GAP;
        for (int k = 0; k + 1 < MAX_NODE_SIZE; k++) {
            if (filled[k] >= FILLED && total[k] >= LIKE && total[k] > widest * total[k + 1]) {
                widest = total[k] / total[k + 1];
                size = k + 2;
                leastLikeness = total[k + 1];
            }
        }
        nodeSize = size;
        hashes = new int[size > 1 ? graph.count() : 0];
        for (int i = 0; i < hashes.length; i++) {
            hashes[i] = HashCommon.murmurHash3(i + 1);
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                hashes[i] += HashCommon.murmurHash3(graph.items[p] + 1);
            }
        }
    }

    /**
     * Whether enough twins choose each other. Under a wide stencil a row is like both its neighbours, and they are not.
     */
    boolean formsNodes() {
        SplittableRandom random = new SplittableRandom(graph.count());
        int mutual = 0;
        for (int draw = 0; draw < SAMPLE && nodeSize > 1; draw++) {
            int i = random.nextInt(graph.count());
            IntSet node = nodeOf(i);
            mutual +=
                    node.size() > 1 && node.intStream().allMatch(j -> nodeOf(j).equals(node)) ? 1 : 0;
        }
        return mutual >= MUTUAL * SAMPLE;
    }

    private IntSet nodeOf(int i) {
        IntSet node = new IntOpenHashSet(twins(i, j -> true));
        node.add(i);
        return node;
    }

    private int addRow(int i, IntSet union) {
        union.add(i);
        union.addAll(IntArrayList.wrap(Arrays.copyOfRange(graph.items, graph.starts[i], graph.starts[i + 1])));
        return graph.length(i) + 1;
    }

    /** The other variables of row i's node, among those that are free. */
    int[] twins(int i, IntPredicate free) {
        int equal = 0;
        for (int p = graph.starts[i]; p < graph.starts[i + 1] && equal < nodeSize - 1; p++) {
            if (hashes[graph.items[p]] == hashes[i] && free.test(graph.items[p])) {
                best[equal++] = graph.items[p];
            }
        }
        if (equal == nodeSize - 1) {
            return Arrays.copyOf(best, equal);
        }
        compare(i, free);
        int count = 0;
        while (count < nodeSize - 1 && likeness[count] > leastLikeness) {
            count++;
        }
        return Arrays.copyOf(best, count);
    }

    private void compare(int i, IntPredicate eligible) {
        Arrays.fill(likeness, 0);
        if (graph.length(i) > MAX_ROW_LENGTH) {
            return;
        }
        resources.poll(graph.length(i) * (double) graph.length(i));
        // A row that holds a hub is taken to share it with any row that is like it otherwise.
        int hubs = 0;
        for (int p = graph.starts[i]; p <= graph.starts[i + 1]; p++) {
            int column = p < graph.starts[i + 1] ? graph.items[p] : i;
            if (graph.length(column) > MAX_ROW_LENGTH) {
                hubs++;
                continue;
            }
            count(column);
            for (int q = graph.starts[column]; q < graph.starts[column + 1]; q++) {
                count(graph.items[q]);
            }
        }
        for (int t = 0; t < touched.size(); t++) {
            int j = touched.getInt(t);
            int shared = Math.min(common[j] + hubs, graph.length(j) + 1);
            common[j] = 0;
            double value = shared / (graph.length(i) + graph.length(j) + 2.0 - shared);
            if (value > likeness[MAX_NODE_SIZE - 1] && j != i && eligible.test(j)) {
                insert(j, value);
            }
        }
        touched.clear();
    }

    private void count(int row) {
        if (common[row]++ == 0) {
            touched.add(row);
        }
    }

    private void insert(int row, double value) {
        int k = MAX_NODE_SIZE - 1;
        for (; k > 0 && likeness[k - 1] < value; k--) {
            likeness[k] = likeness[k - 1];
            best[k] = best[k - 1];
        }
        likeness[k] = value;
        best[k] = row;
    }
}
