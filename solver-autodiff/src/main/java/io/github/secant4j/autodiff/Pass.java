package io.github.secant4j.autodiff;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One loop over a block of terms. The blocks a, b and c are the results of earlier passes, or in a {@link Batch} their
 * registers; -1 stands for none. The scalars s and t are slots on the tape.
 */
record Pass(
        Kind kind,
        Op op,
        int a,
        int b,
        int c,
        int s,
        int t,
        @Nullable Column column) {
    enum Kind {
        /** s in every term. It runs once a batch, and only if some pass needs s as a block. */
        BROADCAST,
        /** The leaf op, read through the column. */
        GATHER,
        /** s·a + t. */
        AFFINE,
        /** s·a + t·b. */
        COMBINE,
        /** op(a, b). */
        FUNCTION,
        /** The slope of c = op(a, b) in a. */
        FIRST_SLOPE,
        /** The slope of c = op(a, b) in b. */
        SECOND_SLOPE,
        /** b where a is positive, s where it is NaN, and otherwise c. */
        SELECT,
        /** a·b, but 0 where a is 0. */
        MULTIPLY_UNLESS_ZERO,
        /** Adds the sum of a to the formula's value. */
        SUM,
        /** Adds s times the sum of a to the adjoint of t. */
        REDUCE,
        /** Adds s·a to the adjoints of the leaf op, through the column. */
        SCATTER;

        /** Whether the pass adds to the formula's results, and yields no block. */
        boolean isOutput() {
            return this == SUM || this == REDUCE || this == SCATTER;
        }
    }

    int[] blocks() {
        return new int[] {a, b, c};
    }

    Column leaf() {
        return Objects.requireNonNull(column);
    }
}
