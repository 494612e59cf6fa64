package io.github.secant4j.internal.stop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.ScriptedModel;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.outcome.RunStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RescalingTest {
    private final RunStatistics statistics = new RunStatistics();
    private final RescaledModel model = new RescaledModel(new Vectors(1, 1), new ScriptedModel(1));
    private final Rescaling rescaling =
            new Rescaling(new StopRule.Site(null, null, null, model, null, statistics, null));

    private void run(int steps, double fallPerStep) {
        for (int k = 0; k < steps; k++) {
            statistics.iterations++;
            rescaling.countStep(fallPerStep);
        }
    }

    private boolean offer(double promise) {
        return rescaling.consider(promise, () -> model.rescale(new double[] {2}));
    }

    @Test
    void newVariablesMustPromiseWhatManyStepsHaveLatelyGained() {
        run(500, 1e9);
        run(500, 1);

        assertThat(offer(10)).isFalse();
        assertThat(offer(100)).isTrue();
        assertThat(model.isRescaled()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0.5, false", "2, true"})
    void theyAreTakenBackIfTheRunHasBecomeSlower(double laterFall, boolean kept) {
        run(1000, 1);
        offer(100);
        run(1000, laterFall);

        offer(0);

        assertThat(model.isRescaled()).isEqualTo(kept);
    }
}
