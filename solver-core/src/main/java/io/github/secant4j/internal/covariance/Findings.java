package io.github.secant4j.internal.covariance;

import java.util.Arrays;
import java.util.BitSet;

/** What stands in the way of a covariance, and how accurate it is otherwise. */
public final class Findings {
    /** The largest relative error at which a curvature counts as measured. */
    static final double MAX_ERROR = 1e-2;

    /** The variables in directions with no curvature that could be measured. */
    public final BitSet flat = new BitSet();

    /** The variables in directions along which f curves downward. */
    public final BitSet concave = new BitSet();

    /** The variables that could not be moved without leaving the domain. */
    public final BitSet undefined = new BitSet();

    /** The chosen variables whose linear systems were not solved. */
    public final BitSet unsolved = new BitSet();

    /** The largest relative error of a variance. */
    public double error;

    /** Whether the chosen variables have errors, which flat directions among the others do not prevent. */
    public boolean determines(int[] chosen) {
        return concave.isEmpty()
                && undefined.isEmpty()
                && unsolved.isEmpty()
                && Arrays.stream(chosen).noneMatch(flat::get);
    }

    /** Marks the variables whose entry, in their own units, is at least a share of the direction's largest. */
    static void blame(BitSet variables, double[] direction, double[] units, double share) {
        double least = share * Rows.length(direction, units);
        for (int i = 0; i < direction.length; i++) {
            if (direction[i] != 0 && !(Math.abs(direction[i]) / units[i] < least)) {
                variables.set(i);
            }
        }
    }
}
