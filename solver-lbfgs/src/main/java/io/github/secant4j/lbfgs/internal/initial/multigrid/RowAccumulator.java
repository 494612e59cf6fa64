package io.github.secant4j.lbfgs.internal.initial.multigrid;

import java.util.Arrays;

/** Builds a sparse matrix row by row, adding up the terms that fall into one column (Gustavson 1978). */
final class RowAccumulator {
    /** A term goes through a lookup and a branch, which take as long as three operations. A tile takes fifteen. */
    private static final int WORK_PER_TERM = 3;

    private static final int WORK_PER_TILE = 15;

    private final int area;
    private final int[] starts;

    /** Where each column was last stored. A place before {@link #rowStart} belongs to an earlier row. */
    private final int[] places;

    private int[] columns;
    private double[] values;
    private int rows;
    private int rowStart;
    private int size;

    /** The operations of adding whole rows. */
    long work;

    RowAccumulator(int rows, int width, int expectedEntries) {
        this(rows, width, 1, expectedEntries);
    }

    /** An entry has so many values: one, or those of a tile. */
    RowAccumulator(int rows, int width, int area, int expectedEntries) {
        this.area = area;
        starts = new int[rows + 1];
        places = new int[width];
        Arrays.fill(places, -1);
        columns = new int[expectedEntries + 1];
        values = new double[area * (expectedEntries + 1)];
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
        int length = (int) Math.min((Integer.MAX_VALUE - 8) / area, size + size / 2L + 1);
        columns = Arrays.copyOf(columns, length);
        values = Arrays.copyOf(values, area * length);
    }

    /** Adds a multiple of another matrix's row i. */
    void addRow(SparseRows matrix, int i, double factor) {
        work += WORK_PER_TERM * (long) (matrix.starts[i + 1] - matrix.starts[i]);
        for (int p = matrix.starts[i]; p < matrix.starts[i + 1]; p++) {
            add(matrix.columns[p], factor * matrix.values[p]);
        }
    }

    /** Where the values of this row's tile in a column begin. A new tile is zero. */
    private int tile(int column) {
        if (places[column] < rowStart) {
            if (size == columns.length) {
                grow();
            }
            places[column] = size;
            columns[size++] = column;
        }
        return Tiles.AREA * places[column];
    }

    void setInTile(int column, int offset, double value) {
        int first = tile(column);
        values[first + offset] = value;
    }

    /** Adds the tile that begins at {@code left[l]}, times row i of a matrix of tiles. */
    void addTileRow(SparseRows matrix, int i, double[] left, int l) {
        work += WORK_PER_TILE * (long) (matrix.starts[i + 1] - matrix.starts[i]);
        double[] right = matrix.values;
        for (int p = matrix.starts[i]; p < matrix.starts[i + 1]; p++) {
            int t = tile(matrix.columns[p]);
            int r = Tiles.AREA * p;
            addLine(left[l], left[l + 1], left[l + 2], right, r, values, t);
            addLine(left[l + 3], left[l + 4], left[l + 5], right, r, values, t + 3);
            addLine(left[l + 6], left[l + 7], left[l + 8], right, r, values, t + 6);
        }
    }

    private static void addLine(double a, double b, double c, double[] right, int r, double[] sum, int t) {
        double first = a * right[r] + b * right[r + 3] + c * right[r + 6];
        double second = a * right[r + 1] + b * right[r + 4] + c * right[r + 7];
        double third = a * right[r + 2] + b * right[r + 5] + c * right[r + 8];
        sum[t] += first;
        sum[t + 1] += second;
        sum[t + 2] += third;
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
        return new SparseRows(rows + 1 == starts.length ? starts : Arrays.copyOf(starts, rows + 1), columns, values);
    }
}
