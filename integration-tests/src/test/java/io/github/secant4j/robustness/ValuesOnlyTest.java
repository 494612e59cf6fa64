package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.scalar;
import static io.github.secant4j.robustness.Functions.start;
import static io.github.secant4j.robustness.Functions.values;
import static io.github.secant4j.robustness.Functions.withValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.junit.jupiter.api.Test;

/** Runs on differences, held against the exact gradient that they never see. */
class ValuesOnlyTest {
    private static final Minimizer CLASSIC = Minimizer.of(Lbfgs.classic());
    private static final double[][] SCALES = {{1, 1}, {1e15, 1}, {1e-15, 1}, {1, 1e15}, {1, 1e-15}};

    private static double[] gradientAt(Objective objective, double[] x) {
        double[] gradient = new double[x.length];
        objective.evaluate(x, gradient);
        return gradient;
    }

    private static void assertAtEveryScale(Status expected, Objective unscaled, double... start) {
        for (double[] scale : SCALES) {
            Objective objective = Functions.scaled(unscaled, scale[0], scale[1]);
            double tolerance = 1e-6 * scale[0] / scale[1];

            Result result = CLASSIC.withGradientTolerance(tolerance)
                    .minimize(Objective.ofValues(values(objective)), Functions.times(scale[1], start));

            assertThat(result.status())
                    .as("%s at %s", result, Arrays.toString(scale))
                    .isEqualTo(expected);
            if (result.converged()) {
                assertThat(Functions.maxNorm(gradientAt(objective, result.x()))).isLessThanOrEqualTo(tolerance);
            }
        }
    }

