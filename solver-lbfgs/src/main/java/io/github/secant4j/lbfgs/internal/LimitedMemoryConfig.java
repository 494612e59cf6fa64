package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.lbfgs.internal.history.History;
import io.github.secant4j.lbfgs.internal.history.MemoryGrowth;
import io.github.secant4j.lbfgs.internal.initial.InitialMatrixConfig;

/** The settings that all limited-memory methods share. */
public record LimitedMemoryConfig(int memory, boolean floats, InitialMatrixConfig initial) {
    public static final LimitedMemoryConfig CLASSIC =
            new LimitedMemoryConfig(10, false, new InitialMatrixConfig.Scalar());

    /** Stands for the memory that suits n. */
    private static final int AUTOMATIC = 0;

    /**
     * Small problems keep up to this many entries in their steps s. With half, a dense quadratic of 100 variables took
     * 13 times the evaluations; twice saved 2% and costs time.
     */
    private static final int SMALL_HISTORY = 10_000;

    public LimitedMemoryConfig withAutomaticMemory() {
        return new LimitedMemoryConfig(AUTOMATIC, floats, initial);
    }

    /**
     * The pairs that a run on n variables starts with. Checkpoints hold that many, so a later rule must not give fewer.
     */
    public int memory(int n) {
        return memory != AUTOMATIC ? memory : Math.max(CLASSIC.memory, (int) Math.min(2L * n, SMALL_HISTORY / n));
    }

    /** The pairs that a long run may come to store. */
    public int maxMemory(int n) {
        return memory != AUTOMATIC ? memory : Math.max(memory(n), (int) Math.min(2L * n, MemoryGrowth.MAX_MEMORY));
    }

    public LimitedMemoryConfig withMemory(int pairs) {
        return new LimitedMemoryConfig(Arguments.atLeast("memory", pairs, 1), floats, initial);
    }

    public LimitedMemoryConfig withFloats(boolean rounded) {
        return new LimitedMemoryConfig(memory, rounded, initial);
    }

    public LimitedMemoryConfig withInitial(InitialMatrixConfig config) {
        return new LimitedMemoryConfig(memory, floats, config);
    }

    public double bytes(int n) {
        return History.bytes(n, memory(n), floats) + initial.bytes(n);
    }

    /** Names the settings that shrink the largest part. */
    public String advice(int n) {
        double history = History.bytes(n, memory(n), floats);
        if (initial.bytes(n) > history) {
            return initial.advice();
        }
        if (History.productBytes(memory(n)) > history / 2) {
            return "Lower withMemory: the products between m pairs take 4*m*m bytes, whatever the number of variables.";
        }
        return History.bytes(n, memory(n), true) < history
                ? "Raise -Xmx, lower withMemory, or use withFloatHistory(true)."
                : "Raise -Xmx or lower withMemory.";
    }

    public String identity() {
        return "m = " + (memory == AUTOMATIC ? "automatic" : memory) + (floats ? ", float history" : "") + ", "
                + initial.identity();
    }
}
