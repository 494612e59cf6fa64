package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.band.BandEstimate;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Verdict;
import io.github.secant4j.lbfgs.internal.initial.probing.StructureFinder;
import io.github.secant4j.lbfgs.internal.initial.sparse.SparseEstimate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the Hessian's pattern, with the cheapest test first. One probe shows how long the rows are, and ends the
 * search if they are dense. Three more find a {@link Stencil} if there is one; otherwise a second search is a
 * {@link Peeling}. A round of probes on the pattern found then confirms it, and removes the entries that are zero.
 *
 * <p>All but the first probe are taken from a base point that is moved off the iterate at random, because entries often
 * vanish by accident at the iterate, as they do where a surface is still flat.
 */
final class PatternSearch implements StructureFinder {
    /**
     * The first probe moves one variable in this many, but no more than {@link #MAX_COUNTED}. Neither is critical: the
     * longest rows that are looked for must only leave some rows unchanged.
     */
    private static final int COUNTED_ONE_IN = 300;

    private static final int MAX_COUNTED = 32;

    /**
     * A round on a sparse pattern is assumed to take this many probes, before the pattern is known. It delays the first
     * search: twice this cost 5%, and half saved 3% but leaves easy problems less margin.
     */
    private static final int TYPICAL_ROUND = 4;

    /**
     * A stencil's zeros are removed only if less than this part of it is left. A few may well be accidents. Always
     * pruning cost 1.2 times on a minimal surface, and never 1.8 times on two periodic fields.
     */
    private static final double WORTH_PRUNING = 0.9;

    private enum Stage {
        NONE,
        COUNT,
        BASE,
        STENCIL,
        PEELING,
        CONFIRM
    }

    private final Vectors vectors;
    private final Resources resources;
    private final int n;
    private HessianEstimate estimate;
    private Stage stage = Stage.NONE;
    private int seed;
    private double reach;

    /** The mean number of entries in a row. */
    private double rowLength;

    /** Whether the last search found short rows but no stencil. */
    private boolean irregular;

    private int[] countedRows = {};
    private double[] baseDisplacement = {};
    private double[] baseChange = {};
    private @Nullable StencilSearch stencilSearch;
    private @Nullable Peeling peeling;
    private @Nullable SparseEstimate candidate;

    PatternSearch(Vectors vectors) {
        this.vectors = vectors;
        resources = vectors.resources;
        n = vectors.length();
        estimate = new BandEstimate(n, FoundEstimate.NARROW_BAND);
    }

    @Override
    public HessianEstimate estimate() {
        return estimate;
    }

    @Override
    public int cost() {
        return FoundEstimate.isTiny(n)
                ? 0
                : 1 + (irregular ? Peeling.cost(rowLength) : 1 + IndexCode.PROBES) + 2 * TYPICAL_ROUND;
    }

    @Override
    public double entries() {
        return Math.max(estimate.work().entries(), n * Math.min(rowLength, Peeling.MAX_ROW_LENGTH));
    }

    @Override
    public void begin(double maxSteps) {
        reach = maxSteps;
        seed += 10;
        stage = irregular ? Stage.BASE : Stage.COUNT;
    }

    private ColumnSample counted() {
        return new ColumnSample(n, Math.max(1, Math.min(MAX_COUNTED, n / COUNTED_ONE_IN)), seed);
    }

    @Override
    public void displace(double[] h, double[] displacement) {
        switch (stage) {
            case NONE, BASE -> {}
            // The count only asks which rows change, so it takes the longest steps, which are far above any noise.
            case COUNT -> counted().displace(h, k -> reach / 2, displacement);
            case STENCIL -> Objects.requireNonNull(stencilSearch).displace(h, displacement);
            case PEELING -> Objects.requireNonNull(peeling).displace(h, displacement);
            case CONFIRM -> Objects.requireNonNull(candidate).displace(h, displacement);
        }
        if (stage != Stage.COUNT) {
            double jitter = reach / 2;
            for (int j = 0; j < n; j++) {
                displacement[j] +=
                        stage == Stage.BASE ? jitter * h[j] * Hashes.weight(seed + 1, j) : baseDisplacement[j];
            }
        }
    }

