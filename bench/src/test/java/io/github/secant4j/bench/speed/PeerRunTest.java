package io.github.secant4j.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.secant4j.Objective;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.problems.Problem;
import org.junit.jupiter.api.Test;

class PeerRunTest {
    private static final Limits LIMITS = new Limits(1e-3, 100);

    /** x²/2 from 1, on which {@link #halve} first passes the test at 2⁻¹⁰. */
    private static final Problem PARABOLA = problem((x, gradient) -> {
        gradient[0] = x[0];
        return x[0] * x[0] / 2;
    });

    private static Problem problem(Objective objective) {
        return new Problem() {
            @Override
            public String name() {
                return "test";
            }

            @Override
            public double[] start() {
                return new double[] {1};
            }

            @Override
            public double evaluate(double[] x, double[] gradient) {
                return objective.evaluate(x, gradient);
            }
        };
    }

    private static void halve(Problem problem, Objective objective, double[] x, int memory, Peer.Observer observer) {
        double[] gradient = new double[1];
        for (; ; x[0] -= gradient[0] / 2) {
            objective.evaluate(x, gradient);
            objective.evaluate(x, gradient);
            if (!observer.accepted(x, gradient)) {
                return;
            }
        }
    }

    private static RunRecord run(Peer peer, Limits limits) {
        return new PeerSolver("test", "", peer).solve(PARABOLA, PARABOLA.start(), limits);
    }

    @Test
    void ourTestStopsThePeer() {
        RunRecord run = run(PeerRunTest::halve, LIMITS);

        assertThat(run.solved()).isTrue();
        assertThat(run.iterations()).isEqualTo(10);
        assertThat(run.evaluations()).isEqualTo(22);
        assertThat(run.gradientNorm()).isEqualTo(0x1p-10);
    }

    @Test
    void aPeerThatAsksTwicePaysOnce() {
        Peer twice = new Peer() {
            @Override
            public void iterate(Problem problem, Objective objective, double[] x, int memory, Observer observer) {
                halve(problem, objective, x, memory, observer);
            }

            @Override
            public boolean asksTwice() {
                return true;
            }
        };

        assertThat(run(twice, LIMITS).evaluations()).isEqualTo(11);
    }

    @Test
    void aClaimedGradientIsNotBelieved() {
        RunRecord run = run((problem, objective, x, memory, observer) -> observer.accepted(x, new double[1]), LIMITS);

        assertThat(run.status()).isEqualTo(RunRecord.STOPPED_SHORT);
        assertThat(run.gradientNorm()).isEqualTo(1);
    }

    @Test
    void eachBudgetEndsTheRun() {
        RunRecord calls = run(PeerRunTest::halve, new Limits(0, 7));
        RunRecord steps = run(PeerRunTest::halve, new Limits(0, 100, 3));
        RunRecord time = new PeerRun(PARABOLA, PARABOLA.start(), LIMITS, 1e-12).finish(PeerRunTest::halve, 1);

        assertThat(calls.status()).isEqualTo("EVALUATION_LIMIT");
        assertThat(calls.evaluations()).isEqualTo(7);
        assertThat(steps.status()).isEqualTo("ITERATION_LIMIT");
        assertThat(steps.gradientNorm()).isEqualTo(0.125);
        assertThat(time.status()).isEqualTo("TIME_LIMIT");
    }

    @Test
    void aPeerThatThrowsHasStoppedShortButAnObjectiveThatThrowsIsNotItsFault() {
        Peer broken = (problem, objective, x, memory, observer) -> {
            throw new AssertionError("singular");
        };
        Problem throwing = problem((x, gradient) -> {
            throw new ArithmeticException("mine");
        });

        assertThat(run(broken, LIMITS).status()).isEqualTo(RunRecord.STOPPED_SHORT);
        assertThat(run(broken, LIMITS).message()).contains("singular");
        assertThatThrownBy(() -> new PeerRun(throwing, new double[1], LIMITS, 10).finish(PeerRunTest::halve, 1))
                .hasMessage("mine");
    }
}
