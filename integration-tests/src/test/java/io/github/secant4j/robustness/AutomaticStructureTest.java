package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Constrained;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The defaults on problems that declare nothing. */
class AutomaticStructureTest {
    private static Minimizer minimizer(QuasiNewton method, Problem problem) {
        Minimizer minimizer = Minimizer.of(method).withGradientTolerance(1e-6);
        return problem.lowerBounds()
                .map(lower -> minimizer.withBounds(lower, problem.upperBounds().orElseThrow()))
                .orElse(minimizer);
    }

    private static Result solve(QuasiNewton method, Problem problem) {
        Result result = minimizer(method, problem).minimize(problem, problem.start());
        assertThat(result.converged()).as("%s: %s", problem, result).isTrue();
        return result;
    }

    private static void assertSaves(Problem problem, double ratio, String words) {
        Result classic = solve(Lbfgs.classic(), problem);
        for (QuasiNewton method :
                List.of(Lbfgs.create(), LimitedMemoryBroyden.create().withEta(1.3))) {
            Result result = solve(method, problem);
            assertThat((double) result.evaluations()).as("%s", problem).isLessThan(ratio * classic.evaluations());
            assertThat(result.value()).isCloseTo(classic.value(), within(1e-5 * Math.abs(classic.value())));
            assertThat(result.structure()).contains(words);
        }
    }

    @Test
    void gridsMeshesGraphsAndWideBandsTakeAFractionOfTheEvaluations() {
        assertSaves(General.minimalSurface(50), 0.35, "sparse pattern");
        assertSaves(General.diffusion(16), 0.1, "multigrid");
        assertSaves(Structured.mesh(2000), 0.25, "sparse pattern");
        assertSaves(Structured.graph(1500), 0.1, "sparse pattern");
        assertSaves(Structured.elasticity(25), 0.15, "complete Cholesky factor");
        assertSaves(Structured.wideBand(1000, 30), 0.2, "band of half-width 30");
    }

    @Test
    void smallGridsNeverLoseMuch() {
        for (int side = 10; side <= 40; side++) {
            for (Problem problem : List.of(General.bratu(side), Constrained.obstacle(side))) {
                assertThat((double) solve(Lbfgs.create(), problem).evaluations())
                        .as("%s", problem)
                        .isLessThanOrEqualTo(
                                1.3 * solve(Lbfgs.classic(), problem).evaluations() + 20);
            }
        }
    }

    @Test
    void aPatternIsFoundUnderBoundsAndL1WithoutLeavingTheBox() {
        Problem problem = General.shuffled(Constrained.obstacle(90), 3);
        double[] lower = problem.lowerBounds().orElseThrow();
        Objective inside = (x, g) -> {
            assertThat(IntStream.range(0, x.length).allMatch(i -> x[i] >= lower[i]))
                    .isTrue();
            return problem.evaluate(x, g);
        };
        Minimizer bounded = minimizer(Lbfgs.create(), problem)
                .withGradientTolerance(1e-9)
                .withL1(Functions.filled(lower.length, 1e-4));
        Result result = bounded.minimize(inside, problem.start());
        assertThat(result.converged()).isTrue();
        assertThat(result.structure()).contains("5.0 entries a row");
    }

    @Test
    void aSmallDenseProblemTakesAboutOneEvaluationAVariable() {
        int n = 30;
        double[][] q = new double[n][n];
        for (int k = 0; k < n; k++) {
            int row = k;
            Arrays.setAll(
                    q[k],
                    i -> Math.pow(10, -2 + 4.0 * row / (n - 1))
                            * Math.sqrt(2.0 / n)
                            * Math.cos(Math.PI * (row + 0.5) * (i + 0.5) / n));
        }
        Objective quadratic = (x, g) -> {
            Arrays.fill(g, 0);
            double value = 0;
            for (double[] row : q) {
                double r = IntStream.range(0, n).mapToDouble(i -> row[i] * x[i]).sum();
                Arrays.setAll(g, i -> g[i] + r * row[i]);
                value += r * r / 2;
            }
            return value;
        };
        Minimizer minimizer =
                Minimizer.of(Lbfgs.create()).withGradientTolerance(1e-6).withMaxEvaluations(3 * n);
        Result result = minimizer.minimize(quadratic, Functions.filled(n, 1));
        assertThat(result.converged()).isTrue();
        assertThat(result.structure()).contains("No structure");
        // A memory that the user has set is kept.
        assertThat(Minimizer.of(Lbfgs.create().withMemory(10))
                        .withGradientTolerance(1e-6)
                        .withMaxEvaluations(3 * n)
                        .minimize(quadratic, Functions.filled(n, 1))
                        .converged())
                .isFalse();
    }