    @Override
    public Verdict record(double[] h, double[] displacement, double[] change) {
        for (int i = 0; i < baseChange.length; i++) {
            displacement[i] -= baseDisplacement[i];
            change[i] -= baseChange[i];
        }
        return conclude(
                switch (stage) {
                    case NONE -> Verdict.USELESS;
                    case COUNT -> count(h, change);
                    case BASE -> takeBase(displacement, change);
                    case STENCIL ->
                        Objects.requireNonNull(stencilSearch).record(change) ? Verdict.PENDING : Verdict.UNFINISHED;
                    case PEELING ->
                        Objects.requireNonNull(peeling).record(h, displacement, change)
                                ? Verdict.PENDING
                                : Verdict.UNFINISHED;
                    case CONFIRM -> confirm(Objects.requireNonNull(candidate), h, displacement, change);
                });
    }

    @Override
    public Verdict digest(double[] h) {
        return conclude(
                switch (stage) {
                    case STENCIL -> findStencil(Objects.requireNonNull(stencilSearch), h);
                    case PEELING -> peel(Objects.requireNonNull(peeling));
                    case CONFIRM -> adopt(Objects.requireNonNull(candidate), h);
                    default -> Verdict.USELESS;
                });
    }

    private Verdict conclude(Verdict verdict) {
        if (verdict != Verdict.UNFINISHED && verdict != Verdict.PENDING) {
            abandon();
            irregular = verdict == Verdict.REPLANNED;
        }
        return verdict;
    }

    private Verdict count(double[] h, double[] change) {
        ColumnSample sample = counted();
        countedRows = sample.changedRows(h, change);
        rowLength = Math.max(1, sample.rowLength(countedRows));
        stage = Stage.BASE;
        boolean sparse = rowLength <= 2 * FoundEstimate.MAX_HALF_WIDTH + 1 && 2 * rowLength < n;
        return sparse && FoundEstimate.fitsHeap(SparseEstimate.bytes(n, n), n, n * rowLength, resources)
                ? Verdict.UNFINISHED
                : Verdict.USELESS;
    }

    private Verdict takeBase(double[] displacement, double[] change) {
        if (irregular && !FoundEstimate.fitsHeap(Peeling.bytes(n, rowLength), n, n * rowLength / 2, resources)) {
            return Verdict.USELESS;
        }
        baseDisplacement = displacement.clone();
        baseChange = change.clone();
        enter(irregular ? Stage.PEELING : Stage.STENCIL);
        return Verdict.UNFINISHED;
    }

    /** Allocates the stage's part, and releases the others'. */
    private void enter(Stage next) {
        stage = next;
        stencilSearch = next == Stage.STENCIL ? new StencilSearch(n, rowLength, seed + 2) : null;
        peeling = next == Stage.PEELING ? new Peeling(n, rowLength, seed + 4) : null;
    }

    private Verdict findStencil(StencilSearch search, double[] h) {
        // The base point shows entries that the iterate hid, and the larger sample is the more exact.
        double sampled = search.rowLength(h);
        rowLength = sampled < n ? Math.max(1, sampled) : rowLength;
        Stencil stencil = search.stencil(h, rowLength);
        if (stencil == null || !stencil.explain(counted(), countedRows)) {
            return noStencil();
        }
        int width = stencil.halfWidth();
        if (width > FoundEstimate.NARROW_BAND) {
            if (width > FoundEstimate.MAX_HALF_WIDTH
                    || !FoundEstimate.fitsHeap(BandEstimate.bytes(n, width), n, 0, resources)) {
                return Verdict.USELESS;
            }
            estimate = new BandEstimate(n, width);
            return Verdict.CLEAN;
        }
        return FoundEstimate.hasRoom(n, stencil.pairs(), resources) ? propose(stencil.graph()) : Verdict.USELESS;
    }

