package io.github.secant4j.lbfgs.internal.initial.discovery;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the probes of a {@link Peeling} have measured, less the entries found. Variable j moves by wⱼhⱼ times its code's
 * factors. So for row i and a bucket, a cell holds three sums of wⱼeᵢⱼ·(1, tⱼ, uⱼ) over the bucket's members, where eᵢⱼ
 * = hᵢMᵢⱼhⱼ. A cell with one term left names its entry. Taking that out of both its rows in every round leaves other
 * cells with one term, and so on.
 */
final class PeelingTable implements Stateful {
    /**
     * A cell below this part of its row's largest is too inexact to read. Half or twice this changed the mean by under
     * 1%.
     */
    private static final double READABLE = 1e-4;

    /**
     * A row is open while a cell has more than this part of its largest. Weaker entries hardly change M. Half or twice
     * this changed the mean by under 1%.
     */
    private static final double OPEN = 1e-3;

    /**
     * Each cell that an entry belongs in must hold this part of it. Other terms rarely cancel it more nearly. Without
     * this test the mean rose by 2%.
     */
    private static final double PRESENT = 0.02;

    /**
     * A misread entry is read again with the other sign, which undoes it. This bounds the rare cycle of the two. Half
     * or twice this changed no count.
     */
    private static final int MAX_SWEEPS = 30;

    /** Two rows are taken for a pair if their φ agree to this part. Twice this cost 1.5 times on a power-law graph. */
    private static final double MATCHING = 1e-3;

    private static final int WIDTH = IndexCode.PROBES;
    private static final int MAX_BUCKETS = 100;

    /** This bounds the memory. Meshes and graphs take up to 12. */
    private static final int MAX_ROUNDS = 16;

    /** One way of dealing the variables. Row i's cell for bucket b starts at {@code (i * buckets + b) * WIDTH}. */
    private static final class Round {
        final int buckets;
        final byte[] bucketOf;
        final float[] cells;

        Round(int n, int buckets, int seed) {
            this.buckets = buckets;
            bucketOf = new byte[n];
            for (int j = 0; j < n; j++) {
                bucketOf[j] = (byte) Hashes.below(buckets, seed, j);
            }
            cells = new float[n * buckets * WIDTH];
        }

        int cell(int row, int bucket) {
            return (row * buckets + bucket) * WIDTH;
        }
    }

    /** The variables that it moves and the rows that it reads. All other indices here are places in this array. */
    final int[] members;

    private final int n;
    private final int seed;
    private final IndexCode code;
    private final int[] variableOf;

    /** Each variable's t and u, side by side. */
    private final double[] factors;

    /** The rows known to be closed, until one of their cells changes. */
    private final boolean[] settled;

    /** w, as really made: reversed at a bound, and zero for a fixed variable. */
    private final double[] weights;

    private final float[] rowSizes;
    private final List<Round> rounds = new ArrayList<>();

    /** The entries found: both indices of each, and its e. */
    private IntArrayList ends = new IntArrayList();

    private FloatArrayList values = new FloatArrayList();

    /** Brings the cells into the range of a float. */
    private double scale;

    private boolean roundOpen;

    /** The rows to read in the next sweep, and the sweeps that this round has had. */
    private final BitSet changed = new BitSet();

    private int sweeps;

    PeelingTable(int[] members, int seed) {
        this.members = members;
        n = members.length;
        this.seed = seed;
        code = new IndexCode(n);
        variableOf = Hashes.distinct(n, n, seed);
        factors = new double[2 * n];
        for (int k = 0; k < n; k++) {
            factors[2 * variableOf[k]] = code.factor(1, k);
            factors[2 * variableOf[k] + 1] = code.factor(2, k);
        }
        settled = new boolean[n];
        weights = new double[n];
        rowSizes = new float[n];
    }

    boolean hasOpenRound() {
        return roundOpen;
    }

    boolean hasRoom() {
        return rounds.size() < MAX_ROUNDS;
    }

    void beginRound(int buckets) {
        rounds.add(new Round(n, buckets, seed + 1000 * (rounds.size() + 1)));
        roundOpen = true;
    }

    private double factor(int probe, int j) {
        return probe == 0 ? 1 : factors[2 * j + probe - 1];
    }

    private Round newest() {
        return rounds.get(rounds.size() - 1);
    }

