package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.Text;
import java.time.Duration;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a row for a run's first and last iterations, and for others at intervals of its time. */
final class ProgressTable implements StopListener {
    static final Duration DEFAULT_INTERVAL = Duration.ofSeconds(1);

    private static final String HEADER =
            Text.format("%9s %11s %17s %9s %9s %9s", "iteration", "evaluations", "value", "max|g|", "step", "seconds");

    /** The time of a run's latest row, and its latest iteration if that has had none. */
    private record Position(Duration written, @Nullable Row heldBack) {}

    private final Consumer<String> lines;
    private final Duration interval;

    /** A minimizer, and so its listener, can serve many runs at once. */
    private final Map<Object, Position> positions = new WeakHashMap<>();

    ProgressTable(Consumer<String> lines, Duration interval) {
        Arguments.require(
                !Arguments.nonNull("interval", interval).isNegative(), "interval", interval, "not be negative");
        this.lines = lines;
        this.interval = interval;
    }

    @Override
    public synchronized boolean onIteration(Progress progress) {
        Duration now = progress.elapsed();
        Position position = positions.get(progress.runKey());
        if (position == null) {
            lines.accept(HEADER);
        }
        Row row = new Row(progress);
        if (position == null || now.minus(position.written()).compareTo(interval) >= 0) {
            positions.put(progress.runKey(), new Position(now, null));
            lines.accept(row.text());
        } else {
            positions.put(progress.runKey(), new Position(position.written(), row));
        }
        return true;
    }

    @Override
    public synchronized void onStop(Object runKey) {
        Position position = positions.remove(runKey);
        Row last = position == null ? null : position.heldBack();
        if (last != null) {
            lines.accept(last.text());
        }
    }

    /** The numbers alone: a {@link Progress} would keep its run's key, and so its own entry, alive. */
    private record Row(int iterations, int evaluations, double value, double norm, double step, Duration time) {
        Row(Progress at) {
            this(at.iterations(), at.evaluations(), at.value(), at.gradientNorm(), at.stepLength(), at.elapsed());
        }

        String text() {
            return Text.format(
                    "%9d %11d %17.9e %9.2e %9.2e %9.2f",
                    iterations, evaluations, value, norm, step, time.toNanos() / 1e9);
        }
    }
}
