package io.github.secant4j;

import io.github.secant4j.internal.state.CheckpointReader;
import io.github.secant4j.internal.state.CheckpointWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a checkpoint holds: the configuration that must match, then the run's state. */
final class Checkpoints {
    private Checkpoints() {}

    /** The settings that give a run's state its meaning. Budgets, tolerances and threads are free to change. */
    static Map<String, String> identity(Settings settings) {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("method", settings.method.toString());
        identity.put("line search", settings.lineSearch.toString());
        identity.put("constraints", settings.constraints.description());
        return identity;
    }

    static void save(Path file, Run run) throws IOException {
        CheckpointWriter.write(file, out -> {
            out.count("dimension", run.dimension());
            identity(run.driver().settings()).forEach(out::text);
            out.text("kernels", Minimizer.kernels());
            run.transfer(out);
        });
    }

    static Run load(Path file, int dimension, Settings settings) throws IOException {
        return CheckpointReader.read(file, in -> {
            int stored = in.count("dimension", 0);
            if (stored != dimension) {
                throw in.refusal("it has " + stored + " variables, not " + dimension);
            }
            identity(settings).forEach((name, expected) -> {
                String found = in.text(name);
                if (!found.equals(expected)) {
                    throw in.refusal("it has the " + name + " [" + found + "], and this minimizer [" + expected
                            + "]. Resume with the settings that it was written under; if they were defaults that have"
                            + " since changed, spell them out");
                }
            });
            // Kept for people: other kernels resume soundly, only not bit for bit.
            in.text("kernels");
            Run run = Run.allocate(settings, dimension);
            run.transfer(in);
            return run;
        });
    }
}