    /** After the first round the last bucket needs no probes: it is what the others leave of the whole row. */
    int bucketsToProbe() {
        return !roundOpen ? 0 : rounds.size() == 1 ? newest().buckets : newest().buckets - 1;
    }

    void displace(int bucket, int probe, double[] h, double[] displacement) {
        byte[] bucketOf = newest().bucketOf;
        for (int j = 0; j < n; j++) {
            if (bucketOf[j] == bucket) {
                displacement[members[j]] = h[members[j]] * Hashes.weight(seed - 1, j) * factor(probe, j);
            }
        }
    }

    void record(int bucket, int probe, double[] h, double[] displacement, double[] change) {
        Round round = newest();
        if (scale == 0) {
            scale = 1
                    / Arrays.stream(members)
                            .mapToDouble(i -> Math.abs(h[i] * change[i]))
                            .max()
                            .orElse(1);
        }
        for (int i = 0; i < n; i++) {
            int row = members[i];
            round.cells[round.cell(i, bucket) + probe] = (float) (scale * h[row] * change[row]);
            if (rounds.size() == 1 && probe == 0) {
                weights[i] = round.bucketOf[i] == bucket ? displacement[row] / h[row] : weights[i];
                rowSizes[i] = Math.max(rowSizes[i], Math.abs(round.cells[round.cell(i, bucket)]));
            }
        }
    }

    /** Takes the known entries out of the new round, and peels as many more as it can. It resumes if cancelled. */
    void endRound(Resources resources) {
        if (roundOpen) {
            Round round = newest();
            if (rounds.size() > 1) {
                for (int k = 0; k < values.size(); k++) {
                    subtract(round, ends.getInt(2 * k), ends.getInt(2 * k + 1), values.getFloat(k));
                }
                deduceLastBucket(round, rounds.get(0));
            }
            roundOpen = false;
            Arrays.fill(settled, false);
            changed.set(0, n);
            sweeps = 0;
        }
        for (int found = -1; sweeps < MAX_SWEEPS && found < entries(); sweeps++) {
            resources.poll();
            found = entries();
            for (int i = changed.nextSetBit(0); i >= 0; i = changed.nextSetBit(i + 1)) {
                changed.clear(i);
                if (weights[i] != 0) {
                    readRow(i);
                }
            }
            if (found == entries() && rounds.size() > 2) {
                matchPairs();
            }
        }
    }

    private void deduceLastBucket(Round round, Round first) {
        for (int i = 0; i < n; i++) {
            for (int probe = 0; probe < WIDTH; probe++) {
                double rest = 0;
                for (int b = 0; b < first.buckets; b++) {
                    rest += first.cells[first.cell(i, b) + probe];
                }
                for (int b = 0; b < round.buckets - 1; b++) {
                    rest -= round.cells[round.cell(i, b) + probe];
                }
                round.cells[round.cell(i, round.buckets - 1) + probe] = (float) rest;
            }
        }
    }

    private void readRow(int i) {
        double least = READABLE * rowSizes[i];
        for (Round round : rounds) {
            float[] cells = round.cells;
            for (int b = 0, at = round.cell(i, 0); b < round.buckets; b++, at += WIDTH) {
                int named = Math.abs(cells[at]) > least
                        ? code.decode(cells[at], cells[at + 1], cells[at + 2])
                        : IndexCode.NONE;
                int j = named == IndexCode.NONE ? i : variableOf[named];
                if (named != IndexCode.NONE
                        && round.bucketOf[j] == b
                        && weights[j] != 0
                        && take(i, j, (float) (cells[at] / weights[j]))) {
                    changed.set(i);
                    changed.set(j);
                }
            }
        }
    }

