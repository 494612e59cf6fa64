package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.run.RunRecord;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Answers which η is best, by the geometric mean of the evaluations over problems and methods. The methods are averaged
 * within each problem and start first, because their runs from one start are not independent.
 */
final class BestEta {
    private final Results results;
    private final List<String> etas;
    private final int methods;
    private final int baseline;

    /** The problems that every contender solved from every start. */
    private final List<Integer> problems;

    /** The contenders are ordered by method, and then by this list of η. */
    BestEta(Results results, List<String> etas, int baseline) {
        this.results = results;
        this.etas = etas;
        this.baseline = baseline;
        int contenders = results.experiment().contenders().size();
        methods = contenders / etas.size();
        problems = results.problems()
                .filter(p -> IntStream.range(0, contenders).allMatch(c -> results.solved(p, c)))
                .boxed()
                .toList();
    }

    private List<double[]> costs(int eta) {
        return problems.stream()
                .map(p -> IntStream.range(0, results.starts())
                        .mapToDouble(start -> Math.exp(IntStream.range(0, methods)
                                        .mapToDouble(m -> Math.log(results.sample(
                                                        p, m * etas.size() + eta, RunRecord::evaluations)[start]))
                                        .sum()
                                / methods))
                        .toArray())
                .toList();
    }

    private Ratio ratio(int eta, int other) {
        return Ratio.geometricMean(costs(eta), costs(other), etas.size() - 1);
    }

    /** A sentence or two. */
    String answer() {
        if (etas.size() == 1) {
            return "Only one eta was run, so there is nothing to compare.";
        }
        if (problems.isEmpty()) {
            return "No eta can be called best, because no problem was solved by every run.";
        }
        int best = IntStream.range(0, etas.size())
                .boxed()
                .min(Comparator.<Integer>comparingDouble(
                                eta -> ratio(eta, baseline).value())
                        .thenComparing(eta -> eta != baseline))
                .orElseThrow();
        String scope = problems.size() == results.problemCount()
                ? ""
                : " on the " + problems.size() + " problems that every run solved";
        String lead = "The best eta" + scope + " is " + etas.get(best);
        Ratio gain = ratio(best, baseline);
        String saving = best == baseline
                ? ""
                : Numbers.format(
                        ": it takes %s fewer evaluations than eta = %s in geometric mean",
                        percent(gain.value()), etas.get(baseline));
        if (results.starts() == 1) {
            return lead + saving + ". With one start that may well be noise.";
        }
        String noise = best == baseline
                ? ""
                : Numbers.format(
                        ", which is %s noise (95%% interval %s to %s)",
                        gain.verdict() == Ratio.Verdict.FEWER ? "beyond" : "within",
                        percent(gain.high()),
                        percent(gain.low()));
        String ties = IntStream.range(0, etas.size())
                .filter(eta -> eta != best && ratio(eta, best).verdict() != Ratio.Verdict.MORE)
                .mapToObj(etas::get)
                .collect(Collectors.joining(", "));
        return lead + saving + noise + ". "
                + (ties.isEmpty()
                        ? "Every other value is worse beyond noise."
                        : "Its lead over " + ties + " is within noise.");
    }

    private static String percent(double ratio) {
        return Numbers.format("%.1f%%", 100 * (1 - ratio));
    }
}
