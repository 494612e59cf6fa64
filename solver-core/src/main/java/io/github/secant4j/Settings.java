package io.github.secant4j;

import io.github.secant4j.internal.iteration.DriverSettings;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.search.WolfeSearch;
import org.jspecify.annotations.Nullable;

/** A minimizer's values. They are written only in a copy that nobody else has seen yet. */
final class Settings extends DriverSettings implements Cloneable {
    QuasiNewton method;
    LineSearch lineSearch = LineSearch.weakWolfe();
    BackOff backOff = BackOff.NEVER;

    @Nullable
    IterationListener listener;

    @Nullable
    CheckpointStore checkpointStore;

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

    /** A copy with the earlier meaning of its method that has this identity; with the same method if none has. */
    Settings withMethodOf(String identity) {
        Settings copy = copy();
        copy.method = method.meaningWith(identity).orElse(method);
        return copy;
    }

    @Override
    protected InverseHessian newModel(Vectors vectors) {
        return method.method().newModel(vectors);
    }

    @Override
    protected PairRule newRule(Vectors vectors) {
        return method.secantRule().newRule(vectors);
    }

    @Override
    protected WolfeSearch newSearch() {
        return lineSearch.newSearch();
    }
}
