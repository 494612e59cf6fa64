package io.github.secant4j.bench.run;

import io.github.secant4j.dense.Backend;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.dense.DenseBroyden.ExtraPairs;
import io.github.secant4j.dense.DenseBroyden.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The dense methods by name, and the parameters that only they take. */
final class DenseMethods {
    private DenseMethods() {}

    static List<Solver> all() {
        return List.of(
                solver("dense", "dense Broyden with the library's defaults", DenseBroyden.create()),
                solver("dense-bfgs", "BFGS on a full matrix", DenseBroyden.bfgs()),
                solver("dense-dfp", "DFP, sized before each update", DenseBroyden.dfp()),
                solver("dense-sr1", "SR1 where it keeps H positive definite, else BFGS", DenseBroyden.sr1()),
                solver("dense-hoshino", "Hoshino's method", DenseBroyden.hoshino()),
                solver("dense-ea1", "BFGS with extra multistep updates (2006)", DenseBroyden.extraMultistep()));
    }

    static void describeParameters(Map<String, String> meanings) {
        meanings.put("scaling", "dense: none, initial, upward or sized");
        meanings.put("extra", "dense: the m of extra updates; 1 for none");
        meanings.put("pairs", "dense: the pairs of extra updates, multistep or raw; m is 2 unless given");
        meanings.put("gate", "dense: true makes extra updates only if c/b > 1");
        meanings.put("backend", "dense: automatic, jblas or java");
    }

    private static Solver solver(String name, String description, DenseBroyden base) {
        return new LibrarySolver(name, description, (parameters, problem) -> configure(base, parameters));
    }

    private static DenseBroyden configure(DenseBroyden base, Parameters parameters) {
        DenseBroyden method =
                withExtraUpdates(parameters.eta(base::withEta, base::withEta).orElse(base), parameters);
        method = parameters.number("gamma").map(method::withGamma).orElse(method);
        method = parameters.number("rho").map(method::withRho).orElse(method);
        method = parameters.flag("gate").map(method::withExtraUpdateGate).orElse(method);
        method = choice(parameters, "scaling", Scaling.values())
                .map(method::withScaling)
                .orElse(method);
        method = Methods.secantRule(parameters).map(method::withSecantRule).orElse(method);
        try {
            return choice(parameters, "backend", Backend.values())
                    .map(method::withBackend)
                    .orElse(method);
        } catch (IllegalStateException unavailable) {
            throw new UsageException(String.valueOf(unavailable.getMessage()));
        }
    }

    private static DenseBroyden withExtraUpdates(DenseBroyden method, Parameters parameters) {
        Optional<ExtraPairs> pairs = choice(parameters, "pairs", ExtraPairs.values());
        Optional<Integer> m = parameters.integer("extra");
        return pairs.isEmpty() && m.isEmpty()
                ? method
                : method.withExtraUpdates(pairs.orElse(ExtraPairs.MULTISTEP), m.orElse(2));
    }

    private static <E extends Enum<E>> Optional<E> choice(Parameters parameters, String key, E[] values) {
        Map<String, E> byName = Arrays.stream(values)
                .collect(Collectors.toMap(value -> value.name().toLowerCase(Locale.ROOT), value -> value));
        return parameters.choice(key, byName);
    }
}
