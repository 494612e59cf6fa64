package io.github.secant4j.bench.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Result;
import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.run.Referee;
import io.github.secant4j.bench.run.RunRecord;
import io.github.secant4j.bench.run.Solver;
import io.github.secant4j.problems.Constrained;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentTest {
    private static final Limits LIMITS = new Limits(1e-6, 10_000);

    @TempDir
    Path out;

    private record Scripted(Supplier<RunRecord> script) implements Solver {
        @Override
        public String name() {
            return "scripted";
        }

        @Override
        public String description() {
            return "returns what a test tells it to";
        }

        @Override
        public RunRecord solve(Problem problem, double[] start, Limits limits) {
            return script.get();
        }
    }

    private static RunRecord ended(String status, double value, double seconds) {
        return new RunRecord(status, 1, 2, value, 0, seconds, 0, 0, 0, "");
    }

    private Results run(Problem problem, Timing timing, Solver... solvers) throws IOException {
        List<Contender> contenders = Stream.of(solvers)
                .map(solver -> new Contender(solver.name(), "", solver))
                .toList();
        return new Experiment(List.of(problem), contenders, new Starts(2, 1, 1e-12), LIMITS, timing)
                .run(out.resolve("runs.csv"), new PrintWriter(Writer.nullWriter()));
    }

    @Test
    void startsAreSeededSlightAndMoveZeros() {
        Problem powell = Test14.problem(3, 8);
        double[] own = powell.start();
        Starts starts = new Starts(3, 1, 1e-6);
        double[] moved = starts.point(powell, 1);

        assertThat(own).contains(0);
        assertThat(starts.point(powell, 0)).isEqualTo(own);
        assertThat(new Starts(9, 1, 1e-6).point(powell, 1)).isEqualTo(moved);
        assertThat(starts.point(powell, 2)).isNotEqualTo(moved);
        assertThat(new Starts(3, 2, 1e-6).point(powell, 1)).isNotEqualTo(moved);
        for (int i = 0; i < own.length; i++) {
            assertThat(moved[i]).isNotEqualTo(own[i]).isCloseTo(own[i], within(3e-6));
        }
    }

    @Test
    void startsStayInTheBox() {
        double[] moved = new Starts(2, 1, 1).point(Constrained.nonNegativeLeastSquares(5, 40), 1);

        assertThat(Arrays.stream(moved).min().orElseThrow()).isZero();
    }

    @Test
    void eachRowIsInTheFileBeforeTheNextRunStarts() throws IOException {
        List<Long> sizes = new ArrayList<>();
        Solver watcher = new Scripted(() -> {
            sizes.add(out.resolve("runs.csv").toFile().length());
            return ended("CONVERGED", 0, 1);
        });
        run(Test14.problem(1, 2), Timing.COLD, watcher, watcher);

        assertThat(sizes).hasSize(4).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void onlyAClearlyDifferentValueIsAnotherMinimum() throws IOException {
        Results results = run(
                Test14.problem(1, 10),
                Timing.COLD,
                new Scripted(() -> ended("CONVERGED", 1e-15, 1)),
                new Scripted(() -> ended("CONVERGED", 1e-8, 1)),
                new Scripted(() -> ended("CONVERGED", 0.01, 1)),
                new Scripted(() -> ended("EVALUATION_LIMIT", 0.01, 1)));

        assertThat(results.endedAbove(0, 1, 0)).isZero();
        assertThat(results.endedAbove(0, 2, 0)).isEqualTo(2);
        assertThat(results.endedAbove(0, 0, 2)).isZero();
        assertThat(results.endedAbove(0, 3, 0)).isZero();
        assertThat(results.ratio(0, 3, 0, RunRecord::evaluations)).isNaN();
    }

    @Test
    void theFastestRepeatOfTheSameWorkCounts() {
        Iterator<RunRecord> repeats = List.of(
                        ended("CONVERGED", 0, 2), ended("CONVERGED", 0, 3), ended("TIME_LIMIT", 0, 1))
                .iterator();

        assertThat(new Timing(0, 0, 1e6)
                        .fastest(ended("CONVERGED", 0, 4), repeats::next)
                        .seconds())
                .isEqualTo(2);
    }

    @Test
    void aWarmRunAppliesThePenaltyAndItsCurveEndsAtTheResult() throws IOException {
        Problem lasso = Constrained.lasso(10, 20);
        Solver solver = Methods.parse("lbfgs-classic");
        Results results = run(lasso, new Timing(0.001, 0, 0), solver);
        RunRecord run = results.runs(0, 0).get(0);

        assertThat(run.evaluations())
                .isEqualTo(solver.solve(lasso, lasso.start(), LIMITS).evaluations());
        assertThat(results.curve(0, 0).least()).isCloseTo(run.value(), within(1e-9));
    }

    @Test
    void theRefereeAcceptsOnlyAConstrainedMinimum() {
        for (Problem problem : List.of(Constrained.lasso(10, 20), Constrained.obstacle(5))) {
            Result ours = ((LibrarySolver) Methods.parse("lbfgs-classic"))
                    .minimizer(problem, LIMITS)
                    .minimize(problem, problem.start());
            RunRecord judged = new Referee(problem, LIMITS).judge(ours.x(), 0, "");

            assertThat(judged.solved()).isTrue();
            assertThat(judged.value()).isCloseTo(ours.value(), within(1e-12));
            assertThat(judged.gradientNorm()).isCloseTo(ours.gradientNorm(), within(1e-15));
            assertThat(new Referee(problem, LIMITS)
                            .judge(problem.start(), 0, "")
                            .status())
                    .isEqualTo(RunRecord.STOPPED_SHORT);
        }
    }
}
