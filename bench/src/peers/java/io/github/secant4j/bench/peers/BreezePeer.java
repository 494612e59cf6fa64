package io.github.secant4j.bench.peers;

import breeze.linalg.DenseVector;
import breeze.linalg.DenseVector$;
import breeze.math.MutableFiniteCoordinateField;
import breeze.optimize.CachedDiffFunction;
import breeze.optimize.DiffFunction;
import breeze.optimize.FirstOrderMinimizer;
import breeze.optimize.FirstOrderMinimizer.State;
import breeze.optimize.LBFGS;
import breeze.optimize.LBFGSB;
import breeze.optimize.OWLQN;
import dev.ludovic.netlib.blas.BLAS;
import io.github.secant4j.Objective;
import io.github.secant4j.bench.speed.Peer;
import io.github.secant4j.problems.Problem;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import scala.Tuple2;
import scala.collection.Iterator;

/** Breeze's three limited-memory methods. Scala's Int and Double appear here as Object. */
final class BreezePeer implements Peer {
    enum Algorithm {
        /** The one that the problem's constraints call for. */
        FITTING,
        LBFGSB,
        OWLQN
    }

    /** Breeze's defaults for LBFGSB's line search. */
    private static final int MAX_TRIALS = 64;

    private final Algorithm algorithm;

    BreezePeer(Algorithm algorithm) {
        this.algorithm = algorithm;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        boolean bounded = problem.lowerBounds().isPresent();
        boolean penalised = problem.l1Weights().isPresent();
        return Optional.ofNullable(
                switch (algorithm) {
                    case FITTING -> bounded && penalised ? "takes bounds or an L1 penalty, but not both" : null;
                    case LBFGSB -> penalised ? "takes no L1 penalty" : null;
                    case OWLQN -> bounded ? "takes no bounds" : null;
                });
    }

    @Override
    public void iterate(Problem problem, Objective objective, double[] start, int memory, Observer observer) {
        kernels();
        DiffFunction<DenseVector<Object>> uncached = x -> {
            // Breeze keeps the gradients that it is given.
            double[] gradient = new double[start.length];
            double value = objective.evaluate(array(x), gradient);
            return new Tuple2<>(value, vector(gradient));
        };
        // LBFGS and OWLQN add this cache themselves. Without it LBFGSB evaluates each accepted point three times.
        DiffFunction<DenseVector<Object>> function = new CachedDiffFunction<>(uncached, space().copy());
        var minimizer = minimizer(problem, start.length, memory);
        var first = minimizer.iterations(function, vector(start)).next();
        if (!observer.accepted(array(first.x()), array(first.grad()))) {
            return;
        }
        // The infinite iterator skips Breeze's stopping rules, of which LBFGSB's is fixed at 1e-5.
        boolean moved = follow(minimizer.infiniteIterations(function, first), observer);
        if (!moved) {
            // Its first trial has length 1 and can grow 38-fold, which is too short for a large problem. In any later
            // iteration the first trial is the whole gradient.
            follow(minimizer.infiniteIterations(function, asSecondIteration(first)), observer);
        }
    }

    /** Reports each new point until the observer or Breeze ends the run, and returns whether there was any. */
    private static boolean follow(Iterator<State<DenseVector<Object>, Object, Object>> states, Observer observer) {
        int first = states.next().iter();
        int seen = first;
        for (var state = states.next(); !state.searchFailed(); state = states.next()) {
            // After a failed search it repeats the point with an empty history.
            if (state.iter() > seen && !observer.accepted(array(state.x()), array(state.grad()))) {
                return true;
            }
            seen = state.iter();
        }
        return seen > first;
    }

    private static State<DenseVector<Object>, Object, Object> asSecondIteration(
            State<DenseVector<Object>, Object, Object> state) {
        return new State<>(
                state.x(),
                state.value(),
                state.grad(),
                state.adjustedValue(),
                state.adjustedGradient(),
                1,
                state.initialAdjVal(),
                state.history(),
                state.convergenceInfo(),
                false,
                state.convergenceReason());
    }

    private FirstOrderMinimizer<DenseVector<Object>, DiffFunction<DenseVector<Object>>> minimizer(
            Problem problem, int n, int memory) {
        if (algorithm == Algorithm.LBFGSB || problem.lowerBounds().isPresent()) {
            double[] lower = problem.lowerBounds().orElseGet(() -> filled(n, Double.NEGATIVE_INFINITY));
            double[] upper = problem.upperBounds().orElseGet(() -> filled(n, Double.POSITIVE_INFINITY));
            return new LBFGSB(vector(lower), vector(upper), -1, memory, 0, MAX_TRIALS, MAX_TRIALS);
        }
        if (algorithm == Algorithm.OWLQN || problem.l1Weights().isPresent()) {
            double[] weights = problem.l1Weights().orElseGet(() -> new double[n]);
            return new OWLQN<Object, DenseVector<Object>>(
                    FirstOrderMinimizer.searchFailed(), memory, index -> weights[(Integer) index], space());
        }
        return new LBFGS<>(FirstOrderMinimizer.searchFailed(), memory, space());
    }

    /** Loads the BLAS on the first call. */
    @Override
    public String kernels() {
        return QuietBlas.NAME;
    }

    /** The loader logs each BLAS that it cannot find, and prints a line when it finds the Vector API. */
    private static final class QuietBlas {
        /** The field keeps the logger, and so its level, alive until LAPACK loads too. */
        private static final Logger LOG = Logger.getLogger("dev.ludovic.netlib");

        static final String NAME = load();

        private static String load() {
            LOG.setLevel(Level.OFF);
            PrintStream out = System.out;
            System.setOut(new PrintStream(OutputStream.nullOutputStream()));
            try {
                return BLAS.getInstance().getClass().getSimpleName();
            } finally {
                System.setOut(out);
            }
        }
    }

    private static MutableFiniteCoordinateField<DenseVector<Object>, Object, Object> space() {
        return DenseVector$.MODULE$.space_Double();
    }

    private static DenseVector<Object> vector(double[] values) {
        return DenseVector$.MODULE$.apply$mDc$sp(values);
    }

    /** The vector's own array, unless it is a view. */
    private static double[] array(DenseVector<Object> vector) {
        double[] data = (double[]) vector.data();
        boolean whole = vector.offset() == 0 && vector.stride() == 1 && vector.length() == data.length;
        return whole ? data : (double[]) vector.copy().data();
    }

    private static double[] filled(int n, double value) {
        double[] values = new double[n];
        Arrays.fill(values, value);
        return values;
    }
}
