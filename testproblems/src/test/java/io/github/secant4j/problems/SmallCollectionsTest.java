package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.near;
import static io.github.secant4j.problems.ProblemChecks.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SmallCollectionsTest {
    static Stream<Problem> problems() {
        return Stream.of(ZhangXu.all(), FordMoghrabi.all(), AlBayatiMetras.all())
                .flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void gradientMatchesDifferences(Problem problem) {
        ProblemChecks.assertGradient(problem, near(problem.start(), 0.1, 1));
        ProblemChecks.assertGradient(problem, near(new double[problem.dimension()], 1, 2));
        ProblemChecks.assertConvexIfClaimed(problem);
        ProblemChecks.assertAllocationFree(problem);
    }

    @Test
    void zhangXuStarts() {
        assertStartValues(ZhangXu.all(), """
                2500 0.7790700757 3.888106991e-6 1.135261717 1031.153811 423478.5 30 885.06264 2.340008805
                9.99998000003e11 7926693.337 24.2 7.075759466e-3 121 215 14.203125 19192 3.377063846e-2 400.5""");
    }

    @Test
    void fordMoghrabiStarts() {
        assertStartValues(FordMoghrabi.all(), """
                24.2 2.044901464e10 17640361 168564.7541
                0.1654894478 6.205633889e10 573080.4756 0.6373995389
                148032.5653 62375.0651 390.0628 1.482230750e9
                424061359.5 2.825777912e10 3.997584385e16 2.385443779e13
                43.95439324 3459.668675 7749.243434 136.0801225
                484 4.089802928e11 5068080 288807220
                14578200 201810 4536 161267008
                1146.859142 568.6951848 35339.41515 33772.6963
                349.3189068 1184.054357 2672.820446 440040.9385
                6300.797548 227.8909181 76235.84745 133170.4776""");
    }

    /** By hand: 25 * 215, 50 * 24.2, 4 + 4 + 99 * 4 and 50 * (100 * 2.728^2 + 2.2^2). */
    @Test
    void alBayatiMetrasStarts() {
        assertStartValues(AlBayatiMetras.all(), "5375 1210 404 37451.92");
    }

    @ParameterizedTest
    @CsvSource({
        "helical-valley, 1 0 0",
        "biggs-exp6, 1 10 1 5 4 3",
        "box-3d, 1 10 1",
        "variably-dimensioned, 1",
        "brown-badly-scaled, 1e6 2e-6",
        "rosenbrock, 1",
        "trigonometric, 0",
        "extended-rosenbrock, 1",
        "extended-powell-singular, 0",
        "beale, 3 0.5",
        "wood, 1",
        "freudenstein-roth, 5 4",
        "powell, 0",
        "dixon, 1",
        "cubic, 1",
        "quadratic-a, 0"
    })
    void vanishesAtThePublishedMinimiser(String name, String repeated) {
        Problem problem = named(name);
        double[] pattern = numbers(repeated);
        double[] x = new double[problem.dimension()];
        Arrays.setAll(x, i -> pattern[i % pattern.length]);
        assertThat(value(problem, x)).isCloseTo(problem.knownMinimum().orElseThrow(), within(1e-25));
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian",
        "watson",
        "penalty-1",
        "penalty-2",
        "brown-dennis",
        "chebyquad",
        "chebyquad-a",
        "penalty-1-a",
        "integral-equation-a",
        "boundary-value-b"
    })
    void newtonReachesTheKnownMinimum(String name) {
        double minimum = named(name).knownMinimum().orElseThrow();
        assertThat(DampedNewton.leastValue(named(name))).isCloseTo(minimum, within(1e-9 * minimum + 1e-20));
    }

    @ParameterizedTest
    @CsvSource({"freudenstein-roth, 48.98425368", "var-d, -8.515218855"})
    void newtonReachesTheLocalMinimum(String name, double minimum) {
        assertThat(DampedNewton.leastValue(named(name))).isCloseTo(minimum, within(1e-8));
    }

    private static void assertStartValues(List<Problem> problems, String table) {
        double[] expected = numbers(table);
        assertThat(problems).hasSize(expected.length);
        ProblemChecks.assertNames(problems);
        for (int k = 0; k < expected.length; k++) {
            Problem problem = problems.get(k);
            assertThat(value(problem, problem.start()))
                    .as(problem.name())
                    .isCloseTo(expected[k], within(1e-9 * expected[k]));
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Problem named(String name) {
        return problems()
                .filter(problem -> problem.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
