package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.problems.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** An experiment's records, by problem, contender and start. */
public final class Results {
    /** The gradient test says nothing about the last digits of f. */
    private static final double SAME_VALUE = 1e-6;

    private final Experiment experiment;
    private final RunRecord[][][] records;
    private final Curve[][] curves;
    private final int[] dimensions;
    private final double[] scales;

    Results(Experiment experiment) {
        this.experiment = experiment;
        int problems = experiment.problems().size();
        int contenders = experiment.contenders().size();
        records = new RunRecord[problems][contenders][experiment.starts().count()];
        curves = new Curve[problems][contenders];
        dimensions = new int[problems];
        scales = new double[problems];
        for (int p = 0; p < problems; p++) {
            Arrays.setAll(curves[p], c -> new Curve());
            double[] start = startOrNothing(experiment.problems().get(p));
            dimensions[p] = start.length;
            scales[p] = Starts.scale(start);
        }
    }

    private double[] startOrNothing(Problem problem) {
        try {
            return experiment.starts().point(problem, 0);
        } catch (Throwable reportedByItsRuns) {
            return new double[0];
        }
    }

    void put(int problem, int contender, int start, RunRecord record) {
        records[problem][contender][start] = record;
    }

    Experiment experiment() {
        return experiment;
    }

    int problemCount() {
        return records.length;
    }

    IntStream problems() {
        return IntStream.range(0, records.length);
    }

    int starts() {
        return experiment.starts().count();
    }

    String name(int problem) {
        return experiment.problems().get(problem).name();
    }

    int dimension(int problem) {
        return dimensions[problem];
    }

    /** The curve from start 0. */
    Curve curve(int problem, int contender) {
        return curves[problem][contender];
    }

    List<RunRecord> runs(int problem, int contender) {
        return List.of(records[problem][contender]);
    }

    /** One figure a start. A run that threw or was refused counts as 0. */
    double[] sample(int problem, int contender, ToDoubleFunction<RunRecord> measure) {
        return runs(problem, contender).stream()
                .mapToDouble(run -> run.finished() ? measure.applyAsDouble(run) : 0)
                .toArray();
    }

    /** The mean over the starts whose runs finished, or NaN. */
    double mean(int problem, int contender, ToDoubleFunction<RunRecord> measure) {
        return runs(problem, contender).stream()
                .filter(RunRecord::finished)
                .mapToDouble(measure)
                .average()
                .orElse(Double.NaN);
    }

    /** The sum over all problems, solved or not, as a mean over starts. */
    Estimate total(int contender, ToDoubleFunction<RunRecord> measure) {
        return Estimate.ofSum(
                problems().mapToObj(p -> sample(p, contender, measure)).toList());
    }

    /** Whether it converged from every start. */
    boolean solved(int problem, int contender) {
        return runs(problem, contender).stream().allMatch(RunRecord::solved);
    }

    /** "21/22" if 21 problems were solved from every start. */
    String solvedCount(int contender) {
        return problems().filter(p -> solved(p, contender)).count() + "/" + problemCount();
    }

    /** The ratio of the means, or NaN unless both solved the problem: an early failure is not a saving. */
    double ratio(int problem, int contender, int baseline, ToDoubleFunction<RunRecord> measure) {
        return solved(problem, contender) && solved(problem, baseline)
                ? mean(problem, contender, measure) / mean(problem, baseline, measure)
                : Double.NaN;
    }

    /**
     * From how many starts both converged, and the first ended clearly above the second. Within the gradient test, f
     * can still change by up to tolerance·‖Δx‖₁, so the margin allows each variable a move as large as the start's.
     */
    int endedAbove(int problem, int contender, int other) {

        int count = 0;
        for (int start = 0; start < starts(); start++) {
            RunRecord high = records[problem][contender][start];
            RunRecord low = records[problem][other][start];
            double tolerance =
                    Math.max(experiment.limits().tolerance(), Math.max(high.gradientNorm(), low.gradientNorm()));
            double margin = tolerance * dimensions[problem] * scales[problem]
                    + SAME_VALUE * Math.max(Math.abs(high.value()), Math.abs(low.value()));
            count += high.solved() && low.solved() && high.value() - low.value() > margin ? 1 : 0;
        }
        return count;
    }

    /** How many runs threw. */
    public long errors() {
        return Arrays.stream(records)
                .flatMap(Arrays::stream)
                .flatMap(Arrays::stream)
                .filter(run -> run.status().equals(RunRecord.ERROR))
                .count();
    }
}
