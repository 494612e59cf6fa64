package io.github.secant4j.internal.outcome;

import io.github.secant4j.internal.Text;

/** Why a run ends, the sentences that explain it, and whether the point has been measured and is beyond doubt. */
public record Outcome(Termination termination, String message, boolean confirmed) {

    @SuppressWarnings("AnnotateFormatMethod")
    public static Outcome of(Termination termination, String template, Object... values) {
        return new Outcome(termination, Text.format(template, values), false);
    }
}
