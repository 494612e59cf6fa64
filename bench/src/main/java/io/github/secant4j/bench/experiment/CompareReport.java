package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.report.HeatMap;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.run.RunRecord;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The tables and charts of {@code compare}. The first contender is the baseline. */
public final class CompareReport {
    private final Results results;
    private final Page page;
    private final Report report;
    private final List<String> methods;
    private final List<Integer> all;
    private final int comparisonCount;

    public CompareReport(Results results, PrintWriter out, Page page) {
        this.results = results;
        this.page = page;
        methods = results.experiment().contenders().stream()
                .map(Contender::method)
                .toList();
        report = new Report(results, methods::get, out, page);
        all = IntStream.range(0, methods.size()).boxed().toList();
        comparisonCount = Math.max(1, methods.size() - 1);
    }

    public void write() {
        report.say(results.experiment().describe());
        if (results.experiment().timing().equals(Timing.COLD)) {
            report.say("There was no warm-up, so the times include compilation and do not compare fairly.");
        }
        summary();
        if (methods.size() > 1) {
            page.heading("Each problem")
                    .menu(
                            "Show",
                            List.of(
                                    heatMap("evaluations", RunRecord::evaluations),
                                    heatMap("wall time", RunRecord::seconds)));
        }
        report.profiles(List.of(
                report.profile("evaluations", all, "evaluations", RunRecord::evaluations),
                report.profile("wall time", all, "wall time", RunRecord::seconds)));
        report.curves(results.problems()
                .mapToObj(p -> report.curve(results.name(p), p, all))
                .toList());
        for (int c : all) {
            report.heading(methods.get(c) + (c == 0 ? "" : " against " + methods.get(0)));
            report.table(details(c));
        }
        report.failures();
    }

    private void summary() {
        report.heading("Summary, with ratios to " + methods.get(0));
        Table table = new Table(
                "method", "solved", "evaluations", "total ratio", "geometric mean", "seconds", "time, geom. mean");
        List<String> verdicts = new ArrayList<>();
        for (int c : all) {
            Comparison evaluations = Comparison.of(results, c, 0, RunRecord::evaluations, comparisonCount);
            Comparison time = Comparison.of(results, c, 0, RunRecord::seconds, comparisonCount);
            table.add(
                    methods.get(c),
                    results.solvedCount(c),
                    report.totalEvaluations(c),
                    c == 0 ? "1" : evaluations.total().text(),
                    c == 0 ? "1" : evaluations.geometricMean().text(),
                    report.totalSeconds(c),
                    c == 0 ? "1" : time.geometricMean().text());
            if (c > 0) {
                verdicts.add(methods.get(c) + ": " + verdict(c, evaluations));
            }
        }
        report.table(table);
        verdicts.forEach(report::say);
        if (methods.size() > 1) {
            report.explainIntervals(comparisonCount);
        }
    }

    private String verdict(int c, Comparison evaluations) {
        if (evaluations.problems() == 0) {
            return "no problem was solved by both.";
        }
        String text = evaluations.problems() + " of " + results.problemCount() + " problems compared.";
        if (results.starts() > 1) {
            text += " In total, " + evaluations.total().verdict().words() + "; in geometric mean, "
                    + evaluations.geometricMean().verdict().words() + ".";
        }
        text += " The largest ratios are " + largest(c, "evaluations", RunRecord::evaluations) + " and "
                + largest(c, "time", RunRecord::seconds) + ".";
        long higher =
                results.problems().filter(p -> results.endedAbove(p, c, 0) > 0).count();
        long lower =
                results.problems().filter(p -> results.endedAbove(p, 0, c) > 0).count();
        return higher + lower == 0
                ? text + " The minima are the same."
                : text + " Problems with a different minimum: " + higher + " higher, " + lower + " lower.";
    }

    private String largest(int c, String measure, ToDoubleFunction<RunRecord> cost) {
        int worst = results.problems()
                .boxed()
                .filter(p -> !Double.isNaN(results.ratio(p, c, 0, cost)))
                .max(Comparator.comparingDouble(p -> results.ratio(p, c, 0, cost)))
                .orElse(0);
        return Numbers.fixed(results.ratio(worst, c, 0, cost), 2) + " in " + measure + " (" + results.name(worst) + ")";
    }

    private Table details(int c) {
        Table table = c == 0
                ? new Table("problem", "n", "evaluations", "ms", "final f", "note").alignLeft(5)
                : new Table("problem", "n", "evaluations", "ratio", "ms", "ratio", "final f", "note").alignLeft(7);
        for (int p = 0; p < results.problemCount(); p++) {
            List<Object> row = new ArrayList<>(List.of(results.name(p), results.dimension(p)));
            row.add(Numbers.count(results.mean(p, c, RunRecord::evaluations)));
            if (c > 0) {
                row.add(Numbers.fixed(results.ratio(p, c, 0, RunRecord::evaluations), 3));
            }
            row.add(Numbers.fixed(1000 * results.mean(p, c, RunRecord::seconds), 2));
            if (c > 0) {
                row.add(Numbers.fixed(results.ratio(p, c, 0, RunRecord::seconds), 3));
            }
            row.add(Numbers.significant(results.mean(p, c, RunRecord::value), 9));
            row.add(note(p, c));
            table.addRow(row);
        }
        return table;
    }

    private String note(int p, int c) {
        List<String> notes = new ArrayList<>();
        List<String> failures = results.runs(p, c).stream()
                .filter(run -> !run.solved())
                .map(RunRecord::status)
                .toList();
        failures.stream().distinct().forEach(status -> addNote(notes, status, Collections.frequency(failures, status)));
        addNote(notes, "higher minimum", results.endedAbove(p, c, 0));
        addNote(notes, "lower minimum", results.endedAbove(p, 0, c));
        return String.join(", ", notes);
    }

    private void addNote(List<String> notes, String text, int starts) {
        if (starts > 0) {
            notes.add(starts == results.starts() ? text : text + " " + starts + "/" + results.starts());
        }
    }

    private HeatMap heatMap(String measure, ToDoubleFunction<RunRecord> cost) {
        List<String> others = methods.subList(1, methods.size());
        HeatMap map = new HeatMap(measure, "problem", "method", others, measure + " over " + methods.get(0), 4);
        results.problems()
                .forEach(p -> map.row(
                        results.name(p),
                        IntStream.range(1, methods.size())
                                .mapToDouble(c -> results.ratio(p, c, 0, cost))
                                .toArray()));
        return map;
    }
}
