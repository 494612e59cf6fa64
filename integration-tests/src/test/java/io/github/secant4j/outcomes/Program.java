package io.github.secant4j.outcomes;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.problems.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * What a user hands to the library, apart from the method. The name stands for the function and the start for good.
 *
 * @param initialMatrix the user's own, or null for the method's
 * @param accepts whether a point can be the answer, by what the user knows of the problem: a fixed boundary has not
 *     moved, and a fit is no worse than the parameters that made its data
 */
record Program(
        String name,
        Objective objective,
        Supplier<double[]> start,
        UnaryOperator<Minimizer> settings,
        InitialMatrix initialMatrix,
        List<Solver> solvers,
        Predicate<double[]> accepts) {

    /** A dense iteration costs n², so larger programs must ask for the dense method. */
    private static final int MAX_DENSE = 201;

    static Program of(String name, Objective objective, double[] start) {
        return new Program(name, objective, start::clone, m -> m, null, Solver.LIMITED_MEMORY, x -> true)
                .withDense(start.length <= MAX_DENSE);
    }

    /** Starts at zero, and holds no array between runs. */
    static Program fromZero(String name, Objective objective, int n) {
        return new Program(name, objective, () -> new double[n], m -> m, null, Solver.LIMITED_MEMORY, x -> true)
                .withDense(n <= MAX_DENSE);
    }

    static Program of(String collection, Problem problem) {
        return of(collection + "/" + problem.name(), problem, problem.start())
                .with(m -> Double.isFinite(problem.maxStep()) ? m.withMaxStep(problem.maxStep()) : m)
                .with(m -> problem.l1Weights().map(m::withL1).orElse(m))
                .with(m -> problem.lowerBounds()
                        .map(lower -> m.withBounds(lower, problem.upperBounds().orElseThrow()))
                        .orElse(m));
    }

    Program with(UnaryOperator<Minimizer> setting) {
        return new Program(
                name, objective, start, m -> setting.apply(settings.apply(m)), initialMatrix, solvers, accepts);
    }

    Program withBounds(double lower, double upper) {
        return with(m -> m.withBounds(filled(lower), filled(upper)));
    }

    Program withL1(double weight) {
        return with(m -> m.withL1(filled(weight)));
    }

    Program withInitialMatrix(InitialMatrix own) {
        return new Program(name, objective, start, settings, own, Solver.LIMITED_MEMORY, accepts);
    }

    Program withDense(boolean dense) {
        return dense
                ? new Program(name, objective, start, settings, initialMatrix, List.of(Solver.values()), accepts)
                : this;
    }

    Program accepting(Predicate<double[]> answer) {
        return new Program(name, objective, start, settings, initialMatrix, solvers, answer);
    }

    /** The same program of a user who has no gradient. */
    Program byValues() {
        Objective values = Objective.ofValues(x -> objective.evaluate(x, new double[x.length]));
        return new Program("values/" + name, values, start, settings, initialMatrix, solvers, accepts);
    }

    Minimizer minimizer(Solver solver) {
        return settings.apply(Minimizer.of(solver.method(initialMatrix)));
    }

    /** NaN if the point cannot be the answer, however low it is. */
    double valueOf(Result result) {
        return accepts.test(result.x()) ? result.value() : Double.NaN;
    }

    private double[] filled(double value) {
        double[] entries = start.get();
        Arrays.fill(entries, value);
        return entries;
    }
}
