package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Measures this library beside its peers. A contestant that is not installed is skipped; one that fails is an error.
 */
@Command(
        name = "speed",
        sortOptions = false,
        description = "Time per iteration, allocation and time to solution, beside other libraries. Takes minutes.")
public final class SpeedCommand implements Callable<Integer> {
    @Mixin
    private SpeedOptions options = new SpeedOptions();

    @Option(
            names = "--out",
            paramLabel = "DIRECTORY",
            description = "Where speed.csv and speed.html go. Default: ${DEFAULT-VALUE}.")
    private Path directory = Path.of("bench-results", "speed");

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    private boolean failed;

    @Override
    public Integer call() throws IOException {
        options.validate();
        PrintWriter out = spec.commandLine().getOut();
        Path bench = Path.of(System.getProperty("secant4j.root", "."), "bench");
        NativeDrivers drivers = new NativeDrivers(
                System.getenv().getOrDefault("CXX", "g++"),
                bench.resolve("src/main/native"),
                bench.resolve("target/native"));
        Launcher launcher = new Launcher(options.java(), options.jvmOptions(), drivers);
        try (SpeedReport report = new SpeedReport(directory, out)) {
            if (!options.jvmOptions().isEmpty()) {
                report.note("Every timed JVM also has " + String.join(" ", options.jvmOptions()) + ".");
            }
            for (Section section : options.sections()) {
                List<Contestant> contestants = available(section, launcher, report);
                if (contestants.isEmpty()) {
                    throw new UsageException("No solver is left for the section " + section + ".");
                }
                switch (section) {
                    case SOLUTION -> report.add(solve(contestants, launcher, report));
                    case GRID, BEAM, FIRST -> solveOnce(section, contestants, launcher, report);
                    default -> report.add(section, iterate(section, contestants, launcher, report));
                }
            }
        }
        return failed ? ExitCode.SOFTWARE : ExitCode.OK;
    }

    private List<Contestant> available(Section section, Launcher launcher, SpeedReport report) throws IOException {
        List<Contestant> available = new ArrayList<>();
        for (Contestant contestant : options.contestants(section)) {
            Optional<String> obstacle = launcher.obstacle(contestant);
            obstacle.ifPresentOrElse(
                    reason -> report.note("Skipped " + contestant.name() + ". " + reason),
                    () -> available.add(contestant));
        }
        return available;
    }

    private Timings iterate(Section section, List<Contestant> given, Launcher launcher, SpeedReport report) {
        List<Contestant> contestants = section == Section.THREADS
                ? given.stream()
                        .flatMap(ours -> Stream.of(ours, ours.onOneThread()))
                        .toList()
                : given;
        IterationRace race =
                new IterationRace(launcher, options.rounds(), options.warmUp(), section, text -> fail(text, report));
        List<Integer> sizes = options.sizes(section);
        List<Timing> timings = new ArrayList<>();
        // What is compared takes turns: a solver's sizes for growth, and otherwise the solvers at one size.
        if (section == Section.SCALING) {
            for (Contestant contestant : contestants) {
                progress("Timing " + contestant.name() + " at " + sizes.size() + " sizes.");
                timings.addAll(race.run(List.of(contestant), sizes));
            }
        } else {
            for (int n : sizes) {
                progress("Timing iterations at n = " + n + ".");
                timings.addAll(race.run(contestants, List.of(n)));
            }
        }
        return new Timings(timings);
    }

    private Solutions solve(List<Contestant> contestants, Launcher launcher, SpeedReport report) {
        progress("Solving Test 14.");
        if (!options.stepBound()) {
            report.note("Ours run without the problems' step bounds.");
        }

        SolutionRace race = new SolutionRace(
                launcher,
                options.solveRounds(),
                options.maxEvaluations(),
                options.stepBound(),
                text -> fail(text, report));
        return new Solutions(race.run(contestants, options.problems()));
    }

    private void solveOnce(Section section, List<Contestant> contestants, Launcher launcher, SpeedReport report)
            throws IOException {
        progress(section == Section.FIRST ? "Timing first solves." : "Solving the " + section + " problem.");
        SingleSolve task = options.singleSolve(section);
        SingleSolveRace race = new SingleSolveRace(launcher, options.solveRounds(), text -> fail(text, report));
        report.add(task, new Solutions(race.run(contestants, task)));
    }

    private void progress(String text) {
        spec.commandLine().getErr().println(text);
    }

    private void fail(String text, SpeedReport report) {
        failed = true;
        report.note(text);
    }
}
