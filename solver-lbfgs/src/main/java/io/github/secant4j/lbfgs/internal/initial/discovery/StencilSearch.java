package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import org.jspecify.annotations.Nullable;

/** Reads entries off a sample of columns with one {@link IndexCode}, and looks for offsets that they have in common. */
final class StencilSearch implements Stateful {
    /**
     * The sample has this multiple of √n columns, so that it meets a periodic grid's edge, of √n nodes, often. Half or
     * twice this changed no count.
     */
    private static final double COLUMNS_PER_ROOT = 16;

    private final ColumnSample sample;
    private final IndexCode code;
    private final double[][] changes;
    private int probe;

    StencilSearch(int n, double rowLength, int seed) {
        // With one moved variable for every two rows' entries, three in four changed rows see that variable alone.
        int count = (int) Math.max(1, Math.min(n / (2 * rowLength), COLUMNS_PER_ROOT * Math.sqrt(n)));
        sample = new ColumnSample(n, count, seed);
        code = new IndexCode(count);
        changes = new double[IndexCode.PROBES][n];
    }

    void displace(double[] h, double[] displacement) {
        sample.displace(h, k -> code.factor(probe, k), displacement);
    }

    /** Returns whether all its probes are in. */
    boolean record(double[] change) {
        System.arraycopy(change, 0, changes[probe], 0, change.length);
        return ++probe == IndexCode.PROBES;
    }

    /** The mean number of entries in a row, as this sample shows it. */
    double rowLength(double[] h) {
        return sample.rowLength(sample.changedRows(h, changes[0]));
    }

    /** The stencil that explains this sample, or null. */
    @Nullable
    Stencil stencil(double[] h, double rowLength) {
        int[] rows = sample.changedRows(h, changes[0]);
        int[] sightings = new int[h.length];
        for (int i : rows) {
            int k = code.decode(changes[0][i], changes[1][i], changes[2][i]);
            if (k != IndexCode.NONE) {
                sightings[Math.abs(i - sample.moved[k])]++;
            }
        }
        Stencil stencil = new Stencil(sightings, sample.moved.length, rowLength);
        return stencil.explain(sample, rows) ? stencil : null;
    }

    @Override
    public void transfer(StateIo io) {
        probe = io.count("sampleProbe", probe, IndexCode.PROBES);
        for (int k = 0; k < probe; k++) {
            io.vector("sampleChange", changes[k]);
        }
    }
}
