package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.gradient;
import static io.github.secant4j.problems.ProblemChecks.near;
import static io.github.secant4j.problems.ProblemChecks.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class GeneralTest {
    static final List<Problem> PROBLEMS = General.all();

    @ParameterizedTest
    @FieldSource("PROBLEMS")
    void derivativesMatchDifferences(Problem problem) {
        assertThat(problem.dimension()).isBetween(500, 10_000);
        ProblemChecks.assertGradient(problem, near(problem.start(), 0.1, 1));
        ProblemChecks.assertConvexIfClaimed(problem);
        ProblemChecks.assertAllocationFree(problem);
        if (problem.variableGroups().isPresent()) {
            ProblemChecks.assertPattern(problem);
        }
    }

    @Test
    void gridsAreRightAtTheirEdges() {
        for (Problem problem : List.of(
                General.minimalSurface(1),
                General.minimalSurface(5),
                GridEnergies.bratu(4),
                GridEnergies.denoising(4, 1),
                GridEnergies.diffusion(3, 1))) {
            ProblemChecks.assertGradient(problem, near(problem.start(), 0.3, 1));
            ProblemChecks.assertPattern(problem);
        }
    }

    @Test
    void dataAreSeeded() {
        ProblemChecks.assertNames(PROBLEMS);
        assertThat(General.all())
                .zipSatisfy(PROBLEMS, (a, b) -> assertThat(value(a, a.start())).isEqualTo(value(b, b.start())));
    }

    /** The start is a parabolic cylinder, whose area is the arc length of 4t(1 - t). */
    @Test
    void surfaceAreaMatchesTheClosedForm() {
        Problem surface = General.minimalSurface(100);
        double arcLength = Math.sqrt(17) / 2 + Math.log(4 + Math.sqrt(17)) / 8;
        assertThat(value(surface, surface.start())).isCloseTo(arcLength, within(2e-4));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> General.minimalSurface(0))
                .withMessageContaining("side is 0");
    }

    @Test
    void classifiersStartAtChance() {
        for (Problem problem : List.of(LogisticRegression.dense(20, 5, 1), LogisticRegression.badlyScaled(20, 5, 1))) {
            assertThat(value(problem, problem.start())).isCloseTo(Math.log(2), within(1e-14));
            assertThat(value(problem, near(problem.start(), 1e6, 1))).isFinite();
        }
        Problem softmax = LearningProblems.softmax(20, 5, 4, 1);
        assertThat(value(softmax, softmax.start())).isCloseTo(Math.log(4), within(1e-14));
        assertThat(value(softmax, near(softmax.start(), 1e6, 1))).isFinite();
    }

    @Test
    void unitTetrahedronHasSixBonds() {
        double a = Math.sqrt(0.5);
        double[] gradient = new double[12];
        assertThat(LennardJones.energy(new double[] {0, 0, 0, a, a, 0, a, 0, a, 0, a, a}, gradient))
                .isCloseTo(-6, within(1e-13));
        assertThat(ProblemChecks.norm(gradient)).isLessThan(1e-12);
    }

    @Test
    void shufflingKeepsEachVariableWithItsData() {
        Problem original = new ProblemBuilder("chain", 20, ChainedFunctions::rosenbrock)
                .start(i -> i)
                .bounds(i -> -i, i -> 2.0 * i)
                .l1Weights(i -> 3.0 * i)
                .maxStep(4)
                .minimum(0)
                .build();
        Problem shuffled = General.shuffled(original, 5);
        double[] x = shuffled.start();
        assertThat(x)
                .containsExactlyInAnyOrder(original.start())
                .isNotEqualTo(original.start())
                .isNotEqualTo(General.shuffled(original, 6).start());
        assertThat(value(shuffled, x)).isEqualTo(value(original, original.start()));
        IntStream.range(0, x.length).forEach(i -> {
            assertThat(gradient(shuffled, x)[i]).isEqualTo(gradient(original, original.start())[(int) x[i]]);
            assertThat(shuffled.lowerBounds().orElseThrow()[i] + x[i]).isZero();
            assertThat(shuffled.upperBounds().orElseThrow()[i]).isEqualTo(2 * x[i]);
            assertThat(shuffled.l1Weights().orElseThrow()[i]).isEqualTo(3 * x[i]);
        });
        assertThat(shuffled.name()).isEqualTo("shuffled-chain");
        assertThat(shuffled.maxStep()).isEqualTo(4);
        assertThat(shuffled.knownMinimum()).hasValue(0);
    }
}
