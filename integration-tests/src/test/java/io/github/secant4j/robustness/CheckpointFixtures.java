package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Run;
import io.github.secant4j.SecantRule;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Applied;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import io.github.secant4j.problems.Test14;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The checkpoints that are kept for good, and their generator. Each is listed with the program that wrote it, which
 * must resume it in every release. The generator runs only when named with {@code -Dtest=CheckpointFixtures}, and
 * replaces no file.
 */
class CheckpointFixtures {
    private static final int LATEST_VERSION = 3;
    private static final int N = 12;

    /** This one is saved between the ask and the tell of a probe of the default stop. */
    static final String PENDING_ASK = "pending-ask";

    record Fixture(
            int version, String name, Minimizer minimizer, Objective objective, double[] start, int evaluations) {
        Fixture(String name, Minimizer minimizer, Objective objective, int evaluations) {
            this(1, name, minimizer, objective, Functions.filled(N, -1), evaluations);
        }

        Fixture inVersion(int later) {
            return new Fixture(later, name, minimizer, objective, start, evaluations);
        }

        Path directory() {
            return Path.of("src/test/resources/checkpoints/version" + version);
        }

        Fixture(String name, Minimizer minimizer) {
            this(name, minimizer, ROSENBROCK, 45);
        }

        Path checkpoint() {
            return directory().resolve(name + ".checkpoint");
        }

        /** Holds the {@link #summary} of the run that was saved, a number a line. */
        Path expected() {
            return directory().resolve(name + ".txt");
        }

        @Override
        public String toString() {
            return "version " + version + ", " + name;
        }
    }

    static List<Fixture> all() {
        return Stream.of(sinceVersionOne(), sinceVersionTwo(), sinceVersionThree())
                .flatMap(List::stream)
                .flatMap(fixture ->
                        IntStream.rangeClosed(fixture.version(), LATEST_VERSION).mapToObj(fixture::inVersion))
                .toList();
    }

