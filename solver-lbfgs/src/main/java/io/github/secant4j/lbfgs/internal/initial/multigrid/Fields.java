package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.graph.VertexOrders;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells which variable of each node belongs to which field, such as the x, y and z of a displacement. Moving a whole
 * field costs no energy, so a node's couplings to its neighbours sum to minus its own block, which is positive
 * definite. Of all ways to match its variables with its neighbours' fields, the right one thus has the most negative
 * trace.
 */
final class Fields {
    /** Two variables trade their fields only for this gain, so a consistent numbering stays as it is. */
    private static final double CLEARLY_BETTER = 1.05;

    /** The first sweep sees only the neighbours before it. The second mends what those alone got wrong. */
    private static final int SWEEPS = 2;

    /** Each variable's field. */
    final int[] of;

    private final IndexLists graph;
    private final Nodes nodes;
    private final double[] edges;

    /** With these, the entries are Mᵢⱼ/√(MᵢᵢMⱼⱼ). */
    private final double[] weights;

    /** The arguments are those of {@code Multigrid.factor}. */
    Fields(IndexLists graph, Nodes nodes, double[] diagonal, double[] edges, double[] h) {
        this.graph = graph;
        this.nodes = nodes;
        this.edges = edges;
        weights = new double[diagonal.length];
        Arrays.setAll(weights, i -> diagonal[i] > 0 ? Math.signum(h[i]) / Math.sqrt(diagonal[i]) : 0);
        of = new int[diagonal.length];
        if (nodes.size == 1) {
            return;
        }
        Arrays.fill(of, -1);
        // Held variables show nothing, so the search must not pass through them.
        IndexLists live = nodes.graph.filtered((node, p) -> isLive(node) && isLive(nodes.graph.items[p]));
        int[] order = VertexOrders.reversedBreadthFirst(
                live, IntStream.range(0, live.count()).toArray());
        double[][] pull = new double[nodes.size][nodes.size];
        int[] chosen = new int[nodes.size];
        for (int k = SWEEPS * order.length - 1; k >= 0; k--) {
            match(order[k % order.length], pull, chosen);
        }
    }

    private boolean isLive(int node) {
        IndexLists members = nodes.members;
        boolean live = false;
        for (int m = members.starts[node]; m < members.starts[node + 1]; m++) {
            live |= weights[members.items[m]] != 0;
        }
        return live;
    }

    private void match(int node, double[][] pull, int[] chosen) {
        int first = nodes.members.starts[node];
        int count = nodes.members.length(node);
        for (int a = 0; a < pull.length; a++) {
            chosen[a] = a;
            Arrays.fill(pull[a], 0);
        }
        for (int a = 0; a < count; a++) {
            int i = nodes.members.items[first + a];
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                int j = graph.items[p];
                if (of[j] >= 0 && nodes.nodeOf[j] != node) {
                    pull[a][of[j]] -= weights[i] * edges[p] * weights[j];
                }
            }
        }
        for (int pair = 0; pair < chosen.length * chosen.length * 2; pair++) {
            int a = pair / chosen.length % chosen.length;
            int b = pair % chosen.length;
            double kept = pull[a][chosen[a]] + pull[b][chosen[b]];
            if (pull[a][chosen[b]] + pull[b][chosen[a]] > kept + (CLEARLY_BETTER - 1) * Math.abs(kept)) {
                IntArrays.swap(chosen, a, b);
            }
        }
        for (int a = 0; a < count; a++) {
            of[nodes.members.items[first + a]] = chosen[a];
        }
    }

    /** The positive share of the couplings between nodes, each summed over the fields. A Laplacian has none. */
    double positiveShare() {
        double[] traces = new double[nodes.graph.count()];
        double signed = 0;
        double total = 0;
        for (int node = 0; node < traces.length; node++) {
            for (int m = nodes.members.starts[node]; m < nodes.members.starts[node + 1]; m++) {
                int i = nodes.members.items[m];
                for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                    int j = graph.items[p];
                    traces[nodes.nodeOf[j]] += of[j] == of[i] ? weights[i] * edges[p] * weights[j] : 0;
                }
            }
            for (int p = nodes.graph.starts[node]; p < nodes.graph.starts[node + 1]; p++) {
                signed += traces[nodes.graph.items[p]];
                total += Math.abs(traces[nodes.graph.items[p]]);
                traces[nodes.graph.items[p]] = 0;
            }
        }
        return total == 0 ? 0 : (total + signed) / 2 / total;
    }
}
