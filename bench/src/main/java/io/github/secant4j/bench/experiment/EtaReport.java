package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.experiment.Ratio.Verdict;
import io.github.secant4j.bench.report.Axis;
import io.github.secant4j.bench.report.HeatMap;
import io.github.secant4j.bench.report.LineChart;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Page;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.run.RunRecord;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables and charts of {@code eta}. The contenders are ordered by method, and then by the same list of η. */
public final class EtaReport {
    /** More lines than this in a profile or a convergence chart hide each other. */
    private static final int MAX_LINES = 6;

    private final Results results;
    private final Page page;
    private final Report report;
    private final boolean published;
    private final List<String> methods;
    private final List<String> etas;
    private final int baseline;
    private final int comparisonCount;
    private final List<Comparison> comparisons;

    /** With {@code published}, the experiment had the settings of the published table, which is shown beside it. */
    public EtaReport(Results results, boolean published, PrintWriter out, Page page) {
        List<Contender> contenders = results.experiment().contenders();
        this.results = results;
        this.page = page;
        this.published = published;
        report = new Report(
                results,
                c -> contenders.get(c).method() + ", eta = " + contenders.get(c).eta(),
                out,
                page);
        methods = contenders.stream().map(Contender::method).distinct().toList();
        etas = contenders.stream().map(Contender::eta).distinct().toList();
        baseline = Math.max(0, etas.indexOf("1.0"));
        comparisonCount = Math.max(1, methods.size() * (etas.size() - 1));
        comparisons = IntStream.range(0, contenders.size())
                .mapToObj(c -> Comparison.of(
                        results, c, c - c % etas.size() + baseline, RunRecord::evaluations, comparisonCount))
                .toList();
    }

    /** The defaults are the results of {@code LimitedMemoryBroyden.create()} from the same starts. */
    public void write(Results defaults) {
        report.say(new BestEta(results, etas, baseline).answer());
        report.say(Numbers.format(
                "For scale, the library's defaults take %s evaluations in all on the same problems and solve %s,"
                        + " where %s at eta = %s takes %s and solves %s.",
                Numbers.count(defaults.total(0, RunRecord::evaluations).mean()),
                defaults.solvedCount(0),
                methods.get(0),
                etas.get(baseline),
                Numbers.count(results.total(baseline, RunRecord::evaluations).mean()),
                results.solvedCount(baseline)));
        report.say("The parameter eta chooses how a method updates its model of the curvature: 1 is BFGS, and 0 is DFP."
                + " This run had " + results.experiment().describe());
        if (!published) {
            report.say("The published figures apply only to all of Test 14 with n = 1000, m = 10 and max|g| <= 1e-6.");
        }
        if (IntStream.range(0, methods.size()).anyMatch(this::hasPublished)) {
            report.say("The published figures are those of Vlcek and Luksan (2008), and these runs use their line"
                    + " search. With the library's default search the chained Wood function takes a longer path, which"
                    + " adds about 4,000 evaluations to every total.");
        }
        page.heading("Evaluations against η").chart(totals());
        if (etas.size() > 1) {
            page.chart(ratios());
        }
        for (int method = 0; method < methods.size(); method++) {
            report.heading(methods.get(method));
            report.table(table(method));
        }
        report.failures();
        if (etas.size() > 1) {
            verdicts();
            page.heading("Each problem against η").menu("Method", eachMethod(this::heatMap));
        }
        report.profiles(eachMethod(m -> report.profile(methods.get(m), few(m), "evaluations", RunRecord::evaluations)));
        report.curves(results.problems()
                .boxed()
                .flatMap(p ->
                        eachMethod(m -> report.curve(results.name(p) + ", " + methods.get(m), p, few(m))).stream())
                .toList());
    }

    private int contender(int method, int eta) {
        return method * etas.size() + eta;
    }

    private <T> List<T> eachMethod(Function<Integer, T> part) {
        return IntStream.range(0, methods.size()).boxed().map(part).toList();
    }

    /** NaN for a rule such as Hoshino's. */
    private double value(int eta) {
        return Character.isDigit(etas.get(eta).charAt(0)) ? Double.parseDouble(etas.get(eta)) : Double.NaN;
    }

    private double[] eachEta(IntToDoubleFunction figure) {
        return IntStream.range(0, etas.size()).mapToDouble(figure).toArray();
    }

    /** The baseline and an even spread of the other η. */
    private List<Integer> few(int method) {
        int spread = etas.size() <= MAX_LINES ? etas.size() : MAX_LINES - 2;
        IntStream chosen = IntStream.range(0, spread).map(i -> i * (etas.size() - 1) / Math.max(1, spread - 1));
        return IntStream.concat(IntStream.of(baseline), chosen)
                .distinct()
                .mapToObj(eta -> contender(method, eta))
                .toList();
    }

