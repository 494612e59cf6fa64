package io.github.secant4j.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.bench.run.ForwardingProblem;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.problems.Constrained;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIfSystemProperty(named = "expectPeers", matches = "true", disabledReason = "needs mvn -Ppeers")
class PeersTest {
    private static RunRecord solve(String method, Problem problem) {
        return Methods.parse(method).solve(problem, problem.start(), new Limits(1e-6, 100_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smile", "breeze", "breeze-lbfgsb", "breeze-owlqn", "commons-math"})
    void reachesAKnownMinimum(String method) {
        RunRecord run = solve(method, Test14.problem(3, 100));

        assertThat(run.solved()).as(run.toString()).isTrue();
        assertThat(run.value()).isCloseTo(0, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smile", "breeze", "breeze-lbfgsb", "breeze-owlqn"})
    void noPointIsEvaluatedTwiceInARow(String method) {
        Problem problem = switch (method) {
            case "breeze-lbfgsb" -> Constrained.obstacle(10);
            case "breeze-owlqn" -> Constrained.lasso(30, 60);
            default -> Test14.problem(3, 20);
        };
        List<double[]> points = new ArrayList<>();
        RunRecord run = solve(method, new ForwardingProblem("watched", problem) {
            @Override
            public double evaluate(double[] x, double[] gradient) {
                // Adding zero turns -0 into 0.
                points.add(Arrays.stream(x).map(entry -> entry + 0.0).toArray());
                return super.evaluate(x, gradient);
            }
        });

        assertThat(points).as("with the referee's own call").hasSize(run.evaluations() + 1);
        assertThat(IntStream.range(1, run.evaluations()).filter(i -> Arrays.equals(points.get(i - 1), points.get(i))))
                .isEmpty();
    }

    @Test
    void breezeAgreesWithUsUnderBoundsAndUnderAPenalty() {
        for (Problem problem : new Problem[] {Constrained.obstacle(10), Constrained.lasso(30, 20)}) {
            double ours = solve("lbfgs-classic", problem).value();

            assertThat(solve("breeze", problem).value()).isCloseTo(ours, within(1e-7 * Math.abs(ours)));
            assertThat(Methods.parse("smile").refusal(problem)).isPresent();
        }
    }
}
