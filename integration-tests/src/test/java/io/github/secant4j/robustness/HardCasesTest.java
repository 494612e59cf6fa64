package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Audit.minimize;
import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.scalar;
import static io.github.secant4j.robustness.Functions.start;
import static io.github.secant4j.robustness.Functions.withGradient;
import static io.github.secant4j.robustness.Functions.withValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.GradientCheck;
import io.github.secant4j.GradientReport.Suspect;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Small inputs on which L-BFGS libraries are known to fail. The large ones are in {@link HeapTest}. */
class HardCasesTest {
    private static void assertConverges(Result result, double... minimum) {
        assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
        assertThat(Functions.maxNorm(result.gradient())).isLessThanOrEqualTo(1e-6);
        assertThat(result.x()).containsExactly(minimum, within(1e-5));
    }

    @ForEachMethod
    void reachesAFarMinimum(QuasiNewton method) {
        assertConverges(
                minimize(Minimizer.of(method), scalar(x -> (x - 1000) * (x - 1000), x -> 2 * (x - 1000)), 0), 1000);
    }

    @ForEachMethod
    void backsOffFromInfinity(QuasiNewton method) {
        Objective objective = scalar(x -> x > 0 ? x + 1 / x : Double.POSITIVE_INFINITY, x -> 1 - 1 / (x * x));
        assertConverges(minimize(Minimizer.of(method), objective, 1500), 1);
    }

    @ForEachMethod
    void setsAFlippedSlopeBesideTheMeasuredOne(QuasiNewton method) {
        Objective flipped = Objective.of(x -> x[0] * x[0] + x[1] * x[1], x -> Functions.times(-2, x));

        Result result = minimize(Minimizer.of(method), flipped, 1, 2);

        assertThat(result.status()).isEqualTo(Status.GRADIENT_MISMATCH);
        assertThat(result.message()).contains("slope of -4.47", "show +4.47", "GradientCheck");
        assertThat(result.x()).containsExactly(1, 2);
    }

    @ForEachMethod
    void leadsFromABiasedGradientToItsEntry(QuasiNewton method) {
        Objective biased = Objective.of(x -> Math.pow(x[0] - 1, 2) + Math.pow(x[1] - 2, 2), x ->
                new double[] {2 * (x[0] - 1), 2 * (x[1] - 2) + 0.5});

        Result result = minimize(Minimizer.of(method), biased, 1, 2);

        assertThat(result.status()).isEqualTo(Status.GRADIENT_MISMATCH);
        assertThat(GradientCheck.of(biased).at(result.x()).suspects())
                .extracting(Suspect::index)
                .containsExactly(1);
    }

    @ForEachMethod
    void convergesUnderALargeConstant(QuasiNewton method) {
        assertConverges(minimize(Minimizer.of(method), withValue(ROSENBROCK, f -> f + 1e12), start(2)), 1, 1);
    }

    @ForEachMethod
    void keepsTheBestPointWhenTheObjectiveBreaksDown(QuasiNewton method) {
        List<Double> finite = new ArrayList<>();
        Objective failing = withValue(ROSENBROCK, f -> finite.size() < 5 && finite.add(f) ? f : Double.NaN);

        Result result = minimize(Minimizer.of(method), failing, start(2));

        assertThat(result.status()).isEqualTo(Status.NON_FINITE_VALUES);
        assertThat(result.value())
                .isEqualTo(finite.stream().min(Double::compare).orElseThrow());
    }

    @ForEachMethod
    void backsOffFromNaN(QuasiNewton method) {
        assertConverges(minimize(Minimizer.of(method), scalar(x -> x - Math.log(x), x -> 1 - 1 / x), 10), 1);
    }

    @ForEachMethod
    void stopsByAGap(QuasiNewton method) {
        Objective gapped = scalar(x -> x > 0.25 && x < 0.35 ? Double.NaN : (x - 0.3) * (x - 0.3), x -> 2 * (x - 0.3));

        Result result = minimize(Minimizer.of(method), gapped, 0);

        assertThat(result.status()).isEqualTo(Status.NON_FINITE_VALUES);
        assertThat(result.message()).contains("Non-finite values block progress");
        assertThat(Math.abs(result.x()[0] - 0.3)).isCloseTo(0.05, within(1e-6));
    }