    private boolean hasPublished(int method) {
        return published && PublishedTable.covers(methods.get(method));
    }

    private Table table(int method) {
        List<String> headings = new ArrayList<>(List.of("eta", "evaluations", "seconds", "solved"));
        if (hasPublished(method)) {
            headings.addAll(List.of("published", "publ. s"));
        }
        headings.addAll(List.of("total / eta " + etas.get(baseline), "geometric mean"));
        Table table = new Table(headings);
        for (int eta = 0; eta < etas.size(); eta++) {
            int c = contender(method, eta);
            List<String> row = new ArrayList<>(
                    List.of(etas.get(eta), report.totalEvaluations(c), report.totalSeconds(c), results.solvedCount(c)));
            if (hasPublished(method)) {
                row.add(Numbers.count(PublishedTable.evaluations(methods.get(method), value(eta))));
                row.add(Numbers.fixed(PublishedTable.seconds(methods.get(method), value(eta)), 2));
            }
            row.add(eta == baseline ? "1" : comparisons.get(c).total().text());
            row.add(eta == baseline ? "1" : comparisons.get(c).geometricMean().text());
            table.addRow(row);
        }
        return table;
    }

    private void verdicts() {
        report.heading("Which differences from eta = " + etas.get(baseline) + " are real");
        if (results.starts() > 1) {
            for (int method = 0; method < methods.size(); method++) {
                report.say(methods.get(method) + ", total: " + verdict(method, Comparison::total));
                report.say(methods.get(method) + ", geometric mean: " + verdict(method, Comparison::geometricMean));
            }
        }
        report.explainIntervals(comparisonCount);
    }

    private String verdict(int method, Function<Comparison, Ratio> measure) {
        List<String> clauses = new ArrayList<>();
        for (Verdict verdict : Verdict.values()) {
            String where = IntStream.range(0, etas.size())
                    .filter(eta -> eta != baseline)
                    .filter(eta -> measure.apply(comparisons.get(contender(method, eta)))
                                    .verdict()
                            == verdict)
                    .mapToObj(etas::get)
                    .collect(Collectors.joining(", "));
            if (!where.isEmpty()) {
                clauses.add(verdict.words() + " at " + where);
            }
        }
        return String.join("; ", clauses) + ".";
    }

    private LineChart totals() {
        String title =
                results.starts() > 1 ? "Mean total over the starts, with its 95% interval" : "Total from one start";
        LineChart chart = new LineChart(title, etaAxis(), Axis.linear("evaluations (sum over the problems)"));
        for (int m = 0; m < methods.size(); m++) {
            String method = methods.get(m);
            List<Estimate> totals = IntStream.range(contender(m, 0), contender(m + 1, 0))
                    .mapToObj(c -> results.total(c, RunRecord::evaluations))
                    .toList();
            chart.band(
                    method,
                    eachEta(this::value),
                    eachEta(eta -> totals.get(eta).mean()),
                    eachEta(eta ->
                            Math.max(0, totals.get(eta).mean() - totals.get(eta).halfWidth(1))),
                    eachEta(eta -> totals.get(eta).mean() + totals.get(eta).halfWidth(1)));
            if (hasPublished(m)) {
                double[] theirs = eachEta(eta -> PublishedTable.evaluations(method, value(eta)));
                chart.companion(method + ", published", eachEta(this::value), theirs);
            }
        }
        return chart;
    }

    private LineChart ratios() {
        String title = "Geometric mean, in which every problem weighs the same"
                + (results.starts() > 1 ? ". Where a band holds 1, the difference is within noise" : "");
        LineChart chart =
                new LineChart(title, etaAxis(), Axis.linear("evaluations over η = " + etas.get(baseline) + " (ratio)"));
        for (int m = 0; m < methods.size(); m++) {
            List<Comparison> own = comparisons.subList(contender(m, 0), contender(m + 1, 0));
            chart.band(
                    methods.get(m),
                    eachEta(this::value),
                    eachEta(eta -> own.get(eta).geometricMean().value()),
                    eachEta(eta -> own.get(eta).geometricMean().low()),
                    eachEta(eta -> own.get(eta).geometricMean().high()));
        }
        return chart.line("no difference", LineChart.Style.DASHED, eachEta(this::value), eachEta(eta -> 1));
    }

    private Axis etaAxis() {
        return Axis.linear("η (no unit; 1 is BFGS)");
    }

    private HeatMap heatMap(int method) {
        String ratio = "evaluations over η = " + etas.get(baseline);
        HeatMap map = new HeatMap(methods.get(method), "problem", "η", etas, ratio, 1.5);
        int base = contender(method, baseline);
        results.problems()
                .forEach(p -> map.row(
                        results.name(p),
                        eachEta(eta -> results.ratio(p, contender(method, eta), base, RunRecord::evaluations))));
        return map;
    }
}
