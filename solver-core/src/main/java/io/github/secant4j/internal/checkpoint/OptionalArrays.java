package io.github.secant4j.internal.checkpoint;

import java.util.Arrays;
import java.util.BitSet;

/** Transfers arrays that are empty until a run needs them, and then have one entry or row a variable. */
public final class OptionalArrays {
    /** A matrix is stored only for few variables, so a file that claims more is damaged. */
    private static final int MAX_ROWS = 100;

    private OptionalArrays() {}

    public static double[] transfer(StateIo io, String name, double[] values, int n) {
        if (!io.flag(name + "Present", values.length > 0)) {
            return new double[0];
        }
        double[] present = values.length > 0 ? values : new double[n];
        io.vector(name, present);
        return present;
    }

    public static double[][] transfer(StateIo io, String name, double[][] rows, int n) {
        if (!io.flag(name + "Present", rows.length > 0)) {
            return new double[0][];
        }
        io.require(n <= MAX_ROWS, name);
        double[][] present = rows.length > 0 ? rows : new double[n][n];
        for (double[] row : present) {
            io.vector(name, row);
        }
        return present;
    }

    /** A set of variables. */
    public static void transfer(StateIo io, String name, BitSet members, int n) {
        Arrays.stream(io.indices(name, members.stream().toArray(), n - 1)).forEach(members::set);
    }
}
