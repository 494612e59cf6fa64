package io.github.secant4j.bench.run;

import io.github.secant4j.problems.Problem;

/** When a run ends: at max|g| ≤ tolerance, or ≤ relativeTolerance times its first value, or when a budget is spent. */
public record Limits(double tolerance, double relativeTolerance, int maxEvaluations, int maxIterations) {
    public Limits(double tolerance, int maxEvaluations, int maxIterations) {
        this(tolerance, 0, maxEvaluations, maxIterations);
    }

    public Limits(double tolerance, int maxEvaluations) {
        this(tolerance, maxEvaluations, Integer.MAX_VALUE);
    }

    public Limits withMaxEvaluations(int budget) {
        return new Limits(tolerance, relativeTolerance, budget, maxIterations);
    }

    /** The bound on max|g|. A relative one refers to the problem's own start, so that all runs meet the same bound. */
    public double toleranceFor(Problem problem) {
        if (relativeTolerance == 0) {
            return tolerance;
        }
        double[] start = problem.start();
        double[] gradient = new double[start.length];
        problem.evaluate(start.clone(), gradient);
        double relative = relativeTolerance * Referee.gradientNorm(problem, start, gradient);
        return Double.isFinite(relative) ? Math.max(tolerance, relative) : tolerance;
    }
}