    private Verdict noStencil() {
        return rowLength <= Peeling.MAX_ROW_LENGTH ? Verdict.REPLANNED : Verdict.USELESS;
    }

    private Verdict peel(Peeling search) {
        Peeling.State state = search.endRound(resources);
        if (state != Peeling.State.FOUND) {
            return state == Peeling.State.FAILED ? Verdict.USELESS : Verdict.UNFINISHED;
        }
        IndexLists graph = search.graph();
        return FoundEstimate.hasRoom(n, graph.items.length / 2.0, resources) ? propose(graph) : Verdict.USELESS;
    }

    private Verdict propose(IndexLists graph) {
        candidate = FoundEstimate.sparse(graph, vectors);
        candidate.begin();
        enter(Stage.CONFIRM);
        return Verdict.UNFINISHED;
    }

    private Verdict confirm(SparseEstimate proposed, double[] h, double[] displacement, double[] change) {
        Verdict verdict = proposed.record(h, displacement, change);
        // Substitution adds noise up, so a stencil that fails it is measured directly before it is given up.
        if (verdict == Verdict.UNFINISHED || (verdict == Verdict.REPLANNED && !irregular)) {
            return Verdict.UNFINISHED;
        }
        if (!irregular && !proposed.explainsProbes(h)) {
            return noStencil();
        }
        return Verdict.PENDING;
    }

    private Verdict adopt(SparseEstimate proposed, double[] h) {
        // No better search is left after peeling, so its pattern is taken even if some entries are missing.
        IndexLists nonZeros = proposed.nonZeros(h);
        double most = (irregular ? 1 : WORTH_PRUNING) * proposed.graph().items.length;
        SparseEstimate pruned = nonZeros.items.length < most ? FoundEstimate.sparse(nonZeros, vectors) : proposed;
        // Whole blocks may give back what was pruned, and then the round that has been made can serve.
        estimate = pruned.graph().items.length < most || pruned.nodeSize() > proposed.nodeSize() ? pruned : proposed;
        return Verdict.CLEAN;
    }

    @Override
    public boolean hasMeasured() {
        return estimate instanceof SparseEstimate sparse && sparse.isMeasured();
    }

    @Override
    public void abandon() {
        enter(Stage.NONE);
        candidate = null;
        countedRows = new int[0];
        baseDisplacement = new double[0];
        baseChange = baseDisplacement;
    }

    @Override
    public void transfer(StateIo io) {
        estimate = FoundEstimate.transfer(io, vectors, estimate);
        seed = io.count("searchSeed", seed);
        reach = io.number("searchReach", reach);
        rowLength = io.number("rowLength", rowLength);
        irregular = io.flag("irregular", irregular);
        io.require(!irregular || rowLength <= Peeling.MAX_ROW_LENGTH, "rowLength");
        countedRows = io.indices("countedRows", countedRows, n - 1);
        Stage stored = io.choice("searchStage", stage);
        boolean hasBase = stored == Stage.STENCIL || stored == Stage.PEELING || stored == Stage.CONFIRM;
        if (stored != stage) {
            io.require(!hasBase || rowLength >= 1, "rowLength");
            enter(stored);
            baseDisplacement = new double[hasBase ? n : 0];
            baseChange = new double[hasBase ? n : 0];
        }
        io.vector("baseDisplacement", baseDisplacement);
        io.vector("baseChange", baseChange);
        if (stencilSearch != null) {
            stencilSearch.transfer(io);
        }
        if (peeling != null) {
            peeling.transfer(io);
        }
        candidate = stage == Stage.CONFIRM ? FoundEstimate.transferSparse(io, vectors, candidate) : null;
    }
}
