package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.lbfgs.internal.history.History;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;

/** The settings that all limited-memory methods share. */
public record LimitedMemoryConfig(int memory, boolean floats, InitialMatrixConfig initial) {
    public static final LimitedMemoryConfig CLASSIC =
            new LimitedMemoryConfig(10, false, new InitialMatrixConfig.Scalar());

    public LimitedMemoryConfig {
        Arguments.atLeast("memory", memory, 1);
    }

    public LimitedMemoryConfig withMemory(int pairs) {
        return new LimitedMemoryConfig(pairs, floats, initial);
    }

    public LimitedMemoryConfig withFloats(boolean rounded) {
        return new LimitedMemoryConfig(memory, rounded, initial);
    }

    public LimitedMemoryConfig withInitial(InitialMatrixConfig config) {
        return new LimitedMemoryConfig(memory, floats, config);
    }

    public double bytes(int n) {
        return History.bytes(n, memory, floats) + initial.bytes(n);
    }

    /** Names the settings that shrink the largest part. */
    public String advice(int n) {
        double history = History.bytes(n, memory, floats);
        if (initial.bytes(n) > history) {
            return initial.advice();
        }
        if (History.productBytes(memory) > history / 2) {
            return "Lower withMemory: the products between m pairs take 4*m*m bytes, whatever the number of variables.";
        }
        return History.bytes(n, memory, true) < history
                ? "Raise -Xmx, lower withMemory, or use withFloatHistory(true)."
                : "Raise -Xmx or lower withMemory.";
    }

    public String identity() {
        return "m = " + memory + (floats ? ", float history" : "") + ", " + initial.identity();
    }
}
