package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The verdicts on seeded families. {@code -Dverdict.seeds=4} tries four times as many, and prints the counts. */
class FamiliesTest {
    private static final int MULTIPLE = Integer.getInteger("verdict.seeds", 1);
    private static final Minimizer DEFAULTS =
            Minimizer.of(LimitedMemoryBroyden.create()).withMaxEvaluations(20_000);

    @ParameterizedTest
    @ValueSource(ints = {2, 17, 101, 1000})
    void onlyMinimaAreConfirmedAndNearlyAllOfThem(int n) {
        List<String> wrong = new ArrayList<>();
        int minima = 0;
        int unconfirmed = 0;
        for (Family family : Family.values()) {
            for (int seed = 0; seed < 4 * MULTIPLE; seed++) {
                Family.Trial trial = family.run(DEFAULTS, n, seed);
                minima += trial.atMinimum() ? 1 : 0;
                unconfirmed += trial.atMinimum() && !trial.result().confirmed() ? 1 : 0;
                if (trial.result().confirmed() && !trial.atMinimum()) {
                    wrong.add(family + " " + seed);
                }
            }
        }
        if (MULTIPLE > 1) {
            System.out.println(
                    "n = " + n + ": " + unconfirmed + " of " + minima + " minima unconfirmed; wrong: " + wrong);
        }
        // An inflection has no negative curvature to find, and among so many variables a turned one is a stated limit.
        assertThat(wrong).allMatch(name -> n == 1000 && name.startsWith("INFLECTION"));
        assertThat(unconfirmed).isLessThanOrEqualTo(minima / 20);
    }

    @Test
    void fitsByValuesAloneEndSoonAfterTheirMinimum() {
        List<ValueFits.Trial> trials = Arrays.stream(ValueFits.values())
                .flatMap(fit -> IntStream.range(0, 20 * MULTIPLE).mapToObj(seed -> fit.run(DEFAULTS, seed)))
                .toList();

        assertThat(trials)
                .filteredOn(
                        trial -> !trial.result().converged() || trial.result().evaluations() > 5 * trial.reached())
                .hasSizeLessThanOrEqualTo(trials.size() / 20);
    }
}
