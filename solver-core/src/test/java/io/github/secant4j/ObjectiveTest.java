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
    void negatingTurnsBothSignsAndStillShowsAnUnwrittenGradient() {
        Objective plane = Objective.of(point -> point[0] - 2 * point[1], point -> new double[] {1, -2});
        assertThat(plane.negated().evaluate(x, gradient)).isEqualTo(5);
        assertThat(gradient).containsExactly(-1, 2);
        assertThat(plane.negated().negated()).isSameAs(plane);
        Objective forgetful = (point, g) -> 1;
        assertThatIllegalStateException()
                .isThrownBy(() -> new ScriptedModel(1).minimizer().minimize(forgetful.negated(), x))
                .withMessageContaining("did not write");
    }

    @Test
    void negatedValuesKeepTheirCountAndBounds() {
        int[] calls = {0};
        Objective hill = Objective.ofValues(point -> {
            calls[0]++;
            assertThat(point[0]).isBetween(3.0, 5.0);
            return -point[0] - (point[1] - 3.5) * (point[1] - 3.5);
        });
        Result result = new ScriptedModel(0.5).minimizer().withBounds(3, 5).minimize(hill.negated(), x);
        assertThat(result.x()).containsExactly(new double[] {3, 3.5}, within(1e-7));
        assertThat(result.evaluations()).isEqualTo(calls[0]);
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
