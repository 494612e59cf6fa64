package io.github.secant4j.bench.papers;

import io.github.secant4j.LineSearch;
import io.github.secant4j.SecantRule;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.problems.AlBayatiMetras;
import io.github.secant4j.problems.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Table 1 of Al-Bayati and Metras, without its unidentified third function. */
final class ImplicitPaper {
    private static final List<String> COLUMNS = List.of("BFGS", "2-step", "3-step", "4-step", "5-step");

    /** By column, then by problem. */
    private static final int[][] EVALUATIONS = {
        {122, 310, 62, 113}, {280, 334, 82, 263}, {198, 299, 67, 60}, {177, 253, 53, 65}, {125, 222, 48, 23}
    };

    private static final int[] TOTAL_ITERATIONS = {213, 370, 174, 164, 156};

    /** Their search is "exact", by quadratic interpolation. */
    private static final Protocol PROTOCOL =
            new Protocol(LineSearch.strongWolfe().withConstants(1e-4, 1e-3), Protocol.NEVER_SCALED, 1e-5, Double.NaN);

    private ImplicitPaper() {}

    static void print(PrintWriter out) {
        List<Problem> problems = AlBayatiMetras.all();
        List<Runs> runs = Stream.of(
                        SecantRule.standard(),
                        SecantRule.alternatingImplicit(),
                        SecantRule.implicit(3),
                        SecantRule.implicit(4),
                        SecantRule.implicit(5))
                .map(rule -> PROTOCOL.run(DenseBroyden.bfgs().withSecantRule(rule), problems))
                .toList();
        List<String> headings = new ArrayList<>(COLUMNS);
        headings.add(0, "problem");
        Table table = new Table(headings);
        for (int i = 0; i < problems.size(); i++) {
            table.addRow(row(problems.get(i).name(), runs, i, 1));
        }
        List<String> iterations = new ArrayList<>(List.of("iterations"));
        for (int k = 0; k < runs.size(); k++) {
            iterations.add(Runs.beside(Numbers.count(runs.get(k).iterations()), Numbers.count(TOTAL_ITERATIONS[k])));
        }
        table.addRow(row("all", runs, 0, problems.size())).addRow(iterations);

        out.println("Al-Bayati and Metras, Table 1: evaluations at n = 100, ours [theirs]");
        out.println("H0 = I, |g| <= 1e-5, and strong Wolfe (1e-4, 1e-3) for their exact search.");
        out.println("The functions and the rules of three and more steps are reconstructions.");
        out.print(table.text());
        for (int k = 0; k < runs.size(); k++) {
            out.print(runs.get(k).failures(COLUMNS.get(k)));
        }
    }

    private static List<String> row(String name, List<Runs> runs, int first, int count) {
        List<String> row = new ArrayList<>(List.of(name));
        for (int k = 0; k < runs.size(); k++) {
            int theirs = Arrays.stream(EVALUATIONS[k], first, first + count).sum();
            row.add(Runs.beside(runs.get(k).slice(first, count).count(), Numbers.count(theirs)));
        }
        return row;
    }
}
