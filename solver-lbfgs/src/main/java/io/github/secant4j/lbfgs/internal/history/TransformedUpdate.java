package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.history.History.Coefficients;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;

/**
 * Appends an update with u = ŝ = s − α·Hy to a history, and finds the next direction d₊ = −H₊g₊. The two products each
 * sweep the v vectors, since their H₀ differ, but share both sweeps over the u vectors: 4m reads and not 6m.
 *
 * <p>That works because Hy is never formed. It stays as γw + Σ cᵢuᵢ, which is enough for yᵀHy and for ŝᵀg₊, the one
 * thing about ŝ that the recurrences for d₊ need. Nothing is kept from one update to the next.
 */
public final class TransformedUpdate {
    /** The update's vectors, u = s − alpha·Hy and v = ofChange·y + ofGradient·g₊, and its scalars. */
    public record Transform(double alpha, double ofChange, double ofGradient, Coefficients coefficients) {

        /** One with v = y. */
        public Transform(double alpha, Coefficients coefficients) {
            this(alpha, 1, 0, coefficients);
        }
    }

    private final History history;
    private final Preconditioner initial;
    private final Vectors vectors;
    private final Kernels kernels;
    private final Recurrences recurrences;
    private final Columns us;

    // uᵢᵀy and uᵢᵀg₊.
    private final double[] uy;
    private final double[] ug;

    // Hy = hyScale·w + Σ hyWeightsᵢ·uᵢ.
    private final double[] hyWeights;
    private double hyScale;

    private final double[] directionWeights;

    // sᵀg₊ and g₊ᵀHy.
    private double sg;
    private double gHy;

    public TransformedUpdate(History history, Preconditioner initial) {
        this.history = history;
        this.initial = initial;
        vectors = history.vectors;
        kernels = vectors.kernels();
        recurrences = history.recurrences;
        us = history.us;
        uy = new double[recurrences.capacity()];
        ug = new double[uy.length];
        hyWeights = new double[uy.length];
        directionWeights = new double[uy.length];
    }

    /** Returns a = yᵀHy for the present H₀, and leaves w in {@code work}. It only reads the step and the pair. */
    public double begin(Step step, Pair pair, double[] work) {
        history.completeRow();
        int m = recurrences.count();
        double[] y = pair.y;
        double[] g = step.gradient;
        double[] dots = vectors.sweep(2 * m, 0, (from, to, sums) -> us.dotsTwice(m, y, g, from, to, sums));
        System.arraycopy(dots, m, ug, 0, m);
        us.timesUnits(1, ug, m, ug);
        recurrences.newestToOldest(us.timesUnits(1, dots, m, uy));
        double[] products = history.throughInitial(initial, y, work, 3, (from, to, sums) -> {
            sums[m] += kernels.dot(work, y, from, to);
            sums[m + 1] += kernels.dot(work, g, from, to);
            sums[m + 2] += kernels.dot(pair.s, g, from, to);
        });
        hyScale = recurrences.oldestToNewest(products);
        System.arraycopy(recurrences.weights, 0, hyWeights, 0, m);
        double a = hyScale * products[m];
        gHy = hyScale * products[m + 1];
        sg = products[m + 2];
        for (int i = 0; i < m; i++) {
            a += hyWeights[i] * uy[i];
            gHy += hyWeights[i] * ug[i];
        }
        return a;
    }

    /**
     * Stores the update, and returns d₊ for the present H₀ in an array that it exchanges for {@code work}. H₀ may have
     * changed since {@link #begin}, but not the history. The step's arrays are used up, and a transform that changes y
     * needs a disposable pair.
     */
    public double[] finish(Step step, Pair pair, Transform transform, double[] work) {
        int m = recurrences.count();
        int dropped = m == recurrences.memory() ? 1 : 0;
        int newest = m - dropped;
        appendV(step, pair, transform, dropped);

        double[] d = step.raw.y;
        System.arraycopy(ug, dropped, ug, 0, newest);
        ug[newest] = sg - transform.alpha() * gHy;
        recurrences.newestToOldest(ug);
        double gamma =
                recurrences.oldestToNewest(history.throughInitial(initial, step.gradient, d, 0, History.NO_MORE_SUMS));

        // ŝ needs the oldest u, so the u vectors are still in their old places.
        directionWeights[0] = 0;
        System.arraycopy(recurrences.weights, 0, directionWeights, dropped, newest);
        us.timesUnits(-1, directionWeights, m, directionWeights);
        us.timesUnits(-transform.alpha(), hyWeights, m, hyWeights);
        double ofWork = -transform.alpha() * hyScale;
        double ofNewest = -recurrences.weights[newest];
        double[] u = step.raw.s;
        vectors.sweep((from, to, sums) -> {
            kernels.mix(1, pair.s, ofWork, work, u, from, to);
            us.combine(hyWeights, m, 1, u, u, from, to);
            kernels.mix(-gamma, d, ofNewest, u, d, from, to);
            us.combine(directionWeights, m, 1, d, d, from, to);
        });
        us.rotate(dropped, m);
        step.raw.s = us.store(newest, u, true, Math.sqrt(step.ss));
        step.raw.y = work;
        return d;
    }

    /** Stores all of the update but u. */
    private void appendV(Step step, Pair pair, Transform transform, int dropped) {
        if (transform.ofChange() != 1 || transform.ofGradient() != 0) {
            vectors.mix(transform.ofChange(), pair.y, transform.ofGradient(), step.gradient, pair.y);
        }
        history.vs.rotate(dropped, recurrences.count());
        recurrences.dropOldest(dropped);
        pair.y = history.vs.store(recurrences.count(), pair.y, pair.disposable, Math.sqrt(step.yy));
        recurrences.append(transform.coefficients());
        double[] row = recurrences.newestRow();
        for (int i = 0; i < row.length; i++) {
            row[i] = transform.ofChange() * uy[i + dropped] + transform.ofGradient() * ug[i + dropped];
        }
        // H is positive definite only if the products are those of the stored vectors, so a rounded v is measured
        // again.
        recurrences.rowPending = history.floats;
    }
}
