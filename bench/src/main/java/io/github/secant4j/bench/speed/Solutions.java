package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.speed.Contestant.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The times to solution, and the tables that can be made of them. */
record Solutions(List<Solution> all) {

    List<Contestant> contestants() {
        return all.stream().map(Solution::contestant).distinct().toList();
    }

    List<Solution> of(Contestant contestant) {
        return all.stream().filter(run -> run.contestant().equals(contestant)).toList();
    }

    Exhibit times() {
        List<String> headings = new ArrayList<>(List.of("problem"));
        contestants().forEach(contestant -> headings.addAll(List.of(contestant.name(), "calls")));
        Table table = new Table(headings);
        for (String problem : all.stream().map(Solution::problem).distinct().toList()) {
            List<String> row = new ArrayList<>(List.of(problem));
            all.stream()
                    .filter(run -> run.problem().equals(problem))
                    .forEach(run -> row.addAll(List.of(outcome(run), Numbers.count(run.evaluations()))));
            table.addRow(row);
        }
        List<String> solved = new ArrayList<>(List.of("solved"));
        for (Contestant contestant : contestants()) {
            List<Solution> runs = of(contestant);
            solved.addAll(List.of(runs.stream().filter(Solution::solved).count() + " of " + runs.size(), ""));
        }
        return new Exhibit(
                "Time to solution",
                "Test 14, n = 1,000, max|g| <= 1e-6, objective included. A failed run shows (max|g|) where it ended.",
                table.addRow(solved));
    }

    /** For one run of each contestant. The time of a run that did not converge is only a lower bound. */
    Exhibit onOneProblem(String title, String setting) {
        List<Solution> ours = all.stream()
                .filter(run -> run.contestant().kind() == Kind.OURS && run.solved())
                .toList();
        List<String> headings = new ArrayList<>(List.of("solver", "time", "calls", "max|g|", "f"));
        ours.forEach(own -> headings.add("over " + own.contestant().name()));
        Table table = new Table(headings);
        for (Solution run : all) {
            String bound = run.solved() ? "" : "> ";
            double seconds = run.seconds().median();
            List<String> row = new ArrayList<>(List.of(
                    run.contestant().name(),
                    bound + Timings.duration(seconds),
                    Numbers.count(run.evaluations()),
                    Numbers.format("%.1e", run.gradientNorm()),
                    Numbers.format("%.9g", run.value())));
            ours.forEach(
                    own -> row.add(bound + Numbers.fixed(seconds / own.seconds().median(), 2)));
            table.addRow(row);
        }
        return new Exhibit(title, setting + " A run marked > gave up or reached a cap at that time.", table);
    }

    private static String outcome(Solution run) {
        return run.solved()
                ? Timings.duration(run.seconds().median())
                : String.format(Locale.ROOT, "(%.0e)", run.gradientNorm());
    }

    /** Empty unless one of ours and a peer ran. */
    Optional<Exhibit> ratios() {
        Table table = new Table("ratio", "peer solves", "we fail of those", "time", "calls");
        boolean any = false;
        for (Contestant ours : ofKind(Kind.OURS)) {
            for (Contestant peer : ofKind(Kind.JVM_PEER)) {
                List<Solution> solved =
                        of(peer).stream().filter(Solution::solved).toList();
                table.addRow(ratioRow(peer.name(), solved, ours));
                any = true;
            }
        }
        String caption = "The peer over ours, as a geometric mean over the problems that both solve.";
        return any ? Optional.of(new Exhibit("Ratios of time to solution", caption, table)) : Optional.empty();
    }

    private List<Contestant> ofKind(Kind kind) {
        return contestants().stream()
                .filter(contestant -> contestant.kind() == kind)
                .toList();
    }

    private List<Object> ratioRow(String peer, List<Solution> theirs, Contestant contestant) {
        Map<String, Solution> ours = of(contestant).stream()
                .filter(Solution::solved)
                .collect(Collectors.toMap(Solution::problem, run -> run));
        long failed =
                theirs.stream().filter(run -> !ours.containsKey(run.problem())).count();
        double time = geometricMean(theirs, ours, run -> run.seconds().median());
        return List.of(
                peer + " / " + contestant.name(),
                theirs.size(),
                failed,
                Numbers.fixed(time, 2),
                Numbers.fixed(geometricMean(theirs, ours, Solution::evaluations), 2));
    }

    private static double geometricMean(
            List<Solution> theirs, Map<String, Solution> ours, ToDoubleFunction<Solution> cost) {
        return Math.exp(theirs.stream()
                .flatMap(run -> Optional.ofNullable(ours.get(run.problem())).stream()
                        .map(own -> cost.applyAsDouble(run) / cost.applyAsDouble(own)))
                .mapToDouble(Math::log)
                .average()
                .orElse(Double.NaN));
    }
}
