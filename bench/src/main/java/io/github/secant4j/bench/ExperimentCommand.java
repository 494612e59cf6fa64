package io.github.secant4j.bench;

import io.github.secant4j.bench.experiment.Contender;
import io.github.secant4j.bench.experiment.Experiment;
import io.github.secant4j.bench.experiment.Results;
import io.github.secant4j.bench.experiment.Starts;
import io.github.secant4j.bench.experiment.Timing;
import io.github.secant4j.bench.report.Output;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.UsageException;
import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code eta} and {@code compare} share: check all input, run, then write the tables and the page. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class ExperimentCommand implements Callable<Integer> {
    private static final int MAX_STARTS = 10_000;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"--problems", "--problem"},
            split = ",",
            paramLabel = "NAME",
            description = "Collections, names, Test 14 numbers or ranges such as 1-5, or your own classes. "
                    + "Default: test14.")
    private List<String> names = List.of("test14");

    @Mixin
    private ProblemOptions problemOptions;

    @Option(
            names = "--starts",
            paramLabel = "K",
            description = "Run from the problem's start and K - 1 perturbed ones. Default: ${DEFAULT-VALUE}.")
    private int starts;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the perturbations. Default: 1.")
    private long seed = 1;

    @Option(names = "--perturbation", paramLabel = "P", description = "Their relative size. Default: 1e-12.")
    private double perturbation = 1e-12;

    @Option(names = "--no-warm-up", description = "Run everything once and cold: the same counts, but unfair times.")
    private boolean cold;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: bench-results/COMMAND.")
    private @Nullable Path directory;

    private final Timing timing;

    ExperimentCommand(int defaultStarts, Timing timing) {
        this.starts = defaultStarts;
        this.timing = timing;
    }

    abstract List<Contender> contenders();

    /** How many runs go at once. The built-in problems allow more than one, and the times then count for less. */
    int jobs(List<Problem> problems, boolean builtIn) {
        return 1;
    }

    /** Prints the tables, and returns the page. It may write further files into the directory. */
    abstract Page report(Experiment experiment, Results results, Path directory, PrintWriter out) throws IOException;

    @Override
    public final Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        UsageException.require(starts >= 1 && starts <= MAX_STARTS, "--starts", starts, "lie from 1 to " + MAX_STARTS);
        // A smaller one is lost in rounding: the starts would be equal, and every difference would look real.
        boolean usable = perturbation >= 1e-15 && perturbation <= 1;
        UsageException.require(usable, "--perturbation", perturbation, "lie from 1e-15 to 1");
        Limits limits = problemOptions.limits();
        List<Contender> contenders = contenders();
        UsageException.require(!contenders.isEmpty(), "The list of methods or of eta", "empty", "have an entry");
        List<Problem> problems = problemOptions.select(names, err);
        UsageException.require(!problems.isEmpty(), "--problems", "empty", "name a problem");
        Path into = directory == null ? Path.of("bench-results", spec.name()) : directory;
        Path html = Output.claim(into, spec.name() + ".html");
        Path csv = Output.claim(into, "runs.csv");

        Experiment experiment = new Experiment(
                problems, contenders, new Starts(starts, seed, perturbation), limits, cold ? Timing.COLD : timing);
        Results results = experiment.run(csv, err, jobs(problems, problemOptions.hasOnlyBuiltIn()));

        String command =
                String.join(" ", spec.root().commandLine().getParseResult().originalArgs());
        report(experiment, results, into, out)
                .heading("How this was run")
                .paragraph("bench/run " + command)
                .paragraph(Main.platform())
                .write(html);
        out.println();
        out.println("Wrote " + csv + " and " + html);
        if (results.errors() > 0) {
            err.println("Error: " + results.errors() + " of the runs threw an exception. The others are complete.");
            return ExitCode.SOFTWARE;
        }
        return ExitCode.OK;
    }
}
