package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.start;
import static io.github.secant4j.robustness.Functions.withValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Progress;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.Lbfgs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Stopping, cancelling, continuing and sharing. */
class RunControlTest {
    private static final Minimizer MINIMIZER = Minimizer.of(Lbfgs.create());
    private static final Result UNBROKEN = MINIMIZER.minimize(ROSENBROCK, start(4));

    /** Σ cᵢ(xᵢ − centre·sin i)²/2, coupled to the mean so that it has no band. */
    private static Objective bowl(double centre) {
        return (x, g) -> {
            Arrays.setAll(x, i -> x[i] - centre * Math.sin(i));
            double sum = Arrays.stream(x).sum();
            double f = sum * sum / 2;
            for (int i = 0; i < x.length; i++) {
                f += Math.pow(3, i) * x[i] * x[i] / 2;
                g[i] = Math.pow(3, i) * x[i] + sum;
            }
            return f;
        };
    }

    @Property(seed = "6", tries = 300, shrinking = ShrinkingMode.OFF)
    void aRunInManyPiecesEndsAsAnUnbrokenOne(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomProblem problem = new RandomProblem(random);
        Minimizer minimizer = problem.minimizer;
        Run run = minimizer.start(problem.start);

        for (int piece = 0; piece < 10; piece++) {
            Result soFar = run.result();
            Minimizer limited = switch (random.nextInt(5)) {
                case 0 -> minimizer.withMaxEvaluations(soFar.evaluations() + random.nextInt(1, 5));
                case 1 -> minimizer.withMaxIterations(soFar.iterations() + random.nextInt(3));
                case 2 -> minimizer.withListener(progress -> random.nextBoolean());
                case 3 -> minimizer.withGradientTolerance(1000 * problem.tolerance);
                default -> minimizer.withValueTolerance(0.01).withStepTolerance(0.01);
            };
            limited.resume(run).minimize(problem.objective);
        }

        Audit.assertSame(
                minimizer.resume(run).minimize(problem.objective),
                minimizer.minimize(problem.objective, problem.start));
    }

    @Test
    void eachOptionalTestHasItsOwnStatusAndOnlyAGradientTestConverges() {
        Objective raised = withValue(ROSENBROCK, f -> f + 1);
        Minimizer strict = MINIMIZER.withGradientTolerance(0);

        Result relative = strict.withRelativeGradientTolerance(1e-5).minimize(raised, start(2));
        assertThat(relative).returns(Status.CONVERGED_RELATIVE, Result::status).returns(true, Result::converged);
        assertThat(Functions.maxNorm(relative.gradient())).isLessThanOrEqualTo(215.6e-5);
        assertThat(strict.withValueTolerance(1e-6).minimize(raised, start(2)))
                .returns(Status.SMALL_VALUE_CHANGE, Result::status)
                .returns(false, Result::converged);
        assertThat(strict.withStepTolerance(1e-5).minimize(raised, start(2)))
                .returns(Status.SMALL_STEP, Result::status)
                .returns(false, Result::converged);
    }

    @Test
    void anEmptyBudgetStillEvaluatesTheStart() {
        assertThat(Audit.minimize(MINIMIZER.withMaxTime(Duration.ZERO), ROSENBROCK, start(2)))
                .returns(Status.TIME_LIMIT, Result::status)
                .returns(1, Result::evaluations);
        assertThat(Audit.minimize(MINIMIZER.withMaxIterations(0), ROSENBROCK, start(2)))
                .returns(Status.ITERATION_LIMIT, Result::status)
                .returns(1, Result::evaluations);
    }

    @Test
    void aListenerSeesEveryIterationAndCanStopTheRun() {
        List<Progress> seen = new ArrayList<>();
        Minimizer watched = MINIMIZER.withListener(progress -> {
            double[] gradient = new double[4];
            assertThat(ROSENBROCK.evaluate(progress.x(), gradient)).isEqualTo(progress.value());
            assertThat(progress.gradient()).isEqualTo(gradient);
            return seen.add(progress) && progress.iterations() < 5;
        });

        Result result = Audit.minimize(watched, ROSENBROCK, start(4));

        assertThat(result.status()).isEqualTo(Status.STOPPED_BY_LISTENER);
        assertThat(seen).extracting(Progress::iterations).containsExactly(1, 2, 3, 4, 5);
        assertThat(result.value()).isEqualTo(seen.get(4).value());
        assertThatIllegalStateException().isThrownBy(seen.get(0)::x);
    }

    @Test
    void anInterruptReturnsTheBestPointKeepsTheFlagAndLosesNothing() {
        for (int calls = 1; calls < 30; calls++) {
            List<Double> values = new ArrayList<>();
            int last = calls;
            Objective interrupting = withValue(ROSENBROCK, f -> {
                if (values.add(f) && values.size() == last) {
                    Thread.currentThread().interrupt();
                }
                return f;
            });
            Minimizer classic = Minimizer.of(Lbfgs.classic());
            Run run = classic.start(start(4));

            Result result = run.minimize(interrupting);

            assertThat(Thread.interrupted()).isTrue();
            assertThat(result).returns(Status.INTERRUPTED, Result::status).returns(calls, Result::evaluations);
            assertThat(result.value()).isEqualTo(Collections.min(values));
            Audit.assertSame(classic.resume(run).minimize(ROSENBROCK), classic.minimize(ROSENBROCK, start(4)));
        }
    }

    @Test
    void aCancellationIsAnInterruptOnlyOnAnInterruptedThread() {
        Objective cancelled = withValue(ROSENBROCK, f -> {
            throw new CancellationException();
        });

        assertThat(catchThrowable(() -> MINIMIZER.minimize(cancelled, start(2))))
                .isInstanceOf(CancellationException.class);
        Thread.currentThread().interrupt();
        Result result = MINIMIZER.minimize(cancelled, start(2));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    }

