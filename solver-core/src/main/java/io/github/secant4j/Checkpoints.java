package io.github.secant4j;

import io.github.secant4j.internal.Heap;
import io.github.secant4j.internal.checkpoint.CheckpointReader;
import io.github.secant4j.internal.checkpoint.CheckpointWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a checkpoint holds: the configuration that must match, then the run's state. */
final class Checkpoints {
    private static final String METHOD = "method";

    private Checkpoints() {}

    static void write(CheckpointWriter out, Run run) {
        out.count("dimension", run.dimension());
        identity(run.settings(), run.dimension()).forEach(out::text);
        out.text("kernels", Minimizer.kernels());
        run.transfer(out);
    }

    static Run read(CheckpointReader in, int dimension, Settings settings) {
        int stored = in.count("dimension", 0);
        if (stored != dimension) {
            throw in.refusal("it has " + stored + " variables, not " + dimension);
        }
        Map<String, String> found = new LinkedHashMap<>();
        identity(settings, dimension).keySet().forEach(name -> found.put(name, in.text(name)));
        // A run that began under an earlier release's defaults keeps their method: its state fits no other.
        Settings matched = settings.withMethodOf(found.getOrDefault(METHOD, ""));
        identity(matched, dimension).forEach((name, expected) -> {
            if (!expected.equals(found.get(name))) {
                throw in.refusal("it has the " + name + " [" + found.get(name) + "], and this minimizer [" + expected
                        + "]. Resume with the settings that it was written under");
            }
        });
        // Kept for people: other kernels resume soundly, only not bit for bit.
        in.text("kernels");
        // What the run has found since its start is in the file, and takes about as much of the heap.
        return Heap.allocate(
                "The run in the checkpoint", (double) in.bytes(), () -> "Raise -Xmx to twice that.", () -> {
                    Run run = Run.allocate(matched, dimension);
                    run.transfer(in);
                    return run;
                });
    }

    /** The settings that give a run's state its meaning. Budgets, tolerances and threads are free to change. */
    static Map<String, String> identity(Settings settings, int dimension) {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put(METHOD, settings.method.identity());
        identity.put("line search", settings.lineSearch.identity());
        identity.put("constraints", settings.constraints.identity(dimension));
        return identity;
    }
}
