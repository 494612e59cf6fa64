package io.github.secant4j.internal.outcome;

import io.github.secant4j.internal.Text;

/** Why a run ends, and the sentence that explains it. */
public record Outcome(Termination termination, String message) {

    @SuppressWarnings("AnnotateFormatMethod")
    public static Outcome of(Termination termination, String template, Object... values) {
        return new Outcome(termination, Text.format(template, values));
    }
}
