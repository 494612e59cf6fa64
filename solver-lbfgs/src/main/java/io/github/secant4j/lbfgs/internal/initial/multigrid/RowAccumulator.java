package io.github.secant4j.lbfgs.internal.initial.multigrid;

import java.util.Arrays;

/** Builds a sparse matrix row by row, adding up the terms that fall into one column (Gustavson 1978). */
final class RowAccumulator {
    private final int[] starts;

    /** Where each column was last stored. A place before {@link #rowStart} belongs to an earlier row. */
    private final int[] places;

    private int[] columns;
    private double[] values;
    private int rows;
    private int rowStart;
    private int size;

    RowAccumulator(int rows, int width, int expectedEntries) {
        starts = new int[rows + 1];
        places = new int[width];
        Arrays.fill(places, -1);
        columns = new int[expectedEntries + 1];
        values = new double[expectedEntries + 1];
    }

    int size() {
        return size;
    }

    void add(int column, double value) {
        int place = places[column];
        if (place >= rowStart) {
            values[place] += value;
            return;
        }
        if (size == columns.length) {
            grow();
        }
        places[column] = size;
        columns[size] = column;
        values[size++] = value;
    }

    private void grow() {
        int length = (int) Math.min(Integer.MAX_VALUE - 8, size + size / 2L + 1);
        columns = Arrays.copyOf(columns, length);
        values = Arrays.copyOf(values, length);
    }

    /** Adds a multiple of another matrix's row i. */
    void addRow(SparseRows matrix, int i, double factor) {
        for (int p = matrix.starts[i]; p < matrix.starts[i + 1]; p++) {
            add(matrix.columns[p], factor * matrix.values[p]);
        }
    }

    /** Removes this row's entry in a column that has one, and returns it. */
    double remove(int column) {
        int place = places[column];
        double value = values[place];
        columns[place] = columns[--size];
        values[place] = values[size];
        places[columns[place]] = place;
        places[column] = -1;
        return value;
    }

    /** Drops this row's entries below a part of its largest, and scales the others so that the row keeps its sum. */
    void dropSmall(double part) {
        double largest = 0;
        double sum = 0;
        for (int p = rowStart; p < size; p++) {
            largest = values[p] > largest ? values[p] : largest;
            sum += values[p];
        }
        double kept = sum;
        for (int p = size - 1; p >= rowStart; p--) {
            if (values[p] < part * largest) {
                kept -= remove(columns[p]);
            }
        }
        for (int p = rowStart; kept != sum && p < size; p++) {
            values[p] *= sum / kept;
        }
    }

    void endRow() {
        starts[++rows] = size;
        rowStart = size;
    }

    SparseRows result() {
        return new SparseRows(starts, columns, values);
    }
}
