package io.github.secant4j.lbfgs.internal.initial.sparse;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.probing.DiagonalShift;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Forms;
import io.github.secant4j.lbfgs.internal.initial.probing.SparseSolver;
import java.util.Arrays;

/** LDLᵀ of a reordered matrix, column by column. Fill outside the given structure is dropped. */
final class SparseFactor implements SparseSolver {
    private static final int NONE = -1;

    /** The operations that an entry takes to pass through the lists, beside its arithmetic. */
    private static final int COLUMN_WORK = 10;

    final Elimination elimination;
    private final Resources resources;

    private final IndexLists graph;
    private final int n;
    private final int[] order;
    private final int[] places;
    private final int[] starts;
    private final int[] rows;
    private final double[] lower;
    private final double[] inversePivots;

    /** A vector in the factor's order. */
    private final double[] work;

    // Each finished column waits in the list of the next row in which it has an entry.
    private final int[] firstWaiting;
    private final int[] nextWaiting;
    private final int[] nextEntry;

    private final DiagonalShift shifts = new DiagonalShift();
    private double setUpWork;

    SparseFactor(IndexLists graph, Elimination elimination, Resources resources) {
        this.resources = resources;
        this.graph = graph;
        n = graph.count();
        this.elimination = elimination;
        order = elimination.order;
        places = IndexLists.inverse(order);
        starts = elimination.columns.starts;
        rows = elimination.columns.items;
        lower = new double[rows.length];
        inversePivots = new double[n];
        work = new double[n];
        firstWaiting = new int[n];
        nextWaiting = new int[n];
        nextEntry = new int[n];
    }

    @Override
    public boolean factor(double[] diagonal, double[] edges, double[] h, double[] prior, double[] inverseDiagonal) {
        double[] rowSums = inverseDiagonal;
        for (int i = 0; i < n; i++) {
            rowSums[i] = diagonal[i];
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                rowSums[i] += Math.abs(edges[p]);
            }
        }
        setUpWork = 0;
        double shift = shifts.factor(trial -> eliminate(diagonal, edges, trial, rowSums));
        if (Double.isNaN(shift)) {
            return false;
        }
        for (int j = 0; j < n; j++) {
            int i = order[j];
            for (int p = starts[j]; p < starts[j + 1]; p++) {
                lower[p] = lower[p] == 0 ? 0 : lower[p] * h[i] / h[order[rows[p]]];
            }
            boolean measured = inversePivots[j] > 0;
            inversePivots[j] = measured ? h[i] * inversePivots[j] * h[i] : prior[i];
            inverseDiagonal[i] = measured ? h[i] / (diagonal[i] + shift * rowSums[i]) * h[i] : prior[i];
        }
        return true;
    }

    private boolean eliminate(double[] diagonal, double[] edges, double shift, double[] rowSums) {
        Arrays.fill(firstWaiting, NONE);
        for (int j = 0; j < n; j++) {
            int i = order[j];
            double columnWork = Elimination.work(starts[j + 1] - starts[j]) + COLUMN_WORK * (starts[j + 1] - starts[j]);
            setUpWork += columnWork;
            resources.poll(columnWork);
            for (int p = starts[j]; p < starts[j + 1]; p++) {
                work[rows[p]] = 0;
            }
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                work[places[graph.items[p]]] = edges[p];
            }
            double pivot = diagonal[i] + shift * rowSums[i] - subtractEarlierColumns(j);
            if (rowSums[i] != 0 && !(pivot > DiagonalShift.MIN_PIVOT * rowSums[i])) {
                return false;
            }
            inversePivots[j] = rowSums[i] == 0 ? 0 : 1 / pivot;
            for (int p = starts[j]; p < starts[j + 1]; p++) {
                lower[p] = work[rows[p]] * inversePivots[j];
            }
            enqueue(j, starts[j]);
        }
        return true;
    }

    /** Updates column j, which is spread out in {@link #work}, and returns what its pivot loses. */
    private double subtractEarlierColumns(int j) {
        double loss = 0;
        int column = firstWaiting[j];
        while (column != NONE) {
            int following = nextWaiting[column];
            int first = nextEntry[column];
            if (lower[first] != 0) {
                double weight = lower[first] / inversePivots[column];
                loss += weight * lower[first];
                subtract(weight, first + 1, starts[column + 1]);
            }
            enqueue(column, first + 1);
            column = following;
        }
        return loss;
    }

    private void subtract(double weight, int from, int to) {
        for (int p = from; p < to; p++) {
            work[rows[p]] -= weight * lower[p];
        }
    }

    private void enqueue(int column, int entry) {
        if (entry < starts[column + 1]) {
            nextEntry[column] = entry;
            nextWaiting[column] = firstWaiting[rows[entry]];
            firstWaiting[rows[entry]] = column;
        }
    }

    @Override
    public void solve(double[] z) {
        forward(z);
        for (int j = n - 1; j >= 0; j--) {
            work[j] = work[j] * inversePivots[j] - columnTimesWork(j);
            z[order[j]] = work[j];
        }
    }

    @Override
    public Forms forms(double[] s, double[] y, double sy) {
        return new Forms(form(s), inverseForm(y));
    }

    @Override
    public double setUpWork() {
        return setUpWork;
    }

    @Override
    public double solveWork() {
        return 2.0 * rows.length + 6.0 * n;
    }

    @Override
    public String description() {
        return elimination.complete ? "a complete Cholesky factor" : "an incomplete Cholesky factor";
    }

    /** yᵀM⁻¹y. */
    private double inverseForm(double[] y) {
        forward(y);
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += work[j] * inversePivots[j] * work[j];
        }
        return sum;
    }

    /** sᵀMs. */
    private double form(double[] s) {
        gather(s);
        double sum = 0;
        for (int j = 0; j < n; j++) {
            double entry = work[j] + columnTimesWork(j);
            sum += entry / inversePivots[j] * entry;
        }
        return sum;
    }

    private void gather(double[] v) {
        for (int j = 0; j < n; j++) {
            work[j] = v[order[j]];
        }
    }

    /** work = L⁻¹v. */
    private void forward(double[] v) {
        gather(v);
        for (int j = 0; j < n; j++) {
            subtract(work[j], starts[j], starts[j + 1]);
        }
    }

    private double columnTimesWork(int j) {
        double sum = 0;
        for (int p = starts[j + 1] - 1; p >= starts[j]; p--) {
            sum += lower[p] * work[rows[p]];
        }
        return sum;
    }

    @Override
    public void transfer(StateIo io) {
        io.vector("lower", lower);
        io.vector("inversePivots", inversePivots);
        if (io.version() >= 3) {
            shifts.transfer(io);
        }
    }
}
