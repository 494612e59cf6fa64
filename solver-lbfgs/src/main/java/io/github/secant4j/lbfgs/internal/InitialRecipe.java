package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import java.util.function.Consumer;

/** What stands behind an {@code InitialMatrix}: the immutable recipe for a run's preconditioner. */
public interface InitialRecipe {

    /** Every {@code InitialMatrix} is one, which keeps the recipe out of its public members. */
    interface Holder {
        InitialRecipe recipe();
    }

    /** The recipe of an {@code InitialMatrix}. */
    static InitialRecipe behind(Object matrix) {
        return ((Holder) Arguments.nonNull("matrix", matrix)).recipe();
    }

    /** A checkpoint stores it, so the text for given settings must never change. */
    String description();

    double bytes(int n);

    Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner);

    /** A multiple of the identity. */
    record Scalar() implements InitialRecipe {
        @Override
        public String description() {
            return "scalar H0";
        }

        @Override
        public double bytes(int n) {
            return 0;
        }

        @Override
        public Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner) {
            return new ScalarPreconditioner();
        }
    }

    /** The self-updating diagonal. */
    record Diagonal() implements InitialRecipe {
        @Override
        public String description() {
            return "diagonal H0";
        }

        @Override
        public double bytes(int n) {
            return 2.0 * Double.BYTES * n;
        }

        @Override
        public Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner) {
            return new DiagonalPreconditioner(vectors, vectors.allocate());
        }
    }

    /** The user's operator, which works in place. */
    record Given(Consumer<double[]> operator) implements InitialRecipe {
        @Override
        public String description() {
            return "operator H0";
        }

        @Override
        public double bytes(int n) {
            return (double) Double.BYTES * n;
        }

        @Override
        public Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner) {
            return new OperatorPreconditioner(vectors, operator);
        }
    }
}
