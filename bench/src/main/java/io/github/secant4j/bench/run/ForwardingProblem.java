package io.github.secant4j.bench.run;

import io.github.secant4j.problems.Problem;
import java.util.Optional;
import java.util.OptionalDouble;

/** A problem under another name. A subclass can watch its evaluations. */
public class ForwardingProblem implements Problem {
    private final String name;
    private final Problem problem;

    public ForwardingProblem(String name, Problem problem) {
        this.name = name;
        this.problem = problem;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double[] start() {
        return problem.start();
    }

    @Override
    public int dimension() {
        return problem.dimension();
    }

    @Override
    public double maxStep() {
        return problem.maxStep();
    }

    @Override
    public OptionalDouble knownMinimum() {
        return problem.knownMinimum();
    }

    @Override
    public Optional<int[][]> variableGroups() {
        return problem.variableGroups();
    }

    @Override
    public Optional<double[]> lowerBounds() {
        return problem.lowerBounds();
    }

    @Override
    public Optional<double[]> upperBounds() {
        return problem.upperBounds();
    }

    @Override
    public Optional<double[]> l1Weights() {
        return problem.l1Weights();
    }

    @Override
    public int[] fixedVariables() {
        return problem.fixedVariables();
    }

    @Override
    public boolean convex() {
        return problem.convex();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        return problem.evaluate(x, gradient);
    }
}
