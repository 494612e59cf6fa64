package io.github.secant4j.internal.secant;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;

/** The steps before the newest one, latest first, and their combinations with it. */
final class RecentSteps implements Stateful {
    private final Vectors vectors;
    private final Kernels kernels;
    private final double[][] steps;
    private final double[][] changes;
    private final double[] sizes;
    private final double[] weights;
    private int count;

    /** The last {@linkplain #combine combination}. */
    final Pair combined;

    RecentSteps(Vectors vectors, int capacity) {
        this.vectors = vectors;
        kernels = vectors.kernels();
        steps = new double[capacity][vectors.length()];
        changes = new double[capacity][vectors.length()];
        sizes = new double[capacity];
        weights = new double[capacity];
        combined = new Pair(vectors.allocate(), vectors.allocate(), true);
    }

    int count() {
        return count;
    }

    double[] step(int k) {
        return steps[k];
    }

    double[] change(int k) {
        return changes[k];
    }

    /** The number that was pushed with step k. */
    double size(int k) {
        return sizes[k];
    }

    void push(Step step, double size) {
        vectors.copy(step.raw.s, oldestToFront(steps));
        vectors.copy(step.raw.y, oldestToFront(changes));
        System.arraycopy(sizes, 0, sizes, 1, sizes.length - 1);
        sizes[0] = size;
        count = Math.min(count + 1, sizes.length);
    }

    private static double[] oldestToFront(double[][] columns) {
        double[] oldest = columns[columns.length - 1];
        System.arraycopy(columns, 0, columns, 1, columns.length - 1);
        columns[0] = oldest;
        return oldest;
    }

    void clear() {
        count = 0;
    }

    /** Forms r = s + Σ c[j]·s₋ⱼ over 0 &lt; j &lt; order and w alike, and returns whether they are fit to use. */
    boolean combine(Step step, double[] c, int order) {
        System.arraycopy(c, 1, weights, 0, order - 1);
        double[] r = combined.s;
        double[] w = combined.y;
        double[] products = vectors.sweep(3, 0, (from, to, sums) -> {
            kernels.combine(steps, weights, order - 1, 1, step.raw.s, r, from, to);
            kernels.combine(changes, weights, order - 1, 1, step.raw.y, w, from, to);
            sums[0] += kernels.dot(r, w, from, to);
            sums[1] += kernels.dot(r, r, from, to);
            sums[2] += kernels.dot(w, w, from, to);
        });
        combined.sy = products[0];
        return Lagrange.isUsable(products[0], products[1], products[2]);
    }

    @Override
    public void transfer(StateIo io) {
        count = io.count("pathSteps", count, sizes.length);
        for (int k = 0; k < count; k++) {
            io.vector("pathStep", steps[k]);
            io.vector("pathChange", changes[k]);
            sizes[k] = io.number("pathSize", sizes[k]);
        }
    }
}
