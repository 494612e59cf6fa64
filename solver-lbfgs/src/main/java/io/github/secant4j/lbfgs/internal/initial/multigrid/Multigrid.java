package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.VertexOrders;
import io.github.secant4j.lbfgs.internal.initial.probing.DiagonalShift;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Forms;
import io.github.secant4j.lbfgs.internal.initial.probing.SparseSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * B ≈ M⁻¹ as one V-cycle: a forward Gauss–Seidel sweep, the coarse correction, and a backward sweep. B is symmetric,
 * and positive definite whenever every level's diagonal is positive. Set-up and cycle take time linear in M's entries.
 */
public final class Multigrid implements SparseSolver {
    /**
     * Multigrid needs couplings that are mostly negative, as a Laplacian's are. This part may be positive. Half or
     * twice this changed no choice on the grids, meshes and graphs.
     */
    private static final double MAX_POSITIVE_SHARE = 0.1;

    /**
     * Coarsening stops when a level keeps more than this part of the unknowns. It bounds the work of a cycle at five
     * times the finest level's unknowns.
     */
    private static final double MAX_COARSE_SHARE = 0.8;

    /**
     * A smoothed prolongator is given up if a product has this many times the entries of the level's matrix. Half of it
     * cost 1.15 times on a 3-D grid.
     */
    private static final int MAX_GROWTH = 2;

    /** What {@link #MAX_COARSE_SHARE} allows for 2³¹ unknowns. */
    private static final int MAX_LEVELS = 100;

    private static final double[] NO_UNKNOWNS = {};

    private final IndexLists graph;
    private final int[] order;
    private final List<Level> levels = new ArrayList<>();

    /** V, where the finest level is VMV. */
    private double[] units;

    public Multigrid(IndexLists graph) {
        this.graph = graph;
        order = VertexOrders.local(graph);
        units = new double[order.length];
    }

    /** About the most that set-up holds at once: the matrix, the prolongator, their product and the next level. */
    public static double bytes(IndexLists graph) {
        return 200.0 * graph.count() + 55.0 * graph.items.length;
    }

