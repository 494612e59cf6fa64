package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate;
import io.github.secant4j.lbfgs.internal.initial.probing.ProbeConsistency;
import java.util.Arrays;
import java.util.Objects;

/**
 * The Hessian on a known pattern, from one probe for each colour. It starts with substitution, which needs about half
 * the probes, and measures directly once noise or an entry outside the pattern has spoiled that.
 */
public final class SparseEstimate implements HessianEstimate {
    /**
     * What the solver may use.
     *
     * @param factorEntries the most entries below a factor's diagonal
     * @param prefersFactor whether a complete factor within that limit is taken even where multigrid is quicker
     */
    public record Limits(int factorEntries, double multigridBytes, boolean prefersFactor) {}

    /** An entry's index and value, and the two copies of its index that the ordering holds for a while. */
    public static final int BYTES_PER_FACTOR_ENTRY = 16;

    /**
     * An entry below this part of √|MᵢᵢMⱼⱼ| is the error of the differences, not a coupling. Half or twice this changed
     * the mean by under 1%.
     */
    private static final double NEGLIGIBLE = 1e-5;

    /** Direct measurement may take this many times the probes. A mesh needs 2 or 3, a power-law graph 8 and more. */
    private static final int MAX_DIRECT_COST = 4;

    private final IndexLists graph;
    private final int n;
    private final Limits limits;
    private final Vectors vectors;
    private Nodes nodes;
    private SolverChoice choice;

    /** For the edge (i, j), where (j, i) lies. */
    private final int[] mirror;

    /** For the edge (i, j): the change in gᵢ when xⱼ moved; after the round, hᵢMᵢⱼhⱼ. */
    private final double[] edges;

    private final double[] diagonal;

    /** The change in the gradient, summed over the round. It should come to Mh. */
    private final double[] total;

    private Colouring colouring;
    private boolean direct;
    private int probe;

    public SparseEstimate(IndexLists graph, Nodes nodes, Limits limits, Vectors vectors) {
        this.limits = limits;
        this.vectors = vectors;
        this.graph = graph;
        n = graph.count();
        adopt(nodes);
        mirror = new int[graph.items.length];
        int[] next = Arrays.copyOf(graph.starts, n);
        for (int p = 0; p < mirror.length; p++) {
            mirror[p] = next[graph.items[p]]++;
        }
        edges = new double[mirror.length];
        diagonal = new double[n];
        total = new double[n];
    }

    private void adopt(Nodes found) {
        nodes = found;
        choice = new SolverChoice(graph, nodes, limits, vectors);
        colouring = Colouring.forSubstitution(nodes.graph).expand(nodes);
    }

    /** The bytes that it holds apart from the solver: an index, a mirror and a value at each end of an edge. */
    public static double bytes(int n, double pairs) {
        return 32 * pairs + 72.0 * n;
    }

    public IndexLists graph() {
        return graph;
    }

    public int nodeSize() {
        return nodes.size;
    }

    /** The pattern without the entries that a finished round measured as zero. */
    public IndexLists nonZeros(double[] h) {
        double[] roots = new double[n];
        Arrays.setAll(roots, i -> Math.sqrt(NEGLIGIBLE * Math.abs(diagonal[i])));
        return graph.filtered(
                (i, p) -> h[i] == 0 || h[graph.items[p]] == 0 || Math.abs(edges[p]) > roots[i] * roots[graph.items[p]]);
    }

    @Override
    public int cost() {
        return colouring.count;
    }

    @Override
    public void begin() {
        probe = 0;
        Arrays.fill(total, 0);
    }

    @Override
    public void displace(double[] h, double[] displacement) {
        for (int j = 0; j < n; j++) {
            if (colouring.colour[j] == probe) {
                displacement[j] = h[j];
            }
        }
    }

    @Override
    public Verdict record(double[] h, double[] displacement, double[] change) {
        for (int j = 0; j < n; j++) {
            total[j] += change[j];
            if (colouring.colour[j] == probe) {
                h[j] = displacement[j];
                diagonal[j] = h[j] * change[j];
                for (int p = graph.starts[j]; p < graph.starts[j + 1]; p++) {
                    edges[mirror[p]] = change[graph.items[p]];
                }
            }
        }
        if (++probe < cost()) {
            return Verdict.UNFINISHED;
        }
        if (direct) {
            reconcile(h);
            return error(h) <= ProbeConsistency.CLEAN ? Verdict.CLEAN : Verdict.BLURRED;
        }
        substitute(h);
        if (explainsProbes(h)) {
            return Verdict.CLEAN;
        }
        Colouring whole = Colouring.direct(nodes.graph, MAX_DIRECT_COST * cost() / nodes.size);
        if (whole == null) {
            return Verdict.BLURRED;
        }
        measureDirectly(whole);
        begin();
        return Verdict.REPLANNED;
    }

