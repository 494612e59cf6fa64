package io.github.secant4j.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.secant4j.problems.Applied;
import io.github.secant4j.problems.Problem;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ProblemsTest {
    @Test
    void numbersRangesAndNamesGiveEachProblemOnce() {
        assertThat(Problems.select(List.of("2", "1-3", "chained-wood"), OptionalInt.empty()))
                .extracting(Problem::name)
                .containsExactly("chained-wood", "chained-rosenbrock", "chained-powell-singular");
    }

    @Test
    void nReachesTheProblemsThatHaveASize() {
        List<String> names =
                List.of("obstacle", "lasso", "l1-logistic", "boxed-chained-wood", "shuffled-variational-1", "softmax");

        List<Problem> problems = Problems.select(names, OptionalInt.of(900));

        assertThat(problems).extracting(Problem::name).isEqualTo(names);
        assertThat(problems).extracting(Problem::dimension).containsExactly(900, 900, 900, 900, 900, 500);
    }

    @Test
    void nReachesEachAppliedProblemAndSolidOnce() {
        assertThat(Problems.select(List.of("applied-held-out", "applied", "solids"), OptionalInt.of(900)))
                .hasSize(15)
                .allSatisfy(problem -> assertThat(problem.dimension()).isBetween(800, 1000));
    }

    @Test
    void aRunThatMovesAFixedVariableHasNotSolvedTheProblem() {
        Problem film = Applied.inflatedFilm(100);
        Problem falselyFixed = new ForwardingProblem("film", film) {
            @Override
            public int[] fixedVariables() {
                return new int[] {0, 55};
            }
        };
        Solver solver = Methods.parse("lbfgs-classic");
        Limits limits = new Limits(1e-6, 1000);

        assertThat(solver.solve(film, film.start(), limits).solved()).isTrue();
        RunRecord run = solver.solve(falselyFixed, film.start(), limits);
        assertThat(run.solved()).isFalse();
        assertThat(run.message()).contains("fixed variable 55");
    }

    @Test
    void aNameInTwoCollectionsNeedsItsCollection() {
        assertThatThrownBy(() -> Problems.select(List.of("rosenbrock"), OptionalInt.empty()))
                .hasMessageContaining("zhang-xu/rosenbrock or al-bayati-metras/rosenbrock");
        assertThat(Problems.select(List.of("zhang-xu", "al-bayati-metras"), OptionalInt.empty()))
                .extracting(Problem::name)
                .doesNotHaveDuplicates()
                .contains("zhang-xu/rosenbrock", "al-bayati-metras/rosenbrock", "dixon");
    }

    @Test
    void nReachesTheGridsAndTheStructuredCollection() {
        List<String> names = List.of("bratu-2d", "image-denoising", "diffusion-3d", "structured");

        assertThat(Problems.select(names, OptionalInt.of(729)))
                .extracting(Problem::dimension)
                .containsExactly(729, 729, 729, 729, 729, 722, 729);
    }
}
