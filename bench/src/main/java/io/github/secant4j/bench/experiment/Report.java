package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.report.Axis;
import io.github.secant4j.bench.report.LineChart;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.report.Profile;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.run.RunRecord;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;

/** Says the same to the terminal and to a page, and holds the parts that the experiments' reports share. */
final class Report {
    private static final int LINE_WIDTH = 120;

    private final Results results;
    private final IntFunction<String> labels;
    private final PrintWriter out;
    private final Page page;

    Report(Results results, IntFunction<String> labels, PrintWriter out, Page page) {
        this.results = results;
        this.labels = labels;
        this.out = out;
        this.page = page;
    }

    void heading(String text) {
        out.println();
        out.println(Table.printable(text));
        page.heading(text);
    }

    void say(String text) {
        out.println(WordUtils.wrap(Table.printable(text), LINE_WIDTH));
        page.paragraph(text);
    }

    void table(Table table) {
        out.print(table.text());
        page.table(table);
    }

    /** The mean total, with its 95% interval if there are several starts. */
    String totalEvaluations(int contender) {
        Estimate total = results.total(contender, RunRecord::evaluations);
        return Numbers.count(total.mean()) + (results.starts() > 1 ? " +- " + Numbers.count(total.halfWidth(1)) : "");
    }

    String totalSeconds(int contender) {
        return Numbers.seconds(results.total(contender, RunRecord::seconds).mean());
    }

    /** What the intervals mean, or that there are none. */
    void explainIntervals(int comparisons) {
        if (results.starts() == 1) {
            say("One start cannot tell a difference from noise: rounding alone moves a total by a few percent, and one"
                    + " problem by much more. Add --starts 5 for intervals and verdicts.");
        } else {
            String together = comparisons > 1 ? " that hold together for the " + comparisons + " comparisons" : "";
            say("Counts are means over the starts, +- their 95% interval. Brackets are paired 95% intervals" + together
                    + ". A ratio is within noise if its interval holds 1. Noise means the change from start to start"
                    + " on these problems; other problems may rank the methods differently.");
        }
        say("Ratios cover only the problems that both sides solved from every start.");
    }

    /** One row for each problem and status other than convergence. */
    void failures() {
        Table table = new Table("problem", "status", "runs", "first with", "its message").alignLeft(1, 3, 4);
        int contenders = results.experiment().contenders().size();
        boolean any = false;
        for (int p = 0; p < results.problemCount(); p++) {
            int problem = p;
            List<RunRecord> runs = IntStream.range(0, contenders)
                    .boxed()
                    .flatMap(c -> results.runs(problem, c).stream())
                    .toList();
            List<String> statuses = runs.stream().map(RunRecord::status).toList();
            for (int i = 0; i < runs.size(); i++) {
                RunRecord run = runs.get(i);
                if (!run.solved() && statuses.indexOf(run.status()) == i) {
                    int count = Collections.frequency(statuses, run.status());
                    table.add(results.name(p), run.status(), count, labels.apply(i / results.starts()), run.message());
                    any = true;
                }
            }
        }
        if (any) {
            heading("Runs that did not converge");
            table(table);
        }
    }

    void profiles(List<LineChart> charts) {
        page.heading("Performance profiles")
                .paragraph("After Dolan and Moré (2002): the share of runs that a method solves within τ times the cost"
                        + " of the best method shown. Higher is better. The left end tells how often it is the best,"
                        + " and the right end how often it converges.")
                .menu("Show", charts);
    }

    LineChart profile(String title, List<Integer> contenders, String measure, ToDoubleFunction<RunRecord> cost) {
        double[][] costs = contenders.stream()
                .map(c -> results.problems()
                        .boxed()
                        .flatMap(p -> results.runs(p, c).stream())
                        .mapToDouble(run -> run.solved() ? cost.applyAsDouble(run) : Double.POSITIVE_INFINITY)
                        .toArray())
                .toArray(double[][]::new);
        return Profile.chart(
                title, measure, contenders.stream().map(labels::apply).toList(), costs);
    }

    void curves(List<LineChart> charts) {
        page.heading("Convergence")
                .paragraph("The least value found so far, from the problem's own start, above the least that any run"
                        + " found from there. A curve that levels off high has reached another local minimum.")
                .menu("Problem", charts);
    }

    LineChart curve(String title, int problem, List<Integer> contenders) {
        double floor = IntStream.range(0, results.experiment().contenders().size())
                .mapToDouble(c -> results.curve(problem, c).least())
                .min()
                .orElseThrow();
        LineChart chart = new LineChart(
                title, Axis.linear("evaluations (calls of f and g)"), Axis.log("f − least f (units of f, log scale)"));
        for (int c : contenders) {
            Curve curve = results.curve(problem, c);
            chart.line(labels.apply(c), LineChart.Style.CURVE, curve.evaluations(), curve.excessOver(floor));
        }
        return chart;
    }
}
