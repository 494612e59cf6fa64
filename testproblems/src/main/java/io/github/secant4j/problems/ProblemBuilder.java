package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Assembles an immutable {@link Problem}. Starts, bounds and patterns are rules, turned into arrays on demand. */
final class ProblemBuilder {
    private final String name;
    private final int dimension;
    private final Objective function;
    private IntToDoubleFunction start = i -> 0;
    private double maxStep = Double.POSITIVE_INFINITY;
    private OptionalDouble minimum = OptionalDouble.empty();
    private Supplier<Optional<int[][]>> groups = Optional::empty;
    private Optional<IntToDoubleFunction> lower = Optional.empty();
    private Optional<IntToDoubleFunction> upper = Optional.empty();
    private Optional<IntToDoubleFunction> l1Weights = Optional.empty();
    private int[] fixed = new int[0];
    private boolean convex;

    /** The function receives a zeroed gradient of the right length, so it may add up its terms there. */
    ProblemBuilder(String name, int dimension, Objective function) {
        this.name = name;
        this.dimension = dimension;
        this.function = function;
    }

    /** Sets the start by zero-based index; the origin by default. */
    ProblemBuilder start(IntToDoubleFunction rule) {
        start = rule;
        return this;
    }

    ProblemBuilder startRepeating(double... pattern) {
        return start(i -> pattern[i % pattern.length]);
    }

    ProblemBuilder maxStep(double length) {
        maxStep = length;
        return this;
    }

    ProblemBuilder minimum(double value) {
        minimum = OptionalDouble.of(value);
        return this;
    }

    ProblemBuilder groups(Supplier<int[][]> pattern) {
        return optionalGroups(() -> Optional.of(pattern.get()));
    }

    ProblemBuilder optionalGroups(Supplier<Optional<int[][]>> pattern) {
        groups = pattern;
        return this;
    }

    ProblemBuilder bounds(IntToDoubleFunction lowerRule, IntToDoubleFunction upperRule) {
        lower = Optional.of(lowerRule);
        upper = Optional.of(upperRule);
        return this;
    }

    ProblemBuilder l1Weights(IntToDoubleFunction rule) {
        l1Weights = Optional.of(rule);
        return this;
    }

    /** Zeroes the gradient of the variables that pass the test, after every evaluation. */
    ProblemBuilder fixed(IntPredicate test) {
        fixed = IntStream.range(0, dimension).filter(test).toArray();
        return this;
    }

    ProblemBuilder convex(boolean known) {
        convex = known;
        return this;
    }

    Problem build() {
        return new Built(
                name, dimension, function, start, maxStep, minimum, groups, lower, upper, l1Weights, fixed, convex);
    }

    @SuppressWarnings("ArrayRecordComponent") // The array is never handed out.
    private record Built(
            String name,
            int dimension,
            Objective function,
            IntToDoubleFunction startRule,
            double maxStep,
            OptionalDouble knownMinimum,
            Supplier<Optional<int[][]>> groups,
            Optional<IntToDoubleFunction> lower,
            Optional<IntToDoubleFunction> upper,
            Optional<IntToDoubleFunction> weights,
            int[] fixed,
            boolean convex)
            implements Problem {

        @Override
        public double evaluate(double[] x, double[] gradient) {
            Arguments.requireLength("x", x, dimension);
            Arguments.requireLength("gradient", gradient, dimension);
            Arrays.fill(gradient, 0);
            double value = function.evaluate(x, gradient);
            for (int i : fixed) {
                gradient[i] = 0;
            }
            return value;
        }

        @Override
        public int[] fixedVariables() {
            return fixed.clone();
        }

        @Override
        public double[] start() {
            return tabulate(startRule);
        }

        @Override
        public Optional<int[][]> variableGroups() {
            return groups.get();
        }

        @Override
        public Optional<double[]> lowerBounds() {
            return lower.map(this::tabulate);
        }

        @Override
        public Optional<double[]> upperBounds() {
            return upper.map(this::tabulate);
        }

        @Override
        public Optional<double[]> l1Weights() {
            return weights.map(this::tabulate);
        }

        @Override
        public String toString() {
            return name + " (n = " + dimension + ")";
        }

        private double[] tabulate(IntToDoubleFunction rule) {
            double[] values = new double[dimension];
            Arrays.setAll(values, rule);
            return values;
        }
    }
}
