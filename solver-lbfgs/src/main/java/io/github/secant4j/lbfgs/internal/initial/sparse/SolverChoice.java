package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.graph.VertexOrders;
import io.github.secant4j.lbfgs.internal.initial.multigrid.Multigrid;
import io.github.secant4j.lbfgs.internal.initial.probing.Ledger;
import io.github.secant4j.lbfgs.internal.initial.probing.SparseSolver;
import io.github.secant4j.lbfgs.internal.initial.sparse.Elimination.Limit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what solves with a sparse estimate, by what it costs. A complete factor needs the fewest steps, so it is
 * taken unless its work exceeds that of the further steps which multigrid, or else an incomplete factor, would need.
 */
final class SolverChoice implements Stateful {
    /**
     * The plain steps that multigrid is taken to lose beside a factor. Half of it cost 1% more evaluations, and twice
     * 10%.
     */
    private static final double STEPS_OF_MULTIGRID = 60;

    /** The same for an incomplete factor, which took some 200 steps on a cloth. */
    private static final double STEPS_OF_INCOMPLETE = 200;

    /** A round's estimate serves about so many steps, each of which runs through a factor twice. */
    private static final double SOLVES = 10;

    /**
     * An incomplete factor has this many entries for each operation of a plain step, so that a step costs about four.
     */
    private static final double INCOMPLETE_STEPS = 1.5;

    /** A mesh's factor takes at least about this multiple of the cube of its widest front. */
    private static final double WORK_PER_CUBE = 4;

    /** A graph with fewer edges a vertex than this is nearly a tree, whose factor has little fill at any size. */
    private static final double TREE_LIKE = 1.5;

    /** The operations that an ordering takes for each entry of the pattern and of the factor, by its time on meshes. */
    private static final double ORDERING_WORK = 40;

    private enum Kind {
        NONE,
        COMPLETE,
        INCOMPLETE,
        MULTIGRID
    }

    private final IndexLists graph;
    private final Nodes nodes;
    private final SparseEstimate.Limits limits;
    private final Vectors vectors;
    private final Resources resources;
    private @Nullable SparseSolver solver;
    private Kind kind = Kind.NONE;

    /** An incomplete factor is smaller, so it serves from then on. This is not saved: another heap may have room. */
    private boolean multigridRanOut;

    /** The complete factor is known to exceed the limit that went with this much work. */
    private double tooLittleWork;

    /** The operations of the last round. */
    double setUpWork;

    double orderingWork;

    /** Those of orderings in a round that has not ended. */
    private double uncharged;

    SolverChoice(IndexLists graph, Nodes nodes, SparseEstimate.Limits limits, Vectors vectors) {
        this.graph = graph;
        this.nodes = nodes;
        this.limits = limits;
        this.vectors = vectors;
        resources = vectors.resources;
    }

    SparseSolver solver() {
        return Objects.requireNonNull(solver);
    }

    boolean hasSolver() {
        return solver != null;
    }

    String description() {
        return solver == null ? "no factor" : solver.description();
    }

    /** As {@link SparseSolver#factor}. It returns false too if the heap has no room for any solver. */
    boolean factor(double[] diagonal, double[] edges, double[] h, double[] prior, double[] inverseDiagonal) {
        boolean factored = false;
        try {
            if (kind != Kind.COMPLETE) {
                choose(!multigridRanOut && Multigrid.suits(graph, nodes, diagonal, edges, h));
            }
            factored = solver != null && solver.factor(diagonal, edges, h, prior, inverseDiagonal);
            setUpWork = solver == null ? 0 : solver.setUpWork();
            orderingWork = uncharged;
            uncharged = 0;
        } catch (OutOfMemoryError noRoom) {
            // The estimates of size were too low, or others hold the room. What was allocated is garbage now.
            multigridRanOut |= kind == Kind.MULTIGRID;
            resources.denyHeap();
            drop();
        } finally {
            if (!factored && kind == Kind.MULTIGRID) {
                drop();
            }
        }
        return factored;
    }

