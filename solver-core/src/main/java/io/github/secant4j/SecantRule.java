package io.github.secant4j;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.secant.ConjugateCorrection;
import java.util.function.Function;

/** Turns the latest steps into the pair that a method updates with. Immutable. */
public final class SecantRule {
    private static final SecantRule STANDARD = new SecantRule("standard secant", true, 0, vectors -> step -> step.raw);

    // A checkpoint stores the description, so the text for a given rule must never change.
    private final String description;
    private final boolean keepsPair;
    private final int vectorCount;
    private final Function<Vectors, PairRule> factory;

    private SecantRule(String description, boolean keepsPair, int vectorCount, Function<Vectors, PairRule> factory) {
        this.description = description;
        this.keepsPair = keepsPair;
        this.vectorCount = vectorCount;
        this.factory = factory;
    }

    /** {@return the usual rule: the step s and the change y in the gradient, as they are} */
    public static SecantRule standard() {
        return STANDARD;
    }

    /**
     * {@return the rule that makes each step conjugate to the one before, after Vlček and Lukšan} It updates with (s −
     * αu, y − βv), where (u, v) is the previous update's pair, unless f is too far from a quadratic for that. It is
     * meant for the limited-memory methods, and holds two vectors.
     */
    public static SecantRule conjugateCorrection() {
        return new SecantRule("conjugate correction", false, ConjugateCorrection.VECTORS, ConjugateCorrection::new);
    }

    /** {@return whether the rule leaves s and y as measured, which Algorithms 3.2 and 3.3 require} */
    public boolean keepsPair() {
        return keepsPair;
    }

    int vectorCount() {
        return vectorCount;
    }

    PairRule newRule(Vectors vectors) {
        return factory.apply(vectors);
    }

    /** {@return the rule's name and settings} */
    @Override
    public String toString() {
        return description;
    }
}
