package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Time limits and interrupts inside a gradient by differences, on a clock that counts the calls. */
class BrokenOffGradientTest {
    private static final double[] START = {1, 2, -1, 0.5, 3};

    private final ExecutorService pool = Executors.newFixedThreadPool(2);

    @AfterEach
    void stop() {
        pool.shutdown();
    }

    private static double bowl(double[] x) {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            value += Math.cosh(x[i] - 0.1 * i);
        }
        return value;
    }

    private static Minimizer minimizer() {
        return Minimizer.of(new QuasiNewton(new ScriptedModel(0.9), SecantRule.standard()) {});
    }

    @ParameterizedTest
    @CsvSource({"TIME_LIMIT, false", "TIME_LIMIT, true", "INTERRUPTED, false", "INTERRUPTED, true"})
    void noCallStartsAfterwardsAndTheRunGoesOnToTheSameResult(Status cause, boolean parallel) {
        Result whole = minimizer().minimize(Objective.ofValues(BrokenOffGradientTest::bowl), START);
        Thread caller = Thread.currentThread();
        for (int last = 1; last < whole.evaluations() - 2; last += 3) {
            AtomicLong calls = new AtomicLong();
            long interruptAt = cause == Status.INTERRUPTED ? last : -1;
            ToDoubleFunction<double[]> function = x -> {
                synchronized (calls) {
                    if (calls.incrementAndGet() == interruptAt) {
                        caller.interrupt();
                    }
                }
                return bowl(x);
            };
            Objective objective = parallel ? Objective.ofValues(function, pool) : Objective.ofValues(function);
            Minimizer minimizer = minimizer();
            Run run = (interruptAt > 0 ? minimizer : minimizer.withMaxTime(Duration.ofNanos(last))).start(START);
            run.driver().statistics.clock = calls::get;

            Result cut = run.minimize(objective);

            assertThat(Thread.interrupted()).isEqualTo(interruptAt > 0);
            assertThat(cut.status() == cause || (cut.converged() && !cut.confirmed()))
                    .as("%s", cut)
                    .isTrue();
            // Each other thread may have been let in already.
            assertThat(cut.evaluations()).isEqualTo(calls.intValue()).isBetween(last, last + (parallel ? 2 : 0));
            assertThat(cut.value()).isEqualTo(bowl(cut.x())).isLessThanOrEqualTo(bowl(START));
            Result resumed = minimizer.resume(run).minimize(objective);
            assertThat(resumed.x()).containsExactly(whole.x());
            assertThat(resumed.status()).isEqualTo(whole.status());
        }
    }
}
