package io.github.secant4j.bench.papers;

import io.github.secant4j.LineSearch;
import io.github.secant4j.SecantRule;
import io.github.secant4j.SecantRule.Along;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.ZhangXu;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Table 2 of Zhang and Xu (2001). */
final class FunctionValuePaper {
    /** Each method with y, and then with the corrected y. */
    private static final List<String> COLUMNS = List.of("BFGS", "BFGS+", "SR1", "SR1+", "Hoshino", "Hoshino+");

    /** Their values of f on each problem, by column. */
    private static final int[][] PUBLISHED = {
        {33, 48, 5, 84, 34, 20, 36, 13, 9, 23, 85, 47, 27, 102, 31, 16, 24, 23, 10},
        {32, 41, 5, 79, 32, 15, 34, 11, 9, 20, 46, 45, 26, 114, 29, 14, 79, 22, 10},
        {31, 41, 5, 94, 40, 20, 38, 17, 12, 17, 28, 70, 29, 146, 28, 18, 102, 24, 10},
        {38, 44, 5, 66, 36, 14, 40, 11, 9, 16, 26, 61, 29, 167, 34, 16, 21, 24, 9},
        {37, 50, 5, 80, 40, 21, 40, 15, 12, 18, 39, 47, 28, 124, 29, 17, 103, 24, 17},
        {34, 54, 5, 80, 30, 15, 37, 11, 9, 16, 31, 39, 28, 113, 31, 17, 95, 21, 13},
    };

    private static final int[] PUBLISHED_WINS = {2, 13, 5, 10, 1, 16};

    private static final Protocol PROTOCOL =
            new Protocol(LineSearch.weakWolfe().withConstants(0.01, 0.9), Protocol.NEVER_SCALED, 1e-4, 1e-8);

    private FunctionValuePaper() {}

    static void print(PrintWriter out) {
        List<Problem> problems = ZhangXu.all();
        List<Runs> runs = new ArrayList<>();
        for (DenseBroyden method : List.of(DenseBroyden.bfgs(), DenseBroyden.sr1(), DenseBroyden.hoshino())) {
            runs.add(PROTOCOL.run(method, problems));
            runs.add(PROTOCOL.run(method.withSecantRule(SecantRule.zhangXu()), problems));
        }
        List<String> headings = new ArrayList<>(COLUMNS);
        headings.add(0, "problem");
        Table table = new Table(headings);
        for (int i = 0; i < problems.size(); i++) {
            table.addRow(row(problems.get(i).name(), runs, i, 1));
        }
        table.addRow(row("all", runs, 0, problems.size())).addRow(wins(runs));

        out.println("Zhang and Xu (2001), Table 2: evaluations, ours [their values of f]; + is with u = y");
        out.println("Weak Wolfe (0.01, 0.9), H0 = I, until |g| <= 1e-4 or f falls by at most 1e-8 max(1, |f|).");
        out.print(table.text());
        for (int k = 0; k < runs.size(); k++) {
            out.print(runs.get(k).failures(COLUMNS.get(k)));
        }
        out.println();
        printChoicesOfU(out, runs.get(0));
    }

    private static List<String> row(String name, List<Runs> runs, int first, int count) {
        List<String> row = new ArrayList<>(List.of(name));
        for (int k = 0; k < runs.size(); k++) {
            int theirs = Arrays.stream(PUBLISHED[k], first, first + count).sum();
            row.add(Runs.beside(runs.get(k).slice(first, count).count(), Numbers.count(theirs)));
        }
        return row;
    }

    /** The problems on which a column needs fewer evaluations than its partner. */
    private static List<String> wins(List<Runs> runs) {
        List<String> row = new ArrayList<>(List.of("wins"));
        for (int k = 0; k < runs.size(); k++) {
            List<Runs.Outcome> own = runs.get(k).outcomes();
            List<Runs.Outcome> partner = runs.get(k ^ 1).outcomes();
            long wins = IntStream.range(0, own.size())
                    .filter(i -> cost(own.get(i)) < cost(partner.get(i)))
                    .count();
            row.add(Runs.beside(String.valueOf(wins), String.valueOf(PUBLISHED_WINS[k])));
        }
        return row;
    }

    private static int cost(Runs.Outcome run) {
        return run.solved() ? run.result().evaluations() : Integer.MAX_VALUE;
    }

    private static void printChoicesOfU(PrintWriter out, Runs bfgs) {
        Table table = new Table("BFGS with u along", "evaluations", "over BFGS");
        StringBuilder failures = new StringBuilder();
        for (Along along : Along.values()) {
            Runs runs = PROTOCOL.run(DenseBroyden.bfgs().withSecantRule(SecantRule.zhangXu(along)), ZhangXu.all());
            table.add(along, runs.count(), runs.over(bfgs));
            failures.append(runs.failures(along.name()));
        }
        out.print(table.text() + failures);
    }
}
