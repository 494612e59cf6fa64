package io.github.secant4j.lbfgs.internal.initial.multigrid;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The way from one level to the next: the prolongator P and Pᵀ, the matrix PᵀAP, and that matrix's near null space. */
record Coarsening(SparseRows prolongator, SparseRows restrictor, LevelMatrix matrix, NearNullSpace space) {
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

    /**
     * The same with several fields, where each aggregate has more unknowns than a node. Half of it changed no count.
     */
    private static final int MAX_GROWTH_OF_NODES = 4;

    private static final double[] NO_DIAGONAL = {};

    static Coarsening byAggregation(LevelMatrix fine, NearNullSpace space, Products products) {
        int n = fine.size();
        if (fine.offDiagonal.entries() == 0) {
            return none(n, space);
        }
        Aggregation aggregation = new Aggregation(space.ofNodes(fine), space.isConstant());
        if (aggregation.count() == 0) {
            return none(n, space);
        }
        return space.isConstant()
                ? ofConstant(fine, space, aggregation, products)
                : ofNodes(fine, space, aggregation, products);
    }

    /** One constant can be smoothed along the strong couplings alone, which keeps the next level sparse. */
    private static Coarsening ofConstant(
            LevelMatrix fine, NearNullSpace space, Aggregation aggregation, Products products) {
        int width = aggregation.count();
        if (width > MAX_COARSE_SHARE * fine.size()) {
            return none(fine.size(), space);
        }
        long most = MAX_GROWTH * ((long) fine.size() + fine.offDiagonal.entries());
        Coarsening smoothed = through(aggregation.prolongator(true, products), width, fine, space, most, products);
        return smoothed != null
                ? smoothed
                : Objects.requireNonNull(through(
                        aggregation.prolongator(false, products), width, fine, space, Long.MAX_VALUE, products));
    }

    private static @Nullable Coarsening through(
            SparseRows prolongator,
            int width,
            LevelMatrix fine,
            NearNullSpace space,
            long maxEntries,
            Products products) {
        SparseRows restrictor = prolongator.transposed(width);
        LevelMatrix coarse = fine.galerkin(prolongator, restrictor, maxEntries, products);
        return coarse == null ? null : new Coarsening(prolongator, restrictor, coarse, space);
    }

    /** P = (I − ωD⁻¹A)P₀, with ω = 4/3 over the largest eigenvalue of D⁻¹A. */
    private static Coarsening ofNodes(
            LevelMatrix fine, NearNullSpace space, Aggregation aggregation, Products products) {
        NearNullSpace.Tentative tentative = space.coarsen(fine, aggregation.aggregate, aggregation.count());
        int width = tentative.coarse().size();
        if (width > MAX_COARSE_SHARE * fine.size()) {
            return none(fine.size(), space);
        }
        Tiles.Layout layout = space.layout();
        Tiles matrix = Tiles.of(fine.offDiagonal, fine.diagonal, layout, layout, products);
        Tiles plain = Tiles.of(
                tentative.prolongator(), NO_DIAGONAL, layout, tentative.coarse().layout(), products);
        double damping = 4 / (3 * fine.largestEigenvalue(products));
        long most = MAX_GROWTH_OF_NODES * (long) matrix.rows().entries();
        Tiles tiles = matrix.relaxation(i -> fine.diagonal[i] > 0 ? damping / fine.diagonal[i] : 0)
                .times(plain, most, products);
        Tiles coarse = tiles == null ? null : galerkin(matrix, tiles, most, products);
        if (tiles == null || coarse == null) {
            tiles = plain;
            coarse = Objects.requireNonNull(galerkin(matrix, plain, Long.MAX_VALUE, products));
        }
        SparseRows prolongator = tiles.entries(NO_DIAGONAL).trimmed();
        double[] diagonal = new double[width];
        return new Coarsening(
                prolongator,
                prolongator.transposed(width),
                new LevelMatrix(coarse.entries(diagonal), diagonal, fine.restrictMass(prolongator, width)),
                tentative.coarse());
    }

    private static @Nullable Tiles galerkin(Tiles matrix, Tiles prolongator, long maxTiles, Products products) {
        Tiles product = matrix.times(prolongator, maxTiles, products);
        return product == null ? null : prolongator.transposed().times(product, maxTiles, products);
    }

    /** Leads to a diagonal matrix, so that the cycle solves the fine level exactly. */
    static Coarsening exact(LevelMatrix fine, NearNullSpace space, Products products) {
        products.work += (double) fine.size() * fine.size() * fine.size() / 6;
        double[] pivots = new double[fine.size()];
        SparseRows basis = fine.conjugateBasis(pivots);
        return new Coarsening(
                basis,
                basis.transposed(pivots.length),
                new LevelMatrix(SparseRows.zero(pivots.length), pivots, pivots),
                space);
    }

    private static Coarsening none(int n, NearNullSpace space) {
        return new Coarsening(SparseRows.zero(n), SparseRows.EMPTY, LevelMatrix.EMPTY, space);
    }
}
