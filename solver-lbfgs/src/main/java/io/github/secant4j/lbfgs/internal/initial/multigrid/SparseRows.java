package io.github.secant4j.lbfgs.internal.initial.multigrid;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import java.util.Arrays;

/** A sparse matrix by rows: row i has {@code values[p]} in {@code columns[p]}, for p from {@code starts[i]} on. */
final class SparseRows {
    static final SparseRows EMPTY = new SparseRows(new int[1], new int[0], new double[0]);

    final int[] starts;
    final int[] columns;
    final double[] values;

    SparseRows(int[] starts, int[] columns, double[] values) {
        this.starts = starts;
        this.columns = columns;
        this.values = values;
    }

    int rows() {
        return starts.length - 1;
    }

    int entries() {
        return starts[rows()];
    }

    /** Row i times x. */
    double dot(int i, double[] x) {
        double sum = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            sum += values[p] * x[columns[p]];
        }
        return sum;
    }

    /** out += factor·(row i). */
    void addRow(int i, double factor, double[] out) {
        for (int p = starts[i]; p < starts[i + 1]; p++) {
            out[columns[p]] += factor * values[p];
        }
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
        int count = 0;
        for (int i = 0; i < rows(); i++) {
            for (int p = starts[i]; p < starts[i + 1]; p++) {
                count += columns[p] < i ? 1 : 0;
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