    /**
     * Reads entries that share every bucket with their diagonals. If (i, j) is the last one off the diagonal in row i,
     * then φᵢ = wᵢ(second sum − tᵢ·first sum) = eᵢⱼwᵢwⱼ(tⱼ − tᵢ), and likewise with u. So φᵢ = −φⱼ, and sorting the
     * rows by |φ| brings the two together. In the first two rounds too few rows qualify for that to pay.
     */
    private void matchPairs() {
        long[] keys = Arrays.stream(openRows())
                .mapToLong(i ->
                        (long) Float.floatToIntBits((float) (Math.abs(phi(i, 1)) + Math.abs(phi(i, 2)))) << 32 | i)
                .sorted()
                .toArray();
        for (int k = 1; k < keys.length; k++) {
            int i = (int) keys[k - 1];
            int j = (int) keys[k];
            double ofT = factor(1, j) - factor(1, i);
            double ofU = factor(2, j) - factor(2, i);
            double term = (phi(i, 1) * ofT + phi(i, 2) * ofU) / (ofT * ofT + ofU * ofU);
            double misfit = Math.abs(phi(j, 1) + term * ofT)
                    + Math.abs(phi(j, 2) + term * ofU)
                    + Math.abs(phi(i, 1) - term * ofT)
                    + Math.abs(phi(i, 2) - term * ofU);
            if (misfit < MATCHING * Math.abs(term) * (Math.abs(ofT) + Math.abs(ofU))
                    && take(i, j, (float) (term / (weights[i] * weights[j])))) {
                changed.set(i);
                changed.set(j);
            }
        }
    }

    private double phi(int i, int probe) {
        Round first = rounds.get(0);
        int at = first.cell(i, first.bucketOf[i]);
        return weights[i] * (first.cells[at + probe] - factor(probe, i) * first.cells[at]);
    }

    /** Records an entry unless row j shows no trace of it. */
    private boolean take(int i, int j, float entry) {
        for (Round round : rounds) {
            int at = round.cell(j, round.bucketOf[i]);
            if (Math.abs(round.cells[at]) + Math.abs(round.cells[at + 1]) < PRESENT * Math.abs(entry)) {
                return false;
            }
        }
        for (Round round : rounds) {
            subtract(round, i, j, entry);
        }
        ends.add(i);
        ends.add(j);
        values.add(entry);
        return true;
    }

    private void subtract(Round round, int i, int j, double entry) {
        subtractTerm(round, i, j, entry);
        if (i != j) {
            subtractTerm(round, j, i, entry);
        }
    }

    private void subtractTerm(Round round, int row, int column, double entry) {
        int at = round.cell(row, round.bucketOf[column]);
        double term = entry * weights[column];
        round.cells[at] -= (float) term;
        round.cells[at + 1] -= (float) (term * factors[2 * column]);
        round.cells[at + 2] -= (float) (term * factors[2 * column + 1]);
        settled[row] = false;
    }

    int entries() {
        return values.size();
    }

    /** Appends both variables of each entry found. */
    void addEnds(IntArrayList all) {
        for (int k = 0; k < ends.size(); k++) {
            all.add(members[ends.getInt(k)]);
        }
    }

    /** The rows that have entries still to be found. A misread cell looks explained, so every round is looked at. */
    int[] openRows() {
        return IntStream.range(0, n)
                .filter(i -> !settled[i] && weights[i] != 0 && isOpen(i))
                .toArray();
    }

    private boolean isOpen(int i) {
        for (Round round : rounds) {
            for (int at = round.cell(i, 0); at < round.cell(i + 1, 0); at++) {
                if (!(Math.abs(round.cells[at]) <= OPEN * rowSizes[i])) {
                    return true;
                }
            }
        }
        settled[i] = true;
        return false;
    }

    @Override
    public void transfer(StateIo io) {
        scale = io.number("cellScale", scale);
        io.vector("weights", weights);
        io.vector("rowSizes", rowSizes);
        int count = io.count("rounds", rounds.size(), MAX_ROUNDS);
        for (int r = 0; r < count; r++) {
            int buckets = io.count("buckets", r < rounds.size() ? rounds.get(r).buckets : 0, MAX_BUCKETS);
            io.require(buckets > 1, "buckets");
            if (r == rounds.size()) {
                beginRound(buckets);
            }
            io.vector("cells", rounds.get(r).cells);
        }
        roundOpen = io.flag("roundOpen", roundOpen && count > 0) && count > 0;
        ends = IntArrayList.wrap(io.indices("ends", ends.toIntArray(), n - 1));
        float[] stored = Arrays.copyOf(values.toFloatArray(), ends.size() / 2);
        io.require(ends.size() % 2 == 0, "ends");
        io.vector("entries", stored);
        values = FloatArrayList.wrap(stored);
        if (io.version() >= 3) {
            OptionalArrays.transfer(io, "changedRows", changed, n);
            sweeps = io.count("sweeps", sweeps);
        }
    }
}
