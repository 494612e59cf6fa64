package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.Arguments;

/** The settings that all limited-memory methods share. */
public record Storage(int memory, boolean floats, InitialRecipe initial) {
    public static final Storage CLASSIC = new Storage(10, false, new InitialRecipe.Scalar());

    public Storage {
        Arguments.atLeast("memory", memory, 1);
    }

    public Storage withMemory(int pairs) {
        return new Storage(pairs, floats, initial);
    }

    public Storage withFloats(boolean rounded) {
        return new Storage(memory, rounded, initial);
    }

    public Storage withInitial(InitialRecipe recipe) {
        return new Storage(memory, floats, recipe);
    }

    public double bytes(int n) {
        return History.bytes(n, memory, floats) + initial.bytes(n);
    }

    public String advice() {
        return initial instanceof InitialRecipe.Scalar
                ? "Raise -Xmx, lower withMemory, or use withFloatHistory(true)."
                : "Raise -Xmx, lower withMemory, or use withFloatHistory(true) or a smaller withInitialMatrix.";
    }

    public String description() {
        return "m = " + memory + (floats ? ", float history" : "") + ", " + initial.description();
    }
}
