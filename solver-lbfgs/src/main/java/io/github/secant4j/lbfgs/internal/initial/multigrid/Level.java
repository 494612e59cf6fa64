package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.checkpoint.StateIo;
import java.util.Arrays;

/**
 * One level of the cycle, for A = L + D + Lᵀ. A Gauss–Seidel sweep uses each stored entry of L twice, by its row and by
 * its column, so the matrix is read once on the way down and once on the way up.
 */
final class Level {
    final double[] diagonal;

    /** The right-hand side, which the caller or the level above fills in. */
    final double[] b;

    final double[] x;

    private final double[] inverseDiagonal;
    private final double[] residual;
    private SparseRows lower;
    private SparseRows prolongator;

    Level(SparseRows lower, double[] diagonal, SparseRows prolongator) {
        this.lower = lower;
        this.diagonal = diagonal;
        this.prolongator = prolongator;
        b = new double[diagonal.length];
        x = new double[diagonal.length];
        inverseDiagonal = new double[diagonal.length];
        residual = new double[diagonal.length];
    }

    /** Call it once the diagonal is final. */
    void invertDiagonal() {
        for (int i = 0; i < diagonal.length; i++) {
            inverseDiagonal[i] = 1 / diagonal[i];
        }
    }

    /** Solves (D + L)x = b, restricts the residual −Lᵀx, and returns xᵀDx: this level's part of bᵀBb. */
    double descend(double[] coarseB) {
        int[] starts = lower.starts;
        int[] columns = lower.columns;
        double[] values = lower.values;
        double energy = 0;
        for (int i = 0, from = 0; i < x.length; i++) {
            int to = starts[i + 1];
            double sum = b[i];
            for (int p = from; p < to; p++) {
                sum -= values[p] * x[columns[p]];
            }
            double solved = sum * inverseDiagonal[i];
            for (int p = from; p < to; p++) {
                residual[columns[p]] -= values[p] * solved;
            }
            x[i] = solved;
            residual[i] = 0;
            energy += sum * solved;
            from = to;
        }
        Arrays.fill(coarseB, 0);
        for (int i = 0; i < x.length; i++) {
            prolongator.addRow(i, residual[i], coarseB);
        }
        return energy;
    }

    /** Adds the coarse correction, and sweeps backward. It overwrites b. */
    void ascend(double[] coarseX) {
        for (int i = 0; i < x.length; i++) {
            x[i] += prolongator.dot(i, coarseX);
        }
        int[] starts = lower.starts;
        int[] columns = lower.columns;
        double[] values = lower.values;
        for (int i = x.length - 1, to = starts[x.length]; i >= 0; i--) {
            int from = starts[i];
            double sum = 0;
            for (int p = from; p < to; p++) {
                sum += values[p] * x[columns[p]];
            }
            double solved = (b[i] - sum) * inverseDiagonal[i];
            for (int p = from; p < to; p++) {
                b[columns[p]] -= values[p] * solved;
            }
            x[i] = solved;
            to = from;
        }
    }

    /** Sets b = Ax, and returns xᵀAx. */
    double multiply() {
        int[] starts = lower.starts;
        int[] columns = lower.columns;
        double[] values = lower.values;
        double form = 0;
        for (int i = 0; i < x.length; i++) {
            double own = x[i];
            double sum = 0;
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                sum += values[p] * x[columns[p]];
                b[columns[p]] += values[p] * own;
            }
            b[i] = diagonal[i] * own + sum;
            form += own * (b[i] + sum);
        }
        return form;
    }

    void transfer(StateIo io, int coarseSize) {
        io.vector("levelDiagonal", diagonal);
        invertDiagonal();
        lower = lower.transfer(io, diagonal.length, diagonal.length);
        prolongator = prolongator.transfer(io, diagonal.length, coarseSize);
    }
}
