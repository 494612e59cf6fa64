package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.speed.Contestant.Kind;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The parts of {@code speed}, with the sizes and solvers that each has by default. */
enum Section {
    ITERATION,
    SOLUTION,
    SCALING,
    THREADS,
    DEFAULTS,
    GRID,
    BEAM,
    FIRST;

    /** The problem whose iterations are timed. */
    Problem iterated(int n) {
        return this == DEFAULTS ? new WindowSums(n) : Test14.problem(1, n);
    }

    List<Integer> defaultSizes() {
        return switch (this) {
            case ITERATION, DEFAULTS -> List.of(1_000, 100_000, 1_000_000);
            case SOLUTION, GRID, BEAM, FIRST -> List.of();
            case SCALING -> List.of(1_000_000, 2_000_000, 5_000_000, 10_000_000);
            case THREADS -> List.of(30_000, 50_000, 70_000, 100_000, 150_000, 300_000);
        };
    }

    List<Contestant> defaultContestants() {
        return switch (this) {
            case ITERATION ->
                Contestant.NAMED.stream()
                        .filter(named -> takes(named) && !named.name().matches(".*-(create|broyden)"))
                        .toList();
            case SOLUTION -> named("plain-create", "vector-create", "plain", "smile", "breeze", "commons-math");
            case DEFAULTS ->
                named("plain", "plain-create", "plain-broyden", "vector", "vector-create", "vector-broyden");
            case GRID -> named("plain-create", "vector-create", "smile", "breeze", "lbfgspp", "liblbfgs");
            case BEAM -> named("plain-create", "vector-create", "smile", "breeze");
            case FIRST -> named("plain-create", "vector-create", "plain", "vector", "smile", "breeze");
            case SCALING, THREADS -> named("plain", "vector");
        };
    }

    boolean takes(Contestant contestant) {
        return switch (this) {
            // The conjugate gradient has no history, so its iteration is not comparable.
            case ITERATION, SCALING -> !contestant.method().startsWith("commons-math");
            case DEFAULTS -> contestant.kind() == Kind.OURS;
            case GRID -> contestant.kind() != Kind.LIMIT;
            case SOLUTION, BEAM, FIRST -> contestant.kind() == Kind.OURS || contestant.kind() == Kind.JVM_PEER;
            case THREADS -> contestant.threaded();
        };
    }

    private static List<Contestant> named(String... names) {
        return Stream.of(names).map(Contestant::parse).toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
