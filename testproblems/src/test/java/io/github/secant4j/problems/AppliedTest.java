package io.github.secant4j.problems;

import static io.github.secant4j.problems.ProblemChecks.gradient;
import static io.github.secant4j.problems.ProblemChecks.near;
import static io.github.secant4j.problems.ProblemChecks.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class AppliedTest {
    static final List<IntFunction<Problem>> FACTORIES = List.of(
            Applied::hangingCloth,
            Applied::softDiscs,
            Applied::tvDenoising,
            Applied::clampedBeam,
            Applied::poseGraph,
            Applied::textRegression,
            Applied::meshFlattening,
            Applied::deblurring,
            Applied::randomEffects,
            Applied::recommender,
            Applied::dataAssimilation,
            Applied::inflatedFilm,
            Structured::shuffledBeam,
            Structured::shuffledRubberBeam);

    @ParameterizedTest
    @FieldSource("FACTORIES")
    void gradientsMatchDifferencesExceptWhereFixed(IntFunction<Problem> factory) {
        for (int n : new int[] {100, 251}) {
            Problem problem = factory.apply(n);
            double[] x = near(problem.start(), 0.01, 1);
            int[] fixed = problem.fixedVariables();
            IntStream free = IntStream.range(0, x.length).filter(i -> Arrays.binarySearch(fixed, i) < 0);
            ProblemChecks.assertEntries(problem, x, free);
            double[] gradient = gradient(problem, x);
            assertThat(Arrays.stream(fixed).filter(i -> gradient[i] != 0)).isEmpty();
            ProblemChecks.assertConvexIfClaimed(problem);
        }
    }

    @ParameterizedTest
    @FieldSource("FACTORIES")
    void problemsAreSizedAndSeededAndKeepNoState(IntFunction<Problem> factory) {
        Problem used = factory.apply(1000);
        Problem fresh = factory.apply(1000);
        assertThat(used.dimension()).isBetween(950, 1100);
        assertThat(ProblemChecks.allocatedBytes(used)).isLessThan(500);
        assertThat(gradient(used, near(used.start(), 1e-3, 1)))
                .isEqualTo(gradient(fresh, near(fresh.start(), 1e-3, 1)));
        assertThatIllegalArgumentException().isThrownBy(() -> factory.apply(99)).withMessageContaining("n is 99");
    }

    @Test
    void theCollectionHasTwelveValidStarts() {
        List<Problem> all = Applied.all();
        ProblemChecks.assertNames(all);
        assertThat(all).hasSize(12).allSatisfy(problem -> {
            assertThat(problem.dimension()).isBetween(3600, 29_000);
            assertThat(value(problem, problem.start())).isFinite();
        });
    }

    @Test
    void theRightVariablesAreFixedAlsoAfterAShuffle() {
        Problem cloth = Applied.hangingCloth(108);
        assertThat(cloth.fixedVariables()).containsExactly(0, 1, 2, 15, 16, 17, 90, 91, 92, 105, 106, 107);
        assertThat(Applied.inflatedFilm(100).fixedVariables()).hasSize(36);
        Problem shuffled = General.shuffled(cloth, 1);
        double[] gradient = gradient(shuffled, shuffled.start());
        assertThat(shuffled.fixedVariables())
                .isEqualTo(IntStream.range(0, 108).filter(i -> gradient[i] == 0).toArray());
    }

    @Test
    void aMirrorImageIsOutsideTheDomain() {
        for (Problem problem : List.of(Applied.clampedBeam(100), Applied.meshFlattening(100))) {
            int axes = problem.name().equals("clamped-beam") ? 3 : 2;
            double[] x = problem.start();
            Arrays.setAll(x, i -> i % axes == 0 ? -x[i] : x[i]);
            assertThat(value(problem, x)).isEqualTo(Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void theCellsFindEveryContactAlsoOutsideTheBox() {
        Discs discs = new Discs(120, new Random(1));
        double[] x = near(new double[240], 3 * discs.box, 2);
        double expected = 0;
        for (int i = 0; i < 120; i++) {
            for (int j = 0; j < i; j++) {
                double distance = Math.hypot(
                        Math.IEEEremainder(x[2 * i] - x[2 * j], discs.box),
                        Math.IEEEremainder(x[2 * i + 1] - x[2 * j + 1], discs.box));
                expected += Math.pow(Math.max(0, discs.radii[i] + discs.radii[j] - distance), 2) / 2;
            }
        }
        assertThat(discs.evaluate(x, new double[240])).isCloseTo(expected, within(1e-11));
    }

    /** The plane z = 0.75 u has the area 1.25 and the volume 0.375. */
    @Test
    void aFlatFilmHasTheClosedFormEnergy() {
        double[] x = IntStream.range(0, 121).mapToDouble(i -> 0.075 * (i % 11)).toArray();
        double penalty = Film.STIFFNESS * Math.pow(0.375 - Film.VOLUME, 2) / 2;
        assertThat(value(Applied.inflatedFilm(121), x)).isCloseTo(1.25 + penalty, within(1e-12));
    }
}
