package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.Arguments;

/** The settings that all limited-memory methods share. */
public record Storage(int memory, boolean floats) {
    public static final Storage CLASSIC = new Storage(10, false);

    public static final String ADVICE = "Raise -Xmx, lower withMemory, or use withFloatHistory(true).";

    public Storage {
        Arguments.atLeast("memory", memory, 1);
    }

    public Storage withMemory(int pairs) {
        return new Storage(pairs, floats);
    }

    public Storage withFloats(boolean rounded) {
        return new Storage(memory, rounded);
    }

    public double bytes(int n) {
        return History.bytes(n, memory, floats);
    }

    public String description() {
        return "m = " + memory + (floats ? ", float history" : "") + ", scalar H0";
    }
}
