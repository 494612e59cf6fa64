package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.band.BandEstimate;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.multigrid.Multigrid;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate;
import io.github.secant4j.lbfgs.internal.initial.sparse.SparseEstimate;
import org.jspecify.annotations.Nullable;

/** Makes the estimate for a structure that was found, within the cap on memory, and stores it with that structure. */
final class FoundEstimate {
    /** The half-width of the band that every run starts with, which one probe confirms or rules out. */
    static final int NARROW_BAND = 10;

    /** The cap. It holds the complete factor of a plane elasticity problem with some 250,000 variables. */
    static final int MAX_BYTES_PER_VARIABLE = 4096;

    /** A band of this half-width takes half of the cap. */
    static final int MAX_HALF_WIDTH = 250;

    /**
     * A factor may have this many times the entries of the pattern's lower triangle. Half of it cost up to 13%; twice
     * saved nothing.
     */
    private static final double MAX_FILL = 25;

    /** Both ends of every pair must fit one array. */
    private static final int MAX_ENTRIES = 1_000_000_000;

    private FoundEstimate() {}

    /** Whether the narrow band is the whole Hessian, so that there is nothing to search for. */
    static boolean isTiny(int n) {
        return n <= NARROW_BAND + 1;
    }

    /** Whether a pattern with so many pairs leaves room for a solver, under the cap and in the heap. */
    static boolean hasRoom(int n, double pairs, Resources resources) {
        double bytes = SparseEstimate.bytes(n, pairs) + SparseEstimate.BYTES_PER_FACTOR_ENTRY * pairs;
        return pairs <= MAX_ENTRIES
                && bytes <= (double) MAX_BYTES_PER_VARIABLE * n
                && fitsHeap(bytes, n, pairs, resources);
    }

    /** Whether the heap can spare a stage of the search. If not, it notes what a pattern of this size takes in all. */
    static boolean fitsHeap(double bytes, int n, double pairs, Resources resources) {
        boolean fits = resources.canSpare(bytes);
        if (!fits) {
            resources.deny(Math.max(bytes, SparseEstimate.bytes(n, pairs) + Multigrid.peakBytes(n, pairs, true)));
        }
        return fits;
    }

    /** A search misses entries that happen to be small. Those within the blocks of nodes cost no further probe. */
    static SparseEstimate sparse(IndexLists found, Vectors vectors) {
        Nodes nodes = Nodes.find(found, vectors.resources);
        IndexLists graph = nodes.wholeBlocks();
        vectors.resources.poll();
        return sparse(graph, nodes, vectors);
    }

    private static SparseEstimate sparse(IndexLists graph, Nodes nodes, Vectors vectors) {
        int n = graph.count();
        double pairs = graph.items.length / 2.0;
        double left = (double) MAX_BYTES_PER_VARIABLE * n - SparseEstimate.bytes(n, pairs);
        double entries =
                Math.min(MAX_FILL * (n + pairs), Math.min(MAX_ENTRIES, left / SparseEstimate.BYTES_PER_FACTOR_ENTRY));
        return new SparseEstimate(graph, nodes, new SparseEstimate.Limits((int) entries, left, false), vectors);
    }

    /** Saves an estimate and returns it; or loads one, into a new object unless it is the band given. */
    static HessianEstimate transfer(StateIo io, Vectors vectors, HessianEstimate estimate) {
        int n = vectors.length();
        int width = estimate instanceof BandEstimate band ? band.maxHalfWidth() : 0;
        if (io.flag("sparse", estimate instanceof SparseEstimate)) {
            return transferSparse(io, vectors, estimate instanceof SparseEstimate sparse ? sparse : null);
        }
        int storedWidth = io.count("maxHalfWidth", width, MAX_HALF_WIDTH);
        HessianEstimate stored = storedWidth == width ? estimate : new BandEstimate(n, storedWidth);
        stored.transfer(io);
        return stored;
    }

    /** Saves the estimate and returns it, or loads a new one if it is null. */
    static SparseEstimate transferSparse(StateIo io, Vectors vectors, @Nullable SparseEstimate estimate) {
        int n = vectors.length();
        IndexLists graph = (estimate == null ? IndexLists.EMPTY : estimate.graph()).transfer(io, n, n);
        io.require(estimate != null || graph.isSymmetric(), "items");
        SparseEstimate stored = estimate == null ? sparse(graph, Nodes.single(graph), vectors) : estimate;
        stored.transfer(io);
        return stored;
    }
}
