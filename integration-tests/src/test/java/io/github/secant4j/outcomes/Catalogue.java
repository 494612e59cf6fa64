package io.github.secant4j.outcomes;

import io.github.secant4j.problems.AlBayatiMetras;
import io.github.secant4j.problems.Constrained;
import io.github.secant4j.problems.FordMoghrabi;
import io.github.secant4j.problems.General;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Structured;
import io.github.secant4j.problems.Test14;
import io.github.secant4j.problems.ZhangXu;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Ordinary programs that set no tolerance. All of this package but its tests is compiled against every release, so it
 * may use only the API of the first.
 */
final class Catalogue {
    private Catalogue() {}

    static List<Program> programs() {
        return Stream.of(
                        collections(),
                        BarrierMesh.programs(),
                        OwnOperator.programs(),
                        FixedBoundary.programs(),
                        SinglePrecision.programs(),
                        CurveFits.programs(),
                        byValues(),
                        Sizes.programs())
                .flatMap(programs -> programs)
                .toList();
    }

    private static Stream<Program> collections() {
        return Stream.of(
                        named("test14-100", Test14.all(100)),
                        named("zhang-xu", ZhangXu.all()),
                        named("ford-moghrabi", FordMoghrabi.all()),
                        named("al-bayati-metras", AlBayatiMetras.all()),
                        named("general", general()),
                        named("structured", structured()),
                        named("constrained", constrained()),
                        named("constrained", Constrained.test14InBox(100)))
                .flatMap(programs -> programs);
    }

    private static List<Problem> general() {
        Stream<Problem> resized = Stream.of(
                General.minimalSurface(30),
                General.bratu(30),
                General.denoising(24),
                General.diffusion(8),
                General.shuffled(Test14.problem(3, 500), 10),
                General.shuffled(Test14.problem(4, 500), 11),
                General.shuffled(Test14.problem(17, 200), 12));
        // These come in one size only. The other fits of that size would double the time of the test.
        Set<String> whole = Set.of("logistic-dense", "logistic-badly-scaled", "matrix-factorization");
        return Stream.concat(resized, General.all().stream().filter(problem -> whole.contains(problem.name())))
                .toList();
    }

    private static List<Problem> structured() {
        return List.of(
                Structured.mesh(600), Structured.graph(600), Structured.elasticity(15), Structured.wideBand(500, 20));
    }

    private static List<Problem> constrained() {
        return List.of(
                Constrained.obstacle(30),
                Constrained.nonNegativeLeastSquares(100, 80),
                Constrained.lasso(60, 120),
                Constrained.l1Logistic(400, 250));
    }

    private static Stream<Program> byValues() {
        return Stream.of(
                        named("zhang-xu", polynomials(ZhangXu.all())),
                        named("test14-10", polynomials(Test14.all(10))),
                        named(
                                "constrained",
                                List.of(Constrained.nonNegativeLeastSquares(20, 8), Constrained.lasso(20, 8))),
                        CurveFits.programs(),
                        Stream.of(16, 17, 100, 101).map(Sizes::chain))
                .flatMap(programs -> programs)
                .map(Program::byValues);
    }

    /** Differences magnify the last bit of {@code Math.exp} and its like, which varies between JVMs. */
    private static List<Problem> polynomials(List<Problem> problems) {
        Set<String> names = Set.of(
                "variably-dimensioned",
                "watson",
                "penalty-1",
                "brown-badly-scaled",
                "rosenbrock",
                "extended-rosenbrock",
                "extended-powell-singular",
                "beale",
                "wood",
                "chebyquad",
                "freudenstein-roth",
                "chained-rosenbrock",
                "chained-wood",
                "chained-powell-singular",
                "discrete-boundary-value");
        return problems.stream()
                .filter(problem -> names.contains(problem.name()))
                .toList();
    }

    private static Stream<Program> named(String collection, List<Problem> problems) {
        return problems.stream().map(problem -> Program.of(collection, problem));
    }
}
