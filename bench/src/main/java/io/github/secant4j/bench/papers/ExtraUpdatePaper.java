package io.github.secant4j.bench.papers;

import io.github.secant4j.LineSearch;
import io.github.secant4j.SecantRule;
import io.github.secant4j.bench.report.Numbers;
import io.github.secant4j.bench.report.Table;
import io.github.secant4j.dense.DenseBroyden;
import io.github.secant4j.dense.DenseBroyden.ExtraPairs;
import io.github.secant4j.problems.FordMoghrabi;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tables 4.2 to 4.4 of "Extra multistep BFGS updates in quasi-Newton methods" (2006). */
final class ExtraUpdatePaper {
    /** A range of n, and the paper's evaluations there. */
    private record Band(int from, int to, double bfgs, double a1, double ea1) {}

    private static final List<Band> BANDS = List.of(
            new Band(2, 15, 25_589, 24_494, 22_151),
            new Band(16, 45, 27_058, 22_995, 21_111),
            new Band(46, 80, 21_146, 18_009, 15_433),
            new Band(2, 80, 73_793, 65_498, 58_695));

    /** The paper states neither its constants nor its tolerances. */
    private static final Protocol PROTOCOL =
            new Protocol(LineSearch.weakWolfe().withConstants(0.01, 0.9), 10, 1e-5, Double.NaN);

    private ExtraUpdatePaper() {}

    static void print(PrintWriter out) {
        Map<String, Runs> runs = new LinkedHashMap<>();
        methods().forEach((name, method) -> runs.put(name, PROTOCOL.run(method, FordMoghrabi.all())));
        List<Runs> inOrder = List.copyOf(runs.values());
        Runs bfgs = inOrder.get(0);

        Table bands = new Table("n", "runs", "BFGS", "A1/BFGS", "EA1/BFGS");
        for (Band band : BANDS) {
            Runs base = bfgs.sized(band.from(), band.to());
            String a1 = inOrder.get(1).sized(band.from(), band.to()).over(base);
            String ea1 = inOrder.get(2).sized(band.from(), band.to()).over(base);
            bands.add(
                    band.from() + " to " + band.to(),
                    base.outcomes().size(),
                    base.count(),
                    Runs.beside(a1, Numbers.fixed(band.a1() / band.bfgs(), 2)),
                    Runs.beside(ea1, Numbers.fixed(band.ea1() / band.bfgs(), 2)));
        }
        Table variants = new Table("over BFGS", "n <= 20", "n >= 30", "all");
        runs.forEach((name, own) -> variants.add(
                name,
                own.sized(1, 20).over(bfgs.sized(1, 20)),
                own.sized(30, 80).over(bfgs.sized(30, 80)),
                own.over(bfgs)));

        out.println("Extra multistep BFGS updates (2006), Tables 4.2 to 4.4: evaluations, ours [theirs]");
        out.println("H0 = I scaled for n >= 10. The paper lists neither its problems nor its constants: ours are");
        out.println("Ford and Moghrabi's 40 runs, weak Wolfe (0.01, 0.9) and |g| <= 1e-5.");
        out.print(bands.text());
        out.println();
        out.print(variants.text());
        runs.forEach((name, own) -> out.print(own.failures(name)));
    }

    private static Map<String, DenseBroyden> methods() {
        DenseBroyden bfgs = DenseBroyden.bfgs();
        Map<String, DenseBroyden> methods = new LinkedHashMap<>();
        methods.put("BFGS", bfgs);
        methods.put("A1", bfgs.withSecantRule(SecantRule.a1()));
        methods.put("EA1", DenseBroyden.extraMultistep());
        methods.put("EA1, gated", DenseBroyden.extraMultistep().withExtraUpdateGate(true));
        methods.put("EA1, m = 3", bfgs.withExtraUpdates(ExtraPairs.MULTISTEP, 3));
        methods.put("Al-Baali, m = 2", bfgs.withExtraUpdates(ExtraPairs.RAW, 2));
        methods.put("F1", bfgs.withSecantRule(SecantRule.f1()));
        methods.put("M2", bfgs.withSecantRule(SecantRule.m2()));
        return methods;
    }
}
