package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.filled;
import static io.github.secant4j.robustness.Functions.noise;
import static io.github.secant4j.robustness.Functions.scalar;
import static io.github.secant4j.robustness.Functions.start;
import static io.github.secant4j.robustness.Functions.undefinedWhere;
import static io.github.secant4j.robustness.Functions.withGradient;
import static io.github.secant4j.robustness.Functions.withValue;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** More inputs of each hard kind. Every method must reach the same outcome at every scale of f and x. */
class KindsOfTroubleTest {
    /** The factors on f and on x. */
    private static final double[][] SCALES = {{1, 1}, {1e15, 1}, {1e-15, 1}, {1, 1e15}, {1, 1e-15}};

    static final class Case {
        private final String name;
        private final Objective objective;
        private final double[] start;

        Case(String name, Objective objective, double... start) {
            this.name = name;
            this.objective = objective;
            this.start = start;
        }

        Result solve(Minimizer minimizer, double[] scale) {
            return Audit.minimize(
                    minimizer.withGradientTolerance(1e-6 * scale[0] / scale[1]).withMaxEvaluations(50_000),
                    Functions.scaled(objective, scale[0], scale[1]),
                    Functions.times(scale[1], start));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** x₀ + flatness·x₀²/2 + Σ i·(xᵢ − 1)². */
    private static Objective trough(double flatness) {
        return (x, g) -> {
            double f = x[0] + flatness * x[0] * x[0] / 2;
            g[0] = 1 + flatness * x[0];
            for (int i = 1; i < x.length; i++) {
                f += i * (x[i] - 1) * (x[i] - 1);
                g[i] = 2 * i * (x[i] - 1);
            }
            return f;
        };
    }

    static Stream<Case> solvable() {
        Objective reciprocal = scalar(x -> x > 0 ? x + 1 / x : Double.POSITIVE_INFINITY, x -> 1 - 1 / (x * x));
        return Stream.of(
                new Case("plain", ROSENBROCK, start(2)),
                new Case("no size in f or x", scalar(x -> x * x - 2e9 * x, x -> 2 * (x - 1e9)), 0),
                new Case("tiny start", ROSENBROCK, 1e-200, 1e-250),
                new Case("very far minimum", trough(1e-25), 0, 2),
                new Case("long ramp", scalar(x -> Math.exp(x) - x, x -> Math.exp(x) - 1), -1e6),
                new Case("far from a wall", reciprocal, 1e12),
                new Case("close to a wall", reciprocal, 1e-12),
                new Case(
                        "finite penalty",
                        scalar(x -> x > 0 ? x + 1 / x : 1e10, x -> x > 0 ? 1 - 1 / (x * x) : 0),
                        1500),
                new Case("values all lost", withValue(ROSENBROCK, f -> f + 1e18), start(2)),
                new Case("cancellation", withValue(ROSENBROCK, f -> (1e12 + f) - 1e12), start(2)),
                new Case("slight cancellation", withValue(ROSENBROCK, f -> (1e6 + f) - 1e6), start(2)),
                new Case("noisy values", (x, g) -> ROSENBROCK.evaluate(x, g) + 1e-6 * noise(x, 0), start(2)),
                new Case("very noisy values", (x, g) -> ROSENBROCK.evaluate(x, g) + 0.01 * noise(x, 0), start(2)),
                new Case("defined on a disc", undefinedWhere(ROSENBROCK, x -> Math.hypot(x[0], x[1]) > 1.6), start(2)),
                new Case("scattered NaN", undefinedWhere(ROSENBROCK, x -> x[0] > -1 && noise(x, 1) > 0.6), start(2)));
    }

    static Stream<Case> wrongGradients() {
        Objective flipped = withGradient(ROSENBROCK, (x, g) -> Arrays.setAll(g, i -> -g[i]));
        return Stream.of(
                new Case("flipped", flipped, start(10)),
                new Case("flipped, under a constant", withValue(flipped, f -> f + 1e12), start(2)),
                new Case(
                        "flipped and tiny",
                        withGradient(flipped, (x, g) -> Arrays.setAll(g, i -> g[i] / 1e4)),
                        start(2)),
                new Case("one entry flipped", withGradient(ROSENBROCK, (x, g) -> g[1] = -g[1]), start(2)),
                new Case("a term left out", withGradient(ROSENBROCK, (x, g) -> g[0] += 2 * (1 - x[0])), start(2)),
                new Case("a small bias", withGradient(ROSENBROCK, (x, g) -> g[1] += 1e-3), filled(4, 1)),
                new Case("never updated", withGradient(ROSENBROCK, (x, g) -> Arrays.fill(g, 1)), start(2)),
                new Case("value never updated", scalar(x -> 3, x -> 1), 1));
    }

    static Stream<Case> blocked() {
        Objective ramp = scalar(x -> x < 1 ? Double.NaN : x, x -> 1);
        return Stream.of(
                new Case("half-plane", undefinedWhere(ROSENBROCK, x -> x[0] > 0.5), start(2)),
                new Case("hole", undefinedWhere(ROSENBROCK, x -> Math.hypot(x[0] - 1, x[1] - 1) < 0.1), start(2)),
                new Case("ramp", ramp, 7),
                new Case("start on the edge", ramp, 1),
                new Case("gradient only", scalar(x -> x * x, x -> Math.abs(x) < 0.1 ? Double.NaN : 2 * x), 1));
    }

    static Stream<Case> unbounded() {
        Objective slanted = Objective.of(x -> x[0] + x[1] + Math.pow(x[0] - 2 * x[1], 2), x ->
                new double[] {1 + 2 * (x[0] - 2 * x[1]), 1 - 4 * (x[0] - 2 * x[1])});
        return Stream.of(
                new Case("line", scalar(x -> x, x -> 1), 0),
                new Case("cubic", scalar(x -> x * x * x, x -> 3 * x * x), -1),
                new Case("exponential", scalar(x -> -Math.exp(x), x -> -Math.exp(x)), 0),
                new Case("ripples", scalar(x -> x + Math.sin(x) / 2, x -> 1 + Math.cos(x) / 2), 0),
                new Case("pole", scalar(x -> -1 / (x * x), x -> 2 / (x * x * x)), 1.1),
                new Case("saddle", Objective.of(x -> x[0] * x[1], x -> new double[] {x[1], x[0]}), 1, 2),
                new Case("trough under a constant", withValue(trough(0), f -> f + 1e12), 0, 2),
                new Case("slanted trough", slanted, 0, 1),
                new Case("trough among stiff variables", trough(0), filled(8, 3)));
    }

    static Stream<Case> rough() {
        Objective noisyGradient = withGradient(ROSENBROCK, (x, g) -> Arrays.setAll(g, i -> g[i] + 0.01 * noise(x, i)));
        return Stream.of(
                new Case("kink", scalar(x -> Math.abs(x - 0.3), x -> x > 0.3 ? 1 : -1), 1),
                new Case("stairs", scalar(x -> x * x + Math.floor(10 - 3 * x), x -> 2 * x), 3.1),
                new Case("noisy gradient", (x, g) -> noisyGradient.evaluate(x, g) + 1e-4 * noise(x, 9), start(3)));
    }

    /** Returns each minimizer's evaluations at each scale. */
    private static List<int[]> assertOutcome(Case input, Status expected) {
        List<Minimizer> minimizers = new ArrayList<>();
        for (QuasiNewton method : Methods.ALL) {
            minimizers.add(Minimizer.of(method));
        }
        minimizers.add(minimizers.get(0).withLineSearch(LineSearch.strongWolfe()));
        SoftAssertions softly = new SoftAssertions();
        List<int[]> counts = new ArrayList<>();
        for (Minimizer minimizer : minimizers) {
            int[] evaluations = new int[SCALES.length];
            for (int k = 0; k < SCALES.length; k++) {
                Result result = input.solve(minimizer, SCALES[k]);
                evaluations[k] = result.evaluations();
                if (result.status() != expected || !Double.isFinite(result.value())) {
                    softly.fail("Method %d at the scale %s: %s", counts.size(), Arrays.toString(SCALES[k]), result);
                }
            }
            counts.add(evaluations);
        }
        softly.assertAll();
        return counts;
    }

    @ParameterizedTest
    @MethodSource("solvable")
    void convergesInMuchTheSameCountAtEveryScale(Case input) {
        List<int[]> counts = assertOutcome(input, Status.CONVERGED);
        for (int k = 1; k < SCALES.length; k++) {
            int scale = k;
            double meanLogRatio = counts.stream()
                    .mapToDouble(evaluations -> Math.log((evaluations[scale] + 10.0) / (evaluations[0] + 10.0)))
                    .average()
                    .orElseThrow();
            assertThat(Math.exp(meanLogRatio)).isBetween(1 / 1.5, 1.5);
        }
    }

    @ParameterizedTest
    @MethodSource("wrongGradients")
    void blamesTheGradient(Case input) {
        assertOutcome(input, Status.GRADIENT_MISMATCH);
    }

    @ParameterizedTest
    @MethodSource("blocked")
    void blamesNonFiniteValues(Case input) {
        assertOutcome(input, Status.NON_FINITE_VALUES);
    }

    @ParameterizedTest
    @MethodSource("unbounded")
    void reportsNoLowerBound(Case input) {
        assertOutcome(input, Status.UNBOUNDED);
    }

    @ParameterizedTest
    @MethodSource("rough")
    void blamesPrecision(Case input) {
        assertOutcome(input, Status.PRECISION_LIMIT);
    }

    /** The curvatures part by hundreds of orders of magnitude, until the sums underflow. */
    @ForEachMethod
    void aSingularMinimumAtToleranceZeroEndsBeforeTheBudget(QuasiNewton method) {
        Objective flat = (x, g) -> {
            g[0] = 4 * x[0] * x[0] * x[0];
            g[1] = 2 * x[1];
            return g[0] * x[0] / 4 + x[1] * x[1];
        };
        Result result = Audit.minimize(
                Minimizer.of(method).withGradientTolerance(0).withMaxEvaluations(50_000), flat, new double[] {1.3, 0.7
                });
        assertThat(result.status()).as(result.toString()).isIn(Status.CONVERGED, Status.PRECISION_LIMIT);
        assertThat(result.value()).isLessThan(1e-50);
    }
}
