package io.github.secant4j.bench.run;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** One of this library's methods. The recipe sees the problem, so that it can use a declared pattern. */
public record LibrarySolver(
        String name, String description, BiFunction<Parameters, Problem, QuasiNewton> recipe, Parameters parameters)
        implements Solver {

    private static final Map<String, LineSearch> SEARCHES =
            Map.of("weak", LineSearch.weakWolfe(), "strong", LineSearch.strongWolfe(), "luksan", LineSearch.luksan());

    public LibrarySolver(String name, String description, BiFunction<Parameters, Problem, QuasiNewton> recipe) {
        this(name, description, recipe, new Parameters(List.of()));
    }

    /** A method that takes no parameters. */
    public static LibrarySolver of(String name, QuasiNewton method) {
        return new LibrarySolver(name, method.toString(), (parameters, problem) -> method);
    }

    @Override
    public LibrarySolver with(Parameters given) {
        LibrarySolver solver = new LibrarySolver(name, description, recipe, given);
        // A dry configuration reads every parameter, so that a bad one is refused before any work starts.
        solver.minimizer(Test14.problem(1, 10), new Limits(0, 1));
        return solver;
    }

    /** The method under the limits and the problem's step bound, bounds and L1 weights. */
    public Minimizer minimizer(Problem problem, Limits limits) {
        Minimizer minimizer = Minimizer.of(recipe.apply(parameters, problem))
                .withGradientTolerance(limits.toleranceFor(problem))
                .withMaxEvaluations(limits.maxEvaluations())
                .withMaxIterations(limits.maxIterations())
                .withMaxStep(problem.maxStep());
        minimizer = parameters
                .choice("search", SEARCHES)
                .map(minimizer::withLineSearch)
                .orElse(minimizer);
        minimizer = parameters.integer("threads").map(minimizer::withThreads).orElse(minimizer);
        double[] lower = problem.lowerBounds().orElse(null);
        if (lower != null) {
            minimizer = minimizer.withBounds(lower, problem.upperBounds().orElseThrow());
        }
        return problem.l1Weights().map(minimizer::withL1).orElse(minimizer);
    }

    @Override
    public RunRecord solve(Problem problem, double[] start, Limits limits) {
        Minimizer minimizer = minimizer(problem, limits);
        long began = System.nanoTime();
        Result result = minimizer.minimize(problem, start);
        RunRecord run = RunRecord.of(result, (System.nanoTime() - began) * 1e-9);
        return Referee.unlessFixedMoved(run, problem, start, result.x());
    }
}
