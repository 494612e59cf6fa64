package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Time limits and interrupts inside searches, orderings and set-ups, on a clock that ticks whenever it is read. */
class LongStepsTest {
    private static final Minimizer UNLIMITED =
            Minimizer.of(Lbfgs.create()).withGradientTolerance(1e-6).withThreads(1);

    /** A stencil and a factor, peeling and multigrid, and nodes with rotations. */
    static Stream<Problem> problems() {
        return Stream.of(General.bratu(100), Structured.graph(3000), Structured.shuffledBeam(4000));
    }

    /** Each slice of time ends after seven readings, so most long steps are broken off, some more than once. */
    @ParameterizedTest
    @MethodSource("problems")
    void aRunInShortSlicesStartsNoLateEvaluationAndEndsAsAnUnbrokenOne(Problem problem) {
        Run run = UNLIMITED.start(problem.start());
        AtomicLong clock = new AtomicLong();
        run.driver().statistics.clock = clock::incrementAndGet;
        int brokenOff = 0;
        for (Result result = run.result(); !result.converged(); ) {
            int before = result.evaluations();
            long limit = result.elapsed().toNanos() + 7;
            long deadline = clock.get() + 7;
            result = UNLIMITED.withMaxTime(Duration.ofNanos(limit)).resume(run).minimize((x, g) -> {
                assertThat(clock.get()).isLessThanOrEqualTo(deadline + 1);
                return problem.evaluate(x, g);
            });
            assertThat(result.status()).isIn(Status.TIME_LIMIT, Status.CONVERGED);
            brokenOff += result.evaluations() == before ? 1 : 0;
        }
        assertThat(brokenOff).isGreaterThan(1);
        assertThat(run.result().x())
                .isEqualTo(UNLIMITED.minimize(problem, problem.start()).x());
    }

    /** The thread is interrupted at the k-th reading since the last evaluation, which only a long step reaches. */
    @ParameterizedTest
    @MethodSource("problems")
    void anInterruptInsideALongStepStopsAtTheNextLookAndLosesNothing(Problem problem) {
        Minimizer timed = UNLIMITED.withMaxTime(Duration.ofDays(1));
        Run run = timed.start(problem.start());
        AtomicLong readings = new AtomicLong();
        AtomicLong trigger = new AtomicLong(5);
        run.driver().statistics.clock = () -> {
            if (readings.incrementAndGet() == trigger.get()) {
                Thread.currentThread().interrupt();
            }
            return 0;
        };
        Objective watched = (x, g) -> {
            readings.set(0);
            return problem.evaluate(x, g);
        };
        int interrupts = 0;
        while (!timed.resume(run).minimize(watched).converged()) {
            assertThat(run.result().status()).isEqualTo(Status.INTERRUPTED);
            assertThat(readings.get()).isLessThan(trigger.get() + 8);
            assertThat(Thread.interrupted()).isTrue();
            interrupts++;
            readings.set(0);
            trigger.set(trigger.get() * 3 / 2);
        }
        assertThat(interrupts).isPositive();
        assertThat(run.result().x())
                .isEqualTo(UNLIMITED.minimize(problem, problem.start()).x());
    }
}
