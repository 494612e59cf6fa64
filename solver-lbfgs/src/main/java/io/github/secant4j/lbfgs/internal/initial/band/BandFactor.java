package io.github.secant4j.lbfgs.internal.initial.band;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.initial.probing.DiagonalShift;
import java.util.Arrays;

/** A symmetric band matrix, which turns into its own factors LDLᵀ. */
final class BandFactor implements Stateful {
    /** diagonals[k][j] is entry (j + k, j), and zero beyond the matrix. Once factored: L, with D⁻¹ for k = 0. */
    final double[][] diagonals;

    private final int n;

    /** The latest rows of L, by distance from the diagonal, with 1/D at 0. Trial shifts leave the matrix intact. */
    private final double[][] recent;

    private final double[] row;

    /** The diagonals in use below the main one. */
    private int width;

    BandFactor(int n, int maxWidth) {
        this.n = n;
        diagonals = new double[maxWidth + 1][n];
        recent = new double[ringLength(maxWidth)][maxWidth + 1];
        row = new double[maxWidth + 1];
    }

    /** The least power of two above the width. */
    private static int ringLength(int width) {
        return Integer.highestOneBit(2 * width + 1);
    }

    void clear(int halfWidth) {
        width = halfWidth;
        for (int k = 0; k <= width; k++) {
            Arrays.fill(diagonals[k], 0);
        }
    }

    /** Factors M, given the entries hᵢMᵢⱼhⱼ, as {@code HessianEstimate.factor} describes. */
    boolean factor(double[] h, double[] prior, double[] inverseDiagonal) {
        double[] rowSums = inverseDiagonal;
        System.arraycopy(diagonals[0], 0, rowSums, 0, n);
        for (int k = 1; k <= width; k++) {
            double[] diagonal = diagonals[k];
            for (int j = 0; j < n - k; j++) {
                rowSums[j] += Math.abs(diagonal[j]);
                rowSums[j + k] += Math.abs(diagonal[j]);
            }
        }
        double shift = DiagonalShift.choose(trial -> eliminate(trial, rowSums, false));
        if (!eliminate(shift, rowSums, true)) {
            return false;
        }
        unscale(h, prior, inverseDiagonal);
        return true;
    }

    /** Cholesky's method row by row. With {@code keep} it stores the factors, and the diagonal in place of the sums. */
    private boolean eliminate(double shift, double[] rowSums, boolean keep) {
        int mask = ringLength(width) - 1;
        double[] main = diagonals[0];
        for (int i = 0; i < n; i++) {
            double[] own = recent[i & mask];
            double diagonal = main[i] + shift * rowSums[i];
            double pivot = diagonal;
            int first = Math.min(width, i);
            for (int k = first; k > 0; k--) {
                double[] above = recent[(i - k) & mask];
                double entry = diagonals[k][i - k];
                for (int m = first; m > k; m--) {
                    entry -= row[m] * above[m - k];
                }
                row[k] = entry;
                own[k] = entry * above[0];
                pivot -= entry * own[k];
            }
            if (rowSums[i] != 0 && !(pivot > DiagonalShift.MIN_PIVOT * rowSums[i])) {
                return false;
            }
            own[0] = rowSums[i] == 0 ? 0 : 1 / pivot;
            if (keep) {
                for (int k = first; k >= 0; k--) {
                    diagonals[k][i - k] = own[k];
                }
                rowSums[i] = diagonal;
            }
        }
        return true;
    }

    private void unscale(double[] h, double[] prior, double[] diagonalToInverse) {
        for (int k = 1; k <= width; k++) {
            double[] diagonal = diagonals[k];
            for (int j = 0; j < n - k; j++) {
                diagonal[j] = diagonal[j] == 0 ? 0 : diagonal[j] * h[j] / h[j + k];
            }
        }
        double[] main = diagonals[0];
        for (int i = 0; i < n; i++) {
            boolean measured = main[i] > 0;
            main[i] = measured ? h[i] * main[i] * h[i] : prior[i];
            diagonalToInverse[i] = measured ? h[i] / diagonalToInverse[i] * h[i] : prior[i];
        }
    }

    /** z = M⁻¹z. */
    void solve(double[] z) {
        Substitutions.forward(diagonals, width, z);
        double[] inverse = diagonals[0];
        for (int i = 0; i < n; i++) {
            z[i] *= inverse[i];
        }
        Substitutions.backward(diagonals, width, z);
    }

    /** yᵀM⁻¹y, from L⁻¹y. */
    double inverseForm(double[] y, double[] work) {
        System.arraycopy(y, 0, work, 0, n);
        Substitutions.forward(diagonals, width, work);
        double[] inverse = diagonals[0];
        for (int i = 0; i < n; i++) {
            work[i] *= inverse[i] * work[i];
        }
        return sum(work);
    }

    /** sᵀMs, from Lᵀs. */
    double form(double[] s, double[] work) {
        System.arraycopy(s, 0, work, 0, n);
        for (int k = 1; k <= width; k++) {
            double[] l = diagonals[k];
            for (int j = 0; j < n - k; j++) {
                work[j] += l[j] * s[j + k];
            }
        }
        double[] inverse = diagonals[0];
        for (int i = 0; i < n; i++) {
            work[i] *= work[i] / inverse[i];
        }
        return sum(work);
    }

    /** Apart from the products, which then vectorise, and in four chains. */
    private static double sum(double[] terms) {
        double a = 0, b = 0, c = 0, d = 0;
        int i = 0;
        for (; i < terms.length - 3; i += 4) {
            a += terms[i];
            b += terms[i + 1];
            c += terms[i + 2];
            d += terms[i + 3];
        }
        for (; i < terms.length; i++) {
            a += terms[i];
        }
        return (a + b) + (c + d);
    }

    @Override
    public void transfer(StateIo io) {
        width = io.count("width", width, diagonals.length - 1);
        for (int k = 0; k <= width; k++) {
            io.vector("band", diagonals[k]);
        }
    }
}
