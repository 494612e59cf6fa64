package io.github.secant4j;

import io.github.secant4j.internal.Text;

/** A status, and the sentence that explains it. */
record Outcome(Status status, String message) {

    @SuppressWarnings("AnnotateFormatMethod")
    static Outcome of(Status status, String template, Object... values) {
        return new Outcome(status, Text.format(template, values));
    }
}
