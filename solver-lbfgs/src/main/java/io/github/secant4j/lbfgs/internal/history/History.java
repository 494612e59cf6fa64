package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.initial.Preconditioner;

/**
 * The last m updates, each H₊/γ = V H Vᵀ + q·uuᵀ with V = I − p·uvᵀ, and the modified Strang recurrences for Hz (Vlček
 * and Lukšan 2008):
 *
 * <pre>
 *   newest to oldest:  kᵢ = uᵢᵀz,  z −= pᵢkᵢvᵢ;    then z = H₀z;
 *   oldest to newest:  z = γᵢ(z + (qᵢkᵢ − pᵢ·vᵢᵀz)uᵢ)
 * </pre>
 *
 * <p>Run on vectors, that is 2m dependent passes. Each loop needs only its first z and the products uᵢᵀvⱼ for i &lt; j,
 * so here the loops run on scalars, between three sweeps that read 3m vectors from memory and not 4m.
 */
public final class History implements Stateful {
    /** The scalars of one update. */
    public record Coefficients(double p, double q, double gamma) {

        /** BFGS, for a pair with b = sᵀy. */
        public static Coefficients bfgs(double b, double rho, double gamma) {
            return new Coefficients(1 / b, rho / (gamma * b), gamma);
        }
    }

    private final Vectors vectors;
    private final Columns us;
    private final Columns vs;
    private final Coefficients[] updates;

    /** uv[j][i] = uᵢᵀvⱼ for i &lt; j. Row j has j entries, and is allocated when pair j first comes. */
    private final double[][] uv;

    private final double[] k;
    private final double[] weights;
    private final double[] storedWeights;
    private int count;

    /** Whether the newest row of {@link #uv} is still to come; it shares the next sweep over the u vectors. */
    private boolean rowPending;

    public History(Vectors vectors, int memory, boolean floats) {
        this.vectors = vectors;
        us = floats ? new FloatColumns(vectors, memory) : new DoubleColumns(vectors, memory);
        vs = floats ? new FloatColumns(vectors, memory) : new DoubleColumns(vectors, memory);
        updates = new Coefficients[memory];
        uv = new double[memory][];
        k = new double[memory];
        weights = new double[memory];
        storedWeights = new double[memory];
    }

    /** The size when full. A run is admitted by this, lest it run out of memory after hours. */
    public static double bytes(int n, int memory, boolean floats) {
        return Double.BYTES * (floats ? memory + 2.0 : 2.0 * memory) * n + productBytes(memory);
    }

    /** The part of that which {@link #uv} takes. */
    public static double productBytes(int memory) {
        return Double.BYTES * (memory - 1.0) * memory / 2;
    }

    /** Appends the update with u = pair.s and v = pair.y. The step gives their rough sizes. */
    public void push(Pair pair, Coefficients update, Step step) {
        if (rowPending) {
            dotsWithUs(vs.newest(count - 1));
        }
        keepNewest(updates.length - 1);
        allocateRow(count);
        pair.s = us.store(count, pair.s, pair.disposable, Math.sqrt(step.ss));
        pair.y = vs.store(count, pair.y, pair.disposable, Math.sqrt(step.yy));
        updates[count++] = update;
        rowPending = true;
    }

    /** Forgets all but the newest so many updates. */
    public void keepNewest(int kept) {
        int dropped = count - kept;
        if (dropped <= 0) {
            return;
        }
        us.rotate(dropped, count);
        vs.rotate(dropped, count);
        Columns.rotate(updates, dropped, count);
        count = kept;
        for (int j = 1; j < count; j++) {
            System.arraycopy(uv[j + dropped], dropped, uv[j], 0, j);
        }
        rowPending &= count > 0;
    }

    private void allocateRow(int j) {
        if (uv[j] == null) {
            uv[j] = new double[j];
        }
    }

    /** out = sign·Hz for another array z. */
    public void multiply(double sign, Preconditioner initial, double[] z, double[] out) {
        int m = count;
        double[] uz = dotsWithUs(z);
        for (int i = m - 1; i >= 0; i--) {
            k[i] = us.unit(i) * uz[i];
            for (int j = i + 1; j < m; j++) {
                k[i] += weights[j] * uv[j][i];
            }
            weights[i] = -updates[i].p() * k[i];
        }

        double[] vz = throughInitial(initial, z, out);

        double gamma = 1;
        for (int i = 0; i < m; i++) {
            double product = gamma * vs.unit(i) * vz[i];
            for (int j = 0; j < i; j++) {
                product += weights[j] * uv[i][j];
            }
            Coefficients update = updates[i];
            weights[i] = update.q() * k[i] - update.p() * product;
            for (int j = 0; update.gamma() != 1 && j <= i; j++) {
                weights[j] *= update.gamma();
            }
            gamma *= update.gamma();
        }
        double[] w = storedWeights(sign, us);
        double scale = sign * gamma;
        vectors.sweep((from, to, sums) -> us.combine(w, m, scale, out, out, from, to));
    }

    private double[] dotsWithUs(double[] z) {
        int m = count;
        if (!rowPending) {
            return vectors.sweep(m, 0, (from, to, sums) -> us.dots(m, z, from, to, sums));
        }
        double[] v = vs.newest(m - 1);
        double[] dots = vectors.sweep(2 * m, 0, (from, to, sums) -> us.dotsTwice(m, z, v, from, to, sums));
        for (int i = 0; i < m - 1; i++) {
            uv[m - 1][i] = us.unit(i) * dots[m + i];
        }
        rowPending = false;
        return dots;
    }

    /** Sets out = H₀(z + Σ weightsᵢ·vᵢ), and returns its products with the v vectors. */
    private double[] throughInitial(Preconditioner initial, double[] z, double[] out) {
        int m = count;
        double scale = initial.scale();
        double[] w = storedWeights(scale, vs);
        if (initial.isEntrywise()) {
            // The second kernel finds its block of the v vectors in the cache.
            return vectors.sweep(m, 0, (from, to, sums) -> {
                vs.combine(w, m, scale, z, out, from, to);
                initial.solve(out, from, to);
                vs.dots(m, out, from, to, sums);
            });
        }
        vectors.sweep((from, to, sums) -> vs.combine(w, m, scale, z, out, from, to));
        initial.solve(out, 0, out.length);
        return vectors.sweep(m, 0, (from, to, sums) -> vs.dots(m, out, from, to, sums));
    }

    private double[] storedWeights(double factor, Columns columns) {
        for (int i = 0; i < count; i++) {
            storedWeights[i] = factor * weights[i] * columns.unit(i);
        }
        return storedWeights;
    }

    @Override
    public void transfer(StateIo io) {
        count = io.count("updates", count, updates.length);
        rowPending = io.flag("rowPending", rowPending) && count > 0;
        for (int i = 0; i < count; i++) {
            Coefficients own = updates[i] == null ? new Coefficients(0, 0, 1) : updates[i];
            updates[i] =
                    new Coefficients(io.number("p", own.p()), io.number("q", own.q()), io.number("gamma", own.gamma()));
            allocateRow(i);
            // Version 1 padded every row to m entries.
            double[] row = io.version() >= 2 ? uv[i] : new double[updates.length];
            io.vector("uv", row);
            System.arraycopy(row, 0, uv[i], 0, i);
        }
        us.transfer("u", count, io);
        vs.transfer("v", count, io);
    }
}
