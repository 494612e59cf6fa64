package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.report.Axis;
import io.github.secant4j.bench.report.Csv;
import io.github.secant4j.bench.report.LineChart;
import io.github.secant4j.bench.report.LineChart.Style;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Output;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.speed.Contestant.Kind;
import io.github.secant4j.problems.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Sends each finished section to the terminal and the CSV file, and all of them to the page at the end. */
final class SpeedReport implements Closeable {
    private final PrintWriter out;
    private final Path csvFile;
    private final Path pageFile;
    private final Csv csv;
    private final Page page = new Page("secant4j: speed");
    private final Map<String, Set<String>> platforms = new LinkedHashMap<>();

    SpeedReport(Path directory, PrintWriter out) throws IOException {
        this.out = out;
        csvFile = Output.claim(directory, "speed.csv");
        pageFile = Output.claim(directory, "speed.html");
        String columns = "section,solver,problem,n,seconds,seconds_q1,seconds_q3,evaluations,allocated_bytes,"
                + "live_bytes,status,iterations,value,gradient_norm,platform";
        csv = new Csv(csvFile, columns.split(",", -1));
        note(System.getProperty("os.name") + " on " + System.getProperty("os.arch") + " with " + InstructionSet.name()
                + ", " + Runtime.getRuntime().availableProcessors()
                + " processors. Compare only figures from one run.");
    }

    void note(String text) {
        out.println(Table.printable(text));
        page.paragraph(text);
    }

    void add(Section section, Timings timings) throws IOException {
        if (timings.all().isEmpty()) {
            return;
        }
        String problem = section.iterated(SolutionChild.SIZE).name();
        for (Timing timing : timings.all()) {
            ranOn(timing.contestant(), timing.platform());
            Spread seconds = timing.seconds();
            csv.row(
                    section,
                    timing.contestant().name(),
                    problem,
                    timing.n(),
                    seconds.median(),
                    seconds.lower(),
                    seconds.upper(),
                    orBlank(timing.evaluations()),
                    orBlank(timing.bytes()),
                    orBlank(timing.liveBytes()),
                    "",
                    "",
                    "",
                    "",
                    timing.platform());
        }
        show(
                switch (section) {
                    case SCALING -> timings.scaling();
                    case THREADS -> timings.threads();
                    case DEFAULTS -> timings.defaults();
                    default -> timings.times();
                },
                charts(timings));
        if (section == Section.ITERATION) {
            timings.ratios().ifPresent(ratios -> show(ratios, List.of()));
        }
    }

    void add(Solutions solutions) throws IOException {
        if (solutions.all().isEmpty()) {
            return;
        }
        write(Section.SOLUTION, SolutionChild.SIZE, solutions);
        show(solutions.times(), List.of());
        solutions.ratios().ifPresent(ratios -> show(ratios, List.of()));
    }

    void add(SingleSolve task, Solutions solutions) throws IOException {
        if (solutions.all().isEmpty()) {
            return;
        }
        Problem problem = task.problem();
        write(task.section(), problem.dimension(), solutions);
        String setting = Numbers.format(
                "%s, n = %,d, max|g| <= %s, objective included.",
                problem.name(), problem.dimension(), Numbers.tolerance(task.limits()));
        show(solutions.onOneProblem(task.title(), setting), List.of());
    }

    private void write(Section section, int n, Solutions solutions) throws IOException {
        for (Solution run : solutions.all()) {
            ranOn(run.contestant(), run.platform());
            csv.row(
                    section,
                    run.contestant().name(),
                    run.problem(),
                    n,
                    run.seconds().median(),
                    run.seconds().lower(),
                    run.seconds().upper(),
                    run.evaluations(),
                    "",
                    "",
                    run.status(),
                    run.iterations(),
                    run.value(),
                    run.gradientNorm(),
                    run.platform());
        }
    }

    private static Object orBlank(double value) {
        return Double.isNaN(value) ? "" : value;
    }

    private void ranOn(Contestant contestant, String platform) {
        platforms.computeIfAbsent(platform, key -> new LinkedHashSet<>()).add(contestant.name());
    }

    private void show(Exhibit exhibit, List<LineChart> charts) {
        out.print(exhibit.text());
        out.flush();
        page.heading(exhibit.title()).paragraph(exhibit.caption());
        page.menu("Chart", charts).table(exhibit.table());
    }

    /** Too many lines hide each other, so a full field is split: L-BFGS among its peers, and our own variants. */
    private static List<LineChart> charts(Timings timings) {
        Set<String> headline = Set.of("plain", "vector", "vector-float");
        Map<String, Predicate<Contestant>> groups = new LinkedHashMap<>();
        if (timings.contestants().size() > 10) {
            groups.put("L-BFGS and its peers", row -> headline.contains(row.name()) || isRival(row));
            groups.put("Ours with no JVM flags", row -> row.kind() == Kind.LIMIT || isOurs(row, false));
            groups.put("Ours with the Vector API", row -> row.kind() == Kind.LIMIT || isOurs(row, true));
        } else {
            groups.put("All solvers", row -> true);
        }
        List<LineChart> charts = new ArrayList<>();
        groups.forEach((title, members) -> {
            charts.add(chart(title + ": time per iteration", timings, members, false));
            charts.add(chart(title + ": time per iteration and variable", timings, members, true));
        });
        return charts;
    }

    private static boolean isRival(Contestant row) {
        return row.kind() != Kind.OURS && !row.name().equals("stream-1");
    }

    private static boolean isOurs(Contestant row, boolean vector) {
        return row.kind() == Kind.OURS && row.vector() == vector;
    }

    private static LineChart chart(String title, Timings timings, Predicate<Contestant> members, boolean perVariable) {
        Axis time = perVariable
                ? Axis.linear("solver time per iteration and variable (ns)")
                : Axis.log("solver time per iteration (ms)");
        LineChart chart = new LineChart(title, Axis.log("variables n"), time);
        for (Contestant contestant :
                timings.contestants().stream().filter(members).toList()) {
            List<Timing> points = timings.of(contestant);
            chart.line(
                    contestant.label(),
                    contestant.kind() == Kind.LIMIT ? Style.DASHED : Style.POINTS,
                    points.stream().mapToDouble(Timing::n).toArray(),
                    points.stream()
                            .mapToDouble(point -> point.seconds().median() * (perVariable ? 1e9 / point.n() : 1e3))
                            .toArray());
        }
        return chart;
    }

    @Override
    public void close() throws IOException {
        csv.close();
        if (!platforms.isEmpty()) {
            Table table = new Table("platform", "solvers").alignLeft(1);
            platforms.forEach((platform, names) -> table.add(platform, String.join(", ", names)));
            show(new Exhibit("Platforms", "What each process reported that it ran on.", table), List.of());
        }
        page.write(pageFile);
        out.printf("%nWrote %s and %s.%n", csvFile, pageFile);
    }
}
