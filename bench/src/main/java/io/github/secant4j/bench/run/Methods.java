package io.github.secant4j.bench.run;

import io.github.secant4j.QuasiNewton;
import io.github.secant4j.SecantRule;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeSet;

/** The methods that commands know by name. Parameters follow the name: {@code broyden-3.3:eta=1.3:m=5}. */
public final class Methods {
    private Methods() {}

    private static List<Solver> all() {
        List<Solver> all = new ArrayList<>();
        all.add(lbfgs("lbfgs", "L-BFGS with the library's defaults", Lbfgs.create()));
        all.add(lbfgs("lbfgs-classic", "textbook L-BFGS", Lbfgs.classic()));
        all.add(broyden(
                "broyden", "limited-memory Broyden with the library's defaults", LimitedMemoryBroyden.create()));
        all.add(published("3.1", Variant.STEP_TRANSFORM));
        all.add(published("3.2", Variant.PAIR_TRANSFORM));
        all.add(published("3.3", Variant.SINGLE_PRODUCT));
        all.addAll(DenseMethods.all());
        ServiceLoader.load(Solver.class).forEach(all::add);
        return all;
    }

    private static Map<String, SecantRule> secantRules() {
        Map<String, SecantRule> rules = new LinkedHashMap<>();
        rules.put("standard", SecantRule.standard());
        rules.put("m2", SecantRule.m2());
        rules.put("m3", SecantRule.m3());
        rules.put("a1", SecantRule.a1());
        rules.put("f1", SecantRule.f1());
        rules.put("alternating", SecantRule.alternatingImplicit());
        for (int order = 2; order <= 5; order++) {
            rules.put("implicit-" + order, SecantRule.implicit(order));
        }
        for (int order = 3; order <= 5; order++) {
            rules.put("accumulative-" + order, SecantRule.multistep(order, SecantRule.Spacing.ACCUMULATIVE));
        }
        rules.put("zhang-xu", SecantRule.zhangXu());
        rules.put("zhang-xu-s", SecantRule.zhangXu(SecantRule.Along.STEP));
        rules.put("zhang-xu-g", SecantRule.zhangXu(SecantRule.Along.OLD_GRADIENT));
        rules.put("zhang-xu-g+", SecantRule.zhangXu(SecantRule.Along.NEW_GRADIENT));
        rules.put("conjugate", SecantRule.conjugateCorrection());
        return rules;
    }

    /** What each parameter means, for {@code list}. */
    public static Map<String, String> parameters() {
        Map<String, String> meanings = new LinkedHashMap<>();
        meanings.put("m", "the number of stored pairs");
        meanings.put("float", "true stores the pairs as floats");
        meanings.put("eta", "the Broyden parameter: a number, hoshino or sr1");
        meanings.put("gamma", "the Broyden methods' scaling of H");
        meanings.put("rho", "the Broyden methods' scaling of the secant equation");
        meanings.put(
                "rule",
                "the secant rule: "
                        + String.join(", ", new TreeSet<>(secantRules().keySet())));
        meanings.put("search", "the line search: weak or strong Wolfe, or luksan, which eta uses by default");
        meanings.put("threads", "the most threads for the solver's own vector work");
        InitialMatrices.describeParameters(meanings);
        DenseMethods.describeParameters(meanings);
        return meanings;
    }

    /** Each method's name and description, in the order of {@code list}. */
    public static Map<String, String> descriptions() {
        Map<String, String> descriptions = new LinkedHashMap<>();
        all().forEach(solver -> descriptions.put(solver.name(), solver.description()));
        return descriptions;
    }

    /** The solver for a name with optional parameters. It throws {@link UsageException} at any mistake. */
    public static Solver parse(String text) {
        return parse(text, Map.of());
    }

    /** The same, with this memory if the method stores pairs and the text sets no {@code m}. */
    public static Solver parse(String text, int memory) {
        return parse(text, memory, "weak");
    }

    /** The same, with this line search too unless the text sets one. */
    public static Solver parse(String text, int memory, String search) {
        UsageException.require(memory >= 1, "--memory", memory, "be at least 1");
        return parse(text, Map.of("m", Integer.toString(memory), "search", search));
    }

    private static Solver parse(String text, Map<String, String> defaults) {
        List<String> parts = List.of(text.split(":", -1));
        String name = Typed.name(parts.get(0));
        Solver named = all().stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        UsageException.unknown("method", name, descriptions().keySet()));
        Parameters parameters = new Parameters(parts.subList(1, parts.size()), defaults);
        try {
            Solver solver = named.with(parameters);
            parameters.requireAllAsked(name);
            return solver;
        } catch (IllegalArgumentException refused) {
            throw new UsageException(text + ": " + refused.getMessage());
        }
    }

    /** The rule that the parameter {@code rule} names. */
    static Optional<SecantRule> secantRule(Parameters parameters) {
        return parameters.choice("rule", secantRules());
    }

    private static Solver lbfgs(String name, String description, Lbfgs base) {
        return new LibrarySolver(name, description, (parameters, problem) -> configure(base, parameters, problem));
    }

    private static Solver published(String number, Variant variant) {
        String description = "Algorithm " + number + " of Vlcek and Luksan (2008), as published";
        return broyden("broyden-" + number, description, LimitedMemoryBroyden.classic(variant));
    }

    private static Solver broyden(String name, String description, LimitedMemoryBroyden base) {
        return new LibrarySolver(name, description, (parameters, problem) -> configure(base, parameters, problem));
    }

    private static QuasiNewton configure(Lbfgs base, Parameters parameters, Problem problem) {
        Lbfgs method = parameters.integer("m").map(base::withMemory).orElse(base);
        method = parameters.flag("float").map(method::withFloatHistory).orElse(method);
        method = InitialMatrices.chosen(parameters, problem)
                .map(method::withInitialMatrix)
                .orElse(method);
        return secantRule(parameters).map(method::withSecantRule).orElse(method);
    }

    private static QuasiNewton configure(LimitedMemoryBroyden base, Parameters parameters, Problem problem) {
        LimitedMemoryBroyden method =
                parameters.integer("m").map(base::withMemory).orElse(base);
        method = parameters.flag("float").map(method::withFloatHistory).orElse(method);
        method = parameters.number("gamma").map(method::withGamma).orElse(method);
        method = parameters.number("rho").map(method::withRho).orElse(method);
        method = parameters.eta(method::withEta, method::withEta).orElse(method);
        method = InitialMatrices.chosen(parameters, problem)
                .map(method::withInitialMatrix)
                .orElse(method);
        return secantRule(parameters).map(method::withSecantRule).orElse(method);
    }
}
