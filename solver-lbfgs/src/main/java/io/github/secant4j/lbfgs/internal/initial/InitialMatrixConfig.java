package io.github.secant4j.lbfgs.internal.initial;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import java.util.function.Consumer;

/** The immutable configuration behind an {@code InitialMatrix}, which makes a run's preconditioner. */
public interface InitialMatrixConfig {

    /** Every {@code InitialMatrix} is one, which keeps the configuration out of its public members. */
    interface Holder {
        InitialMatrixConfig config();
    }

    /** The configuration of an {@code InitialMatrix}. */
    static InitialMatrixConfig behind(Object matrix) {
        return ((Holder) Arguments.nonNull("matrix", matrix)).config();
    }

    /** A checkpoint stores it, so the text for given settings must never change. */
    String identity();

    double bytes(int n);

    /** What to do when those bytes are the largest part of a run that does not fit. */
    default String advice() {
        return "Raise -Xmx, or use a smaller withInitialMatrix.";
    }

    Preconditioner newPreconditioner(Vectors vectors, Preconditioner.Owner owner);

    /** A multiple of the identity. */
    record Scalar() implements InitialMatrixConfig {
        @Override
        public String identity() {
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
    record Diagonal() implements InitialMatrixConfig {
        @Override
        public String identity() {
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
    record Given(Consumer<double[]> operator) implements InitialMatrixConfig {
        @Override
        public String identity() {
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
