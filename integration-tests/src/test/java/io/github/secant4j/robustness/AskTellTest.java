package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class AskTellTest {
    private static final Minimizer MINIMIZER = Minimizer.of(Lbfgs.create());

    @Property(seed = "6", tries = 500, shrinking = ShrinkingMode.OFF)
    void givesTheIteratesOfMinimizeHoweverOftenTheCallerLooks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomProblem problem = new RandomProblem(random);
        Objective objective = Functions.undefinedWhere(problem.objective, x -> Functions.noise(x, 0) > 0.9);
        Minimizer minimizer = problem.minimizer.withMaxEvaluations(random.nextInt(1, 150));
        Audit direct = new Audit(objective);
        Result expected = minimizer.minimize(direct, problem.start);

        Run run = minimizer.start(problem.start);
        for (double[] point : direct.points()) {
            assertThat(run.isFinished()).isFalse();
            if (random.nextBoolean()) {
                Arrays.fill(run.ask(), Double.NaN);
            }
            if (random.nextBoolean()) {
                run.inverseHessian().apply(problem.start);
                assertThat(run.result().status()).isEqualTo(Status.RUNNING);
            }
            double[] x = run.ask();
            assertThat(x).isEqualTo(point);
            double[] gradient = Functions.filled(x.length, Double.NaN);
            run.tell(objective.evaluate(x, gradient), gradient);
            Arrays.fill(gradient, 7);
        }

        assertThat(run.isFinished()).isTrue();
        assertThat(run.result().status()).isEqualTo(expected.status());
        assertThat(run.result().x()).isEqualTo(expected.x());
        assertThat(run.result().iterations()).isEqualTo(expected.iterations());
    }

    @Test
    void misuseIsRefusedAndLeavesTheRunIntact() {
        Run run = MINIMIZER.start(start(2));
        double[] gradient = new double[2];
        while (!run.isFinished()) {
            assertThatIllegalStateException().isThrownBy(() -> run.tell(0, gradient));
            double value = ROSENBROCK.evaluate(run.ask(), gradient);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> run.tell(value, new double[3]))
                    .withMessageContaining("gradient.length is 3");
            assertThatNullPointerException().isThrownBy(() -> run.tell(value, null));
            run.tell(value, gradient);
        }

        assertThatIllegalStateException().isThrownBy(run::ask).withMessageContaining("finished");
        assertThatIllegalStateException().isThrownBy(() -> run.tell(0, gradient));
        Audit.assertSame(run.result(), MINIMIZER.minimize(ROSENBROCK, start(2)));
    }

    @Test
    void minimizeTakesOverAPointThatWasAskedFor() {
        Run run = MINIMIZER.start(start(2));
        double[] gradient = new double[2];
        for (int i = 0; i < 7; i++) {
            run.tell(ROSENBROCK.evaluate(run.ask(), gradient), gradient);
        }
        run.ask();

        Audit.assertSame(run.minimize(ROSENBROCK), MINIMIZER.minimize(ROSENBROCK, start(2)));
    }

    @Test
    void aRunCannotBeDrivenFromItsOwnObjective() {
        Run run = MINIMIZER.start(start(2));
        Objective meddling = (x, g) -> {
            assertThatIllegalStateException().isThrownBy(run::ask);
            assertThatIllegalStateException().isThrownBy(() -> run.tell(0, g));
            assertThatIllegalStateException().isThrownBy(() -> run.minimize(ROSENBROCK));
            assertThatIllegalStateException().isThrownBy(() -> MINIMIZER.resume(run));
            return ROSENBROCK.evaluate(x, g);
        };

        Audit.assertSame(run.minimize(meddling), MINIMIZER.minimize(ROSENBROCK, start(2)));
    }
}
