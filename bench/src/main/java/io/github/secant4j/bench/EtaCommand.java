package io.github.secant4j.bench;

import io.github.secant4j.bench.experiment.Contender;
import io.github.secant4j.bench.experiment.EtaReport;
import io.github.secant4j.bench.experiment.Experiment;
import io.github.secant4j.bench.experiment.Results;
import io.github.secant4j.bench.experiment.Timing;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Problems;
import io.github.secant4j.bench.run.UsageException;
import io.github.secant4j.problems.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "eta",
        description = "Compares values of the Broyden parameter; by default Table 1 of Vlcek and Luksan (2008).")
final class EtaCommand extends ExperimentCommand {
    private static final List<String> RULES = List.of("hoshino", "sr1");

    @Option(
            names = "--eta",
            split = ",",
            paramLabel = "ETA",
            description = "Numbers, or the rules hoshino and sr1. Default: 0.5 to 2.0 by 0.1.")
    private List<String> etas = IntStream.rangeClosed(5, 20)
            .mapToObj(tenths -> Double.toString(tenths / 10.0))
            .toList();

    @Option(
            names = {"--methods", "--method"},
            split = ",",
            paramLabel = "METHOD",
            description = "Methods that take eta. Default: broyden-3.1,broyden-3.2,broyden-3.3.")
    private List<String> methods = List.of("broyden-3.1", "broyden-3.2", "broyden-3.3");

    @Option(names = "--memory", paramLabel = "M", description = "The number of stored pairs. Default: 10.")
    private int memory = 10;

    EtaCommand() {
        super(1, Timing.TOTALS);
    }

    @Override
    List<Contender> contenders() {
        List<String> sorted = etas.stream()
                .map(EtaCommand::canonical)
                .distinct()
                .sorted(Comparator.comparingDouble(eta -> RULES.contains(eta) ? Double.NaN : Double.parseDouble(eta)))
                .toList();
        List<Contender> contenders = new ArrayList<>();
        for (String method : methods.stream().map(String::strip).distinct().toList()) {
            for (String eta : sorted) {
                contenders.add(new Contender(method, eta, Methods.parse(method + ":eta=" + eta, memory)));
            }
        }
        return contenders;
    }

    /** One spelling for each value, so that 1 and 1.00 are both 1.0. */
    private static String canonical(String eta) {
        String text = eta.strip();
        if (RULES.contains(text)) {
            return text;
        }
        boolean number =
                text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") && Double.isFinite(Double.parseDouble(text));
        UsageException.require(number, "--eta", "'" + eta + "'", "be a finite number of at least 0, hoshino or sr1");
        return Double.toString(Double.parseDouble(text));
    }

    @Override
    Page report(Experiment experiment, Results results, PrintWriter out) {
        Page page = new Page("The Broyden parameter η");
        boolean published = memory == 10 && experiment.limits().tolerance() == 1e-6 && isTest14(experiment.problems());
        new EtaReport(results, published, out, page).write();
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
