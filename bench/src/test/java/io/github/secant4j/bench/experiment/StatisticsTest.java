package io.github.secant4j.bench.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import io.github.secant4j.bench.experiment.Ratio.Verdict;
import io.github.secant4j.bench.report.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Test
    void oneProblemGivesStudentsInterval() {
        Estimate estimate = Estimate.ofSum(List.of(new double[] {1, 2, 3, 4, 5}));

        assertThat(estimate.mean()).isEqualTo(3);
        // The tabulated quantiles for 4 degrees of freedom at 97.5% and 99.5%.
        assertThat(estimate.halfWidth(1)).isCloseTo(2.776 * Math.sqrt(0.5), within(1e-3));
        assertThat(estimate.halfWidth(5)).isCloseTo(4.604 * Math.sqrt(0.5), within(1e-3));
    }

    @Test
    void pairingRemovesTheNoiseThatBothSidesShare() {
        List<double[]> costs = List.of(new double[] {90, 900, 450});
        List<double[]> baseline = List.of(new double[] {100, 1000, 500});

        assertThat(Ratio.ofTotals(costs, baseline, 1).text()).isEqualTo("0.900 [0.900, 0.900]");
        assertThat(Ratio.geometricMean(costs, baseline, 1).verdict()).isEqualTo(Verdict.FEWER);
        assertThat(Ratio.geometricMean(baseline, costs, 1).verdict()).isEqualTo(Verdict.MORE);
        assertThat(Ratio.ofTotals(costs, costs, 1).verdict()).isEqualTo(Verdict.NOISE);
    }

    @Test
    void oneStartOrNoProblemGivesNoVerdict() {
        Ratio single = Ratio.ofTotals(List.of(new double[] {1}), List.of(new double[] {4}), 1);

        assertThat(single.text()).isEqualTo("0.250");
        assertThat(single.verdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(Ratio.geometricMean(List.of(), List.of(), 1).text()).isEqualTo("-");
    }

    @Test
    void intervalsMissTheTruthOnceInTwenty() {
        Random random = new Random(1);
        int[] misses = new int[2];
        for (int trial = 0; trial < 1000; trial++) {
            List<double[]> costs = noisyCosts(random, 0.5);
            List<double[]> baseline = noisyCosts(random, 1);
            Ratio[] ratios = {Ratio.ofTotals(costs, baseline, 1), Ratio.geometricMean(costs, baseline, 1)};
            for (int i = 0; i < 2; i++) {
                misses[i] += ratios[i].low() > 0.5 || ratios[i].high() < 0.5 ? 1 : 0;
            }
        }
        assertThat(misses[0]).isBetween(25, 75);
        assertThat(misses[1]).isBetween(25, 75);
    }

    /** Eight problems of very different size and noise, from four starts. */
    private static List<double[]> noisyCosts(Random random, double factor) {
        List<double[]> costs = new ArrayList<>();
        for (int p = 1; p <= 8; p++) {
            double size = factor * (10 << p);
            double noise = 0.2 / p;
            costs.add(random.doubles(4)
                    .map(u -> size * Math.exp(noise * random.nextGaussian()))
                    .toArray());
        }
        return costs;
    }

    @Test
    void aProfileCountsFailuresAgainstASolver() {
        double failed = Double.POSITIVE_INFINITY;
        double[][] costs = {{10, 30, failed, failed}, {20, 10, 5, failed}};

        assertThat(new Gson()
                        .toJson(Profile.chart("", "", List.of("a", "b"), costs).data()))
                .containsSubsequence("[[1.0,25.0],[3.0,50.0],[4.0,50.0]]", "[[1.0,50.0],[2.0,75.0],[4.0,75.0]]");
    }
}
