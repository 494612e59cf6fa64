package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import io.github.secant4j.problems.Test14;
import java.util.List;

/**
 * What the sections {@code grid}, {@code beam} and {@code first} ask of a fresh process: one timed solve.
 *
 * @param size the grid's side, or otherwise about how many variables
 * @param relativeTolerance of the grid and the beam
 * @param warmUpSeconds the cap on an untimed solve before it; 0 for none
 */
record SingleSolve(
        Section section,
        int size,
        double relativeTolerance,
        int maxEvaluations,
        double maxSeconds,
        double warmUpSeconds) {

    static SingleSolve parse(List<String> words) {
        return new SingleSolve(
                Section.valueOf(words.get(5)),
                Integer.parseInt(words.get(0)),
                Double.parseDouble(words.get(1)),
                Integer.parseInt(words.get(2)),
                Double.parseDouble(words.get(3)),
                Double.parseDouble(words.get(4)));
    }

    /**
     * In the order in which {@link #parse} and grid.hpp read them. The JVM also needs the section's name, after these.
     */
    List<Object> arguments() {
        return List.of(size, relativeTolerance, maxEvaluations, maxSeconds, warmUpSeconds);
    }

    Problem problem() {
        return switch (section) {
            case GRID -> General.bratu(size);
            case BEAM -> Structured.shuffledBeam(size);
            default -> Test14.problem(1, size);
        };
    }

    String title() {
        return switch (section) {
            case GRID -> "Time to solution on a " + size + " x " + size + " grid";
            case BEAM -> "Time to solution on a shuffled elastic beam";
            default -> "The first solve in a fresh JVM";
        };
    }

    Limits limits() {
        return section != Section.FIRST
                ? new Limits(0, relativeTolerance, maxEvaluations, Integer.MAX_VALUE)
                : new Limits(SolutionChild.TOLERANCE, maxEvaluations);
    }
}
