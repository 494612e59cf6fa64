package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A declared pattern, as groups of variables that are all coupled. An index pair is a group of two. Immutable. */
public final class Pattern {
    private final IndexLists groups;
    private final boolean pairs;

    private Pattern(IndexLists groups, boolean pairs) {
        this.groups = groups;
        this.pairs = pairs;
        requireIndices(Integer.MAX_VALUE, "be at least 0 and below the number of variables");
    }

    public static Pattern ofPairs(int[] rows, int[] columns) {
        int count = Arguments.nonNull("rows", rows).length;
        int given = Arguments.nonNull("columns", columns).length;
        Arguments.require(given == count, "columns.length", given, "equal rows.length, " + count);
        IntArrayList members = new IntArrayList();
        int[] starts = new int[count + 1];
        for (int k = 0; k < count; k++) {
            members.add(rows[k]);
            members.add(columns[k]);
            starts[k + 1] = members.size();
        }
        return new Pattern(new IndexLists(starts, members.toIntArray()), true);
    }

    public static Pattern ofGroups(int[][] groups) {
        IntArrayList members = new IntArrayList();
        int[] starts = new int[Arguments.nonNull("groups", groups).length + 1];
        for (int k = 0; k < groups.length; k++) {
            int[] group = groups[k] != null ? groups[k] : Arguments.nonNull("groups[" + k + "]", groups[k]);
            members.addElements(members.size(), group);
            starts[k + 1] = members.size();
        }
        return new Pattern(new IndexLists(starts, members.toIntArray()), false);
    }

    private void requireIndices(int bound, String rule) {
        for (int k = 0; k < groups.count(); k++) {
            for (int m = 0; m < groups.length(k); m++) {
                int index = groups.items[groups.starts[k] + m];
                if (index < 0 || index >= bound) {
                    String name = pairs ? (m == 0 ? "rows[" : "columns[") + k + "]" : "groups[" + k + "][" + m + "]";
                    throw Arguments.refusal(name, index, rule);
                }
            }
        }
    }

    /** Identifies the pattern in a checkpoint, so the text for a given one must never change. */
    String fingerprint() {
        long hash = 1;
        for (int[] part : new int[][] {groups.starts, groups.items}) {
            for (int value : part) {
                hash = (hash ^ (hash >>> 29) ^ value) * 0x9E3779B97F4A7C15L + 1;
            }
        }
        return Long.toHexString(hash);
    }

    private record Group(int index, long variables) {}

    /** The first of the groups with the most distinct variables. */
    private Group largestGroup() {
        Group largest = new Group(0, 0);
        for (int k = 0; k < groups.count(); k++) {
            if (groups.length(k) > largest.variables()) {
                long variables = Arrays.stream(groups.items, groups.starts[k], groups.starts[k + 1])
                        .distinct()
                        .count();
                largest = variables > largest.variables() ? new Group(k, variables) : largest;
            }
        }
        return largest;
    }

    /** How to couple fewer pairs. */
    String advice() {
        Group largest = largestGroup();
        return largest.variables() <= 2
                ? "Entries may be left out of the pattern."
                : "The largest group, groups[" + largest.index() + "], couples all pairs of its " + largest.variables()
                        + " variables; it may be split or left out.";
    }

    /** How many pairs of variables are coupled. Beyond {@code enough}, it is only a lower bound. */
    long countPairs(int n, long enough) {
        Walk walk = new Walk(n);
        IntArrayList neighbours = new IntArrayList();
        long clique = largestGroup().variables();
        long inClique = clique * (clique - 1) / 2;
        long ends = 0;
        for (int i = 0; i < n && Math.max(ends / 2, inClique) <= enough; i++) {
            neighbours.clear();
            walk.addNeighbours(i, neighbours);
            ends += neighbours.size();
        }
        return Math.max(ends / 2, inClique);
    }

    /** The graph of the couplings, with sorted lists and no loops. */
    IndexLists graph(int n) {
        Walk walk = new Walk(n);
        IntArrayList neighbours = new IntArrayList();
        int[] starts = new int[n + 1];
        for (int i = 0; i < n; i++) {
            walk.addNeighbours(i, neighbours);
            starts[i + 1] = neighbours.size();
        }
        return new IndexLists(starts, neighbours.toIntArray()).sort();
    }

    private final class Walk {
        private final IndexLists memberships;
        private final int[] lastSeenFrom;

        Walk(int n) {
            requireIndices(n, "be below the number of variables, " + n);
            memberships = groups.transposed(n);
            lastSeenFrom = new int[n];
            Arrays.fill(lastSeenFrom, -1);
        }

        void addNeighbours(int i, IntArrayList neighbours) {
            lastSeenFrom[i] = i;
            for (int p = memberships.starts[i]; p < memberships.starts[i + 1]; p++) {
                int group = memberships.items[p];
                if (p > memberships.starts[i] && group == memberships.items[p - 1]) {
                    // The group repeats variable i; walking it each time would be quadratic.
                    continue;
                }
                for (int q = groups.starts[group]; q < groups.starts[group + 1]; q++) {
                    int j = groups.items[q];
                    if (lastSeenFrom[j] != i) {
                        lastSeenFrom[j] = i;
                        neighbours.add(j);
                    }
                }
            }
        }
    }
}
