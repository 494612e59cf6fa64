package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.differences.DifferenceGradient;
import io.github.secant4j.internal.differences.DifferenceGradient.Size;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.outcome.Termination;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives the driver gradients by differences. They skip the estimate of their error until they suggest convergence or a
 * search fails. From then on their errors are measured, and count against the tolerance.
 */
public final class DifferenceEvaluator implements Stateful {
    /** Central differences locate a minimum to about ε^(2/3) of x, or somewhat worse. */
    private static final double RESOLUTION = 1e-9;

    private boolean careful;

    /** Evaluates the driver's next point and tells it the result, or returns false if the budget is too short. */
    public boolean step(ToDoubleFunction<double[]> function, @Nullable Executor executor, Driver driver) {
        DriverSettings settings = driver.settings();
        RunStatistics statistics = driver.statistics;
        double[] x = driver.nextPoint();
        CountingFunction counted = new CountingFunction(function, settings.maxEvaluations - statistics.evaluations);
        // The start is begun whatever the budget, so that a result has a value.
        if (!Double.isNaN(driver.at.value) && DifferenceGradient.leastCalls(settings.constraints, x) > counted.budget) {
            return false;
        }
        double tolerance = Stopping.tolerance(settings, statistics);
        DifferenceGradient differences;
        Size size;
        try {
            differences = new DifferenceGradient(counted, executor, settings.constraints, x);
            if (!settings.toleranceGiven) {
                differences.distrustTolerance();
            }
            driver.previewStart(differences.value());
            double negligible = driver.distrustsTolerance() ? 0 : tolerance;
            size = differences.compute(driver.at.trialGradient(), negligible, careful);
            if (!careful && size.norm() <= Math.max(tolerance, size.error())) {
                size = differences.compute(driver.at.trialGradient(), negligible, true);
                careful = true;
            }
        } catch (BudgetSpent spent) {
            return false;
        } finally {
            // Counted after the whole gradient, which a checkpoint saved from inside the function will start again.
            statistics.evaluations += counted.calls;
        }
        int iterations = statistics.iterations;
        int failedSearches = statistics.failedSearches;
        boolean atIterate = driver.isAtIterate();
        driver.tell(differences.value(), size.bound());
        boolean lost = size.error() > Math.max(tolerance, size.norm());
        boolean moved = statistics.iterations > iterations;
        // Careful differences are dear, so the default stop inspects at the first sign that they are at their limit.
        boolean tiny = moved && Math.abs(driver.at.step.slopeBefore) <= RESOLUTION * driver.at.sensitivity;
        boolean strained = !settings.toleranceGiven && (tiny || statistics.failedSearches > failedSearches);
        review(driver, strained || (lost && (atIterate || moved)));
        return true;
    }

    /**
     * A failure that blames the gradient blames the differences: measure their errors from now on or, if that is being
     * done, end the run.
     *
     * @param lost whether the error of the differences exceeds both max|g| and the tolerance, or they show other signs
     *     of their limit
     */
    private void review(Driver driver, boolean lost) {
        Termination failure = driver.failureReason();
        boolean stuck = lost || failure == Termination.PRECISION_LIMIT || failure == Termination.GRADIENT_MISMATCH;
        if (careful && stuck) {
            driver.blameDifferences();
        } else if (!careful && (stuck || (failure == null && driver.statistics.failedSearches > 0))) {
            careful = true;
            driver.revisit();
        }
    }

    @Override
    public void transfer(StateIo io) {
        careful = io.flag("carefulDifferences", careful);
    }

    /** Counts calls, and breaks a gradient off when the budget is spent or the thread is interrupted. */
    private static final class CountingFunction implements ToDoubleFunction<double[]> {
        private final ToDoubleFunction<double[]> function;
        private final int budget;
        private int calls;

        CountingFunction(ToDoubleFunction<double[]> function, int budget) {
            this.function = function;
            this.budget = budget;
        }

        @Override
        public double applyAsDouble(double[] x) {
            admit();
            return function.applyAsDouble(x);
        }

        private synchronized void admit() {
            if (calls == budget) {
                throw new BudgetSpent();
            }
            if (calls > 0 && Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            calls++;
        }
    }

    private static final class BudgetSpent extends RuntimeException {
        private static final long serialVersionUID = 1;

        BudgetSpent() {
            super(null, null, false, false);
        }
    }
}
