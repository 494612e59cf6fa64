package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.run.Attempt;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Every contender on every problem from every start. */
public record Experiment(
        List<Problem> problems, List<Contender> contenders, Starts starts, Limits limits, Timing timing) {

    /** Writes each row to the CSV file as its run ends. */
    public Results run(Path csv, PrintWriter progress) throws IOException {
        return run(csv, progress, 1);
    }

    /** The same with so many runs at once, for problems that are safe to evaluate from several threads. */
    public Results run(Path csv, PrintWriter progress, int jobs) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        Results results = new Results(this);
        try (RunLog log = new RunLog(this, csv, progress)) {
            for (int p = 0; p < problems.size(); p++) {
                Problem problem = problems.get(p);
                log.begin(problem);
                warm(problem, p == 0);
                runAll(p, results, log, jobs == 1 ? Runnable::run : pool, jobs == 1 ? 1 : Integer.MAX_VALUE);
            }
        } finally {
            pool.shutdownNow();
        }
        return results;
    }

    /** Records the runs in the order in which they were begun, with at most so many waiting for that. */
    private void runAll(int p, Results results, RunLog log, Executor executor, int ahead) throws IOException {
        record Begun(int contender, int start, CompletableFuture<RunRecord> record) {}
        Problem problem = problems.get(p);
        Queue<Begun> begun = new ArrayDeque<>();
        int runs = starts.count() * contenders.size();
        for (int k = 0; k < runs || !begun.isEmpty(); ) {
            if (k < runs && begun.size() < ahead) {
                int start = k / contenders.size();
                // The order rotates, so that no contender always runs first.
                int c = (k++ + start + p) % contenders.size();
                begun.add(new Begun(
                        c,
                        start,
                        CompletableFuture.supplyAsync(
                                () -> measure(problem, contenders.get(c), start, results.curve(p, c)), executor)));
            } else {
                Begun run = begun.remove();
                RunRecord record = run.record().join();
                results.put(p, run.contender(), run.start(), record);
                log.add(problem, results.dimension(p), contenders.get(run.contender()), run.start(), record);
            }
        }
    }

    private void warm(Problem problem, boolean first) {
        int methods =
                (int) contenders.stream().map(Contender::method).distinct().count();
        List<Function<Limits, RunRecord>> runs = new ArrayList<>();
        contenders.forEach(contender -> runs.add(budget -> solve(problem, contender, 0, budget, new Curve())));
        timing.warm(first, methods, limits, runs);
    }

    private RunRecord measure(Problem problem, Contender contender, int start, Curve curve) {
        RunRecord record = solve(problem, contender, start, limits, start == 0 ? curve : new Curve());
        if (start == 0) {
            curve.thin();
        }
        return timing.fastest(record, () -> solve(problem, contender, start, limits, new Curve()));
    }

    /** Every run is traced, so that the timed ones take the code paths that the warm-up compiled. */
    private RunRecord solve(Problem problem, Contender contender, int start, Limits budget, Curve curve) {
        return Attempt.of(() -> {
            String refusal = contender.solver().refusal(problem).orElse(null);
            if (refusal != null) {
                return RunRecord.without(RunRecord.REFUSED, refusal);
            }
            // The relative tolerance costs an evaluation, which must stay out of the curve.
            Limits absolute = new Limits(budget.toleranceFor(problem), budget.maxEvaluations(), budget.maxIterations());
            Traced traced = new Traced(problem, curve);
            RunRecord record = contender.solver().solve(traced, starts.point(problem, start), absolute);
            return record.withSeconds(record.seconds() - traced.ownSeconds());
        });
    }

    /** The settings, in one sentence. */
    String describe() {
        String from = starts.count() == 1
                ? "1 start"
                : Numbers.format(
                        "%d starts (the problem's own, then perturbed by up to %s relative with seed %d)",
                        starts.count(), Numbers.exact(starts.perturbation()), starts.seed());
        return Numbers.format(
                "%d problem%s, %s, max|g| <= %s, at most %,d evaluations a run.",
                problems.size(),
                problems.size() == 1 ? "" : "s",
                from,
                Numbers.tolerance(limits),
                limits.maxEvaluations());
    }
}