    private void choose(boolean suitsMultigrid) {
        if (kind == (suitsMultigrid ? Kind.MULTIGRID : Kind.INCOMPLETE)) {
            return;
        }
        double pairs = graph.items.length / 2.0;
        double own = SparseEstimate.bytes(graph.count(), pairs);
        double bytes = Multigrid.peakBytes(graph.count(), pairs, nodes.size > 1);
        boolean multigrid = suitsMultigrid && Multigrid.bytes(graph.count(), pairs) <= limits.multigridBytes();
        if (multigrid && !resources.canSpare(own + bytes)) {
            resources.deny(own + bytes);
            multigrid = false;
        }
        if (kind == Kind.INCOMPLETE && !multigrid) {
            return;
        }
        drop();
        double step = Ledger.plainStep(graph.count(), graph.items.length);
        boolean dear = resources.costlyObjective || limits.prefersFactor();
        double work = dear
                ? Double.POSITIVE_INFINITY
                : Math.max(Ledger.UNNOTICED, (multigrid ? STEPS_OF_MULTIGRID : STEPS_OF_INCOMPLETE) * step);
        double entries = limits.factorEntries();
        while (entries > 1 && !resources.canSpare(own + SparseEstimate.BYTES_PER_FACTOR_ENTRY * entries)) {
            entries /= 2;
        }
        if (entries < pairs && entries < limits.factorEntries()) {
            resources.deny(own + Math.max(bytes, SparseEstimate.BYTES_PER_FACTOR_ENTRY * pairs));
        } else if (work > tooLittleWork && !(multigrid && hasLargeSeparators(work))) {
            orderCompletely(new Limit(Math.min(entries, work / SOLVES), work));
        }
        if (solver == null && multigrid) {
            solver = new Multigrid(graph, nodes, vectors);
            kind = Kind.MULTIGRID;
        } else if (solver == null && entries >= Math.min(limits.factorEntries(), pairs)) {
            double worthwhile = Math.max(Ledger.UNNOTICED / STEPS_OF_INCOMPLETE, INCOMPLETE_STEPS * step);
            Limit limit = new Limit(dear ? entries : Math.min(entries, worthwhile), work);
            Elimination incomplete = new LevelsOfFill(nodes.graph, resources).eliminate(limit.perNode(nodes));
            use(incomplete.expand(nodes));
            uncharged += ORDERING_WORK * incomplete.columns.items.length;
        }
    }

    /** A separator becomes a dense block. This test spares a large mesh an ordering that would be thrown away. */
    private boolean hasLargeSeparators(double work) {
        if (work <= Ledger.UNNOTICED || nodes.graph.items.length < 2 * TREE_LIKE * nodes.graph.count()) {
            return false;
        }
        double width = (double) nodes.size * VertexOrders.frontWidth(nodes.graph);
        return WORK_PER_CUBE * width * width * width > work;
    }

    private void orderCompletely(Limit limit) {
        MinimumDegree ordering = new MinimumDegree(nodes.graph, resources);
        Elimination complete = ordering.eliminate(limit.perNode(nodes));
        if (complete != null) {
            use(complete.expand(nodes));
        } else {
            tooLittleWork = limit.work();
        }
        uncharged += ORDERING_WORK * (nodes.graph.items.length + (double) ordering.entries());
    }

    private void use(Elimination elimination) {
        solver = new SparseFactor(graph, elimination, resources);
        kind = elimination.complete ? Kind.COMPLETE : Kind.INCOMPLETE;
    }

    private void drop() {
        solver = null;
        kind = Kind.NONE;
    }

    @Override
    public void transfer(StateIo io) {
        kind = io.version() >= 2 ? io.choice("solver", kind) : Kind.COMPLETE;
        if (io.version() >= 3) {
            tooLittleWork = io.number("tooLittleWork", tooLittleWork);
            setUpWork = io.number("setUpWork", setUpWork);
            uncharged = io.number("uncharged", uncharged);
        }
        int entries = limits.factorEntries();
        if (io.version() == 2) {
            io.count("tooFewEntries", 0);
            entries = io.count("allowedEntries", 0, Math.max(0, entries));
        }
        if (kind == Kind.MULTIGRID && solver == null) {
            solver = new Multigrid(graph, nodes, vectors);
        } else if (kind != Kind.MULTIGRID && kind != Kind.NONE) {
            transferStructure(io, entries);
        }
        if (solver != null) {
            solver.transfer(io);
        }
    }

    private void transferStructure(StateIo io, int entries) {
        Elimination own = solver instanceof SparseFactor factor ? factor.elimination : null;
        Elimination stored;
        if (io.version() >= 3) {
            stored = Elimination.transfer(io, own, graph.count(), kind == Kind.COMPLETE);
        } else if (kind == Kind.COMPLETE) {
            stored = Elimination.within(graph, entries, resources);
        } else {
            stored = new LevelsOfFill(graph, resources).eliminate(new Limit(entries, Double.POSITIVE_INFINITY));
        }
        if (own == null) {
            use(stored);
        }
    }
}
