package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.gradient;
import static io.github.secant4j.problems.ProblemChecks.near;
import static io.github.secant4j.problems.ProblemChecks.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstrainedTest {
    static Stream<Problem> smallProblems() {
        return Stream.of(
                Constrained.obstacle(6),
                Constrained.nonNegativeLeastSquares(30, 21),
                Constrained.lasso(20, 31),
                Constrained.l1Logistic(50, 20),
                Constrained.l1Logistic(2, 1));
    }

    @ParameterizedTest
    @MethodSource("smallProblems")
    void derivativesMatchDifferences(Problem problem) {
        ProblemChecks.assertGradient(problem, near(problem.start(), 0.1, 1));
        assertThat(problem.convex()).isTrue();
        ProblemChecks.assertConvexIfClaimed(problem);
        ProblemChecks.assertAllocationFree(problem);
    }

    @Test
    void everyProblemIsConstrainedAndStartsFeasible() {
        List<Problem> problems = Constrained.all();
        ProblemChecks.assertNames(problems);
        assertThat(problems)
                .hasSize(27)
                .allMatch(p -> p.lowerBounds().isPresent() || p.l1Weights().isPresent());
        for (Problem problem : problems) {
            double[] x = problem.start();
            double[] lower = problem.lowerBounds().orElse(x);
            double[] upper = problem.upperBounds().orElse(x);
            assertThat(IntStream.range(0, x.length).filter(i -> x[i] < lower[i] || x[i] > upper[i]))
                    .isEmpty();
        }
    }

    /** Projected Jacobi sweeps solve the obstacle problem; 4 is the Hessian's diagonal. */
    @Test
    void membraneTouchesPartOfTheObstacle() {
        Problem problem = Constrained.obstacle(15);
        ProblemChecks.assertPattern(problem);
        double[] x = problem.start();
        double[] lower = problem.lowerBounds().orElseThrow();
        for (int sweep = 0; sweep < 500; sweep++) {
            double[] g = gradient(problem, x);
            Arrays.setAll(x, i -> Math.max(lower[i], x[i] - g[i] / 4));
        }
        assertThat(IntStream.range(0, x.length).filter(i -> x[i] == lower[i]).count())
                .isBetween(x.length / 4L, 3L * x.length / 4);
    }

    @Test
    void penaltiesFollowTheirRules() {
        assertThat(Constrained.l1Logistic(100, 2).l1Weights().orElseThrow()).containsExactly(0.02, 0.02, 0);
        Problem lasso = Constrained.lasso(20, 30);
        double largest = Arrays.stream(gradient(lasso, new double[30]))
                .map(Math::abs)
                .max()
                .orElseThrow();
        assertThat(lasso.l1Weights().orElseThrow()).containsOnly(new double[] {largest / 100}, within(1e-15));
    }

    @Test
    void boxKeepsTheFunctionButNotItsMinimum() {
        assertThat(Constrained.test14InBox(10)).zipSatisfy(Test14.all(10), (boxed, free) -> {
            assertThat(value(boxed, boxed.start())).isEqualTo(value(free, free.start()));
            assertThat(boxed.knownMinimum()).isEmpty();
        });
        assertThat(Constrained.test14InBox(10).get(0).upperBounds().orElseThrow())
                .startsWith(new double[] {-1.15, 11, 8.8, 1.05}, within(1e-14));
    }

    @Test
    void refusesBadSizes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Constrained.obstacle(50_000))
                .withMessageContaining("side is 50000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Constrained.lasso(0, 5))
                .withMessageContaining("rows is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Constrained.nonNegativeLeastSquares(65_536, 65_536))
                .withMessageContaining("rows * columns is 4294967296");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Constrained.l1Logistic(1, 5))
                .withMessageContaining("samples is 1");
    }
}
