package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.gradient;
import static io.github.secant4j.problems.ProblemChecks.near;
import static io.github.secant4j.problems.ProblemChecks.norm;
import static io.github.secant4j.problems.ProblemChecks.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class Test14Test {
    @ParameterizedTest
    @CsvFileSource(resources = "test14-values.csv", numLinesToSkip = 3)
    void matchesTheAuthorsRoutines(
            int number,
            String name,
            int n,
            String point,
            double f,
            double norm,
            double first,
            double middle,
            double last) {
        Problem problem = Test14.problem(number, n);
        double[] x = problem.start();
        if (point.equals("probe")) {
            Arrays.setAll(x, i -> x[i] + 0.1 * Math.sin(i + 1));
        }
        double[] g = gradient(problem, x);
        double tolerance = (number == 14 && point.equals("start") ? 1e-9 : 1e-12) * norm;
        assertThat(problem.name()).isEqualTo(name.toLowerCase(Locale.ROOT).replace(' ', '-'));
        assertThat(value(problem, x)).isCloseTo(f, within(1e-11 * Math.abs(f)));
        assertThat(new double[] {norm(g), g[0], g[n / 2 - 1], g[n - 1]})
                .containsExactly(new double[] {norm, first, middle, last}, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({
        "1,2,2", "2,4,2", "3,4,2", "4,4,2", "5,3,1", "6,7,1", "7,4,2", "8,6,1", "9,6,1", "10,6,1", "11,5,5", "12,2,2",
        "13,2,2", "14,3,1", "15,3,1", "16,3,1", "17,3,1", "18,3,1", "19,3,1", "20,3,1", "21,3,1", "22,3,1"
    })
    void derivativesHoldAtEveryKindOfSize(int number, int least, int multiple) {
        for (int n : new int[] {least, least + multiple, least + 8 * multiple, least + 9 * multiple}) {
            Problem problem = Test14.problem(number, n);
            ProblemChecks.assertGradient(problem, near(problem.start(), 0.3, n));
            ProblemChecks.assertPattern(problem);
            ProblemChecks.assertConvexIfClaimed(problem);
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Test14.problem(number, least - multiple));
    }

    @Test
    void collectedSumsMatchTheDefinitionAtOddSize() {
        int n = 13;
        double[] x = near(new double[n], 2, 1);
        double expected = 0;
        for (int i = 1; i <= n; i++) {
            expected += i * (1 - Math.cos(x[i - 1]));
            for (int j = 1; j <= n; j++) {
                if (Math.abs(i - j) <= 2 || j == (i <= 6 ? i + 6 : i - 6)) {
                    expected += 5 * (1 + i % 5 + j % 5) * Math.sin(x[j - 1]) + (i + j) / 10.0 * Math.cos(x[j - 1]);
                }
            }
        }
        assertThat(value(Test14.problem(9, n), x)).isCloseTo(expected / n, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "3,0", "13,0", "20,0", "22,0"})
    void minimumIsAttained(int number, double coordinate) {
        Problem problem = Test14.problem(number, 30);
        double[] x = new double[30];
        Arrays.fill(x, coordinate);
        assertThat(value(problem, x)).isCloseTo(problem.knownMinimum().orElseThrow(), within(1e-14));
        assertThat(norm(gradient(problem, x))).isLessThan(1e-14);
    }

    @Test
    void minimaThatDependOnTheSize() {
        assertThat(Test14.problem(9, 1000).knownMinimum().orElseThrow()).isCloseTo(316.436140676585, within(1e-10));
        assertThat(Test14.problem(16, 1000).knownMinimum().orElseThrow()).isCloseTo(-427.404476374848, within(1e-10));
        assertThat(Test14.problem(17, 1000).knownMinimum()).isPresent();
        assertThat(Test14.problem(17, 100).knownMinimum()).isEmpty();
    }

    /** Products of two indices overflow an int from n = 46,341 on, and the arch's from 92,682. */
    @Test
    void largeSizesDoNotOverflow() {
        int n = 100_000;
        for (Problem problem : Test14.all(n)) {
            assertThat(value(problem, problem.start()))
                    .isFinite()
                    .isGreaterThan(problem.knownMinimum().orElse(-150));
        }
        assertThat(Test14.problem(18, n).start()[n / 2]).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void collectionIsOrderedAndAllocationFree() {
        ProblemChecks.assertNames(Test14.all(10));
        Test14.all(100).forEach(ProblemChecks::assertAllocationFree);
        assertThat(Test14.all(10).subList(9, 16))
                .extracting(Problem::maxStep)
                .containsExactly(1000.0, 1.0, 1.0, 1.0, 1000.0, 10.0, 1000.0);
    }

    @Test
    void threadsDoNotShareWorkArrays() {
        Problem problem = Test14.problem(8, 2000);
        IntStream seeds = IntStream.range(0, 200);
        double[] parallel = seeds.parallel()
                .mapToDouble(seed -> value(problem, near(problem.start(), 1, seed)))
                .toArray();
        for (int seed = 0; seed < parallel.length; seed++) {
            assertThat(parallel[seed]).isEqualTo(value(problem, near(problem.start(), 1, seed)));
        }
    }

    @Test
    void refusesBadArguments() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Test14.problem(23, 10))
                .withMessage("number is 23, but must be from 1 to 22");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Test14.problem(11, 12))
                .withMessageContainingAll("n is 12", "multiple of 5", "problem 11");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Test14.all(25))
                .withMessageContainingAll("n is 25", "multiple of 10");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> value(Test14.problem(1, 4), 1, 1))
                .withMessageContainingAll("x.length is 2", "4");
    }
}
