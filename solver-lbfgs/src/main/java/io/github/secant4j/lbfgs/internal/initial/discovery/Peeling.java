package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds an arbitrary sparse pattern, as an invertible Bloom lookup table is decoded (Goodrich and Mitzenmacher 2011).
 * Each round deals the variables into a few buckets at random, and probes each bucket with an {@link IndexCode}. This
 * class runs the rounds, until {@link PeelingTable} has explained nearly every row.
 */
final class Peeling implements Stateful {
    /** The longest mean row that it takes on. Both probes and memory grow in proportion. */
    static final int MAX_ROW_LENGTH = 40;

    /** So few rows that are still open are simply all coupled to each other. */
    private static final int FEW_ROWS = 8;

    /** It ends after so many rounds in a row that close less than a tenth of the open rows. */
    private static final int MAX_STALLS = 2;

    /** It gives up if the first two rounds find fewer entries than this for each row. */
    private static final double MIN_FIRST_YIELD = 0.2;

    /** A pattern with a larger part of its rows open at the end is not worth measuring. */
    private static final double MAX_OPEN_SHARE = 0.02;

    private static final int MAX_PROBES = 240;

    /** How a search stands. */
    enum State {
        UNFINISHED,
        FOUND,
        FAILED
    }

    private final int n;
    private final int firstBuckets;
    private final PeelingTable table;

    /** The probe within the round, and the probes in all. */
    private int probe;

    private int probes;
    private int stalls;
    private int openRows;

    Peeling(int n, double rowLength, int seed) {
        this.n = n;
        firstBuckets = buckets(rowLength);
        table = new PeelingTable(n, seed);
        openRows = n;
    }

    /** Two entries in a bucket on average: symmetry gives each entry a second chance in its other row. */
    private static int buckets(double rowLength) {
        return (int) Math.max(2, Math.round(rowLength / 2));
    }

    /** The probes that it usually takes. */
    static int cost(double rowLength) {
        return IndexCode.PROBES * (3 * buckets(rowLength) + 2);
    }

    /** About the most that it holds: a float for each probe, and the entries. */
    static double bytes(int n, double rowLength) {
        return n * (2.0 * Float.BYTES * cost(rowLength) + 24 * rowLength + 32);
    }

    void displace(double[] h, double[] displacement) {
        if (probe == 0 && !table.hasOpenRound()) {
            table.beginRound(2 * openRows > n ? firstBuckets : Math.max(2, firstBuckets / 2));
        }
        table.displace(probe / IndexCode.PROBES, probe % IndexCode.PROBES, h, displacement);
    }

    State record(double[] h, double[] displacement, double[] change) {
        table.record(probe / IndexCode.PROBES, probe % IndexCode.PROBES, h, displacement, change);
        probes++;
        if (++probe < IndexCode.PROBES * table.bucketsToProbe()) {
            return State.UNFINISHED;
        }
        probe = 0;
        int found = table.entries();
        table.endRound();
        int open = table.openRows().length;
        boolean progress = open < 0.9 * openRows || table.entries() - found > MIN_FIRST_YIELD * open;
        stalls = progress ? 0 : stalls + 1;
        openRows = open;
        if (open > FEW_ROWS && stalls < MAX_STALLS && probes < MAX_PROBES) {
            return State.UNFINISHED;
        }
        return open <= Math.max(FEW_ROWS, MAX_OPEN_SHARE * n) ? State.FOUND : State.FAILED;
    }

    /** The entries found. A misread one may be among them, with no harm but its cost. */
    IndexLists graph() {
        IntArrayList ends = table.ends();
        int[] open = table.openRows();
        for (int k = 0; open.length <= FEW_ROWS && k < open.length; k++) {
            for (int other = 0; other < k; other++) {
                ends.add(open[k]);
                ends.add(open[other]);
            }
        }
        return IndexLists.ofEdges(n, ends);
    }

    @Override
    public void transfer(StateIo io) {
        table.transfer(io);
        probe = io.count("peelingProbe", probe, Math.max(0, IndexCode.PROBES * table.bucketsToProbe() - 1));
        probes = io.count("peelingProbes", probes);
        stalls = io.count("stalls", stalls);
        openRows = io.count("openRows", openRows, n);
    }
}