    @Test
    void anExceptionArrivesUnchangedAndCarriesTheRun() {
        Error outage = new AssertionError("The service is down.");
        Objective failing = withValue(ROSENBROCK, f -> {
            if (f < 1) {
                throw outage;
            }
            return f;
        });

        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(catchThrowable(() -> MINIMIZER.minimize(failing, start(4))))
                    .isSameAs(outage);
        }

        assertThat(outage.getSuppressed()).hasSize(1);
        Run run = Run.recover(new IllegalStateException(outage)).orElseThrow();
        assertThat(run.result().value()).isBetween(1.0, 10.0);
        assertThat(run.minimize(ROSENBROCK).x()).isEqualTo(UNBROKEN.x());
        assertThat(Run.recover(new IllegalStateException())).isEmpty();
    }

    @Test
    void anExceptionFromTheListenerLosesNothingEither() {
        Minimizer failing = MINIMIZER.withListener(progress -> 1 / (5 - progress.iterations()) >= 0);

        Throwable thrown = catchThrowable(() -> failing.minimize(ROSENBROCK, start(4)));

        Audit.assertSame(MINIMIZER.resume(Run.recover(thrown).orElseThrow()).minimize(ROSENBROCK), UNBROKEN);
    }

    @Test
    void aRunThatFailedGetsAnotherTryWhenResumed() {
        for (int sound : new int[] {0, 9}) {
            int[] calls = {0};
            Run run = MINIMIZER.start(start(2));

            Result failed = run.minimize(withValue(ROSENBROCK, f -> calls[0]++ < sound ? f : Double.NaN));

            assertThat(failed.status()).isEqualTo(sound == 0 ? Status.NON_FINITE_START : Status.NON_FINITE_VALUES);
            Audit.assertSame(run.minimize(ROSENBROCK), failed);
            assertThat(MINIMIZER.resume(run).minimize(ROSENBROCK).converged()).isTrue();
        }
    }

    @ForEachMethod
    void aWarmStartSavesEvaluationsAndLeavesThePreviousRunAlone(QuasiNewton method) {
        Minimizer minimizer = Minimizer.of(method).withGradientTolerance(1e-6);
        int warm = 0;
        int cold = 0;
        Run previous = minimizer.start(new double[4]);
        previous.minimize(bowl(1));
        for (int change = 1; change <= 10; change++) {
            Objective changed = bowl(1 + 0.01 * change);
            double[] x = previous.result().x();
            double[] product = previous.inverseHessian().apply(x);
            Run next = minimizer.warmStart(previous, x);

            assertThat(next.inverseHessian().apply(x)).isEqualTo(product);
            assertThat(next.minimize(changed).converged()).isTrue();
            assertThat(previous.inverseHessian().apply(x)).isEqualTo(product);
            warm += next.result().evaluations();
            cold += minimizer.minimize(changed, x).evaluations();
            previous = next;
        }
        assertThat(warm).isLessThan(cold);
    }

    @Property(seed = "6", tries = 500, shrinking = ShrinkingMode.OFF)
    void aWarmStartFromAnyEvaluationOfAnUnrelatedRunStillConverges(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        QuasiNewton method = Methods.ALL.get(random.nextInt(Methods.ALL.size()));
        RandomProblem problem = new RandomProblem(random, method);
        Run unrelated =
                Minimizer.of(method).withMaxEvaluations(random.nextInt(1, 80)).start(start(problem.start.length));
        unrelated.minimize(ROSENBROCK);

        Result result = problem.minimizer
                .withMaxEvaluations(20_000)
                .warmStart(unrelated, problem.start)
                .minimize(problem.objective);

        assertThat(result.converged()).as("%s: %s", method, result).isTrue();
    }

    @ForEachMethod
    void theInverseHessianIsSymmetricAndScaledLikeTheTrueOne(QuasiNewton method) {
        Run line = Minimizer.of(method).start(new double[] {3});
        line.minimize(Functions.scalar(x -> 4 * x * x, x -> 8 * x));
        Run run = Minimizer.of(method).withMaxIterations(4).start(new double[3]);
        run.minimize(bowl(1));

        assertThat(line.inverseHessian().apply(new double[] {1})[0]).isCloseTo(1.0 / 8, within(1e-6));
        assertThat(run.inverseHessian().apply(new double[] {1, 0, 0})[2])
                .isCloseTo(run.inverseHessian().apply(new double[] {0, 0, 1})[0], within(1e-6));
    }

    @ForEachMethod
    void oneMinimizerServesManyThreads(QuasiNewton method) throws Exception {
        Minimizer shared = Minimizer.of(method).withMaxEvaluations(150);
        List<Callable<Result>> tasks = new ArrayList<>();
        for (int task = 0; task < 12; task++) {
            double[] start = start(5 + task % 3);
            tasks.add(() -> shared.minimize(ROSENBROCK, start));
        }
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            List<Future<Result>> results = pool.invokeAll(tasks);
            for (int task = 0; task < tasks.size(); task++) {
                Audit.assertSame(results.get(task).get(), shared.minimize(ROSENBROCK, start(5 + task % 3)));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void noArrayOfTheCallerIsKeptOrChanged() {
        double[] start = start(4);
        double[] lower = Functions.filled(4, -5);
        Minimizer boxed = MINIMIZER.withBounds(lower, Functions.filled(4, 5));
        Result result = boxed.minimize(ROSENBROCK, start);
        assertThat(start).isEqualTo(start(4));

        Run run = boxed.start(start);
        for (double[] array : List.of(start, lower, result.x(), result.gradient())) {
            Arrays.fill(array, 3);
        }

        Audit.assertSame(run.minimize(ROSENBROCK), result);
    }
}