    /** Whether the estimate suits multigrid, by the positive share of Σ|Mᵢⱼ|/√(MᵢᵢMⱼⱼ) over i ≠ j. */
    public static boolean suits(IndexLists graph, double[] diagonal, double[] edges, double[] h) {
        double[] weights = new double[diagonal.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = diagonal[i] > 0 ? Math.signum(h[i]) / Math.sqrt(diagonal[i]) : 0;
        }
        double signed = 0;
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                double entry = weights[i] * edges[p] * weights[graph.items[p]];
                signed += entry;
                total += Math.abs(entry);
            }
        }
        return (total + signed) / 2 <= MAX_POSITIVE_SHARE * total;
    }

    @Override
    public boolean factor(double[] diagonal, double[] edges, double[] h, double[] prior, double[] inverseDiagonal) {
        levels.clear();
        FinestLevel finest = new FinestLevel(graph, order, diagonal, edges, h, prior);
        units = finest.units;
        List<double[]> masses = new ArrayList<>();
        for (LevelMatrix matrix = finest.matrix; matrix.size() > 0; ) {
            masses.add(matrix.mass);
            matrix = addLevel(matrix);
        }
        if (!shiftDiagonals(masses)) {
            return false;
        }
        double[] shifted = levels.get(0).diagonal;
        for (int k = 0; k < order.length; k++) {
            inverseDiagonal[order[k]] = units[k] / shifted[k] * units[k];
        }
        return true;
    }

    /** Returns the next level's matrix, which is empty after the last. */
    private LevelMatrix addLevel(LevelMatrix matrix) {
        Aggregation aggregation = new Aggregation(matrix);
        int n = matrix.size();
        int width = aggregation.count();
        SparseRows prolongator = new SparseRows(new int[n + 1], new int[0], NO_UNKNOWNS);
        LevelMatrix coarse = new LevelMatrix(SparseRows.EMPTY, NO_UNKNOWNS, NO_UNKNOWNS);
        if (width <= MAX_COARSE_SHARE * n) {
            prolongator = aggregation.prolongator(true);
            coarse = matrix.galerkin(prolongator, width, MAX_GROWTH * ((long) n + matrix.offDiagonal.entries()));
            if (coarse == null) {
                prolongator = aggregation.prolongator(false);
                coarse = Objects.requireNonNull(matrix.galerkin(prolongator, width, Long.MAX_VALUE));
            }
        }
        levels.add(new Level(matrix.offDiagonal.lowerTriangle(), matrix.diagonal, prolongator.trimmed()));
        return coarse;
    }

    /**
     * A negative diagonal entry on a coarse level is a direction of negative curvature. Adds λ·mass to every diagonal,
     * with λ such that the worst of them changes sign, and returns whether all are then positive.
     */
    private boolean shiftDiagonals(List<double[]> masses) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int l = 0; l < levels.size(); l++) {
            double[] diagonal = levels.get(l).diagonal;
            for (int k = 0; k < diagonal.length; k++) {
                lowest = Math.min(lowest, diagonal[k] / masses.get(l)[k]);
            }
        }
        double shift = lowest > DiagonalShift.MIN_PIVOT ? 0 : 2 * (DiagonalShift.MIN_PIVOT - lowest);
        for (int l = 0; l < levels.size(); l++) {
            double[] diagonal = levels.get(l).diagonal;
            for (int k = 0; shift > 0 && k < diagonal.length; k++) {
                diagonal[k] += shift * masses.get(l)[k];
            }
            levels.get(l).invertDiagonal();
        }
        return Double.isFinite(shift);
    }

    @Override
    public void solve(double[] z) {
        Level finest = levels.get(0);
        for (int k = 0; k < order.length; k++) {
            finest.b[k] = units[k] * z[order[k]];
        }
        descend();
        for (int l = levels.size() - 1; l >= 0; l--) {
            levels.get(l).ascend(l + 1 < levels.size() ? levels.get(l + 1).x : NO_UNKNOWNS);
        }
        for (int k = 0; k < order.length; k++) {
            z[order[k]] = units[k] * finest.x[k];
        }
    }

    /** The first half of a cycle, which gives bᵀBb. */
    private double descend() {
        double form = 0;
        for (int l = 0; l < levels.size(); l++) {
            form += levels.get(l).descend(l + 1 < levels.size() ? levels.get(l + 1).b : NO_UNKNOWNS);
        }
        return form;
    }

    /**
     * With c = sᵀMs and r = y − (sᵀy/c)·Ms, yᵀM⁻¹y = (sᵀy)²/c + rᵀM⁻¹r. B stands in for M⁻¹ in the last term only, so
     * that an exact M has a fit of 1 however rough the cycle is.
     */
    @Override
    public Forms forms(double[] s, double[] y, double sy) {
        Level finest = levels.get(0);
        for (int k = 0; k < order.length; k++) {
            finest.x[k] = s[order[k]] / units[k];
        }
        double c = finest.multiply();
        double multiple = sy / c;
        for (int k = 0; k < order.length; k++) {
            finest.b[k] = units[k] * y[order[k]] - multiple * finest.b[k];
        }
        return new Forms(c, multiple * sy + descend());
    }

    @Override
    public String description() {
        return "multigrid with " + levels.size() + (levels.size() == 1 ? " level" : " levels");
    }

    @Override
    public void transfer(StateIo io) {
        io.vector("units", units);
        int count = io.count("levels", levels.size(), MAX_LEVELS);
        io.require(count > 0, "levels");
        int size = order.length;
        for (int l = 0; l < count; l++) {
            if (l == levels.size()) {
                levels.add(new Level(SparseRows.EMPTY, new double[size], SparseRows.EMPTY));
            }
            size = l + 1 == count
                    ? 0
                    : io.count("coarseSize", l + 1 < levels.size() ? levels.get(l + 1).diagonal.length : 0, size);
            levels.get(l).transfer(io, size);
        }
    }
}
