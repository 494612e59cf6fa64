package io.github.secant4j.bench;

import io.github.secant4j.bench.experiment.CompareReport;
import io.github.secant4j.bench.experiment.Contender;
import io.github.secant4j.bench.experiment.Experiment;
import io.github.secant4j.bench.experiment.Results;
import io.github.secant4j.bench.experiment.Timing;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Solver;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Compares methods with the first one, problem by problem.")
final class CompareCommand extends ExperimentCommand {
    private static final List<String> USUAL = List.of("lbfgs-classic", "lbfgs", "broyden");
    private static final Pattern ETA = Pattern.compile(":eta=([^:]*)");

    @Parameters(
            split = ",",
            paramLabel = "METHOD",
            description = "Names from 'list', with parameters as in broyden-3.3:eta=1.3. "
                    + "Default: lbfgs-classic lbfgs broyden.")
    private List<String> listed = List.of();

    @Option(
            names = {"--methods", "--method"},
            split = ",",
            paramLabel = "METHOD",
            description = "The same, as an option.")
    private List<String> named = List.of();

    @Option(names = "--memory", paramLabel = "M", description = "The number of stored pairs, where a method has no m=.")
    private @Nullable Integer memory;

    CompareCommand() {
        super(3, Timing.RATIOS);
    }

    @Override
    List<Contender> contenders() {
        List<String> methods = Stream.concat(listed.stream(), named.stream())
                .map(String::strip)
                .distinct()
                .toList();
        return (methods.isEmpty() ? USUAL : methods)
                .stream().map(this::contender).toList();
    }

    private Contender contender(String method) {
        Solver solver = memory == null ? Methods.parse(method) : Methods.parse(method, memory);
        Matcher eta = ETA.matcher(method);
        return new Contender(method, eta.find() ? eta.group(1) : "", solver);
    }

    @Override
    Page report(Experiment experiment, Results results, Path directory, PrintWriter out) {
        Page page = new Page("Methods compared");
        new CompareReport(results, out, page).write();
        return page;
    }
}