    @ForEachMethod
    void reportsANonFiniteStart(QuasiNewton method) {
        for (Objective objective : List.of(scalar(x -> Double.NaN, x -> 0), scalar(x -> 0, x -> Double.NaN))) {
            Result result = minimize(Minimizer.of(method), objective, 1);

            assertThat(result.status()).isEqualTo(Status.NON_FINITE_START);
            assertThat(result.evaluations()).isOne();
        }
    }

    @ForEachMethod
    void neverMakesACallTooMany(QuasiNewton method) {
        double previous = 24.2;
        for (int budget = 1; budget <= 30; budget++) {
            Result result = minimize(Minimizer.of(method).withMaxEvaluations(budget), ROSENBROCK, start(2));

            assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
            assertThat(result.evaluations()).isEqualTo(budget);
            assertThat(result.value()).isLessThanOrEqualTo(previous);
            previous = result.value();
        }
    }

    @ForEachMethod
    void getsAsFarAsFloatsAllow(QuasiNewton method) {
        Objective rounded = withGradient(
                withValue(ROSENBROCK, f -> (float) (1 + f)), (x, g) -> Arrays.setAll(g, i -> (float) g[i]));

        Result result = minimize(Minimizer.of(method).withGradientTolerance(1e-5), rounded, start(2));

        assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-3));
        assertThat(result.status())
                .isEqualTo(Functions.maxNorm(result.gradient()) <= 1e-5 ? Status.CONVERGED : Status.PRECISION_LIMIT);
    }

    @ForEachMethod
    void endsAtTheLastDigitWithNoTolerance(QuasiNewton method) {
        Objective objective = scalar(x -> (x * x - 2) * (x * x - 2), x -> 4 * x * (x * x - 2));

        Result result = minimize(Minimizer.of(method).withGradientTolerance(0), objective, 1);

        assertThat(result.status()).isEqualTo(Status.PRECISION_LIMIT);
        assertThat(result.x()[0]).isCloseTo(Math.sqrt(2), within(2 * Math.ulp(1.0)));
    }

    @ForEachMethod
    void refusesAnObjectiveThatDoesNotAssignItsGradient(QuasiNewton method) {
        Objective silent = (x, g) -> x[0] * x[0];
        Objective halfDone = (x, g) -> g[0] = 0;
        Objective adding = (x, g) -> {
            g[0] += 1;
            g[1] += 1;
            return x[0] + x[1];
        };
        for (Objective objective : List.of(silent, halfDone, adding)) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> Minimizer.of(method).minimize(objective, start(2)))
                    .withMessageContaining("did not write gradient");
        }
    }

    @ForEachMethod
    void reportsAnUnboundedFunction(QuasiNewton method) {
        Objective trough = Objective.of(x -> x[0] + x[1] * x[1], x -> new double[] {1, 2 * x[1]});

        Result result = minimize(Minimizer.of(method), trough, 0, 1);

        assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(result.value()).isFinite();
    }

    @ForEachMethod
    void continuesAfterTheIterationLimit(QuasiNewton method) {
        Objective loss = scalar(
                w -> Math.log1p(Math.exp(-w)) + Math.log1p(Math.exp(-2 * w)),
                w -> -1 / (1 + Math.exp(w)) - 2 / (1 + Math.exp(2 * w)));
        Minimizer minimizer = Minimizer.of(method);
        Run run = minimizer.withMaxIterations(3).start(new double[1]);

        Result first = run.minimize(loss);

        assertThat(first.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(first.iterations()).isEqualTo(3);
        assertThat(first.value()).isLessThan(2 * Math.log(2));
        Audit.assertSame(minimizer.resume(run).minimize(loss), minimize(minimizer, loss, 0));
    }
}
