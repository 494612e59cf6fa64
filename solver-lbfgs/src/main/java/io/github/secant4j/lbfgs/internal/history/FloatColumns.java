package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;

/**
 * Columns rounded to float, which halves the bytes that an iteration moves. Sums stay double. Each column is scaled by
 * a power of two into float's range, so only entries some 10^45 below its length are lost.
 */
final class FloatColumns implements Columns {
    /** The binary exponent that a column's length is brought to. */
    private static final int EXPONENT = 30;

    private final Vectors vectors;
    private final Kernels kernels;
    private final float[][] columns;
    private final double[] units;
    private double[] newest;

    FloatColumns(Vectors vectors, int capacity) {
        this.vectors = vectors;
        kernels = vectors.kernels();
        columns = new float[capacity][0];
        units = new double[capacity];
        newest = vectors.allocate();
    }

    @Override
    public void rotate(int dropped, int count) {
        Columns.rotate(columns, dropped, count);
        System.arraycopy(units, dropped, units, 0, count - dropped);
    }

    @Override
    public double[] store(int k, double[] vector, boolean disposable, double size) {
        double[] spare = newest;
        if (disposable) {
            newest = vector;
        } else {
            vectors.copy(vector, newest);
        }
        units[k] = Math.scalb(1.0, Math.getExponent(size) - EXPONENT);
        double scale = 1 / units[k];
        float[] column = column(k);
        vectors.sweep((from, to, sums) -> kernels.narrow(newest, scale, column, from, to));
        return disposable ? spare : vector;
    }

    @Override
    public double unit(int k) {
        return units[k];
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
        return newest;
    }

    @Override
    public void transfer(String name, int count, StateIo io) {
        for (int k = 0; k < count; k++) {
            units[k] = io.number("unit", units[k]);
            io.vector(name, column(k));
        }
        for (int i = 0; count > 0 && i < newest.length; i++) {
            newest[i] = units[count - 1] * columns[count - 1][i];
        }
    }

    @Override
    public void reserve(int k) {
        if (columns[k].length == 0) {
            columns[k] = new float[vectors.length()];
        }
    }

    private float[] column(int k) {
        reserve(k);
        return columns[k];
    }
}
