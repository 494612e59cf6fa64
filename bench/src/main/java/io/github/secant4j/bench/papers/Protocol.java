package io.github.secant4j.bench.papers;

import io.github.secant4j.IterationListener;
import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Progress;
import io.github.secant4j.Result;
import io.github.secant4j.Status;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.dense.DenseBroyden.Scaling;
import io.github.secant4j.problems.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * A paper's settings.
 *
 * @param scaledFrom the least n at which H₀ = I is scaled before the first update
 * @param gradientLength a run stops once the Euclidean length of g is within this
 * @param valueChange or once f falls by at most this times max(1, |f|); NaN for no such test
 */
record Protocol(LineSearch search, int scaledFrom, double gradientLength, double valueChange) {
    static final int NEVER_SCALED = Integer.MAX_VALUE;
    static final int BUDGET = 10_000;

    Runs run(DenseBroyden method, List<Problem> problems) {
        return new Runs(problems.stream().map(problem -> run(method, problem)).toList());
    }

    private Runs.Outcome run(DenseBroyden method, Problem problem) {
        Result result = Minimizer.of(
                        method.withScaling(problem.dimension() >= scaledFrom ? Scaling.INITIAL : Scaling.NONE))
                .withLineSearch(search)
                .withGradientTolerance(0)
                .withMaxEvaluations(BUDGET)
                .withListener(new StoppingTest(problem))
                .minimize(problem, problem.start());
        return new Runs.Outcome(problem, result, result.converged() || result.status() == Status.STOPPED_BY_LISTENER);
    }

    private final class StoppingTest implements IterationListener {
        private double before;

        StoppingTest(Problem problem) {
            before = problem.evaluate(problem.start(), new double[problem.dimension()]);
        }

        @Override
        public boolean onIteration(Progress progress) {
            boolean slow = before - progress.value() <= valueChange * Math.max(1, Math.abs(before));
            before = progress.value();
            return !slow
                    && Math.sqrt(Arrays.stream(progress.gradient())
                                    .map(g -> g * g)
                                    .sum())
                            > gradientLength;
        }
    }
}
