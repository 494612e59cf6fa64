package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Method;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Prober;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Nobody reads an array after giving it up, as the table in docs/architecture.md says. */
class ArrayOwnershipTest {
    private static final int N = 40;

    @ParameterizedTest
    @MethodSource("io.github.secant4j.robustness.Methods#all")
    void fillingSurrenderedArraysWithNanChangesNothing(QuasiNewton method) {
        Problem problem = Test14.problem(1, N);
        Objective erasing = (x, g) -> {
            double value = problem.evaluate(x, g);
            erase(x);
            return value;
        };
        double[] lower = new double[N];
        double[] upper = new double[N];
        Arrays.fill(lower, -2);
        Arrays.setAll(upper, i -> i % 7 == 6 ? 0.5 : 2);
        List<UnaryOperator<Minimizer>> regions = List.of(open -> open, open -> open.withBounds(lower, upper));
        QuasiNewton erasingMethod = new QuasiNewton(new ErasingMethod(method.method()), method.secantRule()) {};

        for (UnaryOperator<Minimizer> region : regions) {
            for (Objective objective : List.of(erasing, Objective.ofValues(x -> erasing.evaluate(x, new double[N])))) {
                int budget = objective == erasing ? 400 : 40_000;
                Result plain = region.apply(Minimizer.of(method))
                        .withMaxEvaluations(budget)
                        .minimize(objective, problem.start());
                Result erased = region.apply(Minimizer.of(erasingMethod))
                        .withMaxEvaluations(budget)
                        .minimize(objective, problem.start());

                assertThat(plain.iterations()).isGreaterThan(15);
                assertThat(erased.x()).containsExactly(plain.x());
                assertThat(erased.evaluations()).isEqualTo(plain.evaluations());
                assertThat(erased.status()).isEqualTo(plain.status());
            }
        }
    }

    private static void erase(double[]... arrays) {
        for (double[] array : arrays) {
            Arrays.fill(array, Double.NaN);
        }
    }

    private record ErasingMethod(Method method) implements Method {
        @Override
        public String identity() {
            return method.identity();
        }

        @Override
        public double bytes(int n) {
            return method.bytes(n);
        }

        @Override
        public String memoryAdvice(int n) {
            return method.memoryAdvice(n);
        }

        @Override
        public InverseHessian newModel(Vectors vectors) {
            return new ErasingModel(method.newModel(vectors));
        }
    }

    private record ErasingModel(InverseHessian model) implements InverseHessian, Prober {
        @Override
        public double[] direction(double[] gradient, double[] buffer) {
            erase(buffer);
            double[] direction = model.direction(gradient, buffer);
            if (direction != buffer) {
                erase(buffer);
            }
            return direction;
        }

        @Override
        public void update(Step step, Pair pair) {
            model.update(step, pair);
            erase(step.raw.s, step.raw.y);
            if (pair.disposable) {
                erase(pair.s, pair.y);
            }
        }

        @Override
        public Prober prober() {
            return this;
        }

        @Override
        public boolean nextProbe(double[] x, double[] displacement) {
            erase(displacement);
            return model.prober().nextProbe(x, displacement);
        }

        @Override
        public void observe(double[] displacement, double[] gradient, double[] probedGradient) {
            model.prober().observe(displacement, gradient, probedGradient);
            erase(displacement, probedGradient);
        }

        @Override
        public void discard() {
            model.prober().discard();
        }

        @Override
        public void multiply(double[] v, double[] out) {
            model.multiply(v, out);
        }

        @Override
        public boolean isScaled() {
            return model.isScaled();
        }

        @Override
        public void reset() {
            model.reset();
        }

        @Override
        public void forgetIterate() {
            model.forgetIterate();
        }

        @Override
        public void transfer(StateIo io) {
            model.transfer(io);
        }
    }
}