    /** Whether the entries of a finished round give back what its probes measured, apart from moderate noise. */
    public boolean explainsProbes(double[] h) {
        return error(h) <= ProbeConsistency.SUBSTITUTABLE;
    }

    /** Whether the entries of a finished round are in. */
    public boolean isMeasured() {
        return probe == cost();
    }

    private void measureDirectly(Colouring whole) {
        direct = true;
        colouring = whole.expand(nodes);
    }

    /**
     * From the last row to the first: what a row saw of a colour, less its later neighbours' entries of that colour.
     */
    private void substitute(double[] h) {
        double[] known = new double[colouring.count];
        for (int k = n - 1; k >= 0; k--) {
            int i = colouring.order[k];
            int from = graph.starts[i];
            int to = graph.starts[i + 1];
            for (int p = from; p < to; p++) {
                int j = graph.items[p];
                known[colouring.colour[j]] += colouring.rank[j] > k ? edges[p] : 0;
            }
            for (int p = from; p < to; p++) {
                int j = graph.items[p];
                if (colouring.rank[j] < k) {
                    set(p, h[j] == 0 ? 0 : h[i] * edges[p] - known[colouring.colour[j]]);
                }
            }
            for (int p = from; p < to; p++) {
                known[colouring.colour[graph.items[p]]] = 0;
            }
        }
    }

    /** A dense row saw only sums, so its entries come from its column. */
    private void reconcile(double[] h) {
        for (int i = 0; i < n; i++) {
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                int j = graph.items[p];
                if (colouring.rank[j] < colouring.rank[i]) {
                    double own = h[j] == 0 ? 0 : h[i] * edges[p];
                    set(p, colouring.isDense(j) ? own : ProbeConsistency.reconcile(own, h[j] * edges[mirror[p]]));
                }
            }
        }
    }

    private void set(int edge, double entry) {
        edges[edge] = entry;
        edges[mirror[edge]] = entry;
    }

    /** The most by which a row of Mh misses {@link #total}, beside the row's size or the mean diagonal entry. */
    private double error(double[] h) {
        double typical = 0;
        for (double entry : diagonal) {
            typical += Math.abs(entry) / n;
        }
        double error = 0;
        for (int i = 0; i < n; i++) {
            double sum = diagonal[i];
            double size = Math.abs(sum);
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                sum += edges[p];
                size += Math.abs(edges[p]);
            }
            error = Math.max(error, Math.abs(sum - h[i] * total[i]) / Math.max(typical, size / 2));
        }
        return error;
    }

    @Override
    public double[] diagonal() {
        return diagonal;
    }

    @Override
    public boolean factor(double[] h, double[] prior, double[] inverseDiagonal) {
        return choice.factor(diagonal, edges, h, prior, inverseDiagonal);
    }

    @Override
    public void solve(double[] z) {
        choice.solver().solve(z);
    }

    @Override
    public Forms forms(double[] s, double[] y, double sy, double[] work) {
        return choice.solver().forms(s, y, sy);
    }

    @Override
    public Work work() {
        return new Work(
                n + edges.length,
                choice.orderingWork,
                choice.setUpWork,
                canSolve() ? choice.solver().solveWork() : 0);
    }

    @Override
    public boolean canSolve() {
        return choice.hasSolver();
    }

    @Override
    public String description() {
        return Text.format(
                "on a sparse pattern of %.1f entries a row%s, with %d probes a round and %s",
                1 + (double) edges.length / n,
                nodes.size > 1 ? " and " + nodes.size + " unknowns a node" : "",
                cost(),
                choice.description());
    }

    @Override
    public void transfer(StateIo io) {
        Nodes stored = nodes.transfer(io, graph);
        if (stored != nodes) {
            adopt(stored);
        }
        if (io.flag("direct", direct) && !direct) {
            measureDirectly(Objects.requireNonNull(Colouring.direct(nodes.graph, Integer.MAX_VALUE)));
        }
        probe = io.count("probe", probe, cost());
        io.vector("edges", edges);
        io.vector("diagonal", diagonal);
        io.vector("total", total);
        choice.transfer(io);
    }
}
