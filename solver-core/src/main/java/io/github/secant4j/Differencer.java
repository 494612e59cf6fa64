package io.github.secant4j;

import io.github.secant4j.internal.differences.DifferenceGradient;
import io.github.secant4j.internal.differences.DifferenceGradient.Size;
import io.github.secant4j.internal.state.StateIo;
import io.github.secant4j.internal.state.Stateful;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;

/**
 * Serves the driver from values alone. Differences are quick until they suggest convergence or a search fails. From
 * then on their errors are measured, and count against the tolerance.
 */
final class Differencer implements Stateful {
    private boolean careful;

    /** Evaluates the driver's next point and tells it the result, or returns false if the budget is too short. */
    boolean step(ToDoubleFunction<double[]> function, Driver driver) {
        Settings settings = driver.settings();
        Tally tally = driver.tally;
        double[] x = driver.nextPoint();
        Meter meter = new Meter(function, settings.maxEvaluations - tally.evaluations);
        // The start is begun whatever the budget, so that a result has a value.
        if (!Double.isNaN(driver.at.value) && DifferenceGradient.leastCalls(settings.constraints, x) > meter.budget) {
            return false;
        }
        double tolerance = Stopping.tolerance(settings, tally);
        DifferenceGradient differences;
        Size size;
        try {
            differences = new DifferenceGradient(meter, settings.constraints, x);
            driver.previewStart(differences.value());
            size = differences.compute(driver.at.trialGradient(), tolerance, careful);
            if (!careful && size.norm() <= Math.max(tolerance, size.error())) {
                size = differences.compute(driver.at.trialGradient(), tolerance, true);
                careful = true;
            }
        } catch (BudgetSpent spent) {
            return false;
        } finally {
            // Only now, so that a checkpoint from inside the function goes on with the counts of an unbroken run.
            tally.evaluations += meter.calls;
        }
        int iterations = tally.iterations;
        boolean atIterate = driver.isAtIterate();
        driver.tell(differences.value(), size.bound());
        boolean lost = size.error() > Math.max(tolerance, size.norm());
        review(driver, lost && (atIterate || tally.iterations > iterations));
        return true;
    }

    /** When the gradient is at fault, it is ours and not the user's. */
    private void review(Driver driver, boolean lost) {
        Status failure = driver.failureStatus();
        boolean stuck = lost || failure == Status.PRECISION_LIMIT || failure == Status.GRADIENT_MISMATCH;
        if (careful && stuck) {
            driver.fail(Diagnosis.coarseDifferences(driver.at, driver.tally));
        } else if (!careful && (stuck || (failure == null && driver.tally.failedSearches > 0))) {
            careful = true;
            driver.revisit();
        }
    }

    @Override
    public void transfer(StateIo io) {
        careful = io.flag("carefulDifferences", careful);
    }

    /** Counts calls, and breaks a gradient off when the budget is spent or the thread is interrupted. */
    private static final class Meter implements ToDoubleFunction<double[]> {
        private final ToDoubleFunction<double[]> function;
        private final int budget;
        private int calls;

        Meter(ToDoubleFunction<double[]> function, int budget) {
            this.function = function;
            this.budget = budget;
        }

        @Override
        public double applyAsDouble(double[] x) {
            if (calls == budget) {
                throw new BudgetSpent();
            }
            if (calls > 0 && Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            calls++;
            return function.applyAsDouble(x);
        }
    }

    private static final class BudgetSpent extends RuntimeException {
        private static final long serialVersionUID = 1;

        BudgetSpent() {
            super(null, null, false, false);
        }
    }
}