    @Test
    void aDeclaredGridBeyondItsFillGetsMultigridAndOneWithoutALimitItsFactor() {
        Problem problem = General.bratu(130);
        int[][] groups = problem.variableGroups().orElseThrow();
        Result tight = solve(Lbfgs.create().withInitialMatrix(InitialMatrix.partiallySeparable(groups, 1)), problem);
        assertThat(tight.structure()).contains("multigrid");
        assertThat(tight.evaluations()).isLessThan(40);
        assertThat(solve(
                                Lbfgs.create()
                                        .withInitialMatrix(
                                                InitialMatrix.partiallySeparable(groups, Double.POSITIVE_INFINITY)),
                                problem)
                        .structure())
                .contains("a complete Cholesky factor");
    }

    @Test
    void aCheckpointAtAnyProbeResumesBitForBit(@TempDir Path folder) throws IOException {
        Problem grid = General.minimalSurface(32);
        Lbfgs multigrid = Lbfgs.create()
                .withInitialMatrix(
                        InitialMatrix.partiallySeparable(grid.variableGroups().orElseThrow(), 1));
        assertResumes(Lbfgs.create(), grid, 45, "sparse pattern", folder.resolve("stencil"));
        assertResumes(multigrid, grid, 25, "multigrid", folder.resolve("multigrid"));
        assertResumes(Lbfgs.create(), Structured.graph(1000), 125, "sparse pattern", folder.resolve("peeling"));
        assertResumes(Lbfgs.create(), Structured.wideBand(1000, 14), 60, "half-width 14", folder.resolve("band"));
    }

    /** Goes through a file at every evaluation, before its ask and before its tell in turn. */
    private static void assertResumes(QuasiNewton method, Problem problem, int budget, String words, Path file)
            throws IOException {
        Minimizer minimizer =
                minimizer(method, problem).withGradientTolerance(1e-10).withMaxEvaluations(budget);
        Run run = minimizer.start(problem.start());
        double[] gradient = new double[problem.dimension()];
        for (int k = 0; !run.isFinished(); k++) {
            if (k % 2 == 0) {
                run.ask();
            }
            run.save(file);
            run = minimizer.resume(file, gradient.length);
            run.tell(problem.evaluate(run.ask(), gradient), gradient);
        }
        Result unbroken = minimizer.minimize(problem, problem.start());
        assertThat(run.result().structure()).isEqualTo(unbroken.structure()).contains(words);
        assertThat(run.result().x()).isEqualTo(unbroken.x());
        assertThat(run.result().probes()).isEqualTo(unbroken.probes());
    }

    @Test
    void aWarmStartKeepsThePatternOrLooksForItAfresh() {
        Problem mesh = Structured.mesh(1500);
        Minimizer minimizer = minimizer(Lbfgs.create(), mesh);
        Run first = minimizer.start(mesh.start());
        int cold = first.minimize(mesh).evaluations();
        assertThat(minimizer.warmStart(first, mesh.start()).minimize(mesh).evaluations())
                .isLessThan(cold / 3);

        // Hundreds of steps on a dense problem have made the waits long and the probes coarse.
        Objective dense = (x, g) -> {
            double sum = Arrays.stream(x).sum();
            double value = mesh.evaluate(x, g);
            Arrays.setAll(g, i -> g[i] + 1e-3 * sum);
            return value + 1e-3 * sum * sum / 2;
        };
        Run hopeless =
                minimizer.withGradientTolerance(0).withMaxEvaluations(400).start(mesh.start());
        assertThat(hopeless.minimize(dense).structure()).contains("No structure");
        assertThat(minimizer.warmStart(hopeless, mesh.start()).minimize(mesh).evaluations())
                .isLessThan(2 * cold);
    }
}
