package io.github.secant4j.autodiff;

import io.github.secant4j.Objective;
import io.github.secant4j.internal.Arguments;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * A sum of terms that computes its own exact gradient.
 *
 * <pre>{@code
 * Formula distance = Formula.of(n, f -> {
 *     for (int i = 0; i < n; i++) {
 *         f.add(f.x(i).minus(target[i]).square());
 *     }
 * });
 * }</pre>
 *
 * <p>A part that the data make constant has no slope, and a factor of zero gives zero whatever it multiplies. Overflow
 * within a term does not spoil its gradient, and a weight of zero in {@link Expr#logSumExp} has its true slope.
 *
 * <p>A formula is immutable, and many threads may evaluate it at once. On one JVM the same point gives the same bits.
 * It keeps the work space of an evaluation for the next one.
 */
public final class Formula implements Objective {
    private final int dimension;
    private final Tape tape;
    private final List<Batch> batches;
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

    private Formula(int dimension, Tape tape, List<Batch> batches) {
        this.dimension = dimension;
        this.tape = tape;
        this.batches = batches;
    }

    /**
     * Builds a formula, in time and memory proportional to the operations and data that the definition uses.
     *
     * @param n the number of variables, at least 1
     * @param definition adds at least one term. It runs once, on this thread, and the data that it passes are copied
     * @return the sum of the terms
     */
    public static Formula of(int n, Consumer<Terms> definition) {
        Arguments.atLeast("n", n, 1);
        Arguments.nonNull("definition", definition);
        Tape tape = new Tape();
        Tracer tracer = new Tracer(tape);
        Terms terms = new Terms(n, tracer);
        try {
            definition.accept(terms);
        } finally {
            terms.close();
        }
        if (tracer.terms() == 0) {
            // Every point would pass for a minimum.
            throw new IllegalArgumentException(
                    "The definition added no term. An Expr counts only once it is passed to Terms.add.");
        }
        return new Formula(n, tape, tracer.compile());
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Arguments.sized("x", x, dimension);
        Arguments.sized("gradient", gradient, dimension);
        Arguments.require(x != gradient, "gradient", "the same array as x", "be another");
        Workspace work = workspace();
        double value = inDoubles(x, gradient, work);
        // A sum is finite only if all its parts are.
        if (!Double.isFinite(value + Loops.sum(gradient, 0, dimension))) {
            value = new CarefulEvaluation(tape, batches, x, gradient, work).value();
        }
        idle.add(work);
        return value;
    }

    /** Names the first term whose value, or else whose slope, is not finite at x, and the operation that made it so. */
    @Override
    public Optional<String> whyNotFinite(double[] x) {
        double[] gradient = new double[dimension];
        if (Double.isFinite(evaluate(x, gradient) + Loops.sum(gradient, 0, dimension))) {
            return Optional.empty();
        }
        Workspace work = workspace();
        Optional<String> fault = new CarefulEvaluation(tape, batches, x, gradient, work).fault();
        idle.add(work);
        return fault;
    }

    /** The fast evaluation, which serves unless it gives NaN or infinity. */
    double inDoubles(double[] x, double[] gradient, Workspace work) {
        Arrays.fill(gradient, 0);
        double value = tape.forward(x, work);
        for (Batch batch : batches) {
            value += batch.run(x, gradient, work);
        }
        tape.backward(gradient, work);
        return value;
    }

    Workspace workspace() {
        Workspace work = idle.poll();
        return work != null ? work : new Workspace(tape, batches);
    }

    /**
     * Lists the variables of each term, for {@code InitialMatrix.partiallySeparable}. Entry (i, j) of the Hessian is
     * zero unless some term has both variables.
     *
     * @return new arrays: for each term, in the order of adding, its distinct variables in ascending order
     * @throws IllegalStateException if so many terms share so many variables that the lists would dwarf the formula
     */
    public int[][] groups() {
        return new Groups(dimension, tape, batches).list();
    }

    List<Batch> batches() {
        return batches;
    }
}
