package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.checkpoint.StateIo;

/**
 * The u or the v vectors of a history, oldest first. Column k stands for {@code unit(k)} times what is stored; the
 * block operations work on what is stored.
 */
interface Columns {

    /** Makes the first column the last, as room for a new one. */
    void rotate();

    /**
     * Stores a vector as column k, and returns the array that its owner should use from now on.
     *
     * @param disposable whether the vector may be kept or overwritten
     * @param size about its length, to within many orders of magnitude
     */
    double[] store(int k, double[] vector, boolean disposable, double size);

    double unit(int k);

    void dots(int count, double[] z, int from, int to, double[] sums);

    void dotsTwice(int count, double[] z, double[] w, int from, int to, double[] sums);

    void combine(double[] weights, int count, double scale, double[] base, double[] out, int from, int to);

    /** The vector last stored, which is column k, as exact doubles. */
    double[] newest(int k);

    void transfer(String name, int count, StateIo io);

    /** Moves the first element to the end. */
    static void rotate(Object[] elements) {
        Object first = elements[0];
        System.arraycopy(elements, 1, elements, 0, elements.length - 1);
        elements[elements.length - 1] = first;
    }
}
