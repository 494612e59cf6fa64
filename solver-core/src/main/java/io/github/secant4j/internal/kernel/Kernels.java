package io.github.secant4j.internal.kernel;

/**
 * The loops that the time goes into, each over the entries {@code from} (inclusive) to {@code to}. Sums are added to
 * what {@code sums} already holds, so that a long vector can be taken block by block.
 *
 * <p>No kernel uses a fused multiply-add: it is emulated at a thousand times the cost on processors without one, and
 * leaving it out gives every implementation the same entries. Sums differ between them by their order only.
 */
public interface Kernels {

    /** The implementation that this JVM runs. */
    static Kernels active() {
        return KernelLoader.ACTIVE;
    }

    String name();

    double dot(double[] a, double[] b, int from, int to);

    /** out = alpha·a + beta·b; out may be either. */
    void mix(double alpha, double[] a, double beta, double[] b, double[] out, int from, int to);

    /** sums[0] += zᵀa and sums[1] += zᵀb. */
    void dotPair(double[] z, double[] a, double[] b, int from, int to, double[] sums);

    /** Multiplies each (aᵢ, bᵢ) in place by a 2 × 2 matrix, given row by row. */
    void mixBoth(double[] a, double[] b, double[] matrix, int from, int to);

    /** sums[0] += gᵀd and sums[1] = max(sums[1], max|g|). The maximum is unspecified if g has a NaN. */
    void slopeAndNorm(double[] g, double[] d, int from, int to, double[] sums);

    /**
     * Takes a step in place: x += t·d, d becomes the change s in x, and g becomes y = newG − g. Adds sᵀy, yᵀy, sᵀs, xᵀx
     * and Σ|newG·x| to sums[0..4].
     */
    void advance(double[] x, double t, double[] d, double[] g, double[] newG, int from, int to, double[] sums);

    /** Σ weightsᵢ·zᵢ². */
    double weightedSquares(double[] weights, double[] z, int from, int to);

    /** u = s − alpha·u and v = y − beta·v. Adds the new uᵀv, uᵀu and vᵀv to sums[0..2]. */
    void subtractPair(
            double[] s, double alpha, double[] u, double[] y, double beta, double[] v, int from, int to, double[] sums);

    /** sums[k] += columns[k]ᵀz for k &lt; count. */
    void dots(double[][] columns, int count, double[] z, int from, int to, double[] sums);

    void dots(float[][] columns, int count, double[] z, int from, int to, double[] sums);

    /** sums[k] += columns[k]ᵀz and sums[count + k] += columns[k]ᵀw, reading each column once. */
    void dotsTwice(double[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums);

    void dotsTwice(float[][] columns, int count, double[] z, double[] w, int from, int to, double[] sums);

    /** out = scale·base + Σ weights[k]·columns[k] over k &lt; count; out may be base. */
    void combine(
            double[][] columns,
            double[] weights,
            int count,
            double scale,
            double[] base,
            double[] out,
            int from,
            int to);

    void combine(
            float[][] columns,
            double[] weights,
            int count,
            double scale,
            double[] base,
            double[] out,
            int from,
            int to);

    /** out = scale·a rounded to float, and a = out/scale: what the rounding left of it. */
    void narrow(double[] a, double scale, float[] out, int from, int to);
}
