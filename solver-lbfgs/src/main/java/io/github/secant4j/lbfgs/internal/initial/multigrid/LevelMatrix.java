package io.github.secant4j.lbfgs.internal.initial.multigrid;

import org.jspecify.annotations.Nullable;

/** A level's symmetric matrix A while the hierarchy is being built. */
final class LevelMatrix {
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

    /** PᵀAP, or null as soon as AP or the result has more than so many entries. */
    @Nullable
    LevelMatrix galerkin(SparseRows prolongator, int width, long maxEntries) {
        int n = size();
        RowAccumulator right = new RowAccumulator(n, width, prolongator.entries() + offDiagonal.entries() / 2);
        double[] coarseMass = new double[width];
        for (int i = 0; i < n && right.size() <= maxEntries; i++) {
            right.addRow(prolongator, i, diagonal[i]);
            for (int p = offDiagonal.starts[i]; p < offDiagonal.starts[i + 1]; p++) {
                right.addRow(prolongator, offDiagonal.columns[p], offDiagonal.values[p]);
            }
            right.endRow();
            prolongator.addRow(i, mass[i], coarseMass);
        }
        if (right.size() > maxEntries) {
            return null;
        }
        SparseRows product = right.result();
        SparseRows restrictor = prolongator.transposed(width);
        RowAccumulator coarse = new RowAccumulator(width, width, offDiagonal.entries() / 2);
        double[] coarseDiagonal = new double[width];
        for (int k = 0; k < width; k++) {
            coarse.add(k, 0);
            for (int p = restrictor.starts[k]; p < restrictor.starts[k + 1]; p++) {
                coarse.addRow(product, restrictor.columns[p], restrictor.values[p]);
            }
            coarseDiagonal[k] = coarse.remove(k);
            coarse.endRow();
            if (coarse.size() > maxEntries) {
                return null;
            }
        }
        return new LevelMatrix(coarse.result(), coarseDiagonal, coarseMass);
    }
}