    @ForEachMethod
    void convergesAtAboutTwoCallsAVariable(QuasiNewton method) {
        Minimizer minimizer = Minimizer.of(method).withGradientTolerance(1e-6);
        Result exact = minimizer.minimize(ROSENBROCK, start(2));

        Result result = minimizer.minimize(Objective.ofValues(values(ROSENBROCK)), start(2));

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-5));
        assertThat(result.evaluations()).isLessThan(2 * 5 * exact.evaluations());
    }

    @Test
    void convergesWhereTheSizeOfXSaysNothingOfItsScale() {
        assertAtEveryScale(Status.CONVERGED, ROSENBROCK, 0, 0);
        assertAtEveryScale(Status.CONVERGED, withValue(ROSENBROCK, f -> f - 1), 0, 0);
        assertAtEveryScale(Status.CONVERGED, ROSENBROCK, 1e-12, 1e-280);
        assertAtEveryScale(Status.CONVERGED, scalar(x -> 5 + x * x + Math.exp(x) - x, x -> 2 * x + Math.exp(x) - 1), 1);
        assertAtEveryScale(Status.CONVERGED, scalar(Math::sin, Math::cos), 1e7);
    }

    @Test
    void convergesWhereTheFunctionIsTrulyFlat() {
        assertAtEveryScale(Status.CONVERGED, scalar(x -> 1 + Math.pow(x, 4), x -> 4 * Math.pow(x, 3)), 1);
        assertAtEveryScale(Status.CONVERGED, scalar(x -> Math.max(0, 1 - x), x -> x < 1 ? -1 : 0), -3.3);
        Objective unusedVariable = Objective.of(x -> Math.cosh(x[0] - 3), x -> new double[] {Math.sinh(x[0] - 3), 0});
        assertAtEveryScale(Status.CONVERGED, unusedVariable, 1, 1);
    }

    @Test
    void takesNoLostDifferenceForAZeroGradient() {
        for (Objective coarse : List.of(
                withValue(ROSENBROCK, f -> f + 1e12),
                withValue(ROSENBROCK, f -> f + 1e18),
                withValue(ROSENBROCK, f -> (f + 1e12) - 1e12),
                withValue(ROSENBROCK, f -> (float) (1 + f)),
                (x, g) -> ROSENBROCK.evaluate(x, g) + 1e-8 * Functions.noise(x, 0))) {
            assertAtEveryScale(Status.PRECISION_LIMIT, coarse, start(2));
            assertAtEveryScale(Status.PRECISION_LIMIT, coarse, 0, 0);
        }
        assertAtEveryScale(Status.PRECISION_LIMIT, scalar(x -> 1e15 + Math.cos(x), x -> -Math.sin(x)), 1);
    }

    @Test
    void reportsOtherTroubleAsWithAGradient() {
        assertAtEveryScale(Status.UNBOUNDED, scalar(x -> -Math.exp(x), x -> -Math.exp(x)), 0);
        assertAtEveryScale(Status.NON_FINITE_VALUES, Functions.undefinedWhere(ROSENBROCK, x -> x[0] > 0.5), start(2));
        assertThat(CLASSIC.minimize(Objective.ofValues(x -> Double.NaN), start(2)))
                .returns(Status.NON_FINITE_START, Result::status)
                .returns(1, Result::evaluations);
    }

    @Property(seed = "6", tries = 1000, shrinking = ShrinkingMode.OFF)
    void countsEveryCallStaysInTheBoxAndConvergesOnlyWhenTheExactTestHolds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomProblem problem = new RandomProblem(random);
        int budget = random.nextInt(1, random.nextInt(3) == 0 ? 100 : 3000);
        int[] calls = {0};
        ToDoubleFunction<double[]> function = x -> {
            calls[0]++;
            if (!problem.contains(x) || !Double.isFinite(Functions.maxNorm(x))) {
                throw new AssertionError(Arrays.toString(x));
            }
            double f = values(problem.objective).applyAsDouble(x);
            Arrays.fill(x, Double.NaN);
            return f;
        };

        Result result =
                problem.minimizer.withMaxEvaluations(budget).minimize(Objective.ofValues(function), problem.start);

        double[] x = result.x();
        double value = values(problem.objective).applyAsDouble(x);
        assertThat(result.evaluations()).isEqualTo(calls[0]).isLessThanOrEqualTo(budget);
        assertThat(result.value())
                .isCloseTo(value + problem.penalty(x), within(1e-14 * problem.penalty(x) + Math.ulp(value)));
        assertThat(result.status()).as("%s", result).isIn(Status.CONVERGED, Status.EVALUATION_LIMIT);
        if (result.converged()) {
            assertThat(problem.optimality(x, gradientAt(problem.objective, x))).isLessThanOrEqualTo(problem.tolerance);
        }
    }

    @Test
    void beginsNoGradientThatItCannotAffordAndGoesOnAsIfUnbroken() {
        Objective objective = Objective.ofValues(values(ROSENBROCK));
        Run run = CLASSIC.withMaxEvaluations(52).start(start(2));

        assertThat(run.minimize(objective))
                .returns(Status.EVALUATION_LIMIT, Result::status)
                .returns(50, Result::evaluations);
        Audit.assertSame(CLASSIC.resume(run).minimize(objective), CLASSIC.minimize(objective, start(2)));
    }

    @Test
    void anInterruptDoesNotWaitForTheRestOfAGradient() {
        int[] calls = {0};
        Objective objective = Objective.ofValues(x -> {
            if (++calls[0] == 3) {
                Thread.currentThread().interrupt();
            }
            return values(ROSENBROCK).applyAsDouble(x);
        });

        Result result = CLASSIC.minimize(objective, start(100));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(result).returns(Status.INTERRUPTED, Result::status).returns(3, Result::evaluations);
        assertThat(result.value()).isEqualTo(values(ROSENBROCK).applyAsDouble(start(100)));
    }

    @Test
    void commonsMathFunctionsFitByMethodReference() {
        MultivariateFunction value = x -> values(ROSENBROCK).applyAsDouble(x);
        MultivariateVectorFunction gradient = x -> gradientAt(ROSENBROCK, x);

        Audit.assertSame(
                CLASSIC.minimize(Objective.of(value::value, gradient::value), start(2)),
                CLASSIC.minimize(ROSENBROCK, start(2)));
        assertThat(CLASSIC.minimize(Objective.ofValues(value::value), start(2)).converged())
                .isTrue();
    }
}
