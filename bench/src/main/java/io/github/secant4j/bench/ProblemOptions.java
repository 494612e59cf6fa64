package io.github.secant4j.bench;

import io.github.secant4j.bench.run.ForwardingProblem;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Problems;
import io.github.secant4j.bench.run.UsageException;
import io.github.secant4j.bench.run.UserProblems;
import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that size a problem, find a user's own, and say when it is solved. */
final class ProblemOptions {
    @Option(
            names = "--n",
            paramLabel = "N",
            description = "The number of variables, where a problem allows a choice. Default: 1000 for Test 14, "
                    + "and otherwise as in 'list'.")
    private @Nullable Integer n;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "Where to find your own classes that implement Problem. Name them as problems.")
    private @Nullable String classpath;

    @Option(names = "--tolerance", paramLabel = "T", description = "Converge at max|g| <= T. Default: 1e-6.")
    private @Nullable Double absolute;

    @Option(
            names = "--relative-tolerance",
            paramLabel = "R",
            description = "Converge when max|g| is R times its value at the start. --tolerance then defaults to 0.")
    private @Nullable Double relative;

    @Option(names = "--max-evaluations", paramLabel = "E", description = "The budget of one run. Default: 200000.")
    private int maxEvaluations = 200_000;

    /** Whether every problem is one of ours, which are safe to evaluate from several threads. */
    boolean hasOnlyBuiltIn() {
        return classpath == null;
    }

    Limits limits() {
        double tolerance = absolute != null ? absolute : relative == null ? 1e-6 : 0;
        double fall = relative == null ? 0 : relative;
        UsageException.require(
                fall >= 0 && Double.isFinite(fall), "--relative-tolerance", fall, "be finite and at least 0");
        UsageException.require(
                tolerance >= 0 && Double.isFinite(tolerance), "--tolerance", tolerance, "be finite and at least 0");
        UsageException.require(maxEvaluations >= 1, "--max-evaluations", maxEvaluations, "be at least 1");
        return new Limits(tolerance, fall, maxEvaluations, Integer.MAX_VALUE);
    }

    /** The user's own problems, and then the built-in ones. No two share a name. */
    List<Problem> select(List<String> names, PrintWriter notes) throws IOException {
        UserProblems own = classpath == null ? null : new UserProblems(classpath);
        List<Problem> problems = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (String name : names.stream().map(String::strip).distinct().toList()) {
            Problem problem = own == null ? null : own.load(name).orElse(null);
            if (problem == null) {
                others.add(name);
            } else {
                problems.add(problem);
            }
        }
        if (own != null && problems.isEmpty()) {
            throw new UsageException("--classpath holds no class named " + String.join(" or ", names)
                    + ". Give your class's full name as the problem, such as com.example.MyProblem.");
        }
        if (n != null && !problems.isEmpty()) {
            notes.println("Note: --n does not change your own problems.");
        }
        List<Problem> builtIn = Problems.select(others, n == null ? OptionalInt.empty() : OptionalInt.of(n));
        long resisting = builtIn.stream()
                .filter(problem -> n != null && problem.dimension() != n)
                .count();
        if (resisting > 0) {
            notes.println(
                    "Note: n is not " + n + " for " + resisting + " of the problems: they are fixed or on a grid.");
        }
        problems.addAll(builtIn);
        return withUniqueNames(problems);
    }

    private static List<Problem> withUniqueNames(List<Problem> problems) {
        Set<String> taken = new HashSet<>();
        List<Problem> unique = new ArrayList<>();
        for (Problem problem : problems) {
            String name = problem.name();
            for (int copy = 2; !taken.add(name); copy++) {
                name = problem.name() + " (" + copy + ")";
            }
            unique.add(name.equals(problem.name()) ? problem : new ForwardingProblem(name, problem));
        }
        return unique;
    }
}
