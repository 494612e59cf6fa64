package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ObjectiveTest {
    private final double[] x = {3, 4};
    private final double[] gradient = new double[2];

    @Test
    void aFunctionThatChangesItsArgumentHarmsNeitherTheOtherNorTheCaller() {
        Objective objective = Objective.of(
                point -> {
                    double f = (point[0] * point[0] + point[1] * point[1]) / 2;
                    Arrays.fill(point, Double.NaN);
                    return f;
                },
                point -> {
                    double[] g = point.clone();
                    Arrays.fill(point, Double.NaN);
                    return g;
                });

        assertThat(objective.evaluate(x, gradient)).isEqualTo(12.5);
        assertThat(gradient).containsExactly(3, 4);
        assertThat(x).containsExactly(3, 4);
    }

    @Test
    void refusesAGradientOfTheWrongLength() {
        assertThatIllegalStateException()
                .isThrownBy(
                        () -> Objective.of(point -> 1, point -> new double[3]).evaluate(x, gradient))
                .withMessage("The gradient function returned 3 entries, but must return 2 entries.");
        assertThatIllegalStateException()
                .isThrownBy(() -> Objective.of(point -> 1, point -> null).evaluate(x, gradient))
                .withMessageContaining("returned null");
    }

    @Test
    void asksForNoGradientOutsideTheDomain() {
        Objective objective = Objective.of(point -> Double.POSITIVE_INFINITY, point -> {
            throw new AssertionError();
        });
        assertThat(objective.evaluate(x, gradient)).isInfinite();
    }

    @Test
    void differencesGiveTheGradientInTwoCallsAVariable() {
        int[] calls = {0};
        Objective objective = Objective.ofValues(point -> {
            calls[0]++;
            double f = Math.exp(point[0]) * Math.sin(point[1]);
            Arrays.fill(point, Double.NaN);
            return f;
        });

        assertThat(objective.evaluate(x, gradient)).isEqualTo(Math.exp(3) * Math.sin(4));
        assertThat(gradient)
                .containsExactly(new double[] {Math.exp(3) * Math.sin(4), Math.exp(3) * Math.cos(4)}, within(1e-8));
        assertThat(calls[0]).isEqualTo(5);
        assertThat(x).containsExactly(3, 4);
    }
}
