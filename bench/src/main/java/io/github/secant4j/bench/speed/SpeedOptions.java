package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.Problems;
import io.github.secant4j.bench.run.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code speed} is asked to measure. Each accessor refuses a bad value. */
final class SpeedOptions {
    /** Below this, a run could converge before the meter starts it again. */
    private static final int MIN_SIZE = 100;

    private static final int MAX_SIZE = 1_000_000_000;
    private static final int PROBLEMS = 22;
    private static final int MAX_SIDE = 30_000;
    private static final double WARM_UP_SECONDS = 2;

    @Option(
            names = "--sections",
            split = ",",
            paramLabel = "SECTION",
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all but scaling and threads; with --solvers,"
                    + " --sizes or --problems, iteration,solution.")
    private List<Section> sections = List.of();

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description = "Even numbers of variables from 100 on, such as 1e3,1e5. Default: each section's own.")
    private List<Double> sizes = List.of();

    @Option(
            names = "--solvers",
            split = ",",
            paramLabel = "NAME",
            description = {
                "plain (no JVM flags) or vector, alone or with -1, -float, -3.1, -3.2, -3.3, -create or -broyden;"
                        + " smile, breeze, breeze-vector, commons-math, lbfgspp, liblbfgs, stream, stream-1;"
                        + " or a method from list, with +vector for the Vector API. Default: each section's own."
            })
    private List<String> solvers = List.of();

    @Option(
            names = "--problems",
            split = ",",
            paramLabel = "NUMBER",
            description = "The problems of Test 14 for the solution section. Default: 1 to 22.")
    private List<Integer> problems = IntStream.rangeClosed(1, PROBLEMS).boxed().toList();

    @Option(
            names = "--rounds",
            paramLabel = "COUNT",
            description = "Timed turns for each solver; a third as many for solves. Default: ${DEFAULT-VALUE}.")
    private int rounds = 9;

    @Option(
            names = "--warm-up",
            paramLabel = "ROUNDS",
            description = "Rounds of 2,000 small iterations that warm each JVM. Default: ${DEFAULT-VALUE}.")
    private int warmUp = 10;

    @Option(
            names = "--max-evaluations",
            paramLabel = "COUNT",
            description = "The cap on one run's calls in solution, grid, beam and first. Default: ${DEFAULT-VALUE}.")
    private int maxEvaluations = 50_000;

    @Option(names = "--side", paramLabel = "NODES", description = "The side of the grid. Default: ${DEFAULT-VALUE}.")
    private int side = 500;

    @Option(
            names = "--beam-size",
            paramLabel = "N",
            description = "About how many variables the beam has. Default: ${DEFAULT-VALUE}.")
    private int beamSize = Problems.SOLID_DIMENSION;

    @Option(
            names = "--relative-tolerance",
            paramLabel = "R",
            description = "The fall in max|g| that solves the grid and the beam. Default: 1e-6.")
    private double relativeTolerance = 1e-6;

    @Option(
            names = "--max-seconds",
            paramLabel = "SECONDS",
            description = "The cap on one run's time in grid, beam and first. Default: 25.")
    private double maxSeconds = 25;

    @Option(names = "--no-step-bound", description = "Ours ignore Test 14's step bounds, which no peer can take.")
    private boolean noStepBound;

    @Option(names = "--jdk", paramLabel = "DIRECTORY", description = "The JDK of the timed JVMs. Default: this one.")
    private @Nullable Path jdk;

    @Option(
            names = "--jvm-option",
            paramLabel = "OPTION",
            description = "An option for every timed JVM, such as --jvm-option=-Xmx8g. It can be repeated.")
    private List<String> jvmOptions = new ArrayList<>();

    /** Refuses any bad option, before anything is started. */
    void validate() {
        for (Section section : sections()) {
            sizes(section);
            UsageException.require(
                    !contestants(section).isEmpty(),
                    "--solvers",
                    String.join(",", solvers),
                    "name one that the section " + section + " can run");
        }
        for (int problem : problems) {
            UsageException.require(problem >= 1 && problem <= PROBLEMS, "A problem", problem, "be from 1 to 22");
        }
        UsageException.require(rounds >= 1, "--rounds", rounds, "be at least 1");
        UsageException.require(warmUp >= 0, "--warm-up", warmUp, "be at least 0");
        UsageException.require(maxEvaluations >= 1, "--max-evaluations", maxEvaluations, "be at least 1");
        UsageException.require(side >= 1 && side <= MAX_SIDE, "--side", side, "be from 1 to " + MAX_SIDE);
        UsageException.require(
                beamSize >= 100 && beamSize <= 10_000_000, "--beam-size", beamSize, "be from 100 to 1e7");
        boolean part = relativeTolerance > 0 && relativeTolerance < 1;
        UsageException.require(part, "--relative-tolerance", relativeTolerance, "lie between 0 and 1");
        UsageException.require(
                maxSeconds >= 1e-3 && maxSeconds <= 1e6, "--max-seconds", maxSeconds, "be from 0.001 to 1e6");
        java();
    }

    List<Section> sections() {
        if (!sections.isEmpty()) {
            return sections.stream().distinct().toList();
        }
        // Whoever narrows the run wants it short.
        return solvers.isEmpty() && sizes.isEmpty() && problems.size() == PROBLEMS
                ? List.of(
                        Section.ITERATION,
                        Section.DEFAULTS,
                        Section.SOLUTION,
                        Section.GRID,
                        Section.BEAM,
                        Section.FIRST)
                : List.of(Section.ITERATION, Section.SOLUTION);
    }

    SingleSolve singleSolve(Section section) {
        if (section == Section.FIRST) {
            return new SingleSolve(section, SolutionChild.SIZE, 0, maxEvaluations, maxSeconds, 0);
        }
        int size = section == Section.GRID ? side : beamSize;
        return new SingleSolve(
                section, size, relativeTolerance, maxEvaluations, maxSeconds, warmUp > 0 ? WARM_UP_SECONDS : 0);
    }

    List<Integer> sizes(Section section) {
        for (double n : sizes) {
            boolean usable = n >= MIN_SIZE && n <= MAX_SIZE && n % 2 == 0;
            Object shown = n == (double) (long) n ? String.valueOf((long) n) : String.valueOf(n);
            UsageException.require(usable, "A size", shown, "be an even number from 100 to 1e9");
        }
        return sizes.isEmpty()
                ? section.defaultSizes()
                : sizes.stream().map(Double::intValue).distinct().sorted().toList();
    }

    List<Contestant> contestants(Section section) {
        return solvers.isEmpty()
                ? section.defaultContestants()
                : solvers.stream()
                        .distinct()
                        .map(Contestant::parse)
                        .filter(section::takes)
                        .toList();
    }

    List<Integer> problems() {
        return problems.stream().distinct().toList();
    }

    int rounds() {
        return rounds;
    }

    int solveRounds() {
        return Math.max(1, rounds / 3);
    }

    int warmUp() {
        return warmUp;
    }

    int maxEvaluations() {
        return maxEvaluations;
    }

    boolean stepBound() {
        return !noStepBound;
    }

    Path java() {
        Path home = jdk == null ? Path.of(System.getProperty("java.home")) : jdk;
        Path java = home.resolve("bin").resolve("java");
        boolean present = Files.isExecutable(java) || Files.isExecutable(java.resolveSibling("java.exe"));
        UsageException.require(present, "--jdk", home, "be a directory that holds bin/java");
        return java;
    }

    List<String> jvmOptions() {
        return List.copyOf(jvmOptions);
    }
}
