package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.run.RunRecord;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A contender's cost against a baseline's, on the problems that both solved from every start. */
record Comparison(int problems, Ratio total, Ratio geometricMean) {

    /** The intervals are wide enough for {@code intervals} comparisons to be read together. */
    static Comparison of(
            Results results, int contender, int baseline, ToDoubleFunction<RunRecord> cost, int intervals) {
        List<Integer> shared = results.problems()
                .filter(p -> results.solved(p, contender) && results.solved(p, baseline))
                .boxed()
                .toList();
        List<double[]> own =
                shared.stream().map(p -> results.sample(p, contender, cost)).toList();
        List<double[]> base =
                shared.stream().map(p -> results.sample(p, baseline, cost)).toList();
        return new Comparison(
                shared.size(), Ratio.ofTotals(own, base, intervals), Ratio.geometricMean(own, base, intervals));
    }
}
