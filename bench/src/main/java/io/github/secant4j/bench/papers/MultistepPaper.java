package io.github.secant4j.bench.papers;

import io.github.secant4j.LineSearch;
import io.github.secant4j.SecantRule;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.problems.FordMoghrabi;
import io.github.secant4j.problems.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Table 2 of Ford and Moghrabi (1992). */
final class MultistepPaper {
    /** Evaluations of BFGS, M2 and M3 on each function, summed over its four starts. */
    static final int[][] PUBLISHED = {
        {823, 351, 585, 277, 236, 634, 1154, 994, 320, 478},
        {933, 315, 615, 262, 213, 649, 1007, 860, 288, 396},
        {1104, 451, 732, 282, 223, 703, 1010, 868, 314, 432},
    };

    private static final List<String> NAMES = List.of("BFGS", "M2", "M3");
    private static final int STARTS = 4;

    /** They ask only that the slope rises, which is a curvature constant of 1. They state no tolerance. */
    private static final Protocol PROTOCOL =
            new Protocol(LineSearch.weakWolfe().withConstants(0.01, Math.nextDown(1.0)), 10, 1e-5, Double.NaN);

    private MultistepPaper() {}

    static void print(PrintWriter out) {
        List<Problem> problems = FordMoghrabi.all();
        List<Runs> runs = Stream.of(SecantRule.standard(), SecantRule.m2(), SecantRule.m3())
                .map(rule -> PROTOCOL.run(DenseBroyden.bfgs().withSecantRule(rule), problems))
                .toList();
        Table table = new Table("function (n)", "BFGS", "M2", "M3", "M2/BFGS", "M3/BFGS");
        for (int function = 0; function < PUBLISHED[0].length; function++) {
            Problem first = problems.get(STARTS * function);
            table.addRow(row(first.name().replaceAll("-a$", "") + " (" + first.dimension() + ")", runs, function, 1));
        }
        table.addRow(row("n <= 20", runs, 0, 4))
                .addRow(row("n >= 30", runs, 4, 6))
                .addRow(row("all", runs, 0, 10));

        out.println("Ford and Moghrabi (1992), Table 2: evaluations over four starts, ours [theirs]");
        out.println("Weak Wolfe (0.01, 1), H0 = I scaled for n >= 10. The tolerance |g| <= 1e-5 is our choice.");
        out.print(table.text());
        for (int k = 0; k < runs.size(); k++) {
            out.print(runs.get(k).failures(NAMES.get(k)));
        }
    }

    private static List<String> row(String name, List<Runs> runs, int first, int functions) {
        List<Runs> ours = runs.stream()
                .map(all -> all.slice(STARTS * first, STARTS * functions))
                .toList();
        double[] theirs = Arrays.stream(PUBLISHED)
                .mapToDouble(counts ->
                        Arrays.stream(counts, first, first + functions).sum())
                .toArray();
        List<String> row = new ArrayList<>(List.of(name));
        for (int k = 0; k < theirs.length; k++) {
            row.add(Runs.beside(ours.get(k).count(), Numbers.count(theirs[k])));
        }
        for (int k = 1; k < theirs.length; k++) {
            row.add(Runs.beside(ours.get(k).over(ours.get(0)), Numbers.fixed(theirs[k] / theirs[0], 2)));
        }
        return row;
    }
}
