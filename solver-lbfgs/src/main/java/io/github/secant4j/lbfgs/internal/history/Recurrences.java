package io.github.secant4j.lbfgs.internal.history;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.history.History.Coefficients;

/**
 * The modified Strang recurrences for Hz (Vlček and Lukšan 2008):
 *
 * <pre>
 *   newest to oldest:  kᵢ = uᵢᵀz,  z −= pᵢkᵢvᵢ;    then z = H₀z;
 *   oldest to newest:  z = γᵢ(z + (qᵢkᵢ − pᵢ·vᵢᵀz)uᵢ)
 * </pre>
 *
 * <p>Run on vectors, that is 2m dependent passes. Each loop needs only its first z and the products uᵢᵀvⱼ for i &lt; j,
 * so here the loops run on scalars, and give the weights with which the vectors are then added in one pass.
 */
final class Recurrences implements Stateful {
    /** The result of the latest loop. */
    final double[] weights;

    /** Whether the newest row of products is still to be measured. */
    boolean rowPending;

    private final Coefficients[] updates;

    /** uv[j][i] = uᵢᵀvⱼ for i &lt; j. Row j has j entries, and is allocated when pair j first comes. */
    private final double[][] uv;

    private final double[] k;
    private int count;
    private int memory;

    Recurrences(int memory, int capacity) {
        this.memory = memory;
        updates = new Coefficients[capacity];
        uv = new double[capacity][];
        k = new double[capacity];
        weights = new double[capacity];
    }

    int count() {
        return count;
    }

    int memory() {
        return memory;
    }

    /** The most that the memory may grow to. */
    int capacity() {
        return updates.length;
    }

    void lengthen(int longer) {
        memory = longer;
    }

    /** Takes the products uᵢᵀz. The loop then turns z into z + Σ weightsᵢ·vᵢ. */
    void newestToOldest(double[] uz) {
        for (int i = count - 1; i >= 0; i--) {
            k[i] = uz[i];
            for (int j = i + 1; j < count; j++) {
                k[i] += weights[j] * uv[j][i];
            }
            weights[i] = -updates[i].p() * k[i];
        }
    }

    /** Takes the products vᵢᵀz, and returns γ = Πγᵢ. The loop then turns z into γz + Σ weightsᵢ·uᵢ. */
    double oldestToNewest(double[] vz) {
        double gamma = 1;
        for (int i = 0; i < count; i++) {
            double product = gamma * vz[i];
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
        return gamma;
    }

    /** Adds an update, for which there must be room. */
    void append(Coefficients update) {
        allocateRow(count);
        updates[count++] = update;
        rowPending = true;
    }

    /** The products of the older u vectors with the newest v, for the caller to fill. */
    double[] newestRow() {
        return uv[count - 1];
    }

    void dropOldest(int dropped) {
        Columns.rotate(updates, dropped, count);
        count -= dropped;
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

    @Override
    public void transfer(StateIo io) {
        count = io.count("updates", count, memory);
        rowPending = io.flag("rowPending", rowPending) && count > 0;
        for (int i = 0; i < count; i++) {
            Coefficients own = updates[i] == null ? new Coefficients(0, 0, 1) : updates[i];
            updates[i] =
                    new Coefficients(io.number("p", own.p()), io.number("q", own.q()), io.number("gamma", own.gamma()));
            allocateRow(i);
            // Version 1 padded every row to m entries.
            double[] row = io.version() >= 2 ? uv[i] : new double[memory];
            io.vector("uv", row);
            System.arraycopy(row, 0, uv[i], 0, i);
        }
    }
}
