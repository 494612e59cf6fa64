package io.github.secant4j;

import io.github.secant4j.internal.iteration.Driver;
import io.github.secant4j.internal.outcome.RunStatistics;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Where a run stands after an iteration. The numbers can be kept; the vectors are there only during the callback. */
public final class Progress {
    private final RunStatistics statistics;
    private final double value;
    private final double gradientNorm;
    private final Object runKey;

    private double @Nullable [] x;
    private double @Nullable [] gradient;

    Progress(Driver driver) {
        statistics = driver.statistics.snapshot();
        value = driver.at.value;
        gradientNorm = driver.at.gradientNorm;
        x = driver.at.x;
        gradient = driver.at.gradient;
        runKey = driver.statistics;
    }

    /** {@return the iterations so far, from 1} */
    public int iterations() {
        return statistics.iterations;
    }

    /** {@return the calls to the objective so far} */
    public int evaluations() {
        return statistics.evaluations;
    }

    /** {@return the value at the new point, with any L1 penalty} */
    public double value() {
        return value;
    }

    /** {@return max|g| at the new point, as in {@link Result#gradientNorm()}} */
    public double gradientNorm() {
        return gradientNorm;
    }

    /** {@return the Euclidean length of the step} */
    public double stepLength() {
        return statistics.lastStepLength;
    }

    /** {@return the time that the run has taken so far} */
    public Duration elapsed() {
        return statistics.elapsed();
    }

    /**
     * {@return a copy of the new point}
     *
     * @throws IllegalStateException after the listener has returned
     */
    public double[] x() {
        return copy(x);
    }

    /**
     * {@return a copy of the objective's gradient at the new point}
     *
     * @throws IllegalStateException after the listener has returned
     */
    public double[] gradient() {
        return copy(gradient);
    }

    /** The same object at all iterations of one run. It does not keep the run's memory alive. */
    Object runKey() {
        return runKey;
    }

    void expire() {
        x = null;
        gradient = null;
    }

    private static double[] copy(double @Nullable [] vector) {
        if (vector == null) {
            throw new IllegalStateException("The run has moved on: call x() and gradient() inside the listener.");
        }
        return vector.clone();
    }
}
