package io.github.secant4j.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.secant4j.Objective;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The clock is the test's own, so every figure is known exactly. */
class IterationMeterTest {
    private final List<Sample> samples = new ArrayList<>();
    private long now;
    private double[] kept = {};

    private IterationMeter meter(int... roundLengths) {
        Objective slow = (x, gradient) -> {
            now += 1_000;
            return 0;
        };
        Rounds rounds = last -> {
            samples.add(last);
            now += 1_000_000;
            return samples.size() <= roundLengths.length ? roundLengths[samples.size() - 1] : 0;
        };
        return new IterationMeter(slow, rounds, () -> now);
    }

    @Test
    void leavesOutTheObjectiveTheWaitingAndTheFillingOfTheHistory() {
        // 1,000 iterations span several runs, and 197 end a round just where a run ends.
        meter(197, 5, 1_000, 1).measure((objective, iterated) -> {
            now += 50_000;
            int iteration = 0;
            do {
                now += ++iteration <= IterationMeter.MEMORY + 1 ? 3 : 70;
                objective.evaluate(kept, kept);
                objective.evaluate(kept, kept);
            } while (iterated.getAsBoolean());
        });

        assertThat(samples).hasSize(5).allSatisfy(sample -> {
            assertThat(sample.nanos()).isEqualTo(70);
            assertThat(sample.evaluations()).isEqualTo(2);
        });
    }

    @Test
    void countsWhatTheSolverAllocatesAndNothingOfItsOwn() {
        meter(10, 10).measure((objective, iterated) -> {
            do {
                if (samples.size() == 2) {
                    kept = new double[1_000];
                }
            } while (iterated.getAsBoolean());
        });

        assertThat(samples.get(2).bytes() - samples.get(1).bytes()).isBetween(7_900.0, 8_100.0);
        assertThat(samples.get(1).bytes()).isLessThan(16);
    }

    @Test
    void aSolverThatStopsByItselfIsNotTimed() {
        assertThatIllegalStateException()
                .isThrownBy(() -> meter(5).measure((objective, iterated) -> iterated.getAsBoolean()))
                .withMessage("The solver stopped after 1 iterations.");
    }
}
