package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Heap;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.multigrid.Multigrid;
import io.github.secant4j.lbfgs.internal.initial.probing.SparseSolver;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what solves with a sparse estimate: a complete factor if that is small, else multigrid if the entries suit
 * it, else a complete factor within the limit on fill, else an incomplete one.
 */
final class SolverChoice implements Stateful {
    /**
     * A complete factor of up to so many entries is about as quick as multigrid, and needs fewer evaluations. Twice
     * this saved 1% of the evaluations.
     */
    private static final int SMALL_FACTOR = 300_000;

    /** A graph with fewer edges a vertex than this is nearly a tree, whose factor has little fill at any size. */
    private static final double TREE_LIKE = 1.5;

    /** An index and a value. */
    static final int BYTES_PER_ENTRY = 12;

    private enum Kind {
        NONE,
        COMPLETE,
        INCOMPLETE,
        MULTIGRID
    }

    private final IndexLists graph;
    private final SparseEstimate.Limits limits;
    private @Nullable SparseSolver solver;
    private Kind kind = Kind.NONE;

    /** The complete factor is known to need more entries than this. */
    private int tooFewEntries;

    /** The entries that the factor in use was allowed. */
    private int allowedEntries;

    SolverChoice(IndexLists graph, SparseEstimate.Limits limits) {
        this.graph = graph;
        this.limits = limits;
    }

    SparseSolver solver() {
        return Objects.requireNonNull(solver);
    }

    String description() {
        return solver == null ? "no factor" : solver.description();
    }

    /** As {@link SparseSolver#factor}. It returns false too if the heap has no room for any solver. */
    boolean factor(double[] diagonal, double[] edges, double[] h, double[] prior, double[] inverseDiagonal) {
        try {
            if (kind != Kind.COMPLETE) {
                choose(Multigrid.suits(graph, diagonal, edges, h));
            }
            if (solver != null && solver.factor(diagonal, edges, h, prior, inverseDiagonal)) {
                return true;
            }
        } catch (OutOfMemoryError noRoom) {
            // The estimates of size were too low, or another thread took the room. What was allocated is garbage now.
            drop();
        }
        if (kind == Kind.MULTIGRID) {
            drop();
        }
        return false;
    }

    private void choose(boolean suitsMultigrid) {
        if (kind == (suitsMultigrid ? Kind.MULTIGRID : Kind.INCOMPLETE)) {
            return;
        }
        drop();
        double bytes = Multigrid.bytes(graph);
        boolean multigrid = suitsMultigrid && bytes <= limits.multigridBytes() && Heap.canSpare(bytes);
        int pairs = graph.items.length / 2;
        boolean small = multigrid && !limits.prefersFactor() && pairs >= TREE_LIKE * graph.count();
        // Ordering alone takes about half the bytes that the factor will.
        long fitting = Runtime.getRuntime().maxMemory() / (2 * BYTES_PER_ENTRY);
        allowedEntries =
                (int) Math.min(Math.min(limits.factorEntries(), fitting), small ? SMALL_FACTOR : Long.MAX_VALUE);
        if (allowedEntries >= Math.max(pairs, tooFewEntries + 1L)) {
            take(new MinimumDegree(graph).eliminate(allowedEntries));
            tooFewEntries = solver == null ? allowedEntries : tooFewEntries;
        }
        if (solver == null && multigrid) {
            solver = new Multigrid(graph);
            kind = Kind.MULTIGRID;
        } else if (solver == null) {
            take(new LevelsOfFill(graph).eliminate(allowedEntries));
        }
    }

    private void take(@Nullable Elimination elimination) {
        if (elimination != null && Heap.canSpare((double) Double.BYTES * elimination.columns.items.length)) {
            use(elimination);
        }
    }

    private void use(Elimination elimination) {
        solver = new SparseFactor(graph, elimination);
        kind = elimination.complete ? Kind.COMPLETE : Kind.INCOMPLETE;
    }

    private void drop() {
        solver = null;
        kind = Kind.NONE;
    }

    boolean hasSolver() {
        return solver != null;
    }

    /** A factor's structure is not stored, but worked out again. So the two orderings are part of the format. */
    @Override
    public void transfer(StateIo io) {
        if (io.version() < 2) {
            allowedEntries = limits.factorEntries();
            use(Elimination.within(graph, allowedEntries));
        } else {
            kind = io.choice("solver", kind);
            tooFewEntries = io.count("tooFewEntries", tooFewEntries);
            allowedEntries = io.count("allowedEntries", allowedEntries, Math.max(0, limits.factorEntries()));
        }
        if (solver == null) {
            switch (kind) {
                case NONE -> {}
                case COMPLETE -> use(Elimination.within(graph, allowedEntries));
                case INCOMPLETE -> use(new LevelsOfFill(graph).eliminate(allowedEntries));
                case MULTIGRID -> solver = new Multigrid(graph);
            }
        }
        if (solver != null) {
            solver.transfer(io);
        }
    }
}
