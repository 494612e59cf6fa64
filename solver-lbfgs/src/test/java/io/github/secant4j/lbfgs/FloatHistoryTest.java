package io.github.secant4j.lbfgs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatHistoryTest {

    /** Powers of two scale without rounding, so s and y far outside float's range must give the very same run. */
    @ParameterizedTest
    @CsvSource({"200, 0", "-200, 0", "0, 200", "0, -200", "200, 200"})
    void valuesOutsideFloatsRangeChangeNothing(int valueExponent, int lengthExponent) {
        Problem problem = Test14.problem(1, 20);
        Objective scaled = (x, gradient) -> {
            double value = problem.evaluate(scale(x, -lengthExponent), gradient);
            Arrays.setAll(gradient, i -> Math.scalb(gradient[i], valueExponent - lengthExponent));
            return Math.scalb(value, valueExponent);
        };
        Minimizer minimizer = Minimizer.of(Lbfgs.classic().withFloatHistory(true));

        Result plain = minimizer.minimize(problem, problem.start());
        Result result = minimizer
                .withGradientTolerance(Math.scalb(1e-6, valueExponent - lengthExponent))
                .minimize(scaled, scale(problem.start(), lengthExponent));

        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(result.x()).containsExactly(scale(plain.x(), lengthExponent));
    }

    private static double[] scale(double[] x, int exponent) {
        return Arrays.stream(x).map(value -> Math.scalb(value, exponent)).toArray();
    }
}
