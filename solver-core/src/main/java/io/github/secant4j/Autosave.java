package io.github.secant4j;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Saves a run as often as its settings ask. */
final class Autosave {
    private int savedEvaluations;
    private long savedNanos;

    /** Saves after the first evaluation too, so that a file that cannot be written shows before hours are at stake. */
    void ifDue(Run run) {
        Settings settings = run.driver().settings();
        Tally tally = run.driver().tally;
        if (settings.checkpointFile != null
                && (savedEvaluations == 0
                        || tally.evaluations - savedEvaluations >= settings.checkpointEvaluations
                        || tally.elapsedNanos() - savedNanos >= settings.checkpointNanos)) {
            ifChanged(run);
        }
    }

    void ifChanged(Run run) {
        Path file = run.driver().settings().checkpointFile;
        Tally tally = run.driver().tally;
        if (file == null || tally.evaluations == savedEvaluations) {
            return;
        }
        try {
            run.save(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
        savedEvaluations = tally.evaluations;
        savedNanos = tally.elapsedNanos();
    }
}
