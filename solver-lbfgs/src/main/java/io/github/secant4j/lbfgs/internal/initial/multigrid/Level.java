package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;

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

    /** Pᵀ, whose long rows restrict twice as fast as the short ones of P, and on any thread. */
    private SparseRows restrictor;

    private final Vectors vectors;
    Halves halves;

    Level(SparseRows lower, double[] diagonal, SparseRows prolongator, SparseRows restrictor, Vectors vectors) {
        this.lower = lower;
        this.diagonal = diagonal;
        this.prolongator = prolongator;
        this.restrictor = restrictor;
        this.vectors = vectors;
        halves = new Halves(lower, vectors);
        b = new double[diagonal.length];
        x = new double[diagonal.length];
        inverseDiagonal = new double[diagonal.length];
        residual = new double[diagonal.length];
    }

    /** The operations of its part of a cycle. */
    double work() {
        return 3.0 * lower.entries() + 2.0 * prolongator.entries() + 12.0 * diagonal.length;
    }

    /** Call it once the diagonal is final. */
    void invertDiagonal() {
        for (int i = 0; i < diagonal.length; i++) {
            inverseDiagonal[i] = 1 / diagonal[i];
        }
    }

    /** Solves (D + L)x = b, restricts the residual −Lᵀx, and returns xᵀDx: this level's part of bᵀBb. */
    double descend(double[] coarseB) {
        double energy = halves.forward(this::sweepForward);
        halves.inAnyOrder(coarseB.length, (from, to) -> {
            for (int k = from; k < to; k++) {
                coarseB[k] = restrictor.dot(k, residual);
            }
        });
        return energy;
    }

    private double sweepForward(int first, int end) {
        int[] starts = lower.starts;
        int[] columns = lower.columns;
        double[] values = lower.values;
        double energy = 0;
        for (int i = first, from = starts[first]; i < end; i++) {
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
        return energy;
    }

    /** Adds the coarse correction, and sweeps backward. It overwrites b. */
    void ascend(double[] coarseX) {
        halves.inAnyOrder(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] += prolongator.dot(i, coarseX);
            }
        });
        halves.backward(this::sweepBackward);
    }

    private void sweepBackward(int first, int end) {
        int[] starts = lower.starts;
        int[] columns = lower.columns;
        double[] values = lower.values;
        for (int i = end - 1, to = starts[end]; i >= first; i--) {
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
        return halves.forward(this::multiply);
    }

    private double multiply(int first, int end) {
        int[] starts = lower.starts;
        int[] columns = lower.columns;
        double[] values = lower.values;
        double form = 0;
        for (int i = first; i < end; i++) {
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
        boolean loading = lower == SparseRows.EMPTY;
        io.vector("levelDiagonal", diagonal);
        invertDiagonal();
        lower = lower.transfer(io, diagonal.length, diagonal.length);
        prolongator = prolongator.transfer(io, diagonal.length, coarseSize);
        if (loading) {
            restrictor = prolongator.transposed(coarseSize);
            halves = new Halves(lower, vectors);
        }
    }
}
