package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.differences.Calibration;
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
 * search fails. From then on their errors are measured, and count against the tolerance. Under the default stop, which
 * goes on from there, one measurement serves the points nearby.
 */
public final class DifferenceEvaluator implements Stateful {
    /**
     * Signs that differences are near their limit: a step below this part of x, or a search that has taken so many
     * trials. With 1e-9, or with no limit on the trials, one more of 30 fits took five times the calls that it needed.
     */
    private static final double RESOLUTION = 1e-7;

    private static final int MAX_TRIALS = 5;

    private final Calibration calibration;

    private boolean careful;

    public DifferenceEvaluator(int dimension) {
        calibration = new Calibration(dimension);
    }

    /** Evaluates the driver's next point and tells it the result. Returns the limit that prevented that, or null. */
    public @Nullable Termination step(ToDoubleFunction<double[]> function, @Nullable Executor executor, Driver driver) {
        DriverSettings settings = driver.settings();
        RunStatistics statistics = driver.statistics;
        statistics.byDifferences = true;
        double[] x = driver.cancellation.nextPoint();
        // The start is begun whatever the budget and the time, so that a result has a value.
        boolean hasValue = !Double.isNaN(driver.at.value);
        CountingFunction counted = new CountingFunction(function, settings, statistics, hasValue);
        if (hasValue && DifferenceGradient.leastCalls(settings.constraints, x) > counted.budget) {
            return Termination.EVALUATION_LIMIT;
        }
        double tolerance = Budgets.tolerance(settings, statistics);
        DifferenceGradient differences;
        Size size = null;
        try {
            differences = new DifferenceGradient(counted, executor, settings.constraints, x);
            if (!settings.toleranceGiven) {
                differences.distrustTolerance();
            }
            driver.previewStart(differences.value());
            size = compute(differences, driver, tolerance);
        } catch (BudgetSpent spent) {
            return spent.limit;
        } finally {
            // Counted after the whole gradient, which a checkpoint saved from inside the function will start again.
            statistics.evaluations += counted.calls;
            statistics.abandonedCalls += size == null ? counted.calls : 0;
        }
        int iterations = statistics.iterations;
        int failedSearches = statistics.failedSearches;
        boolean atIterate = driver.isAtIterate();
        driver.tell(differences.value(), size.bound());
        boolean moved = statistics.iterations > iterations;
        boolean lost = (atIterate || moved) && size.error() > Math.max(tolerance, size.norm());
        // Each trial costs a gradient, so the default stop inspects at the first sign that differences are at their
        // limit. That is never so while their error lets the gradient test be met.
        boolean sign = statistics.failedSearches > failedSearches
                || driver.searchTrials() == MAX_TRIALS
                || (moved && Math.abs(driver.at.step.slopeBefore) <= RESOLUTION * driver.at.sensitivity);
        review(driver, lost || (!settings.toleranceGiven && sign && (!careful || size.error() > tolerance / 2)));
        return null;
    }

    private Size compute(DifferenceGradient differences, Driver driver, double tolerance) {
        double[] gradient = driver.at.trialGradient();
        double negligible = driver.negligibleSlope();
        if (driver.isInspecting() && calibration.exists()) {
            // The same steps have the same truncation error, which then cancels in the change of the gradient.
            return differences.computeAgain(gradient, calibration);
        }
        if (!careful) {
            Size size = differences.compute(gradient, negligible, false);
            if (driver.isInspecting() || !(size.norm() <= Math.max(tolerance, size.error()))) {
                return size;
            }
        }
        Size size = driver.settings().toleranceGiven
                ? differences.compute(gradient, negligible, true)
                : differences.computeCalibrated(gradient, negligible, tolerance, calibration);
        careful = true;
        return size;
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
        if (io.version() >= 3) {
            io.section("differences", "calibration 1", calibration);
        }
    }

    /** Counts calls, and breaks a gradient off when the budget or the time is spent, or the thread is interrupted. */
    private static final class CountingFunction implements ToDoubleFunction<double[]> {
        private final ToDoubleFunction<double[]> function;
        private final int budget;
        private final DriverSettings settings;
        private final RunStatistics statistics;
        private final boolean hasValue;
        private int calls;

        CountingFunction(
                ToDoubleFunction<double[]> function,
                DriverSettings settings,
                RunStatistics statistics,
                boolean hasValue) {
            this.function = function;
            this.settings = settings;
            this.statistics = statistics;
            this.hasValue = hasValue;
            budget = settings.maxEvaluations - statistics.evaluations;
        }

        @Override
        public double applyAsDouble(double[] x) {
            admit();
            return function.applyAsDouble(x);
        }

        private synchronized void admit() {
            if (calls == budget) {
                throw new BudgetSpent(Termination.EVALUATION_LIMIT);
            }
            if (calls > 0 && Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if ((calls > 0 || hasValue) && Budgets.isOutOfTime(settings, statistics)) {
                throw new BudgetSpent(Termination.TIME_LIMIT);
            }
            calls++;
        }
    }

    private static final class BudgetSpent extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final Termination limit;

        BudgetSpent(Termination limit) {
            super(null, null, false, false);
            this.limit = limit;
        }
    }
}
