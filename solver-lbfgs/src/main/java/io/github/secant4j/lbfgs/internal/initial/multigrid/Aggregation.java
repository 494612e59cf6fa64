package io.github.secant4j.lbfgs.internal.initial.multigrid;

import java.util.Arrays;
import java.util.Objects;

/** Groups a level's strongly coupled unknowns, each group being one unknown of the next level. */
final class Aggregation {
    /**
     * A coupling −Aᵢⱼ is strong if it has this part of the largest in its row. Half of it cost 1%; twice saved 2% with
     * smaller aggregates, which make a cycle dearer.
     */
    private static final double STRONG = 0.25;

    /**
     * The damping of the Jacobi step that smooths the prolongator: 4/3 over the bound 2 on the spectrum of D⁻¹A. Half
     * of it cost 16%, and twice nearly five times the evaluations.
     */
    private static final double DAMPING = 2.0 / 3;

    /**
     * Weights below this part of their row's largest are dropped, which keeps the coarse matrices sparse. Half or twice
     * this changed the mean by under 1.1%.
     */
    private static final double SMALL_WEIGHT = 0.1;

    /**
     * A longer row is not smoothed: each of its neighbours would inherit all of its weights in AP. Half or twice this
     * changed the mean by under 1%.
     */
    private static final int MAX_SMOOTHED_ROW = 64;

    /** The same between nodes, whose aggregates must be large beside their six unknowns. Half cost 1%, and twice 8%. */
    private static final double STRONG_BETWEEN_NODES = 0.05;

    private static final int NONE = -1;

    private final double strong;
    private final LevelMatrix matrix;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    /** Each row's largest −Aᵢⱼ, or zero for a row without a negative entry, which takes no part. */
    private final double[] strongest;

    /** Each row's aggregate, or −1. */
    final int[] aggregate;

    private int count;

    Aggregation(LevelMatrix matrix, boolean scalar) {
        strong = scalar ? STRONG : STRONG_BETWEEN_NODES;
        this.matrix = matrix;
        starts = matrix.offDiagonal.starts;
        columns = matrix.offDiagonal.columns;
        values = matrix.offDiagonal.values;
        int n = matrix.size();
        strongest = new double[n];
        for (int i = 0; i < n; i++) {
            strongest[i] = strongestCoupling(i);
        }
        int[] cores = new int[n];
        Arrays.fill(cores, NONE);
        for (int i = 0; i < n; i++) {
            if (cores[i] == NONE && hasOnlyFreeNeighbours(i, cores)) {
                startAggregate(i, cores);
            }
        }
        aggregate = cores.clone();
        for (int i = 0; i < n; i++) {
            if (cores[i] == NONE && strongest[i] > 0) {
                aggregate[i] = strongestAggregate(i, cores);
            }
        }
    }

    int count() {
        return count;
    }

    private double strongestCoupling(int i) {
        double largest = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            largest = -values[p] > largest ? -values[p] : largest;
        }
        return largest;
    }

    /** Whether entry p, which lies in row i, is strong in both of its rows. */
    private boolean isStrong(int i, int p) {
        double other = strongest[columns[p]];
        return other > 0 && -values[p] >= strong * other && -values[p] >= strong * strongest[i];
    }

    /** Whether row i has strong neighbours, and none of them is in an aggregate yet. */
    private boolean hasOnlyFreeNeighbours(int i, int[] cores) {
        boolean any = false;
        for (int p = starts[i]; strongest[i] > 0 && p < starts[i + 1]; p++) {
            if (isStrong(i, p)) {
                if (cores[columns[p]] != NONE) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    private void startAggregate(int i, int[] cores) {
        cores[i] = count;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            if (isStrong(i, p)) {
                cores[columns[p]] = count;
            }
        }
        count++;
    }

    /** The aggregate that a leftover is most strongly coupled to, or a new one if it touches none. */
    private int strongestAggregate(int i, int[] cores) {
        int best = NONE;
        double coupling = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            if (cores[columns[p]] != NONE && -values[p] > coupling) {
                coupling = -values[p];
                best = cores[columns[p]];
            }
        }
        return best == NONE ? count++ : best;
    }

    /** P₀, which copies an aggregate's value to its members; if smoothed, (I − ωD⁻¹A)P₀ on the strong couplings. */
    SparseRows prolongator(boolean smoothed, Products products) {
        int n = aggregate.length;
        return Objects.requireNonNull(products.rows(n, count, 1, Long.MAX_VALUE, smoothed ? 3 * n : n, (rows, i) -> {
            boolean smooth = smoothed && aggregate[i] != NONE && starts[i + 1] - starts[i] <= MAX_SMOOTHED_ROW;
            double diagonal = smooth ? lumpedDiagonal(i) : 0;
            if (diagonal > 0) {
                rows.add(aggregate[i], 1 - DAMPING);
                double factor = -DAMPING / diagonal;
                for (int p = starts[i]; p < starts[i + 1]; p++) {
                    if (-values[p] >= STRONG * strongest[i] && aggregate[columns[p]] != NONE) {
                        rows.add(aggregate[columns[p]], factor * values[p]);
                    }
                }
                rows.dropSmall(SMALL_WEIGHT);
            } else if (aggregate[i] != NONE) {
                rows.add(aggregate[i], 1);
            }
        }));
    }

    /** Aᵢᵢ plus the row's weak entries, so that leaving those out keeps the row's sum. The weights sum to 1 at most. */
    private double lumpedDiagonal(int i) {
        double diagonal = matrix.diagonal[i];
        double ofStrong = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            if (-values[p] >= STRONG * strongest[i]) {
                ofStrong -= values[p];
            } else {
                diagonal += values[p];
            }
        }
        return diagonal > ofStrong ? diagonal : ofStrong;
    }
}
