package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.run.ForwardingProblem;
import io.github.secant4j.bench.run.Referee;
import io.github.secant4j.problems.Problem;
import org.jspecify.annotations.Nullable;

/** Draws a convergence curve from the evaluations alone, so it works for any solver. */
final class Traced extends ForwardingProblem {
    private final Curve curve;
    private final double @Nullable [] weights;
    private int evaluations;
    private long ownNanos;

    Traced(Problem problem, Curve curve) {
        super(problem.name(), problem);
        this.curve = curve;
        this.weights = problem.l1Weights().orElse(null);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double value = super.evaluate(x, gradient);
        long began = System.nanoTime();
        curve.offer(++evaluations, weights == null ? value : value + Referee.penalty(weights, x));
        ownNanos += System.nanoTime() - began;
        return value;
    }

    /** The time spent on the curve, which is not the solver's. */
    double ownSeconds() {
        return ownNanos * 1e-9;
    }
}
