package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.List;

/**
 * What the sections {@code grid} and {@code first} ask of a fresh process: one timed solve.
 *
 * @param side of the grid; 0 for the chained Rosenbrock function of {@code first}
 * @param relativeTolerance of the grid problem
 * @param warmUpSeconds the cap on an untimed solve before it; 0 for none
 */
record SingleSolve(int side, double relativeTolerance, int maxEvaluations, double maxSeconds, double warmUpSeconds) {

    static SingleSolve parse(List<String> words) {
        return new SingleSolve(
                Integer.parseInt(words.get(0)),
                Double.parseDouble(words.get(1)),
                Integer.parseInt(words.get(2)),
                Double.parseDouble(words.get(3)),
                Double.parseDouble(words.get(4)));
    }

    /** In the order in which {@link #parse} and grid.hpp read them. */
    List<Object> arguments() {
        return List.of(side, relativeTolerance, maxEvaluations, maxSeconds, warmUpSeconds);
    }

    Problem problem() {
        return side > 0 ? General.bratu(side) : Test14.problem(1, SolutionChild.SIZE);
    }

    Limits limits() {
        return side > 0
                ? new Limits(0, relativeTolerance, maxEvaluations, Integer.MAX_VALUE)
                : new Limits(SolutionChild.TOLERANCE, maxEvaluations);
    }
}
