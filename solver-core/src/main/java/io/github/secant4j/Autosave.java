package io.github.secant4j;

import io.github.secant4j.internal.outcome.RunStatistics;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Saves a run as often as its settings ask. */
final class Autosave {
    private int savedEvaluations;
    private long savedNanos;

    /** Saves after the first evaluation too, so that an unwritable file is reported at once. */
    void ifDue(Run run) {
        Settings settings = run.settings();
        RunStatistics statistics = run.driver().statistics;
        if (settings.checkpointStore != null
                && (savedEvaluations == 0
                        || statistics.evaluations - savedEvaluations >= settings.checkpointEvaluations
                        || statistics.elapsedNanos() - savedNanos >= settings.checkpointNanos)) {
            ifChanged(run);
        }
    }

    void ifChanged(Run run) {
        CheckpointStore store = run.settings().checkpointStore;
        RunStatistics statistics = run.driver().statistics;
        if (store == null || statistics.evaluations == savedEvaluations) {
            return;
        }
        try {
            store.save(run);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
        savedEvaluations = statistics.evaluations;
        savedNanos = statistics.elapsedNanos();
    }
}
