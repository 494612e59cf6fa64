package io.github.secant4j.bench.speed;

import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.bench.speed.Contestant.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Starts contestants' processes.
 *
 * @param java the executable for every JVM
 * @param options extra options for every JVM
 */
record Launcher(Path java, List<String> options, NativeDrivers drivers) {
    /**
     * In a heap that is still growing, every allocation faults in new pages. That can cost more than a quick solve, and
     * falls on just the solvers that allocate too little to reuse any.
     */
    private static final List<String> SETTLED_HEAP = List.of("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch");

    /** Why the contestant cannot run here; empty if it can. It builds a native driver if need be. */
    Optional<String> obstacle(Contestant contestant) throws IOException {
        if (contestant.kind() == Kind.NATIVE_PEER) {
            return drivers.build(contestant.method());
        }
        boolean absent = contestant.kind() == Kind.JVM_PEER
                && !Methods.descriptions().containsKey(contestant.method().split(":", -1)[0]);
        return absent
                ? Optional.of("It needs the Maven profile peers, which bench/run switches on.")
                : Optional.empty();
    }

    Child forIterations(Contestant contestant, int n, int warmUpRounds, Section section) throws IOException {
        if (contestant.kind() == Kind.NATIVE_PEER) {
            List<Object> command = List.of(
                    drivers.executable(contestant.method()),
                    n,
                    IterationMeter.MEMORY,
                    IterationMeter.FULL_FROM,
                    IterationMeter.RUN_LENGTH);
            return new Child(command.stream().map(String::valueOf).toList());
        }
        return jvm(contestant, List.of(), IterationChild.class, List.of(n, warmUpRounds, section.name()));
    }

    Child forSolutions(Contestant contestant, int maxEvaluations, boolean stepBound) throws IOException {
        return jvm(contestant, SETTLED_HEAP, SolutionChild.class, List.of(maxEvaluations, stepBound));
    }

    Child forSingleSolve(Contestant contestant, SingleSolve task) throws IOException {
        if (contestant.kind() != Kind.NATIVE_PEER) {
            List<Object> arguments = new ArrayList<>(task.arguments());
            arguments.add(task.section().name());
            return jvm(contestant, List.of(), SingleSolveChild.class, arguments);
        }
        List<Object> command =
                new ArrayList<>(List.of(drivers.executable(contestant.method()), "grid", IterationMeter.MEMORY));
        command.addAll(task.arguments());
        return new Child(command.stream().map(String::valueOf).toList());
    }

    private Child jvm(Contestant contestant, List<String> heap, Class<?> main, List<Object> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(java.toString()));
        if (contestant.vector()) {
            command.add("--add-modules=jdk.incubator.vector");
        }
        command.addAll(heap);
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName(), contestant.method()));
        arguments.forEach(argument -> command.add(argument.toString()));
        return new Child(command);
    }
}
