package io.github.secant4j.internal.model;

import io.github.secant4j.internal.kernel.Vectors;

/** The immutable configuration of a run's inverse Hessian. */
public interface Method {

    /**
     * Spells out every setting that shapes the model's state or its iterates. A checkpoint stores it and resumes only
     * under the same text, so the text for a given configuration must never change.
     */
    String identity();

    /** The same for people, in messages and {@code toString}. A method may override it freely. */
    default String description() {
        return identity();
    }

    /** The bytes that the full model needs for n variables, at least; a double, because n² overflows. */
    double bytes(int n);

    /** What to do when those bytes are not there. */
    String memoryAdvice(int n);

    /** Allocates the model, and refuses a length that the configuration does not fit. */
    InverseHessian newModel(Vectors vectors);
}
