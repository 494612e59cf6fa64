package io.github.secant4j.bench;

import io.github.secant4j.bench.experiment.Contender;
import io.github.secant4j.bench.experiment.EtaReport;
import io.github.secant4j.bench.experiment.Experiment;
import io.github.secant4j.bench.experiment.Results;
import io.github.secant4j.bench.experiment.Timing;
import io.github.secant4j.bench.report.Output;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Problems;
import io.github.secant4j.bench.run.Typed;
import io.github.secant4j.bench.run.UsageException;
import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "eta",
        description = "Compares values of the Broyden parameter; by default Table 1 of Vlcek and Luksan (2008).")
final class EtaCommand extends ExperimentCommand {
    private static final List<String> RULES = List.of("hoshino", "sr1");

    /** The most that fit into two minutes on two cores. */
    private static final int STARTS = 4;

    private static final int MAX_RANGE = 1000;

    /** Larger problems use the solver's own threads, and several runs at once would need too much memory. */
    private static final int MAX_PARALLEL_DIMENSION = 20_000;

    @Option(
            names = "--eta",
            split = ",",
            paramLabel = "ETA",
            description = "Numbers, ranges FROM:TO:STEP, or the rules hoshino and sr1. Default: 0.5:2:0.1.")
    private List<String> etas = List.of("0.5:2:0.1");

    @Option(
            names = {"--methods", "--method"},
            split = ",",
            paramLabel = "METHOD",
            description = "Methods that take eta. Default: broyden-3.1,broyden-3.2,broyden-3.3.")
    private List<String> methods = List.of("broyden-3.1", "broyden-3.2", "broyden-3.3");

    @Option(names = "--memory", paramLabel = "M", description = "The number of stored pairs. Default: 10.")
    private int memory = 10;

    EtaCommand() {
        super(STARTS, Timing.TOTALS);
    }

    @Override
    List<Contender> contenders() {
        List<String> sorted = etas.stream()
                .flatMap(EtaCommand::expand)
                .map(EtaCommand::canonical)
                .distinct()
                .sorted(Comparator.comparingDouble(eta -> RULES.contains(eta) ? Double.NaN : Double.parseDouble(eta)))
                .toList();
        List<Contender> contenders = new ArrayList<>();
        for (String method : methods.stream().map(Typed::name).distinct().toList()) {
            for (String eta : sorted) {
                contenders.add(new Contender(method, eta, Methods.parse(method + ":eta=" + eta, memory, "luksan")));
            }
        }
        return contenders;
    }

    /** The values of a range, in decimal arithmetic so that 0.5 + 8·0.1 is 1.3; or the entry itself. */
    private static Stream<String> expand(String entry) {
        String[] parts = entry.split(":", -1);
        if (parts.length == 1) {
            return Stream.of(entry);
        }
        String typed = "'" + entry + "'";
        boolean numbers = parts.length == 3 && Stream.of(parts).noneMatch(part -> RULES.contains(canonical(part)));
        UsageException.require(numbers, "--eta", typed, "be a range FROM:TO:STEP, such as 0.5:2:0.1");
        BigDecimal from = new BigDecimal(canonical(parts[0]));
        BigDecimal to = new BigDecimal(canonical(parts[1]));
        BigDecimal step = new BigDecimal(canonical(parts[2]));
        BigDecimal span = to.subtract(from);
        boolean rising = span.signum() >= 0
                && step.signum() > 0
                && span.compareTo(step.multiply(BigDecimal.valueOf(MAX_RANGE))) < 0;
        UsageException.require(rising, "--eta", typed, "rise by a positive step, to at most " + MAX_RANGE + " values");
        return Stream.iterate(from, eta -> eta.compareTo(to) <= 0, eta -> eta.add(step))
                .map(BigDecimal::toString);
    }

    @Override
    int jobs(List<Problem> problems, boolean builtIn) {
        boolean small = builtIn && problems.stream().allMatch(problem -> problem.dimension() <= MAX_PARALLEL_DIMENSION);
        return small ? Runtime.getRuntime().availableProcessors() : 1;
    }

    /** One spelling for each value, so that 1 and 1.00 are both 1.0. */
    private static String canonical(String eta) {
        String text = Typed.name(eta);
        if (RULES.contains(text)) {
            return text;
        }
        boolean number =
                text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") && Double.isFinite(Double.parseDouble(text));
        UsageException.require(number, "--eta", "'" + eta + "'", "be a finite number of at least 0, hoshino or sr1");
        return Double.toString(Double.parseDouble(text));
    }

    @Override
    Page report(Experiment experiment, Results results, Path directory, PrintWriter out) throws IOException {
        List<Contender> recommended = List.of(new Contender("broyden", "", Methods.parse("broyden")));
        Results defaults = new Experiment(
                        experiment.problems(), recommended, experiment.starts(), experiment.limits(), Timing.COLD)
                .run(Output.claim(directory, "defaults.csv"), new PrintWriter(Writer.nullWriter()));
        Page page = new Page("The Broyden parameter η");
        boolean published = memory == 10 && experiment.limits().tolerance() == 1e-6 && isTest14(experiment.problems());
        new EtaReport(results, published, out, page).write(defaults);
        return page;
    }

    private static boolean isTest14(List<Problem> problems) {
        List<String> names =
                Problems.collection("test14").stream().map(Problem::name).toList();
        return problems.size() == names.size()
                && problems.stream()
                        .allMatch(problem ->
                                names.contains(problem.name()) && problem.dimension() == Problems.TEST14_DIMENSION);
    }
}
