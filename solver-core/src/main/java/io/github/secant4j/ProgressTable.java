package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.Text;
import java.time.Duration;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;

/** Writes a row for a run's first and last iterations, and for others at intervals of its time. */
final class ProgressTable implements IterationListener {
    static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(1);

    private static final String HEADER =
            Text.format("%9s %11s %17s %9s %9s %9s", "iteration", "evaluations", "value", "max|g|", "step", "seconds");

    private final Consumer<String> lines;
    private final Duration interval;

    /** The time of each run's latest row. A minimizer, and so its listener, can serve many runs at once. */
    private final Map<Object, Duration> latestRows = new WeakHashMap<>();

    ProgressTable(Consumer<String> lines, Duration interval) {
        Arguments.require(
                !Arguments.nonNull("interval", interval).isNegative(), "interval", interval, "not be negative");
        this.lines = lines;
        this.interval = interval;
    }

    @Override
    public synchronized boolean onIteration(Progress progress) {
        Duration now = progress.elapsed();
        Duration latest = latestRows.get(progress.runKey());
        if (latest == null) {
            lines.accept(HEADER);
        }
        if (latest == null || progress.isLast() || now.minus(latest).compareTo(interval) >= 0) {
            latestRows.put(progress.runKey(), now);
            lines.accept(Text.format(
                    "%9d %11d %17.9e %9.2e %9.2e %9.2f",
                    progress.iterations(),
                    progress.evaluations(),
                    progress.value(),
                    progress.gradientNorm(),
                    progress.stepLength(),
                    now.toNanos() / 1e9));
        }
        return true;
    }
}
