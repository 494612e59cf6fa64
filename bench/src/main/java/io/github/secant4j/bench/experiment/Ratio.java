package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.report.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One method's cost over another's, with its confidence interval. The costs come by problem and then start, and are
 * paired: both methods ran from the same starts. What cannot be known is NaN.
 */
record Ratio(double value, double low, double high) {
    private static final Ratio UNKNOWN = new Ratio(Double.NaN, Double.NaN, Double.NaN);

    enum Verdict {
        FEWER("fewer evaluations"),
        MORE("more evaluations"),
        NOISE("within noise"),
        UNKNOWN("nothing to compare");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        String words() {
            return words;
        }
    }

    /** The ratio of the totals. By the delta method, its logarithm varies as Σ(a/A − b/B). */
    static Ratio ofTotals(List<double[]> costs, List<double[]> baseline, int intervals) {
        double total = costs.stream().mapToDouble(StatUtils::mean).sum();
        double baseTotal = baseline.stream().mapToDouble(StatUtils::mean).sum();
        Estimate spread = Estimate.ofSum(paired(costs, baseline, (a, b) -> a / total - b / baseTotal));
        return costs.isEmpty() ? UNKNOWN : around(total / baseTotal, spread.halfWidth(intervals));
    }

    /** The geometric mean over problems and starts, in which every problem weighs the same. */
    static Ratio geometricMean(List<double[]> costs, List<double[]> baseline, int intervals) {
        Estimate log = Estimate.ofSum(paired(costs, baseline, (a, b) -> Math.log(a / b) / costs.size()));
        return costs.isEmpty() ? UNKNOWN : around(Math.exp(log.mean()), log.halfWidth(intervals));
    }

    private static List<double[]> paired(List<double[]> first, List<double[]> second, DoubleBinaryOperator combine) {
        return IntStream.range(0, first.size())
                .mapToObj(problem -> {
                    double[] pairs = new double[first.get(problem).length];
                    Arrays.setAll(pairs, k -> combine.applyAsDouble(first.get(problem)[k], second.get(problem)[k]));
                    return pairs;
                })
                .toList();
    }

    private static Ratio around(double value, double logHalfWidth) {
        return new Ratio(value, value * Math.exp(-logHalfWidth), value * Math.exp(logHalfWidth));
    }

    Verdict verdict() {
        if (Double.isNaN(low)) {
            return Verdict.UNKNOWN;
        }
        if (high < 1) {
            return Verdict.FEWER;
        }
        return low > 1 ? Verdict.MORE : Verdict.NOISE;
    }

    /** As in "0.962 [0.941, 0.984]". */
    String text() {
        String interval = " [" + brief(low) + ", " + brief(high) + "]";
        return brief(value) + (Double.isNaN(low) ? "" : interval);
    }

    private static String brief(double ratio) {
        return ratio >= 1000 ? Numbers.format("%.0e", ratio) : Numbers.fixed(ratio, 3);
    }
}
