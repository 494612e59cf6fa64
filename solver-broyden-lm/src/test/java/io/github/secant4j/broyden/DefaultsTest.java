package io.github.secant4j.broyden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Constrained;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the initial matrices save, and that every method can be saved and warm-started with them. */
class DefaultsTest {
    private static Result solve(QuasiNewton method, Problem problem) {
        Minimizer minimizer = Minimizer.of(method).withMaxStep(problem.maxStep());
        if (problem.lowerBounds().isPresent()) {
            minimizer = minimizer.withBounds(
                    problem.lowerBounds().get(), problem.upperBounds().orElseThrow());
        }
        Result result = minimizer.minimize(problem, problem.start());
        assertThat(result.converged())
                .as("%s on %s: %s", method, problem.name(), result)
                .isTrue();
        return result;
    }

    private static int[] evaluations(QuasiNewton method, List<Problem> problems) {
        return problems.stream()
                .mapToInt(problem -> solve(method, problem).evaluations())
                .toArray();
    }

    private static double geometricMean(int[] counts) {
        return Math.exp(Arrays.stream(counts).mapToDouble(Math::log).average().orElseThrow());
    }

    private static InitialMatrix pattern(Problem problem) {
        return InitialMatrix.partiallySeparable(problem.variableGroups().orElseThrow());
    }

    @Test
    @Tag("counts")
    void everyDefaultNeedsAQuarterOfTheClassicEvaluationsOnTest14() {
        List<Problem> problems = Test14.all(1000);
        int[] classic = evaluations(Lbfgs.classic(), problems);
        int[] defaults = evaluations(Lbfgs.create(), problems);
        assertThat(Arrays.stream(defaults).sum()).isLessThanOrEqualTo(11_000);
        assertThat(geometricMean(defaults) / geometricMean(classic)).isLessThan(0.25);
        for (int k = 0; k < classic.length; k++) {
            assertThat((double) defaults[k]).as(problems.get(k).name()).isLessThanOrEqualTo(1.5 * classic[k] + 20);
        }
        for (Variant variant : Variant.values()) {
            int[] counts = evaluations(LimitedMemoryBroyden.create(variant).withEta(1.3), problems);
            assertThat(geometricMean(counts) / geometricMean(classic))
                    .as("%s", variant)
                    .isLessThan(0.27);
        }
    }

    @Test
    @Tag("counts")
    void theDefaultsGainUnderBoundsToo() {
        List<Problem> problems = Constrained.test14InBox(300);
        double classic = geometricMean(evaluations(Lbfgs.classic(), problems));
        assertThat(geometricMean(evaluations(Lbfgs.create(), problems))).isLessThan(0.8 * classic);
    }

    @Test
    @Tag("counts")
    void theDefaultsGainWhereThereIsNoBand() {
        List<Problem> problems = General.all().stream()
                .filter(problem -> problem.name().matches("bratu.*|.*badly.*|matrix.*|shuffled.*"))
                .toList();
        double classic = geometricMean(evaluations(Lbfgs.classic(), problems));
        assertThat(geometricMean(evaluations(Lbfgs.create(), problems))).isLessThan(0.75 * classic);
    }

    @Test
    void aDeclaredPatternNeedsAQuarterOnAGridAndAShuffledChain() {
        for (Problem problem : List.of(General.minimalSurface(50), General.shuffled(Test14.problem(17, 500), 1))) {
            Result classic = solve(Lbfgs.classic(), problem);
            Result declared = solve(LimitedMemoryBroyden.create().withInitialMatrix(pattern(problem)), problem);
            assertThat(declared.evaluations()).isLessThan(classic.evaluations() / 4);
            assertThat(declared.value()).isCloseTo(classic.value(), within(1e-7));
        }
    }

    @Test
    void aCheckpointAtAnyEvaluationResumesBitForBit(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("run");
        Problem chain = Test14.problem(21, 100);
        Problem grid = General.minimalSurface(6);
        Problem ring = General.shuffled(Test14.problem(16, 40), 1);
        LimitedMemoryBroyden single =
                LimitedMemoryBroyden.create(Variant.SINGLE_PRODUCT).withEta(1.3);
        assertResumes(Lbfgs.create(), chain, chain.start(), file);
        assertResumes(single, noisy(chain), chain.start(), file);
        assertResumes(single.withInitialMatrix(pattern(grid)), noisy(grid), grid.start(), file);
        assertResumes(Lbfgs.create().withInitialMatrix(InitialMatrix.diagonal()), ring, ring.start(), file);
    }

    /** Noise that depends on x alone, to reach the direct measurements. */
    private static Objective noisy(Problem problem) {
        return (x, g) -> {
            double value = problem.evaluate(x, g);
            Random random = new Random(Arrays.hashCode(x));
            Arrays.setAll(g, i -> g[i] + 2e-8 * random.nextGaussian());
            return value;
        };
    }

    /** Goes through a file before each ask and each tell, so whatever a checkpoint leaves out is lost. */
    private static void assertResumes(QuasiNewton method, Objective objective, double[] start, Path file)
            throws IOException {
        Minimizer minimizer = Minimizer.of(method).withMaxEvaluations(60);
        Run run = minimizer.start(start);
        double[] gradient = new double[start.length];
        while (!run.isFinished()) {
            double value = objective.evaluate(run.ask(), gradient);
            run.save(file);
            run = minimizer.resume(file, start.length);
            run.tell(value, gradient);
            run.save(file);
            run = minimizer.resume(file, start.length);
        }
        Result unbroken = minimizer.minimize(objective, start);
        assertThat(run.result().x()).as("%s", method).isEqualTo(unbroken.x());
        assertThat(run.result().evaluations()).isEqualTo(unbroken.evaluations());
        assertThat(run.result().probes()).isEqualTo(unbroken.probes());
    }

    @Test
    void aWarmStartKeepsTheEstimateAndDropsAnUnfinishedOne() {
        Problem problem = Test14.problem(17, 200);
        double[] elsewhere = Arrays.stream(problem.start()).map(v -> -2 * v).toArray();
        Minimizer minimizer = Minimizer.of(LimitedMemoryBroyden.create(Variant.SINGLE_PRODUCT));
        Result warm = null;
        for (int budget = 1; budget <= 20; budget++) {
            Run first = minimizer.withMaxEvaluations(budget).start(problem.start());
            first.minimize(problem);
            warm = minimizer.warmStart(first, elsewhere).minimize(problem);
            assertThat(warm.converged()).isTrue();
            assertThat(warm.evaluations()).isLessThan(25);
        }
        assertThat(warm.probes()).isZero();
    }
}
