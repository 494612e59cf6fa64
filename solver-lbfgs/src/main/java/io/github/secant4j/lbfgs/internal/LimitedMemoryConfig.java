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

    public String advice() {
        return initial instanceof InitialMatrixConfig.Scalar
                ? "Raise -Xmx, lower withMemory, or use withFloatHistory(true)."
                : "Raise -Xmx, lower withMemory, or use withFloatHistory(true) or a smaller withInitialMatrix.";
    }

    public String identity() {
        return "m = " + memory + (floats ? ", float history" : "") + ", " + initial.identity();
    }
}
