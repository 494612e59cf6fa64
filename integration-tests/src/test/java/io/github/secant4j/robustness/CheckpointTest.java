package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    private static final Minimizer CLASSIC = Minimizer.of(Lbfgs.classic());

    @TempDir
    Path directory;

    private Path file;

    @BeforeEach
    void nameTheFile() {
        file = directory.resolve("run.checkpoint");
    }

    private Run reload(Minimizer minimizer, Run run) {
        try {
            run.save(file);
            return minimizer.resume(file, run.dimension());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private int savedEvaluations() {
        try {
            return Files.exists(file) ? CLASSIC.resume(file, 2).result().evaluations() : 0;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Passes the run through a file at every evaluation, by turns before and after the point is asked for. */
    private Result assertSurvivesReloading(Minimizer minimizer, Objective objective, double[] start) {
        Audit unbroken = new Audit(objective);
        Result expected = minimizer.minimize(unbroken, start);
        Run run = minimizer.start(start);
        double[] gradient = new double[start.length];
        boolean askFirst = false;
        for (double[] point : unbroken.points()) {
            if (askFirst) {
                run.ask();
            }
            askFirst = !askFirst;
            run = reload(minimizer, run);
            assertThat(run.ask()).isEqualTo(point);
            run.tell(objective.evaluate(point.clone(), gradient), gradient);
        }
        Audit.assertSame(run.result(), expected);
        return expected;
    }

    @ForEachMethod
    void resumesBitForBitAtEveryEvaluation(QuasiNewton method) {
        assertSurvivesReloading(Minimizer.of(method).withMaxEvaluations(80), ROSENBROCK, start(12));
    }

    @Test
    void resumesAmongProbesBoundsAndPenalties() {
        double[] upper = Functions.filled(30, 2);
        upper[7] = 0.3;
        Minimizer minimizer = Minimizer.of(Lbfgs.create())
                .withBounds(Functions.filled(30, -1), upper)
                .withL1(Functions.filled(30, 0.01))
                .withMaxEvaluations(150);

        assertThat(assertSurvivesReloading(minimizer, ROSENBROCK, start(30)).probes())
                .isPositive();
    }

    @Test
    void resumesWithASparseInitialMatrix() {
        int[][] links =
                IntStream.range(1, 12).mapToObj(i -> new int[] {i - 1, i}).toArray(int[][]::new);
        Minimizer minimizer = Minimizer.of(Lbfgs.create().withInitialMatrix(InitialMatrix.partiallySeparable(links)));

        assertThat(assertSurvivesReloading(minimizer, ROSENBROCK, start(12)).probes())
                .isPositive();
    }

    @Test
    void resumesWithinSearchesThatFail() {
        Objective noisy = (x, g) -> ROSENBROCK.evaluate(x, g) + 1e-3 * Functions.noise(x, 0);
        Objective walled = Functions.undefinedWhere(ROSENBROCK, x -> x[0] > -1);

        assertSurvivesReloading(CLASSIC, noisy, start(2));
        assertThat(assertSurvivesReloading(CLASSIC.withLineSearch(LineSearch.strongWolfe()), walled, start(2)))
                .returns(Status.NON_FINITE_VALUES, Result::status);
    }

    @Test
    void aSaveFromInsideTheObjectiveGoesOnWithTheCountsOfAnUnbrokenRun() {
        // The constant makes the run switch to careful differences well before its end.
        ToDoubleFunction<double[]> values = Functions.values(Functions.withValue(ROSENBROCK, f -> f + 1e7));
        Result expected = CLASSIC.minimize(Objective.ofValues(values), start(2));
        Run run = CLASSIC.start(start(2));
        List<Run> copies = new ArrayList<>();
        int[] calls = {0};

        run.minimize(Objective.ofValues(x -> {
            if (calls[0]++ % 13 == 0) {
                copies.add(reload(CLASSIC, run));
            }
            return values.applyAsDouble(x);
        }));

        assertThat(copies)
                .hasSizeGreaterThan(15)
                .allSatisfy(copy -> Audit.assertSame(copy.minimize(Objective.ofValues(values)), expected));
    }

    @Test
    void savesAfterTheFirstEvaluationEverySoManyAndAtTheEnd() {
        List<Integer> saved = new ArrayList<>();
        Objective watching = (x, g) -> {
            saved.add(savedEvaluations());
            return ROSENBROCK.evaluate(x, g);
        };

        CLASSIC.withCheckpoints(file, 3).withMaxEvaluations(9).minimize(watching, start(2));

        assertThat(saved).containsExactly(0, 1, 1, 1, 4, 4, 4, 7, 7);
        assertThat(savedEvaluations()).isEqualTo(9);
        assertThat(directory.toFile().list()).containsExactly("run.checkpoint");
    }

    @Test
    void savesWhenAnInterruptOrAnExceptionEndsTheRun() {
        Minimizer saving = CLASSIC.withCheckpoints(file, Duration.ofDays(1));
        int[] calls = {0};
        Objective troubled = Functions.withValue(ROSENBROCK, f -> {
            if (++calls[0] == 5) {
                Thread.currentThread().interrupt();
            }
            return f + 0 / (12 - calls[0]);
        });

        saving.minimize(troubled, start(2));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(savedEvaluations()).isEqualTo(5);
        assertThat(catchThrowable(() -> saving.minimize(troubled, start(2)))).isInstanceOf(ArithmeticException.class);
        assertThat(savedEvaluations()).isEqualTo(7);
    }

    @Test
    void aSaveThatFailsDoesNotLoseTheRun() throws IOException {
        Path gone = Files.createDirectory(directory.resolve("gone"));
        Minimizer saving = CLASSIC.withCheckpoints(gone.resolve("run"), 1);
        Files.delete(gone);

        Throwable thrown = catchThrowable(() -> saving.minimize(ROSENBROCK, start(2)));

        assertThat(thrown).isInstanceOf(UncheckedIOException.class).hasMessageContaining("Cannot write the checkpoint");
        Audit.assertSame(
                CLASSIC.resume(Run.recover(thrown).orElseThrow()).minimize(ROSENBROCK),
                CLASSIC.minimize(ROSENBROCK, start(2)));
    }
}
