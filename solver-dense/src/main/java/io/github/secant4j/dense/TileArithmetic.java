package io.github.secant4j.dense;

/** The O(n²) work on one triangle T. An implementation holds scratch, but no state. */
interface TileArithmetic {
    /** The most vectors in one product: the new gradient and y. */
    int MAX_VECTORS = 2;

    /** out[k] = T·in[k] for every k, fetching each tile from memory once. */
    void multiply(double[][] in, double[][] out);

    /** T = scale·T + Σ weights[k]·columns[k]·columns[k]ᵀ over k &lt; count. */
    void add(double scale, double[][] columns, double[] weights, int count);
}
