package io.github.secant4j.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TablesTest {
    private static Timing timing(String name, int n, double seconds) {
        return new Timing(Contestant.parse(name), n, Spread.of(List.of(seconds)), seconds, 0, 1, 200.0 * n, "");
    }

    private static Solution solution(String name, String problem, boolean solved, double seconds) {
        String status = solved ? "CONVERGED" : "STOPPED_SHORT";
        return new Solution(Contestant.parse(name), problem, status, 1, 1, 0, 0.02, Spread.of(List.of(seconds)), "");
    }

    private static String words(Exhibit exhibit) {
        return exhibit.text().replaceAll(" +", " ");
    }

    @Test
    void oneDisturbedRoundMovesNoQuartile() {
        assertThat(Spread.of(List.of(3.0, 1.0, 900.0, 2.0, 4.0))).isEqualTo(new Spread(2, 3, 4));
    }

    @Test
    void ratiosCompareRowsOfOneSize() {
        Timings timings = new Timings(List.of(
                timing("smile", 1_000, 16e-6),
                timing("plain", 1_000, 10e-6),
                timing("plain-3.3", 1_000, 13e-6),
                timing("smile", 100_000, 16e-4),
                timing("plain", 100_000, 10e-4)));

        assertThat(words(timings.ratios().orElseThrow()))
                .contains("smile / plain 1.60 1.60 1.60 1.60")
                .contains("plain-3.3 / plain 1.30 1.30 - -")
                .doesNotContain("lbfgspp");
    }

    @Test
    void growthAndSpeedUpCompareTheRightRows() {
        Timings timings = new Timings(
                List.of(timing("plain", 1_000, 1e-3), timing("plain", 10_000, 15e-3), timing("plain-1", 1_000, 4e-3)));

        assertThat(words(timings.scaling())).contains("plain 10,000 15.0 ms 0% 1500.00 1.50 2 200 1.00");
        assertThat(words(timings.threads())).contains("plain 1,000 4.00 ms 0% 1.00 ms 0% 4.00");
    }

    @Test
    void aPeerGetsNoCreditForStoppingShortAndWeGetNoneForFailing() {
        Solutions solutions = new Solutions(List.of(
                solution("plain-create", "a", true, 1),
                solution("plain-create", "b", true, 1),
                solution("plain-create", "c", false, 1),
                solution("smile", "a", true, 2),
                solution("smile", "b", true, 32),
                solution("smile", "c", false, 1e-9),
                solution("breeze", "a", true, 9),
                solution("breeze", "b", false, 1e-9),
                solution("breeze", "c", true, 9)));

        assertThat(words(solutions.ratios().orElseThrow()))
                .contains("smile / plain-create 2 0 8.00 1.00")
                .contains("breeze / plain-create 2 1 9.00 1.00");
        assertThat(words(solutions.times())).contains("c (2e-02) 1 (2e-02) 1 9.00 s 1");
    }

    @Test
    void theDefaultsAreChargedTheirMeanTimePerEvaluation() {
        Timing probing = new Timing(Contestant.parse("vector-create"), 1_000, Spread.of(List.of(1.0)), 6, 0, 2, 0, "");
        Timings timings = new Timings(List.of(timing("plain", 1_000, 5), timing("vector", 1_000, 2), probing));

        assertThat(words(timings.defaults())).contains("3.00 s 0% 1.50");
    }

    @Test
    void anUnfinishedRunGivesOnlyALowerBound() {
        Solutions solutions = new Solutions(List.of(
                solution("plain-create", "a", true, 2),
                solution("plain", "a", false, 3),
                solution("lbfgspp", "a", false, 25)));

        assertThat(words(solutions.onOneProblem("", "")))
                .containsPattern("lbfgspp > 25.00 s .* > 12.50")
                .doesNotContainPattern("over plain\\s");
    }
}
