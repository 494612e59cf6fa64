package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.lbfgs.internal.initial.probing.DiagonalShift;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A level's symmetric matrix A while the hierarchy is being built. */
final class LevelMatrix {
    static final LevelMatrix EMPTY = new LevelMatrix(SparseRows.EMPTY, new double[0], new double[0]);

    /** Power iterations for the largest eigenvalue of D⁻¹A. They come within a tenth of it on meshes. */
    private static final int POWER_STEPS = 6;

    /** Both triangles. */
    final SparseRows offDiagonal;

    final double[] diagonal;

    /** The finest level's Σⱼ|Aᵢⱼ|, restricted to this level. A shift adds a multiple of it to the diagonal. */
    final double[] mass;

    LevelMatrix(SparseRows offDiagonal, double[] diagonal, double[] mass) {
        this.offDiagonal = offDiagonal;
        this.diagonal = diagonal;
        this.mass = mass;
    }

    int size() {
        return diagonal.length;
    }

    /** The largest eigenvalue of D⁻¹A, over the rows with a positive diagonal. */
    double largestEigenvalue(Products products) {
        double[] v = new SplittableRandom(size()).doubles(size(), -1, 1).toArray();
        double[] next = new double[size()];
        double largest = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            double before = 0;
            double after = 0;
            for (int i = 0; i < v.length; i++) {
                next[i] = diagonal[i] > 0 ? v[i] + offDiagonal.dot(i, v) / diagonal[i] : 0;
                before += v[i] * Math.abs(diagonal[i]) * v[i];
                after += next[i] * Math.abs(diagonal[i]) * next[i];
            }
            largest = Math.sqrt(after / before);
            System.arraycopy(next, 0, v, 0, v.length);
        }
        products.work += POWER_STEPS * (double) offDiagonal.entries();
        return 1.1 * largest;
    }

    /** |P|ᵀ·mass. */
    double[] restrictMass(SparseRows prolongator, int width) {
        double[] coarse = new double[width];
        for (int i = 0; i < mass.length; i++) {
            for (int p = prolongator.starts[i]; p < prolongator.starts[i + 1]; p++) {
                coarse[prolongator.columns[p]] += Math.abs(prolongator.values[p]) * mass[i];
            }
        }
        return coarse;
    }

    /** PᵀAP, or null as soon as AP or the result has more than so many entries. */
    @Nullable
    LevelMatrix galerkin(SparseRows prolongator, SparseRows restrictor, long maxEntries, Products products) {
        int width = restrictor.rows();
        int expected = prolongator.entries() + offDiagonal.entries() / 2;
        SparseRows product = products.rows(size(), width, 1, maxEntries, expected, (rows, i) -> {
            rows.addRow(prolongator, i, diagonal[i]);
            for (int p = offDiagonal.starts[i]; p < offDiagonal.starts[i + 1]; p++) {
                rows.addRow(prolongator, offDiagonal.columns[p], offDiagonal.values[p]);
            }
        });
        if (product == null) {
            return null;
        }
        double[] coarseDiagonal = new double[width];
        SparseRows coarse = products.rows(width, width, 1, maxEntries, offDiagonal.entries() / 2, (rows, k) -> {
            rows.add(k, 0);
            for (int p = restrictor.starts[k]; p < restrictor.starts[k + 1]; p++) {
                rows.addRow(product, restrictor.columns[p], restrictor.values[p]);
            }
            coarseDiagonal[k] = rows.remove(k);
        });
        return coarse == null ? null : new LevelMatrix(coarse, coarseDiagonal, restrictMass(prolongator, width));
    }

    /**
     * L⁻ᵀ for A = LDLᵀ. As a prolongator it leads to the diagonal matrix D, which it writes, so that a cycle solves
     * this level exactly. A negative pivot changes its sign, and one that is lost in the errors becomes A's own
     * diagonal.
     */
    SparseRows conjugateBasis(double[] pivots) {
        int n = size();
        double[][] basis = new double[n][];
        double[][] images = new double[n][n];
        RowAccumulator columns = new RowAccumulator(n, n, n * (n + 1) / 2);
        for (int k = 0; k < n; k++) {
            double[] v = new double[n];
            v[k] = 1;
            for (int j = 0; j < k; j++) {
                Kernels.active().mix(1, v, -images[j][k], basis[j], v, 0, j + 1);
            }
            basis[k] = v;
            for (int i = k; i < n; i++) {
                images[k][i] = diagonal[i] * v[i] + offDiagonal.dot(i, v);
            }
            double pivot = images[k][k];
            boolean lost = !(Math.abs(pivot) > DiagonalShift.MIN_PIVOT * Math.abs(diagonal[k]));
            pivots[k] = lost ? mass[k] : Math.abs(pivot);
            Kernels.active().mix(lost ? 0 : 1 / pivot, images[k], 0, images[k], images[k], k, n);
            for (int i = 0; i <= k; i++) {
                columns.add(i, v[i]);
            }
            columns.endRow();
        }
        return columns.result().transposed(n);
    }
}
