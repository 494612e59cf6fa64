package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.GradientCheck;
import io.github.secant4j.GradientReport;
import io.github.secant4j.Minimizer;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.AlBayatiMetras;
import io.github.secant4j.problems.Constrained;
import io.github.secant4j.problems.FordMoghrabi;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import io.github.secant4j.problems.ZhangXu;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoFalseAlarmTest {
    @Test
    void theGradientCheckPassesEveryTestProblemAtItsStartAndFurtherOn() {
        Stream.of(
                        Test14.all(100),
                        FordMoghrabi.all(),
                        ZhangXu.all(),
                        AlBayatiMetras.all(),
                        General.all(),
                        Constrained.all())
                .flatMap(List::stream)
                .forEach(NoFalseAlarmTest::check);
    }

    private static void check(Problem problem) {
        Minimizer minimizer = Minimizer.of(Lbfgs.classic()).withMaxStep(problem.maxStep());
        GradientCheck check = GradientCheck.of(problem);
        if (problem.lowerBounds().isPresent()) {
            double[] lower = problem.lowerBounds().orElseThrow();
            double[] upper = problem.upperBounds().orElseThrow();
            minimizer = minimizer.withBounds(lower, upper);
            check = check.withBounds(lower, upper);
        }
        // The small problems go on until rounding stops them, where the gradient is mostly noise.
        for (int iterations : new int[] {0, problem.dimension() <= 100 ? 1000 : 10}) {
            double[] x = minimizer
                    .withGradientTolerance(0)
                    .withMaxIterations(iterations)
                    .minimize(problem, problem.start())
                    .x();
            GradientReport report = check.at(x);
            assertThat(report.passed()).as("%s: %s", problem.name(), report).isTrue();
        }
    }
}
