package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.probing.DiagonalShift;
import java.util.ArrayList;
import java.util.List;

/**
 * The levels of a matrix A, and B ≈ A⁻¹ as one V-cycle over them: a forward Gauss–Seidel sweep, the coarse correction,
 * and a backward sweep. B is symmetric, and positive definite whenever every level's diagonal is positive.
 */
final class Hierarchy {
    /** What the least coarsening allows for 2³¹ unknowns. */
    private static final int MAX_LEVELS = 100;

    /**
     * With several fields, a level of up to so many unknowns is solved exactly, since its aggregates would span the
     * whole body. With 150, a beam of 20,000 variables took 111 steps in place of 88.
     */
    private static final int MAX_EXACT = 400;

    /**
     * The operations for each entry of a level beside its products: copying, aggregating and taking its triangle, by
     * their time.
     */
    private static final int WORK_PER_ENTRY = 25;

    private static final double[] NO_UNKNOWNS = {};

    private final Vectors vectors;
    private final List<Level> levels = new ArrayList<>();

    Hierarchy(Vectors vectors) {
        this.vectors = vectors;
    }

    Level finest() {
        return levels.get(0);
    }

    int depth() {
        return levels.size();
    }

    void clear() {
        levels.clear();
    }

    /** Returns false if the entries are not finite. */
    boolean build(LevelMatrix finest, NearNullSpace finestSpace, Products products) {
        levels.clear();
        List<double[]> masses = new ArrayList<>();
        NearNullSpace space = finestSpace;
        // An exact level is dense, and must stay small beside the finest.
        double exact = space.isConstant() ? 0 : Math.min(MAX_EXACT, Math.sqrt(finest.offDiagonal.entries()) / 2);
        for (LevelMatrix matrix = finest; matrix.size() > 0; ) {
            vectors.resources.poll();
            masses.add(matrix.mass);
            products.work += WORK_PER_ENTRY * (matrix.size() + (double) matrix.offDiagonal.entries());
            Coarsening step = matrix.size() <= exact && matrix.offDiagonal.entries() > 0
                    ? Coarsening.exact(matrix, space, products)
                    : Coarsening.byAggregation(matrix, space, products);
            levels.add(new Level(
                    matrix.offDiagonal.lowerTriangle(),
                    matrix.diagonal.clone(),
                    step.prolongator(),
                    step.restrictor(),
                    vectors));
            matrix = step.matrix();
            space = step.space();
        }
        return shiftDiagonals(masses);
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

    /** Sets the finest level's x to B times its b, which it overwrites. */
    void cycle() {
        descend();
        for (int l = levels.size() - 1; l >= 0; l--) {
            levels.get(l).ascend(l + 1 < levels.size() ? levels.get(l + 1).x : NO_UNKNOWNS);
        }
    }

    /** The first half of a cycle, which gives bᵀBb. */
    double descend() {
        double form = 0;
        for (int l = 0; l < levels.size(); l++) {
            form += levels.get(l).descend(l + 1 < levels.size() ? levels.get(l + 1).b : NO_UNKNOWNS);
        }
        return form;
    }

    double cycleWork() {
        double work = 0;
        for (Level level : levels) {
            work += level.work();
        }
        return work;
    }

    void transfer(StateIo io) {
        int count = io.count("levels", levels.size(), MAX_LEVELS);
        io.require(count > 0, "levels");
        int size = vectors.length();
        for (int l = 0; l < count; l++) {
            if (l == levels.size()) {
                levels.add(new Level(SparseRows.EMPTY, new double[size], SparseRows.EMPTY, SparseRows.EMPTY, vectors));
            }
            size = l + 1 == count
                    ? 0
                    : io.count("coarseSize", l + 1 < levels.size() ? levels.get(l + 1).diagonal.length : 0, size);
            levels.get(l).transfer(io, size);
        }
    }
}
