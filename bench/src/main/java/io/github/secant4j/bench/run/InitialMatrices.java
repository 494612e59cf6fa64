package io.github.secant4j.bench.run;

import io.github.secant4j.lbfgs.InitialMatrix;
import io.github.secant4j.problems.Problem;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The parameters that choose a limited-memory method's initial matrix. */
final class InitialMatrices {
    private InitialMatrices() {}

    static void describeParameters(Map<String, String> meanings) {
        meanings.put(
                "h0",
                "the initial matrix: automatic, scalar, diagonal, band, or pattern (the problem's own, else band)");
        meanings.put("width", "with h0=band or h0=pattern, the largest half-width of the band");
        meanings.put("fill", "with h0=pattern, the most entries in the factor as a multiple of the pattern's");
    }

    static Optional<InitialMatrix> chosen(Parameters parameters, Problem problem) {
        Map<String, Supplier<InitialMatrix>> choices = Map.of(
                "automatic",
                InitialMatrix::automatic,
                "scalar",
                InitialMatrix::scalar,
                "diagonal",
                InitialMatrix::diagonal,
                "band",
                () -> band(parameters),
                "pattern",
                () -> pattern(parameters, problem));
        return parameters.choice("h0", choices).map(Supplier::get);
    }

    private static InitialMatrix band(Parameters parameters) {
        return parameters.integer("width").map(InitialMatrix::band).orElse(InitialMatrix.band());
    }

    private static InitialMatrix pattern(Parameters parameters, Problem problem) {
        Optional<Double> fill = parameters.number("fill");
        return problem.variableGroups()
                .map(groups -> fill.map(most -> InitialMatrix.partiallySeparable(groups, most))
                        .orElseGet(() -> InitialMatrix.partiallySeparable(groups)))
                .orElse(band(parameters));
    }
}
