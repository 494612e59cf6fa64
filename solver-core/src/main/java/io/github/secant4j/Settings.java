package io.github.secant4j;

import io.github.secant4j.internal.region.Constraints;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A minimizer's values. Only {@link Minimizer} writes them, and only to a copy that nobody else has seen yet. */
final class Settings implements Cloneable {
    final QuasiNewton method;
    LineSearch lineSearch = LineSearch.weakWolfe();
    Constraints constraints = Constraints.NONE;
    double gradientTolerance = 1e-6;
    double relativeGradientTolerance;
    double valueTolerance;
    double stepTolerance;
    int maxEvaluations = 1_000_000;
    int maxIterations = Integer.MAX_VALUE;
    long maxNanos = Long.MAX_VALUE;
    double maxStep = Double.POSITIVE_INFINITY;

    /** Zero leaves the choice to the driver. */
    double firstStep;

    /** Memory bandwidth, not cores, limits a sweep, so more than a few threads gain nothing. */
    int threads = Math.min(8, Runtime.getRuntime().availableProcessors());

    @Nullable
    IterationListener listener;

    @Nullable
    Path checkpointFile;

    int checkpointEvaluations = Integer.MAX_VALUE;
    long checkpointNanos = Long.MAX_VALUE;

    Settings(QuasiNewton method) {
        this.method = method;
    }

    Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
