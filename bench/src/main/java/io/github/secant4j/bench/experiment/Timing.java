package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.RunRecord;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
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
    public static final Timing TOTALS = new Timing(0.3, 0.02, 0);

    /** For the ratio of two methods on one problem, where a run may take under a millisecond. */
    public static final Timing RATIOS = new Timing(0.5, 0.05, 0.03);

    private static final int MAX_ROUNDS = 8;

    /** A round in which the compiler worked for more than this part of the time is followed by another. */
    private static final double COMPILER_BUSY = 0.25;

    /**
     * Warms up until the compiler has settled: before that the Vector API kernels are a hundred times slower.
     *
     * @param methods how many methods the runs are variants of; variants share their method's time
     */
    void warm(boolean first, int methods, Limits limits, List<Function<Limits, RunRecord>> runs) {
        double seconds = methods * (first ? firstWarmUp : warmUp);
        for (int round = 0; round < MAX_ROUNDS && seconds > 0; round++) {
            double compiled = compilerSeconds();
            long began = System.nanoTime();
            runs.forEach(run -> exercise(run, limits, seconds / runs.size()));
            if (compilerSeconds() - compiled <= COMPILER_BUSY * Math.max(seconds, since(began))) {
                return;
            }
        }
    }

    /** The budget doubles from 2 evaluations, so that a slow objective is called only a few times. */
    private static void exercise(Function<Limits, RunRecord> run, Limits limits, double seconds) {
        long began = System.nanoTime();
        for (long budget = 2; since(began) < seconds; budget *= 2) {
            budget = Math.min(budget, limits.maxEvaluations());
            if (!run.apply(limits.withMaxEvaluations((int) budget)).finished()) {
                return;
            }
        }
    }

    private static double compilerSeconds() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean timed = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        return timed ? compiler.getTotalCompilationTime() * 1e-3 : 0;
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
