package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import java.util.Arrays;
import java.util.List;

/** A sparse matrix by rows: row i has {@code values[p]} in {@code columns[p]}, for p from {@code starts[i]} on. */
final class SparseRows {
    static final SparseRows EMPTY = zero(0);

    final int[] starts;
    final int[] columns;
    final double[] values;

    SparseRows(int[] starts, int[] columns, double[] values) {
        this.starts = starts;
        this.columns = columns;
        this.values = values;
    }

    static SparseRows zero(int rows) {
        return new SparseRows(new int[rows + 1], new int[0], new double[0]);
    }

    /** The rows of these matrices, one below the other, without spare room. */
    static SparseRows stacked(List<SparseRows> parts, int area) {
        int entries = parts.stream().mapToInt(SparseRows::entries).sum();
        int[] starts = new int[parts.stream().mapToInt(SparseRows::rows).sum() + 1];
        SparseRows whole = new SparseRows(starts, new int[entries], new double[area * entries]);
        int row = 0;
        for (SparseRows part : parts) {
            int offset = starts[row];
            System.arraycopy(part.columns, 0, whole.columns, offset, part.entries());
            System.arraycopy(part.values, 0, whole.values, area * offset, area * part.entries());
            for (int i = 1; i <= part.rows(); i++) {
                starts[++row] = offset + part.starts[i];
            }
        }
        return whole;
    }

    int rows() {
        return starts.length - 1;
    }

    int entries() {
        return starts[rows()];
    }

    /** Whether row i has no entry left of a column. */
    boolean startsFrom(int i, int column) {
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            if (columns[p] < column) {
                return false;
            }
        }
        return true;
    }

    /** Row i times x. */
    double dot(int i, double[] x) {
        double sum = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            sum += values[p] * x[columns[p]];
        }
        return sum;
    }

    SparseRows transposed(int width) {
        int[] newStarts = new int[width + 1];
        for (int p = 0; p < entries(); p++) {
            newStarts[columns[p] + 1]++;
        }
        for (int j = 0; j < width; j++) {
            newStarts[j + 1] += newStarts[j];
        }
        int[] next = Arrays.copyOf(newStarts, width);
        SparseRows result = new SparseRows(newStarts, new int[entries()], new double[entries()]);
        for (int i = 0; i < rows(); i++) {
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                int q = next[columns[p]]++;
                result.columns[q] = i;
                result.values[q] = values[p];
            }
        }
        return result;
    }

    /** The entries left of the diagonal. */
    SparseRows lowerTriangle() {
        // Rounding and dropped zeros can leave a pattern that is not quite symmetric.
        int count = 0;
        for (int i = 0; i < rows(); i++) {
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                count += (columns[p] - i) >>> 31;
            }
        }
        SparseRows lower = new SparseRows(new int[starts.length], new int[count], new double[count]);
        int q = 0;
        for (int i = 0; i < rows(); i++) {
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                if (columns[p] < i) {
                    lower.columns[q] = columns[p];
                    lower.values[q++] = values[p];
                }
            }
            lower.starts[i + 1] = q;
        }
        return lower;
    }

    /** The same without spare room at the end of its arrays. */
    SparseRows trimmed() {
        return new SparseRows(starts, Arrays.copyOf(columns, entries()), Arrays.copyOf(values, entries()));
    }

    /** Saves this matrix and returns it, or loads one of this shape. */
    SparseRows transfer(StateIo io, int rows, int width) {
        IndexLists lists = new IndexLists(starts, columns).transfer(io, rows, width);
        double[] stored = lists.items == columns && lists.starts == starts ? values : new double[lists.items.length];
        io.vector("values", stored);
        return new SparseRows(lists.starts, lists.items, stored);
    }
}
