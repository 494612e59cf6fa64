package io.github.secant4j.bench;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Progress;
import io.github.secant4j.Result;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.run.Attempt;
import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.bench.run.Solver;
import io.github.secant4j.bench.run.UsageException;
import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Runs one method on one problem, and shows its iterations.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", description = "A name, a Test 14 number, or your own class.")
    private String name;

    @Option(names = "--method", paramLabel = "METHOD", description = "A name from 'list'. Default: broyden.")
    private String method = "broyden";

    @Option(names = "--eta", paramLabel = "ETA", description = "Short for :eta=ETA after the method.")
    private @Nullable String eta;

    @Option(names = "--memory", paramLabel = "M", description = "Short for :m=M after the method.")
    private @Nullable Integer memory;

    @Mixin
    private ProblemOptions problemOptions;

    @Option(
            names = "--every",
            paramLabel = "K",
            description = "Show every K-th iteration. Default: 1 to 10, 20, 30 and so on.")
    private @Nullable Integer every;

    private @Nullable Progress unshown;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (every != null) {
            UsageException.require(every >= 1, "--every", every, "be at least 1");
        }
        Limits limits = problemOptions.limits();
        String fullName = method + (eta == null ? "" : ":eta=" + eta) + (memory == null ? "" : ":m=" + memory);
        Solver solver = Methods.parse(fullName);
        List<Problem> problems =
                problemOptions.select(List.of(name), spec.commandLine().getErr());
        UsageException.require(problems.size() == 1, "PROBLEM", name, "be one problem; 'compare' takes several");
        Problem problem = problems.get(0);

        RunRecord run = Attempt.of(() -> {
            out.println(Table.printable(problem.name()) + ", n = " + problem.dimension() + ", with " + fullName);
            return solver.refusal(problem)
                    .map(reason -> RunRecord.without(RunRecord.REFUSED, reason))
                    .orElseGet(() -> solver instanceof LibrarySolver ours
                            ? watch(ours.minimizer(problem, limits), problem, out)
                            : solver.solve(problem, problem.start().clone(), limits));
        });
        out.println();
        out.println("Status: " + run.status());
        out.println(Table.printable(run.message()));
        if (run.finished()) {
            summarise(run, problem, out);
        }
        return run.solved() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private RunRecord watch(Minimizer minimizer, Problem problem, PrintWriter out) {
        out.println();
        out.println(Numbers.format(
                "%9s %11s %20s %10s %10s %9s", "iteration", "evaluations", "f", "max|g|", "step", "seconds"));
        Result result = minimizer
                .withListener(progress -> {
                    unshown = progress;
                    if (isDue(progress.iterations())) {
                        show(out);
                    }
                    return true;
                })
                .minimize(problem, problem.start());
        show(out);
        return RunRecord.of(result, result.elapsed().toNanos() * 1e-9);
    }

    private boolean isDue(int iteration) {
        return every == null ? Integer.toString(iteration).matches(".0*") : iteration % every == 0;
    }

    private void show(PrintWriter out) {
        if (unshown != null) {
            out.println(Numbers.format(
                    "%9d %11d %20.12e %10.2e %10.2e %9.3f",
                    unshown.iterations(),
                    unshown.evaluations(),
                    unshown.value(),
                    unshown.gradientNorm(),
                    unshown.stepLength(),
                    unshown.elapsed().toNanos() * 1e-9));
            unshown = null;
        }
    }

    private static void summarise(RunRecord run, Problem problem, PrintWriter out) {
        out.println(Numbers.format("f = %.12g, max|g| = %.3g", run.value(), run.gradientNorm()));
        problem.knownMinimum().ifPresent(least -> out.println("The known minimum is " + Numbers.exact(least)));
        out.println(Numbers.format(
                "%d iterations, %d evaluations (%d of them probes), %d restarts, %d fallbacks to BFGS, %.3f s",
                run.iterations(), run.evaluations(), run.probes(), run.restarts(), run.fallbacks(), run.seconds()));
    }
}
