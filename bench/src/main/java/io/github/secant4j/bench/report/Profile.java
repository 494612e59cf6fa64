package io.github.secant4j.bench.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The performance profiles of Dolan and Moré (2002). */
public final class Profile {
    private Profile() {}

    /**
     * For each solver, the share of instances that it solves within a factor τ of the best solver's cost.
     *
     * @param costs by solver and then instance; infinite where the solver failed
     */
    public static LineChart chart(String title, String measure, List<String> solvers, double[][] costs) {
        double[][] factors = factors(costs);
        double largest =
                Arrays.stream(factors).flatMapToDouble(Arrays::stream).max().orElse(1);
        double end = 2 * Math.max(1, Integer.highestOneBit((int) largest));
        LineChart chart = new LineChart(
                title,
                Axis.log2("τ: " + measure + " over the best method's (ratio, log scale)")
                        .between(1, end),
                Axis.linear("runs solved within τ (%)").between(0, 100));
        for (int solver = 0; solver < costs.length; solver++) {
            double[] own = factors[solver];
            int instances = costs[solver].length;
            double[] taus = DoubleStream.concat(DoubleStream.of(1, end), Arrays.stream(own))
                    .distinct()
                    .sorted()
                    .toArray();
            double[] shares = Arrays.stream(taus)
                    .map(tau -> 100.0
                            * Arrays.stream(own).filter(factor -> factor <= tau).count()
                            / instances)
                    .toArray();
            chart.line(solvers.get(solver), LineChart.Style.STEPS, taus, shares);
        }
        return chart;
    }

    /** Each solver's costs over the best, for the instances that it solved. */
    private static double[][] factors(double[][] costs) {
        double[] best = costs[0].clone();
        for (double[] own : costs) {
            Arrays.setAll(best, i -> Math.min(best[i], own[i]));
        }
        return Arrays.stream(costs)
                .map(own -> IntStream.range(0, own.length)
                        .mapToDouble(i -> own[i] / best[i])
                        .filter(Double::isFinite)
                        .toArray())
                .toArray(double[][]::new);
    }
}
