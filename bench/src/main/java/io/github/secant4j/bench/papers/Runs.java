package io.github.secant4j.bench.papers;

import io.github.secant4j.Result;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.problems.Problem;
import java.util.List;
import java.util.stream.Collectors;

/** One method's runs on a list of problems. */
record Runs(List<Outcome> outcomes) {
    record Outcome(Problem problem, Result result, boolean solved) {}

    /** Those with from ≤ n ≤ to. */
    Runs sized(int from, int to) {
        return new Runs(outcomes.stream()
                .filter(run ->
                        from <= run.problem().dimension() && run.problem().dimension() <= to)
                .toList());
    }

    Runs slice(int from, int count) {
        return new Runs(outcomes.subList(from, from + count));
    }

    int evaluations() {
        return outcomes.stream().mapToInt(run -> run.result().evaluations()).sum();
    }

    int iterations() {
        return outcomes.stream().mapToInt(run -> run.result().iterations()).sum();
    }

    /** The evaluations, as a cell. */
    String count() {
        return Numbers.count(evaluations()) + mark();
    }

    /** The evaluations over another method's, as a cell. */
    String over(Runs base) {
        return Numbers.fixed(evaluations() / (double) base.evaluations(), 2)
                + (mark().isEmpty() ? base.mark() : mark());
    }

    private String mark() {
        return outcomes.stream().allMatch(Outcome::solved) ? "" : "*";
    }

    /** A line that names the failed runs, or nothing. */
    String failures(String method) {
        String failed = outcomes.stream()
                .filter(run -> !run.solved())
                .map(run -> run.problem().name() + " (" + run.result().status() + ")")
                .collect(Collectors.joining(", "));
        return failed.isEmpty() ? "" : "* " + method + " failed on " + failed + System.lineSeparator();
    }

    /** A cell with our figure and then, in brackets, the paper's. */
    static String beside(String ours, String published) {
        return ours + " [" + published + "]";
    }
}
