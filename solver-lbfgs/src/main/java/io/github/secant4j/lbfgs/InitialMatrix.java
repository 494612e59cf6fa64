package io.github.secant4j.lbfgs;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;
import io.github.secant4j.lbfgs.internal.initial.band.BandConfig;
import io.github.secant4j.lbfgs.internal.initial.discovery.AutomaticConfig;
import io.github.secant4j.lbfgs.internal.initial.sparse.Pattern;
import io.github.secant4j.lbfgs.internal.initial.sparse.SparseConfig;

/**
 * The matrix H₀ that a limited-memory method applies its stored updates to. It stands for all the curvature that the
 * few pairs do not hold, so on an ill-conditioned problem it decides the number of evaluations. Whatever its shape, it
 * is rescaled in each iteration to fit the newest step. Immutable.
 */
public abstract class InitialMatrix {
    private static final int DEFAULT_HALF_WIDTH = 10;
    private static final double DEFAULT_FILL = 12;

    /** A user's approximation P of the inverse Hessian. */
    @FunctionalInterface
    public interface Operator {
        /**
         * Replaces v by Pv, on the thread that drives the run. P must be linear, symmetric and positive definite; its
         * overall scale does not matter.
         *
         * @param v one entry a variable; the array belongs to the run and must not be kept
         */
        void applyInPlace(double[] v);
    }

    private InitialMatrix() {}

    /** {@return the multiple of the identity that the classic methods use} It needs no memory and no probes. */
    public static InitialMatrix scalar() {
        return new Chosen(new InitialMatrixConfig.Scalar());
    }

    /**
     * {@return a diagonal that learns from each step (Gilbert and Lemaréchal 1989)} It suits variables in different
     * units, and needs two vectors and no probes.
     */
    public static InitialMatrix diagonal() {
        return new Chosen(new InitialMatrixConfig.Diagonal());
    }

    /**
     * {@return a multiple of the user's own operator} It needs one vector and no probes. A checkpoint does not identify
     * the operator: resume with the same one.
     *
     * @param operator applied two or three times an iteration
     */
    public static InitialMatrix of(Operator operator) {
        return new Chosen(new InitialMatrixConfig.Given(Arguments.nonNull("operator", operator)::applyInPlace));
    }

    /**
     * {@return the matrix that {@code create()} uses, which finds the Hessian's structure by itself} It looks for a
     * band, a stencil or any other sparse pattern once the run has gone on long enough for that to pay, estimates the
     * Hessian on it as {@link #band(int)} does, and solves with a Cholesky factor or with multigrid. Without a
     * structure, or with one that costs more time than it saves, it is a diagonal or a scalar.
     * {@link io.github.secant4j.Result#structure()} tells which.
     *
     * <p>A run holds 15 vectors for it, and takes at most 4 kB a variable more for a structure that it finds. If the
     * heap cannot spare that, it goes on without, and the result says which heap would do.
     */
    public static InitialMatrix automatic() {
        return new Chosen(new AutomaticConfig());
    }

    /** {@return {@link #band(int) band(10)}} */
    public static InitialMatrix band() {
        return band(DEFAULT_HALF_WIDTH);
    }

    /**
     * {@return the inverse of a band of the Hessian, estimated from gradients at probe points beside the iterate}
     * Probes are calls of the objective: they count as evaluations, and respect budgets and bounds. The run finds the
     * band's width itself. While a band is of no use it probes ever more rarely, and uses a diagonal or a scalar.
     *
     * @param maxHalfWidth the most diagonals on each side of the main one, at least 0; a run holds 5 vectors more than
     *     this
     */
    public static InitialMatrix band(int maxHalfWidth) {
        return new Chosen(new BandConfig(Arguments.atLeast("maxHalfWidth", maxHalfWidth, 0)));
    }

    /**
     * {@return {@link #sparse(int[], int[], double)} with a {@code maxFill} of 12}
     *
     * @param rows the zero-based row of each entry that may be non-zero
     * @param columns its column
     */
    public static InitialMatrix sparse(int[] rows, int[] columns) {
        return sparse(rows, columns, DEFAULT_FILL);
    }

    /**
     * {@return the inverse of the Hessian on a declared pattern, estimated from probes as {@link #band(int)} is} The
     * diagonal and the mirror image of each entry are implied, and repeats are harmless. So are a few dense rows. A
     * pattern that leaves entries out costs evaluations, never correctness. The arrays are copied.
     *
     * @param rows the zero-based row of each entry that may be non-zero; a run refuses one beyond its variables
     * @param columns its column, likewise
     * @param maxFill the most entries in the Cholesky factor, at 12 bytes each, as a multiple of those in the pattern's
     *     lower triangle; at least 1, and possibly infinite. If the complete factor needs more, multigrid or an
     *     incomplete factor is used. Under a finite limit, multigrid also replaces a large factor where it is quicker
     */
    public static InitialMatrix sparse(int[] rows, int[] columns, double maxFill) {
        return new Chosen(new SparseConfig(Pattern.ofPairs(rows, columns), maxFill));
    }

    /**
     * {@return {@link #partiallySeparable(int[][], double)} with a {@code maxFill} of 12}
     *
     * @param groups for each term of the function, the zero-based variables that it depends on
     */
    public static InitialMatrix partiallySeparable(int[][] groups) {
        return partiallySeparable(groups, DEFAULT_FILL);
    }

    /**
     * {@return {@link #sparse(int[], int[], double)} for a sum of terms that each depend on a few variables} Entry (i,
     * j) may be non-zero if some group holds both. The arrays are copied.
     *
     * @param groups for each term, the zero-based variables that it depends on; a run refuses one beyond its variables
     * @param maxFill as for {@code sparse}, at least 1
     */
    public static InitialMatrix partiallySeparable(int[][] groups, double maxFill) {
        return new Chosen(new SparseConfig(Pattern.ofGroups(groups), maxFill));
    }

    private static final class Chosen extends InitialMatrix implements InitialMatrixConfig.Holder {
        private final InitialMatrixConfig config;

        Chosen(InitialMatrixConfig config) {
            this.config = config;
        }

        @Override
        public InitialMatrixConfig config() {
            return config;
        }

        @Override
        public String toString() {
            return config.identity();
        }
    }
}
