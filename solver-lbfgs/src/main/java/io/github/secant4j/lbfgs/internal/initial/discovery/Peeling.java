package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds an arbitrary sparse pattern, as an invertible Bloom lookup table is decoded (Goodrich and Mitzenmacher 2011).
 * Each round deals the variables into a few buckets at random, and probes each bucket with an {@link IndexCode}. This
 * class runs the rounds, until {@link PeelingTable} has explained nearly every row.
 */
final class Peeling implements Stateful {
    /** The longest mean row that it takes on. Both probes and memory grow in proportion. */
    static final int MAX_ROW_LENGTH = 90;

    /**
     * So few open rows are simply all coupled to each other, at a probe each in the round that confirms them. Half or
     * twice this changed the mean by under 1%.
     */
    private static final int FEW_ROWS = 8;

    /** The same after a stall, where the alternative is a new table of some 20 probes. */
    private static final int FEW_STALLED_ROWS = 24;

    /**
     * A round has stalled if it leaves more than this part of the open rows open, and finds few entries. Half of it
     * cost 0.8% in the mean.
     */
    private static final double STALL = 0.7;

    /**
     * In the first rounds few rows close, and this many entries for each row count as progress instead. Half or twice
     * this cost about 2% in the mean.
     */
    private static final double MIN_YIELD = 0.2;

    /**
     * A stalled table must have closed all but this part of its rows, or noise is what stopped it. Half or twice this
     * changed no count.
     */
    private static final double MAX_OPEN_SHARE = 0.25;

    /** How a search stands. */
    enum State {
        UNFINISHED,
        FOUND,
        FAILED
    }

    private final int n;
    private final int seed;
    private final int firstBuckets;
    private PeelingTable table;

    /** Both variables of each entry that earlier tables found. */
    private IntArrayList ends = new IntArrayList();

    /** The probe within the round. */
    private int probe;

    private int openRows;

    /** The entries that the table had before this round. */
    private int entriesBefore;

    /** Whether the last round has found the pattern. */
    private boolean finished;

    Peeling(int n, double rowLength, int seed) {
        this.n = n;
        this.seed = seed;
        firstBuckets = buckets(rowLength);
        table = new PeelingTable(IntStream.range(0, n).toArray(), seed);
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
        return n * (2.0 * Float.BYTES * cost(rowLength) + 24 * rowLength + 48);
    }

    void displace(double[] h, double[] displacement) {
        if (!table.hasOpenRound()) {
            table.beginRound(2L * openRows > table.members.length ? firstBuckets : Math.max(2, firstBuckets / 2));
        }
        table.displace(probe / IndexCode.PROBES, probe % IndexCode.PROBES, h, displacement);
    }

    /** Returns whether the round has all its probes. */
    boolean record(double[] h, double[] displacement, double[] change) {
        table.record(probe / IndexCode.PROBES, probe % IndexCode.PROBES, h, displacement, change);
        probe = (probe + 1) % (IndexCode.PROBES * table.bucketsToProbe());
        entriesBefore = table.entries();
        return probe == 0;
    }

    /** If it is cancelled, or what follows it is, it can be called again. */
    State endRound(Resources resources) {
        if (finished) {
            return State.FOUND;
        }
        int size = table.members.length;
        table.endRound(resources);
        int[] open = Arrays.stream(table.openRows()).map(i -> table.members[i]).toArray();
        boolean progress = open.length < STALL * openRows || table.entries() - entriesBefore > MIN_YIELD * size;
        openRows = open.length;
        if (openRows > FEW_ROWS && progress && table.hasRoom()) {
            return State.UNFINISHED;
        }
        table.addEnds(ends);
        if (openRows <= FEW_STALLED_ROWS) {
            coupleAll(open);
        } else if (openRows <= MAX_OPEN_SHARE * size) {
            // The entries left are weak, or lie in long rows. Among the open rows alone the code is coarser and the
            // rows are shorter, so they can be read.
            table = new PeelingTable(open, seed);
            return State.UNFINISHED;
        }
        finished = openRows <= Math.max(FEW_STALLED_ROWS, MAX_OPEN_SHARE * n);
        return finished ? State.FOUND : State.FAILED;
    }

    private void coupleAll(int[] rows) {
        for (int k = 0; k < rows.length; k++) {
            for (int other = 0; other < k; other++) {
                ends.add(rows[k]);
                ends.add(rows[other]);
            }
        }
    }

    /** The entries found. It may hold some that are zero. */
    IndexLists graph() {
        return IndexLists.ofEdges(n, ends);
    }

    @Override
    public void transfer(StateIo io) {
        int[] members = io.indices("members", table.members, n - 1);
        ends = IntArrayList.wrap(io.indices("earlierEnds", ends.toIntArray(), n - 1));
        io.require(members.length > 0 && ends.size() % 2 == 0, "members");
        table = members == table.members ? table : new PeelingTable(members, seed);
        table.transfer(io);
        probe = io.count("peelingProbe", probe, Math.max(0, IndexCode.PROBES * table.bucketsToProbe() - 1));
        openRows = io.count("openRows", openRows, n);
        if (io.version() >= 3) {
            entriesBefore = io.count("entriesBefore", entriesBefore);
            finished = io.flag("finished", finished);
        }
    }
}
