package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One section's times per iteration, and the tables that can be made of them. */
record Timings(List<Timing> all) {

    private static final List<Ratio> RATIOS = Stream.of("plain", "vector")
            .flatMap(ours -> Stream.of(
                    new Ratio("smile", ours),
                    new Ratio("smile", ours + "-float"),
                    new Ratio("breeze", ours),
                    new Ratio("lbfgspp", ours),
                    new Ratio("liblbfgs", ours),
                    new Ratio(ours, "stream"),
                    new Ratio(ours + "-1", "stream-1"),
                    new Ratio(ours + "-float", ours),
                    new Ratio(ours + "-3.1", ours),
                    new Ratio(ours + "-3.2", ours),
                    new Ratio(ours + "-3.3", ours)))
            .toList();

    private record Ratio(String over, String under) {}

    List<Integer> sizes() {
        return all.stream().map(Timing::n).distinct().sorted().toList();
    }

    List<Contestant> contestants() {
        return all.stream().map(Timing::contestant).distinct().toList();
    }

    List<Timing> of(Contestant contestant) {
        return all.stream()
                .filter(timing -> timing.contestant().equals(contestant))
                .toList();
    }

    private Optional<Timing> find(String name, int n) {
        return all.stream()
                .filter(timing -> timing.n() == n && timing.contestant().name().equals(name))
                .findFirst();
    }

    /** NaN unless both ran. */
    private double ratio(String over, String under, int n, ToDoubleFunction<Timing> cost) {
        return find(over, n)
                .flatMap(top -> find(under, n).map(bottom -> cost.applyAsDouble(top) / cost.applyAsDouble(bottom)))
                .orElse(Double.NaN);
    }

    static String duration(double seconds) {
        if (seconds < 999.5e-6) {
            return Numbers.significant(seconds * 1e6, 3) + " us";
        }
        return seconds < 0.9995 ? Numbers.significant(seconds * 1e3, 3) + " ms" : Numbers.fixed(seconds, 2) + " s";
    }

    private static String noise(Timing timing) {
        return Numbers.format("%.0f%%", 100 * timing.seconds().relativeHalfWidth());
    }

    Exhibit times() {
        List<String> headings = new ArrayList<>(List.of("solver", "what"));
        sizes().forEach(n -> headings.addAll(List.of("n = " + Numbers.count(n), "+-", "bytes")));
        Table table = new Table(headings).alignLeft(1);
        for (Contestant contestant : contestants()) {
            List<String> row = new ArrayList<>(List.of(contestant.name(), contestant.label()));
            for (int n : sizes()) {
                Function<Timing, List<String>> cells = timing ->
                        List.of(duration(timing.seconds().median()), noise(timing), Numbers.count(timing.bytes()));
                row.addAll(find(contestant.name(), n).map(cells).orElse(List.of("-", "-", "-")));
            }
            table.addRow(row);
        }
        return new Exhibit(
                "Solver time and allocation per iteration",
                "Chained Rosenbrock, m = 10, objective excluded. Medians of the rounds; +- is half their interquartile"
                        + " range.",
                table);
    }

    /** Empty unless both sides of some ratio ran. */
    Optional<Exhibit> ratios() {
        List<Integer> sizes = sizes();
        List<String> headings = new ArrayList<>(List.of("ratio"));
        sizes.forEach(n -> headings.addAll(List.of("n = " + Numbers.count(n), "per evaluation")));
        Table table = new Table(headings);
        boolean any = false;
        for (Ratio pair : RATIOS) {
            List<String> row = new ArrayList<>(List.of(pair.over() + " / " + pair.under()));
            boolean measured = false;
            for (int n : sizes) {
                double ratio = ratio(
                        pair.over(), pair.under(), n, timing -> timing.seconds().median());
                measured |= !Double.isNaN(ratio);
                row.add(Numbers.fixed(ratio, 2));
                row.add(Numbers.fixed(ratio / ratio(pair.over(), pair.under(), n, Timing::evaluations), 2));
            }
            if (measured) {
                table.addRow(row);
                any = true;
            }
        }
        String caption = "One median time over the other: per iteration, and then per evaluation.";
        return any ? Optional.of(new Exhibit("Ratios of time per iteration", caption, table)) : Optional.empty();
    }

    Exhibit defaults() {
        ToDoubleFunction<Timing> perEvaluation = timing -> timing.meanSeconds() / timing.evaluations();
        List<String> headings = new ArrayList<>(List.of("solver", "what"));
        sizes().forEach(n -> headings.addAll(List.of("n = " + Numbers.count(n), "+-", "over classic")));
        Table table = new Table(headings).alignLeft(1);
        for (Contestant contestant : contestants()) {
            String classic = contestant.vector() ? "vector" : "plain";
            List<String> row = new ArrayList<>(List.of(contestant.name(), contestant.label()));
            for (int n : sizes()) {
                Function<Timing, List<String>> cells = timing -> List.of(
                        duration(perEvaluation.applyAsDouble(timing)),
                        noise(timing),
                        Numbers.fixed(ratio(contestant.name(), classic, n, perEvaluation), 2));
                row.addAll(find(contestant.name(), n).map(cells).orElse(List.of("-", "-", "-")));
            }
            table.addRow(row);
        }
        return new Exhibit(
                "What the defaults cost where there is no structure to find",
                "Mean solver time per evaluation, probes included, on a dense problem with m = 10. classic() has the"
                        + " same kernels.",
                table);
    }

    Exhibit scaling() {
        Table table =
                new Table("solver", "n", "time", "+-", "ns/variable", "growth", "live MB", "bytes/variable", "growth");
        for (Contestant contestant : contestants()) {
            Timing first = of(contestant).get(0);
            for (Timing timing : of(contestant)) {
                double seconds = timing.seconds().median();
                double larger = (double) timing.n() / first.n();
                table.add(
                        contestant.name(),
                        Numbers.count(timing.n()),
                        duration(seconds),
                        noise(timing),
                        Numbers.fixed(seconds * 1e9 / timing.n(), 2),
                        Numbers.fixed(seconds / first.seconds().median() / larger, 2),
                        Numbers.count(timing.liveBytes() * 1e-6),
                        Numbers.count(timing.liveBytes() / timing.n()),
                        Numbers.fixed(timing.liveBytes() / first.liveBytes() / larger, 2));
            }
        }
        return new Exhibit(
                "Growth with n",
                "Time per iteration and live heap. Growth is the figure per variable over that at the least n: 1 is"
                        + " linear.",
                table);
    }

    Exhibit threads() {
        Table table = new Table("solver", "n", "one thread", "+-", "default threads", "+-", "speed-up");
        for (Contestant contestant : contestants()) {
            for (Timing shared : of(contestant)) {
                find(contestant.onOneThread().name(), shared.n())
                        .ifPresent(alone -> table.add(
                                contestant.name(),
                                Numbers.count(shared.n()),
                                duration(alone.seconds().median()),
                                noise(alone),
                                duration(shared.seconds().median()),
                                noise(shared),
                                Numbers.fixed(
                                        alone.seconds().median()
                                                / shared.seconds().median(),
                                        2)));
            }
        }
        return new Exhibit(
                "Threads against one thread",
                "Time per iteration. A speed-up below 1 by more than the noise means that threads slow that size down.",
                table);
    }
}
