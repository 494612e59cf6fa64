package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.report.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A ratio of two contestants' times per iteration, and the bound that the project aims for at each size. */
record Target(String over, String under, boolean atLeast, IntFunction<@Nullable Double> bound) {
    /** The best JVM peer's time to solution over that of {@code create()}. */
    static final double SOLUTION = 4;

    static final List<Target> ALL = all();

    private static List<Target> all() {
        List<Target> all = new ArrayList<>();
        all.add(new Target("smile", "plain", true, Map.of(1_000, 1.5, 100_000, 1.7, 1_000_000, 2.5)::get));
        all.add(new Target("smile", "vector", true, Map.of(1_000, 4.0, 100_000, 2.5, 1_000_000, 2.5)::get));
        for (String ours : List.of("plain", "vector")) {
            all.add(new Target("smile", ours + "-float", true, Map.of(100_000, 4.0, 1_000_000, 4.0)::get));
        }
        for (String ours : List.of("plain", "vector")) {
            all.add(new Target("breeze", ours, true, n -> null));
            all.add(new Target(ours, "lbfgspp", false, Map.of(1_000, 1.25)::get));
            all.add(new Target("lbfgspp", ours, true, Map.of(1_000_000, 3.0)::get));
            all.add(new Target("liblbfgs", ours, true, Map.of(1_000_000, 3.0)::get));
            all.add(new Target(ours, "stream", false, Map.of(1_000_000, 1.35)::get));
            all.add(new Target(ours + "-1", "stream-1", false, Map.of(1_000_000, 1.35)::get));
            all.add(new Target(ours + "-3.1", ours, false, n -> 2.0));
            all.add(new Target(ours + "-3.2", ours, false, n -> 2.0));
            all.add(new Target(ours + "-3.3", ours, false, n -> 1.2));
        }
        return List.copyOf(all);
    }

    String verdict(int n, double ratio) {
        Double limit = bound.apply(n);
        return limit == null || Double.isNaN(ratio) ? "" : verdict(ratio, atLeast, limit);
    }

    static String verdict(double ratio, boolean atLeast, double limit) {
        boolean met = atLeast ? ratio >= limit : ratio <= limit;
        return (atLeast ? ">= " : "<= ") + Numbers.fixed(limit, 2) + (met ? " met" : " MISSED");
    }
}