    private static List<Fixture> sinceVersionThree() {
        Objective values = Objective.ofValues(x -> 1e3 + Chain.value(x));
        Problem beam = Structured.shuffledBeam(300);
        Minimizer tight = Minimizer.of(Lbfgs.create()
                        .withInitialMatrix(InitialMatrix.partiallySeparable(
                                beam.variableGroups().orElseThrow(), 1)))
                .withGradientTolerance(1e-11);
        Problem clamped = Applied.clampedBeam(300);
        Minimizer whole = Minimizer.of(Lbfgs.create()
                        .withInitialMatrix(InitialMatrix.partiallySeparable(
                                clamped.variableGroups().orElseThrow(), 100)))
                .withGradientTolerance(1e-11);
        Objective outliers = (x, g) -> {
            Arrays.setAll(g, i -> (1 + 1e4 * StrictMath.exp(-i / 5.0)) * x[i]);
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> g[i] * x[i] / 2)
                    .sum();
        };
        Minimizer scalar = Minimizer.of(Lbfgs.create().withInitialMatrix(InitialMatrix.scalar()));
        return List.of(
                new Fixture(3, "calibrated-differences", Minimizer.of(Lbfgs.create()), values, new double[3], 205),
                new Fixture(3, "multigrid-by-nodes", tight, beam, beam.start(), 85),
                new Fixture(3, "factor-with-fixed-nodes", whole, clamped, clamped.start(), 75),
                new Fixture(3, "grown-memory", scalar, outliers, Functions.filled(1000, 1), 70));
    }

    private static List<Fixture> sinceVersionTwo() {
        Problem grid = General.minimalSurface(22);
        Problem graph = Structured.graph(300);
        Problem quadratic = Test14.problem(17, 8);
        Lbfgs multigrid = Lbfgs.create()
                .withInitialMatrix(
                        InitialMatrix.partiallySeparable(grid.variableGroups().orElseThrow(), 1));
        return List.of(
                second("stencil-search", Lbfgs.create(), grid, 20),
                second("confirming-a-pattern", Lbfgs.create(), grid, 24),
                second("found-pattern", Lbfgs.create(), grid, 35),
                second("peeling", Lbfgs.create(), graph, 58),
                second("wide-band", Lbfgs.create(), Structured.wideBand(400, 14), 64),
                second("multigrid", multigrid, grid, 14),
                second("inspection", Lbfgs.create(), quadratic, 14),
                second(PENDING_ASK, Lbfgs.create(), quadratic, 14),
                inWildUnits("rescaled-by-a-basis", 16, 430),
                inWildUnits("rescaled-by-units", 101, 1050),
                inWildUnits("passed-point", 5, 45),
                new Fixture("luksan-search", Minimizer.of(Lbfgs.classic()).withLineSearch(LineSearch.luksan()))
                        .inVersion(2));
    }

    private static Fixture inWildUnits(String name, int n, int evaluations) {
        SplittableRandom random = new SplittableRandom(n);
        RandomFit fit = new RandomFit(random, n);
        double[] units =
                random.doubles(n, -6, 0).map(e -> StrictMath.pow(10, e)).toArray();
        Objective objective = VerdictPropertiesTest.inUnits(fit, units, 1e-9, 0);
        double[] start = VerdictPropertiesTest.times(fit.start, units);
        return new Fixture(2, name, Minimizer.of(Lbfgs.classic()), objective, start, evaluations);
    }

    private static Fixture second(String name, Lbfgs method, Problem problem, int evaluations) {
        return new Fixture(2, name, Minimizer.of(method), problem, problem.start(), evaluations);
    }

    private static List<Fixture> sinceVersionOne() {
        Lbfgs lbfgs = Lbfgs.classic();
        double[] upper = Functions.filled(N, 2);
        upper[N - 2] = 0.3;
        int[][] links =
                IntStream.range(1, N).mapToObj(i -> new int[] {i - 1, i}).toArray(int[][]::new);
        return List.of(
                new Fixture("lbfgs", Minimizer.of(lbfgs)),
                new Fixture(
                        "floats-strong-wolfe",
                        Minimizer.of(lbfgs.withMemory(4).withFloatHistory(true))
                                .withLineSearch(LineSearch.strongWolfe())),
                new Fixture("step-transform", broyden(Variant.STEP_TRANSFORM)),
                new Fixture("pair-transform", broyden(Variant.PAIR_TRANSFORM)),
                new Fixture("single-product", broyden(Variant.SINGLE_PRODUCT)),
                new Fixture(
                        "bounds-l1",
                        Minimizer.of(lbfgs)
                                .withBounds(Functions.filled(N, -2), upper)
                                .withL1(Functions.filled(N, 0.01))),
                new Fixture("dense-bfgs", Minimizer.of(DenseBroyden.bfgs())),
                new Fixture("dense-sr1", Minimizer.of(DenseBroyden.sr1())),
                new Fixture("dense-extra-updates", Minimizer.of(DenseBroyden.extraMultistep())),
                new Fixture("multistep", Minimizer.of(lbfgs.withSecantRule(SecantRule.m3()))),
                new Fixture("implicit", Minimizer.of(lbfgs.withSecantRule(SecantRule.alternatingImplicit()))),
                new Fixture("function-values", Minimizer.of(lbfgs.withSecantRule(SecantRule.zhangXu()))),
                new Fixture("diagonal", Minimizer.of(lbfgs.withInitialMatrix(InitialMatrix.diagonal()))),
                new Fixture(
                        "band-conjugate",
                        Minimizer.of(lbfgs.withInitialMatrix(InitialMatrix.band(10))
                                .withSecantRule(SecantRule.conjugateCorrection()))),
                new Fixture(
                        "sparse", Minimizer.of(lbfgs.withInitialMatrix(InitialMatrix.partiallySeparable(links, 5)))),
                new Fixture("differences", Minimizer.of(lbfgs), Objective.ofValues(Functions.values(ROSENBROCK)), 1000),
                new Fixture("between-band-probes", Minimizer.of(Lbfgs.create()), ROSENBROCK, 31),
                new Fixture("after-bandwidth-probe", Minimizer.of(Lbfgs.create()), ROSENBROCK, 6),
                new Fixture(
                        "between-sparse-probes",
                        Minimizer.of(Lbfgs.create().withInitialMatrix(InitialMatrix.partiallySeparable(links))),
                        ROSENBROCK,
                        7),
                new Fixture("best-trial-weak", exactSearch(LineSearch.weakWolfe()), ROSENBROCK, 20),
                new Fixture("best-trial-strong", exactSearch(LineSearch.strongWolfe()), ROSENBROCK, 35),
                new Fixture("create-lbfgs", Minimizer.of(Lbfgs.create())),
                new Fixture("create-broyden", Minimizer.of(LimitedMemoryBroyden.create())),
                new Fixture("create-single-product", Minimizer.of(LimitedMemoryBroyden.create(Variant.SINGLE_PRODUCT))),
                new Fixture("create-dense", Minimizer.of(DenseBroyden.create())),
                new Fixture(
                        "derived-lbfgs",
                        Minimizer.of(Lbfgs.create().withMemory(4).withFloatHistory(true))),
                new Fixture(
                        "derived-broyden",
                        Minimizer.of(LimitedMemoryBroyden.create().withEta(1.3))),
                new Fixture("derived-dense", Minimizer.of(DenseBroyden.create().withEta(0.8))),
                new Fixture(
                        "create-in-bounds", Minimizer.of(Lbfgs.create()).withBounds(Functions.filled(N, -2), upper)));
    }

    /** A nearly exact search rejects trials that are lower than the iterate. */
    private static Minimizer exactSearch(LineSearch search) {
        return Minimizer.of(Lbfgs.classic()).withLineSearch(search.withConstants(1e-4, 0.1));
    }

    private static Minimizer broyden(Variant variant) {
        return Minimizer.of(LimitedMemoryBroyden.classic(variant).withEta(1.3));
    }

    /** The counts and the value, then x, then H times a vector of ones, which depends on all of the model. */
    static double[] summary(Run run) {
        double[] head = {
            run.result().iterations(), run.result().evaluations(), run.result().value()
        };
        double[] product = run.inverseHessian().apply(Functions.filled(run.dimension(), 1));
        return List.of(head, run.result().x(), product).stream()
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    @Test
    void writeTheMissingOnes() throws IOException {
        for (Fixture fixture : all()) {
            if (fixture.version() == LATEST_VERSION && !Files.exists(fixture.checkpoint())) {
                Files.createDirectories(fixture.directory());
                Run run = fixture.minimizer()
                        .withMaxEvaluations(fixture.evaluations())
                        .start(fixture.start());
                run.minimize(fixture.objective());
                if (fixture.name().equals(PENDING_ASK)) {
                    fixture.minimizer().resume(run).ask();
                }
                run.save(fixture.checkpoint());
                Files.writeString(
                        fixture.expected(),
                        Arrays.stream(summary(run))
                                .mapToObj(number -> number + "\n")
                                .collect(Collectors.joining()));
            }
        }
    }
}
