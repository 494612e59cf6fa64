package io.github.secant4j.lbfgs.internal.initial.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.lbfgs.internal.initial.probing.DenseOracle;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Verdict;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandEstimateTest {
    private static final IntPredicate NONE = j -> false;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 7, 10})
    void findsTheWidthAndInvertsTheBandWithTwoProbesMoreThanThat(int width) {
        for (int n = 120; n < 124; n++) {
            DenseOracle oracle = new DenseOracle(n, n, 1, (i, j) -> i - j <= width);
            BandEstimate estimate = new BandEstimate(n, 10);
            assertThat(oracle.estimate(estimate, NONE)).isEqualTo(Verdict.CLEAN);
            assertThat(oracle.probes).isEqualTo(width + 2);
            assertThat(estimate.cost()).isEqualTo(width + 1);
            oracle.assertInvertedBy(estimate);
        }
    }

    @Test
    void measuresASmallHessianWhole() {
        for (int n = 1; n <= 11; n++) {
            DenseOracle oracle = new DenseOracle(n, n, 1, (i, j) -> true);
            BandEstimate estimate = new BandEstimate(n, 10);
            assertThat(oracle.estimate(estimate, NONE)).isEqualTo(Verdict.CLEAN);
            assertThat(oracle.probes).isEqualTo(n);
            oracle.assertInvertedBy(estimate);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 150})
    void modelsOnlyTheFreeVariables(int n) {
        IntPredicate held = j -> j % 7 == 3 || j == 4;
        DenseOracle oracle = new DenseOracle(n, 1, 1, (i, j) -> i - j <= 3);
        BandEstimate estimate = new BandEstimate(n, 10);
        assertThat(oracle.estimate(estimate, held)).isEqualTo(Verdict.CLEAN);
        oracle.decouple(held);
        oracle.assertInvertedBy(estimate);
    }

    @Test
    void oneProbeShowsThatAGridOrADenseMatrixHasNoBand() {
        DenseOracle grid = new DenseOracle(400, 1, 1, (i, j) -> i - j == 1 || i - j == 20);
        DenseOracle dense = new DenseOracle(100, 1, 0.05, (i, j) -> true);
        for (DenseOracle oracle : new DenseOracle[] {grid, dense}) {
            assertThat(oracle.estimate(new BandEstimate(oracle.hessian.length, 10), NONE))
                    .isEqualTo(Verdict.USELESS);
            assertThat(oracle.probes).isEqualTo(1);
        }
    }

    @Test
    void afterADoubtAnEntryThatTheScoutMissedSpoilsOnlyItsOwnRows() {
        int n = 200;
        DenseOracle oracle = new DenseOracle(n, 1, 1, (i, j) -> i - j == 1 || (i == 192 && j == 5));
        BandEstimate estimate = new BandEstimate(n, 10);
        oracle.estimate(estimate, NONE);
        estimate.doubt();
        assertThat(oracle.estimate(estimate, NONE)).isEqualTo(Verdict.BLURRED);
        assertThat(oracle.probes).as("a scout, two to substitute, three direct").isEqualTo(6);
        assertThat(estimate.cost()).isEqualTo(3);
        double[] s = new double[n];
        s[100] = 1;
        double[] y = oracle.times(s);
        estimate.solve(y);
        assertThat(y).containsExactly(s, within(1e-9));
    }

    @Test
    void anUnfoundedDoubtCostsOneDirectRound() {
        DenseOracle oracle = new DenseOracle(200, 1, 1, (i, j) -> i - j <= 2);
        BandEstimate estimate = new BandEstimate(200, 10);
        for (int round = 0; round < 3; round++) {
            assertThat(oracle.estimate(estimate, NONE)).isEqualTo(Verdict.CLEAN);
            oracle.assertInvertedBy(estimate);
            estimate.doubt();
        }
        assertThat(oracle.probes).isEqualTo(1 + 3 + 5 + 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void makesAnIndefiniteBandPositiveDefinite(int width) {
        DenseOracle oracle = new DenseOracle(100, 2, 0.2, (i, j) -> i - j <= width);
        assertThat(DenseOracle.isPositiveDefinite(oracle.hessian)).isFalse();
        BandEstimate estimate = new BandEstimate(100, 10);
        oracle.estimate(estimate, NONE);
        assertThat(DenseOracle.isPositiveDefinite(oracle.inverseOf(estimate))).isTrue();
    }
}
