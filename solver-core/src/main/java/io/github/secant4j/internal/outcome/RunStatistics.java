package io.github.secant4j.internal.outcome;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.Iterate;
import java.time.Duration;
import java.util.function.LongSupplier;

/** A run's counters and clock, and what it remembers of its start and its last step. */
public final class RunStatistics implements Stateful {
    public int iterations;
    public int evaluations;

    /** The points evaluated: a gradient by differences counts once. */
    public int points;

    /** Whether the last gradient came from differences. */
    public boolean byDifferences;

    public int probes;
    public int restarts;
    public int skippedUpdates;

    /** The count that a warm start's model brought with it. */
    public int inheritedFallbacks;

    public int failedSearches;
    public double firstValue = Double.NaN;
    public double firstGradientNorm = Double.NaN;

    /** The greater length of x before and after the first step: either may be the origin. */
    public double firstLength = Double.NaN;

    /** The least |f| of any iterate. */
    public double leastMagnitude = Double.POSITIVE_INFINITY;

    /** Whether the last step that moved x changed the gradient far more than curvature or rounding would. */
    public boolean gradientJumped;

    public double lastValueChange = Double.NaN;
    public double lastStepLength = Double.NaN;

    /** Whether every value of the objective so far has been a float. An L1 penalty would hide that from a search. */
    private boolean floatValues = true;

    /** The evaluations of gradients by differences that were broken off. */
    public int abandonedCalls;

    /** In nanoseconds. A test may replace it before the run starts. */
    public LongSupplier clock = System::nanoTime;

    private long earlierNanos;
    private long runningSince;
    private boolean running;

    /** Takes the objective's own value at any point. */
    public void countPoint(double value) {
        points++;
        floatValues &= (float) value == value || Double.isNaN(value);
    }

    /** The least error in a value of this size. */
    public double rounding(double value) {
        return (floatValues ? Math.ulp(1.0f) : 4 * Math.ulp(1.0)) * Math.abs(value);
    }

    /** A sum of n terms can be off by nε; data sums have many terms whatever n is. Rounding x adds its share. */
    public double assumedNoise(Iterate at) {
        double summed = Math.max(1e-12, at.x.length * Math.ulp(1.0)) * Math.abs(at.value);
        return Math.max(summed, rounding(at.value)) + 4 * Math.ulp(1.0) * at.sensitivity;
    }

    public void countStart(Iterate at) {
        if (iterations == 0) {
            firstValue = at.value;
            firstGradientNorm = at.gradientNorm;
            firstLength = at.length;
        }
    }

    public void countStep(Iterate at) {
        if (iterations++ == 0) {
            firstLength = Math.max(firstLength, at.length);
        }
        leastMagnitude = Math.min(leastMagnitude, Math.abs(at.value));
        lastValueChange = at.step.valueChange;
        lastStepLength = Math.sqrt(at.step.ss);
        if (at.step.yy > 0) {
            gradientJumped = lastStepLength < 1e-10 * firstLength + 1e-10 * at.length
                    && Math.sqrt(at.step.yy) > 1e-4 * firstGradientNorm;
        }
    }

    /** The evaluations that an unbroken run would have made. Decisions rest on these, so that a break changes none. */
    public int usedCalls() {
        return evaluations - abandonedCalls;
    }

    /** Starts or pauses the clock, so that the time between a stop and a resume does not count. */
    public void setRunning(boolean run) {
        if (run != running) {
            earlierNanos = elapsedNanos();
            runningSince = clock.getAsLong();
            running = run;
        }
    }

    public long elapsedNanos() {
        return earlierNanos + (running ? clock.getAsLong() - runningSince : 0);
    }

    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos());
    }

    public RunStatistics snapshot() {
        RunStatistics copy = new RunStatistics();
        copy.iterations = iterations;
        copy.evaluations = evaluations;
        copy.probes = probes;
        copy.restarts = restarts;
        copy.skippedUpdates = skippedUpdates;
        copy.lastStepLength = lastStepLength;
        copy.earlierNanos = elapsedNanos();
        return copy;
    }

    @Override
    public void transfer(StateIo io) {
        iterations = io.count("iterations", iterations);
        evaluations = io.count("evaluations", evaluations);
        probes = io.count("probes", probes);
        restarts = io.count("restarts", restarts);
        skippedUpdates = io.count("skippedUpdates", skippedUpdates);
        inheritedFallbacks = io.count("inheritedFallbacks", inheritedFallbacks);
        failedSearches = io.count("failedSearches", failedSearches);
        firstValue = io.number("firstValue", firstValue);
        firstGradientNorm = io.number("firstGradientNorm", firstGradientNorm);
        firstLength = io.number("firstLength", firstLength);
        lastValueChange = io.number("lastValueChange", lastValueChange);
        lastStepLength = io.number("lastStepLength", lastStepLength);
        if (io.version() >= 2) {
            leastMagnitude = io.number("leastMagnitude", leastMagnitude);
            gradientJumped = io.flag("gradientJumped", gradientJumped);
        }
        floatValues = io.version() >= 3 && io.flag("floatValues", floatValues);
        points = io.version() >= 3 ? io.count("points", points) : iterations;
        abandonedCalls = io.version() >= 3 ? io.count("abandonedCalls", abandonedCalls, evaluations) : 0;
        long elapsed = elapsedNanos();
        earlierNanos += (long) io.number("elapsedNanos", (double) elapsed) - elapsed;
    }
}
