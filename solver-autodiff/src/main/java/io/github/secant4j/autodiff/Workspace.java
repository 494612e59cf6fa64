package io.github.secant4j.autodiff;

import java.util.Arrays;
import java.util.List;

/** Everything that one evaluation writes, besides the gradient. */
final class Workspace {
    /** The value of each node on the tape. */
    final double[] values;

    /** The derivative of the formula by each node on the tape. */
    final double[] adjoints;

    /** The batches take turns with these. Each is as long as the longest block that uses it. */
    final double[][] registers;

    Workspace(Tape tape, List<Batch> batches) {
        values = tape.newValues();
        adjoints = new double[values.length];
        int[] lengths =
                new int[batches.stream().mapToInt(Batch::registers).max().orElse(0)];
        for (Batch batch : batches) {
            for (int r = 0; r < batch.registers(); r++) {
                lengths[r] = Math.max(lengths[r], batch.blockLength());
            }
        }
        registers = Arrays.stream(lengths).mapToObj(double[]::new).toArray(double[][]::new);
    }
}
