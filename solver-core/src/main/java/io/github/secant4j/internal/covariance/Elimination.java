package io.github.secant4j.internal.covariance;

import java.util.Arrays;

/**
 * Makes directions conjugate by symmetric elimination with pivoting. Each operation on the directions V is applied to
 * VHVᵀ and to its measured error too, so that every pivot comes with an error of its own.
 */
final class Elimination {
    /** An entry counts as measured if it is this many times its error. */
    private static final double MARGIN = 10;

    /** The rounding that elimination itself leaves in a matrix with a unit diagonal. */
    private static final double ROUNDING = 1e-14;

    /**
     * A direction with less than this part of its curvature left loses its precedence, as small pivots magnify errors.
     */
    private static final double SOUND_PIVOT = 0.5;

    /** The curvature that is left along each direction, over what it had. */
    final double[] pivots;

    /** The relative error of each pivot and of its coupling to earlier ones; infinite if it was not measured. */
    final double[] errors;

    private final double[][] directions;
    private final double[][] matrix;
    private final double[][] error;
    private final boolean[] done;
    private final boolean[] trusted;
    private final int size;

    /**
     * Overwrites all three, and leaves the directions with a curvature of ±1, or less where none was measured.
     *
     * @param trusted the directions that an earlier round measured. They go first: noise along a flat direction can
     *     agree with itself by chance, and as a pivot that direction would be mixed into all the others
     */
    Elimination(double[][] directions, double[][] matrix, double[][] error, boolean[] trusted) {
        this.trusted = trusted;
        this.directions = directions;
        this.matrix = matrix;
        this.error = error;
        size = directions.length;
        pivots = new double[size];
        errors = new double[size];
        done = new boolean[size];
        Arrays.fill(errors, Double.POSITIVE_INFINITY);
        for (int pivot = nextPivot(); pivot >= 0; pivot = nextPivot()) {
            eliminate(pivot);
        }
        for (int k = 0; k < size; k++) {
            pivots[k] = done[k] ? pivots[k] : matrix[k][k];
            Rows.scale(directions[k], 1 / Math.sqrt(done[k] ? Math.abs(pivots[k]) : uncertainty(k, k)));
        }
    }

    private double uncertainty(int i, int j) {
        return MARGIN * Math.max(Math.abs(error[i][j]), Math.abs(error[j][i])) + ROUNDING;
    }

    private double certainPart(int i, int j) {
        return done[i] || done[j] ? 0 : Math.abs(matrix[i][j]) - uncertainty(i, j);
    }

    private double merit(int k) {
        double certain = certainPart(k, k);
        return trusted[k] && certain > SOUND_PIVOT ? certain + 1 : certain;
    }

    /** The direction with the most curvature left, or −1 if none has any that is measured. */
    private int nextPivot() {
        int best = -1;
        for (int k = 0; k < size; k++) {
            best = merit(k) > (best < 0 ? 0 : merit(best)) ? k : best;
        }
        // At a saddle such as that of xy, two directions without curvature have a sum with some.
        for (int i = 0; i < size && best < 0; i++) {
            for (int j = 0; j < i && best < 0; j++) {
                if (certainPart(i, j) > uncertainty(i, i) + uncertainty(j, j)) {
                    double[] factors = new double[size];
                    factors[i] = 1;
                    addToOthers(j, factors);
                    best = i;
                }
            }
        }
        return best;
    }

    private void eliminate(int pivot) {
        done[pivot] = true;
        pivots[pivot] = matrix[pivot][pivot];
        double[] factors = new double[size];
        double squares = 0;
        for (int k = 0; k < size; k++) {
            if (done[k]) {
                double entry = Math.max(Math.abs(error[pivot][k]), Math.abs(error[k][pivot]));
                squares += entry * entry / Math.abs(pivots[pivot] * pivots[k]);
            } else if (certainPart(k, k) > 0 || Math.abs(matrix[k][pivot]) > uncertainty(k, pivot)) {
                // Otherwise nothing is known of direction k, and noise would make the pivot's variables part of it.
                factors[k] = -matrix[k][pivot] / pivots[pivot];
            }
        }
        errors[pivot] = Math.sqrt(squares);
        addToOthers(pivot, factors);
    }

    /** Adds factorₖ times the source direction to each direction k. */
    private void addToOthers(int source, double[] factors) {
        for (int k = 0; k < size; k++) {
            Rows.add(directions[k], factors[k], directions[source]);
            Rows.add(matrix[k], factors[k], matrix[source]);
            Rows.add(error[k], factors[k], error[source]);
        }
        for (int k = 0; k < size; k++) {
            Rows.add(matrix[k], matrix[k][source], factors);
            Rows.add(error[k], error[k][source], factors);
        }
    }
}
