package io.github.secant4j.bench.run;

import io.github.secant4j.Objective;
import io.github.secant4j.Status;
import io.github.secant4j.problems.Problem;

/** Counts and times another library's run, and judges its answer by the test that ours must pass. */
public final class Referee implements Objective {
    private final Problem problem;
    private final Limits limits;
    private final double tolerance;
    private final long began;
    private int evaluations;

    /** Starts the clock. */
    public Referee(Problem problem, Limits limits) {
        this.problem = problem;
        this.limits = limits;
        tolerance = limits.toleranceFor(problem);
        began = System.nanoTime();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        evaluations++;
        return problem.evaluate(x, gradient);
    }

    public double tolerance() {
        return tolerance;
    }

    public boolean budgetSpent() {
        return evaluations >= limits.maxEvaluations();
    }

    /** Stops the clock, and evaluates the returned point once more, uncounted. */
    public RunRecord judge(double[] x, int iterations, String message) {
        double seconds = (System.nanoTime() - began) * 1e-9;
        double[] gradient = new double[x.length];
        double value = problem.evaluate(x, gradient)
                + problem.l1Weights().map(weights -> penalty(weights, x)).orElse(0.0);
        double norm = gradientNorm(problem, x, gradient);
        String failure = budgetSpent() ? Status.EVALUATION_LIMIT.name() : RunRecord.STOPPED_SHORT;
        String status = norm <= tolerance && Double.isFinite(value) ? Status.CONVERGED.name() : failure;
        return new RunRecord(status, iterations, evaluations, value, norm, seconds, 0, 0, 0, message);
    }

    /**
     * A fixed variable's zeroed entry passes the gradient test wherever it lies. So a run that has moved one by more
     * than a millionth of its size, or of 1, has solved another problem. Only ours can: the peers' steps are sums of
     * gradients.
     */
    static RunRecord unlessFixedMoved(RunRecord run, Problem problem, double[] start, double[] x) {
        for (int i : problem.fixedVariables()) {
            if (run.solved() && Math.abs(x[i] - start[i]) > 1e-6 * Math.max(1, Math.abs(start[i]))) {
                return run.stoppedShort("It moved the fixed variable " + i + " by " + (x[i] - start[i]) + ".");
            }
        }
        return run;
    }

    public static double penalty(double[] weights, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += weights[i] * Math.abs(x[i]);
        }
        return sum;
    }

    /** The steepest feasible descent along one coordinate: max|g| without constraints, and infinite outside the box. */
    public static double gradientNorm(Problem problem, double[] x, double[] gradient) {
        double[] lower = problem.lowerBounds().orElse(null);
        double[] upper = problem.upperBounds().orElse(null);
        double[] weights = problem.l1Weights().orElse(null);
        double norm = 0;
        for (int i = 0; i < x.length; i++) {
            double low = lower == null ? Double.NEGATIVE_INFINITY : lower[i];
            double high = upper == null ? Double.POSITIVE_INFINITY : upper[i];
            double weight = weights == null ? 0 : weights[i];
            if (!(low <= x[i] && x[i] <= high)) {
                return Double.POSITIVE_INFINITY;
            }
            if (x[i] < high) {
                norm = Math.max(norm, -(gradient[i] + (x[i] >= 0 ? weight : -weight)));
            }
            if (x[i] > low) {
                norm = Math.max(norm, gradient[i] + (x[i] > 0 ? weight : -weight));
            }
        }
        return norm;
    }
}
