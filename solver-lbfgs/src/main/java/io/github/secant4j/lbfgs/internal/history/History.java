package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.kernel.Vectors.Pass;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;

/**
 * The last m updates, each H₊/γ = V H Vᵀ + q·uuᵀ with V = I − p·uvᵀ. A product Hz is three sweeps, which read 3m
 * vectors from memory, with a loop of the {@link Recurrences} between each two.
 */
public final class History implements Stateful {
    /** The scalars of one update. */
    public record Coefficients(double p, double q, double gamma) {

        /** BFGS, for a pair with b = sᵀy. */
        public static Coefficients bfgs(double b, double rho, double gamma) {
            return new Coefficients(1 / b, rho / (gamma * b), gamma);
        }
    }

    /**
     * Shorter columns are allocated as pairs come, at under 8 kB each. From this length on they are reserved ahead, so
     * that an iteration allocates nothing of size n.
     */
    private static final int RESERVED_FROM = 1000;

    static final Pass NO_MORE_SUMS = (from, to, sums) -> {};

    final Vectors vectors;
    final Columns us;
    final Columns vs;
    final Recurrences recurrences;

    /** Whether the columns are rounded to float. */
    final boolean floats;

    private final double[] storedWeights;

    /** Its memory may later grow to the capacity. */
    public History(Vectors vectors, int memory, int capacity, boolean floats) {
        this.vectors = vectors;
        this.floats = floats;
        us = floats ? new FloatColumns(vectors, capacity) : new DoubleColumns(vectors, capacity);
        vs = floats ? new FloatColumns(vectors, capacity) : new DoubleColumns(vectors, capacity);
        recurrences = new Recurrences(memory, capacity);
        storedWeights = new double[capacity];
        lengthen(memory);
    }

    void lengthen(int memory) {
        for (int k = 0; k < memory && vectors.length() >= RESERVED_FROM; k++) {
            us.reserve(k);
            vs.reserve(k);
        }
        recurrences.lengthen(memory);
    }

    /** The size when full. A run is admitted by this, lest it run out of memory after hours. */
    public static double bytes(int n, int memory, boolean floats) {
        return Double.BYTES * (floats ? memory + 2.0 : 2.0 * memory) * n + productBytes(memory);
    }

    /** The part of that which the products uᵢᵀvⱼ take. */
    public static double productBytes(int memory) {
        return Double.BYTES * (memory - 1.0) * memory / 2;
    }

    /** Appends the update with u = pair.s and v = pair.y. The step gives their rough sizes. */
    public void push(Pair pair, Coefficients update, Step step) {
        completeRow();
        keepNewest(recurrences.memory() - 1);
        pair.s = us.store(recurrences.count(), pair.s, pair.disposable, Math.sqrt(step.ss));
        pair.y = vs.store(recurrences.count(), pair.y, pair.disposable, Math.sqrt(step.yy));
        recurrences.append(update);
    }

    /** Forgets all but the newest so many updates. */
    public void keepNewest(int kept) {
        int count = recurrences.count();
        if (count > kept) {
            us.rotate(count - kept, count);
            vs.rotate(count - kept, count);
            recurrences.dropOldest(count - kept);
        }
    }

    /** out = sign·Hz for another array z. */
    public void multiply(double sign, Preconditioner initial, double[] z, double[] out) {
        int m = recurrences.count();
        recurrences.newestToOldest(dotsWithUs(z));
        double scale = sign * recurrences.oldestToNewest(throughInitial(initial, z, out, 0, NO_MORE_SUMS));
        double[] weights = us.timesUnits(sign, recurrences.weights, m, storedWeights);
        vectors.sweep((from, to, sums) -> us.combine(weights, m, scale, out, out, from, to));
    }

    /** Measures a pending row of products, which otherwise shares the first sweep of the next multiplication. */
    void completeRow() {
        if (recurrences.rowPending) {
            dotsWithUs(vs.newest(recurrences.count() - 1));
        }
    }

    private double[] dotsWithUs(double[] z) {
        int m = recurrences.count();
        if (!recurrences.rowPending) {
            double[] dots = vectors.sweep(m, 0, (from, to, sums) -> us.dots(m, z, from, to, sums));
            return us.timesUnits(1, dots, m, dots);
        }
        double[] v = vs.newest(m - 1);
        double[] dots = vectors.sweep(2 * m, 0, (from, to, sums) -> us.dotsTwice(m, z, v, from, to, sums));
        double[] row = recurrences.newestRow();
        System.arraycopy(dots, m, row, 0, m - 1);
        us.timesUnits(1, row, m - 1, row);
        recurrences.rowPending = false;
        return us.timesUnits(1, dots, m, dots);
    }

    /**
     * Sets out = H₀(z + Σ weightsᵢ·vᵢ), and returns its products with the v vectors. After those come the {@code extra}
     * sums that {@code more} takes from each finished block.
     */
    double[] throughInitial(Preconditioner initial, double[] z, double[] out, int extra, Pass more) {
        int m = recurrences.count();
        double scale = initial.scale();
        double[] weights = vs.timesUnits(scale, recurrences.weights, m, storedWeights);
        boolean entrywise = initial.isEntrywise();
        if (!entrywise) {
            vectors.sweep((from, to, sums) -> vs.combine(weights, m, scale, z, out, from, to));
            initial.solve(out, 0, out.length);
        }
        double[] dots = vectors.sweep(m + extra, 0, (from, to, sums) -> {
            if (entrywise) {
                // The products then find this block of the v vectors in the cache.
                vs.combine(weights, m, scale, z, out, from, to);
                initial.solve(out, from, to);
            }
            vs.dots(m, out, from, to, sums);
            more.run(from, to, sums);
        });
        return vs.timesUnits(1, dots, m, dots);
    }

    @Override
    public void transfer(StateIo io) {
        recurrences.transfer(io);
        us.transfer("u", recurrences.count(), io);
        vs.transfer("v", recurrences.count(), io);
    }
}
