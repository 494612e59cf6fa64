package io.github.secant4j.bench.papers;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.problems.AlBayatiMetras;
import io.github.secant4j.problems.FordMoghrabi;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import io.github.secant4j.problems.ZhangXu;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The dense methods on the papers' problems as a user gets them, with none of the papers' settings. */
final class LibraryDefaults {
    private static final List<String> METHODS = List.of(
            "dense",
            "dense-ea1",
            "dense-sr1",
            "dense-hoshino",
            "dense-dfp",
            "dense-bfgs:scaling=upward",
            "dense-bfgs:rule=m2",
            "dense-bfgs:rule=m3",
            "dense-bfgs:rule=a1",
            "dense-bfgs:rule=f1",
            "dense-bfgs:rule=alternating",
            "dense-bfgs:rule=implicit-2",
            "dense-bfgs:rule=implicit-4",
            "dense-bfgs:rule=zhang-xu");

    private LibraryDefaults() {}

    static void print(PrintWriter out) {
        List<Problem> fordMoghrabi = FordMoghrabi.all();
        List<List<Problem>> sets = List.of(
                fordMoghrabi.stream()
                        .filter(problem -> problem.dimension() >= 30)
                        .toList(),
                fordMoghrabi.stream()
                        .filter(problem -> problem.dimension() < 30)
                        .toList(),
                ZhangXu.all(),
                AlBayatiMetras.all(),
                Test14.all(100));
        List<Runs> bfgs = sets.stream().map(set -> run("dense-bfgs", set)).toList();
        Table table = new Table("method", "FM n >= 30", "FM n <= 20", "Zhang-Xu", "Al-Bayati", "Test 14 n = 100");
        StringBuilder failures = new StringBuilder();
        List<String> counts = new ArrayList<>(List.of("dense-bfgs"));
        for (Runs runs : bfgs) {
            counts.add(runs.count());
            failures.append(runs.failures("dense-bfgs"));
        }
        table.addRow(counts);
        for (String method : METHODS) {
            List<String> row = new ArrayList<>(List.of(method));
            for (int k = 0; k < sets.size(); k++) {
                Runs runs = run(method, sets.get(k));
                row.add(runs.over(bfgs.get(k)));
                failures.append(runs.failures(method));
            }
            table.addRow(row);
        }
        out.println("The library's defaults: evaluations of BFGS, and the other methods' over those");
        out.println("Weak Wolfe (1e-4, 0.9), H0 always scaled, max|g| <= 1e-6. FM is Ford and Moghrabi's runs.");
        out.print(table.text() + failures);
    }

    private static Runs run(String method, List<Problem> problems) {
        LibrarySolver solver = (LibrarySolver) Methods.parse(method);
        List<Runs.Outcome> outcomes = new ArrayList<>();
        for (Problem problem : problems) {
            Minimizer minimizer = solver.minimizer(problem, new Limits(1e-6, Protocol.BUDGET));
            Result result = minimizer.minimize(problem, problem.start());
            outcomes.add(new Runs.Outcome(problem, result, result.converged()));
        }
        return new Runs(outcomes);
    }
}
