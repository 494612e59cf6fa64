package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.RunRecord;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What is done to keep the JIT compiler and chance delays out of the times.
 *
 * @param firstWarmUp seconds of untimed runs for each method on the first problem, which compile the solver
 * @param warmUp the same on each later problem, which compile the objective
 * @param repeatFor seconds for which a short run is repeated; the fastest repeat counts
 */
public record Timing(double firstWarmUp, double warmUp, double repeatFor) {
    /** Each run happens once and cold. The counts are the same. */
    public static final Timing COLD = new Timing(0, 0, 0);

    /** Enough for totals over many runs. */
    public static final Timing TOTALS = new Timing(0.5, 0.02, 0);

    /** For the ratio of two methods on one problem, where a run may take under a millisecond. */
    public static final Timing RATIOS = new Timing(1, 0.1, 0.04);

    /** The budget doubles from 2 evaluations, so that a slow objective is called only a few times. */
    void warm(boolean first, Limits limits, Function<Limits, RunRecord> run) {
        double seconds = first ? firstWarmUp : warmUp;
        long began = System.nanoTime();
        for (long budget = 2; since(began) < seconds; budget *= 2) {
            budget = Math.min(budget, limits.maxEvaluations());
            if (!run.apply(new Limits(limits.tolerance(), (int) budget)).finished()) {
                return;
            }
        }
    }

    RunRecord fastest(RunRecord first, Supplier<RunRecord> again) {
        double least = first.seconds();
        long began = System.nanoTime();
        while (first.finished() && first.seconds() + since(began) < repeatFor) {
            RunRecord repeat = again.get();
            if (!repeat.status().equals(first.status()) || repeat.evaluations() != first.evaluations()) {
                // The problem has state or is random, so this was not the same work.
                break;
            }
            least = Math.min(least, repeat.seconds());
        }
        return first.withSeconds(least);
    }

    private static double since(long nanos) {
        return (System.nanoTime() - nanos) * 1e-9;
    }
}
