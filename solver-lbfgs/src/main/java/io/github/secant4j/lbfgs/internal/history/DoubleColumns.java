package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;

/** Columns in full precision. A disposable vector is swapped in, not copied. */
final class DoubleColumns implements Columns {
    private final Vectors vectors;
    private final Kernels kernels;
    private final double[][] columns;

    DoubleColumns(Vectors vectors, int capacity) {
        this.vectors = vectors;
        kernels = vectors.kernels();
        columns = new double[capacity][0];
    }

    @Override
    public void rotate(int dropped, int count) {
        Columns.rotate(columns, dropped, count);
    }

    @Override
    public double[] store(int k, double[] vector, boolean disposable, double size) {
        double[] spare = column(k);
        if (!disposable) {
            vectors.copy(vector, spare);
            return vector;
        }
        columns[k] = vector;
        return spare;
    }

    @Override
    public double unit(int k) {
        return 1;
    }

    @Override
    public void dots(int count, double[] z, int from, int to, double[] sums) {
        kernels.dots(columns, count, z, from, to, sums);
    }

    @Override
    public void dotsTwice(int count, double[] z, double[] w, int from, int to, double[] sums) {
        kernels.dotsTwice(columns, count, z, w, from, to, sums);
    }

    @Override
    public void combine(double[] weights, int count, double scale, double[] base, double[] out, int from, int to) {
        kernels.combine(columns, weights, count, scale, base, out, from, to);
    }

    @Override
    public double[] newest(int k) {
        return columns[k];
    }

    @Override
    public void transfer(String name, int count, StateIo io) {
        for (int k = 0; k < count; k++) {
            io.vector(name, column(k));
        }
    }

    @Override
    public void reserve(int k) {
        if (columns[k].length == 0) {
            columns[k] = new double[vectors.length()];
        }
    }

    private double[] column(int k) {
        reserve(k);
        return columns[k];
    }
}
