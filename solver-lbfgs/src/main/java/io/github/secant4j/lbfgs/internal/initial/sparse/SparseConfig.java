package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.probing.ProbedPreconditioner;
import io.github.secant4j.lbfgs.internal.initial.probing.StructureFinder;

/** A declared pattern, whose factor may hold {@code maxFill} times the entries of the pattern's lower triangle. */
public record SparseConfig(Pattern pattern, double maxFill) implements InitialMatrixConfig {
    /** Both ends of every pair must fit one array. */
    private static final int MAX_ENTRIES = 1_000_000_000;

    /** An index, a mirror and a value at each end, and an index and a value in the factor. */
    private static final int BYTES_PER_PAIR = 2 * 16 + 12;

    /** Four vectors and ten arrays of indices. */
    private static final int BYTES_PER_VARIABLE = 4 * 8 + 10 * 4;

    public SparseConfig {
        Arguments.require(maxFill >= 1, "maxFill", maxFill, "be at least 1");
    }

    @Override
    public String identity() {
        String fill = Double.isFinite(maxFill) ? "fill up to " + Text.exact(maxFill) : "any fill";
        return "sparse H0 on pattern " + pattern.fingerprint() + " with " + fill;
    }

    /** With a factor that has no fill. The solver is chosen later, within what the heap can spare then. */
    @Override
    public double bytes(int n) {
        long fitting = Runtime.getRuntime().maxMemory() / BYTES_PER_PAIR;
        long pairs = pattern.countPairs(n, Math.min(MAX_ENTRIES, fitting));
        // What exceeds the heap as well is left to the refusal that states its size.
        if (pairs > MAX_ENTRIES && pairs <= fitting) {
            throw new IllegalArgumentException("The pattern couples over 1e9 pairs of variables. " + pattern.advice());
        }
        return ProbedPreconditioner.bytes(n) + (double) BYTES_PER_VARIABLE * n + (double) BYTES_PER_PAIR * pairs;
    }

    @Override
    public String advice() {
        return pattern.advice() + " " + InitialMatrixConfig.super.advice();
    }

    @Override
    public Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner) {
        int n = vectors.length();
        IndexLists graph = pattern.graph(n);
        int maxEntries = (int) Math.min(MAX_ENTRIES, maxFill * (n + graph.items.length / 2.0) - n);
        SparseEstimate.Limits limits =
                new SparseEstimate.Limits(maxEntries, Double.POSITIVE_INFINITY, Double.isInfinite(maxFill));
        return new ProbedPreconditioner(
                vectors,
                StructureFinder.fixed(new SparseEstimate(graph, Nodes.find(graph, vectors.resources), limits, vectors)),
                owner);
    }
}
