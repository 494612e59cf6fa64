package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.checkpoint.StateIo;
import java.util.Arrays;
import java.util.Collections;

/**
 * The u or the v vectors of a history, oldest first. Column k stands for {@code unit(k)} times what is stored; the
 * block operations work on what is stored.
 */
interface Columns {

    /** Allocates column k, unless that has been done. */
    void reserve(int k);

    /** Moves the oldest so many of {@code count} columns behind the others, as room for new ones. */
    void rotate(int dropped, int count);

    /**
     * Stores a vector as column k, and returns the array that its owner should use from now on.
     *
     * @param disposable whether the vector may be kept or overwritten
     * @param size about its length, to within many orders of magnitude
     */
    double[] store(int k, double[] vector, boolean disposable, double size);

    double unit(int k);

    /**
     * Sets and returns outₖ = factor·valuesₖ·unit(k): true products from stored ones, or weights for what is stored.
     */
    default double[] timesUnits(double factor, double[] values, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = factor * values[k] * unit(k);
        }
        return out;
    }

    void dots(int count, double[] z, int from, int to, double[] sums);

    void dotsTwice(int count, double[] z, double[] w, int from, int to, double[] sums);

    void combine(double[] weights, int count, double scale, double[] base, double[] out, int from, int to);

    /** The vector last stored, which is column k, as exact doubles. */
    double[] newest(int k);

    void transfer(String name, int count, StateIo io);

    static void rotate(Object[] elements, int dropped, int count) {
        Collections.rotate(Arrays.asList(elements).subList(0, count), -dropped);
    }
}
