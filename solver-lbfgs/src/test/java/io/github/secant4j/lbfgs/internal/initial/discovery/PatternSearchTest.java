package io.github.secant4j.lbfgs.internal.initial.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.band.BandEstimate;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Laplacian;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Verdict;
import io.github.secant4j.lbfgs.internal.initial.sparse.SparseEstimate;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Searches on matrices whose patterns are known, with a relative error of 1e-9 in each product. */
class PatternSearchTest {
    private final Random random = new Random(9);
    private PatternSearch search;
    private int probes;

    private Verdict search(double[] units, UnaryOperator<double[]> hessian) {
        int n = units.length;
        search = new PatternSearch(new Vectors(n, 1));
        probes = 0;
        Verdict verdict;
        do {
            double[] h = Arrays.stream(units).map(unit -> 1e-8 / unit).toArray();
            search.begin(100);
            do {
                double[] displacement = new double[n];
                search.displace(h, displacement);
                double[] change = hessian.apply(displacement);
                Arrays.setAll(change, i -> change[i] * (1 + 1e-9 * random.nextDouble(-1, 1)));
                verdict = search.record(h, displacement, change);
                verdict = verdict == Verdict.PENDING ? search.digest(h) : verdict;
                probes++;
            } while (verdict == Verdict.UNFINISHED);
        } while (verdict == Verdict.REPLANNED);
        return verdict;
    }

    /** The pattern found holds every true entry, and at most this many times as many. */
    private void assertFinds(int n, IntArrayList ends, int maxProbes, double excess) {
        Laplacian matrix = new Laplacian(n, ends, 0.01, 3);
        assertThat(search(matrix.units, matrix::times)).isEqualTo(Verdict.CLEAN);
        IndexLists found = ((SparseEstimate) search.estimate()).graph();
        IndexLists missing = matrix.graph.filtered((i, p) ->
                Arrays.binarySearch(found.items, found.starts[i], found.starts[i + 1], matrix.graph.items[p]) < 0);
        assertThat(missing.items).isEmpty();
        assertThat((double) found.items.length).isLessThanOrEqualTo(excess * matrix.graph.items.length);
        assertThat(probes).isLessThanOrEqualTo(maxProbes);
    }

    private static IntArrayList withDenseRows(int n, IntArrayList ends, int... rows) {
        for (int row : rows) {
            for (int i = 0; i < n; i++) {
                ends.add(row);
                ends.add(i);
            }
        }
        return ends;
    }

    @Test
    void stencilsTakeAFewProbes() {
        assertFinds(3000, Laplacian.grid(false, 50, 60), 10, 1.1);
        assertFinds(4080, Laplacian.grid(false, 15, 16, 17), 12, 1.1);
        assertFinds(3000, Laplacian.grid(true, 50, 60), 14, 1.1);
        assertFinds(4080, Laplacian.grid(true, 15, 16, 17), 20, 1.1);
        assertFinds(3000, withDenseRows(3000, Laplacian.grid(false, 50, 60), 2999), 12, 1.1);
        // Three fields, interleaved and then one after the other.
        assertFinds(3600, Laplacian.grid(false, 3, 30, 40), 14, 1.1);
        assertFinds(3600, Laplacian.grid(false, 30, 40, 3), 14, 1.1);
    }

    @Test
    void aWideBandBecomesABand() {
        IntArrayList ends = new IntArrayList();
        for (int i = 0; i < 2000; i++) {
            for (int j = Math.max(0, i - 40); j < i; j++) {
                ends.add(i);
                ends.add(j);
            }
        }
        Laplacian matrix = new Laplacian(2000, ends, 0.01, 0);
        assertThat(search(matrix.units, matrix::times)).isEqualTo(Verdict.CLEAN);
        assertThat(((BandEstimate) search.estimate()).maxHalfWidth()).isEqualTo(40);
        assertThat(probes).isEqualTo(5);
    }

    @Test
    void randomGraphsAreFoundExactlyAlsoWithDenseRows() {
        for (int n : new int[] {200, 1000, 5000}) {
            IntArrayList ends = IntArrayList.wrap(random.ints(6L * n, 0, n).toArray());
            assertFinds(n, ends, 80, 1);
            assertFinds(n, withDenseRows(n, ends, 7, n / 2), 110, 1);
        }
    }

    @Test
    void aDenseHessianCostsOneProbe() {
        double[] units = new double[2000];
        Arrays.fill(units, 1);
        assertThat(search(units, v -> {
                    double sum = Arrays.stream(v).sum();
                    return Arrays.stream(v).map(entry -> entry + 0.01 * sum).toArray();
                }))
                .isEqualTo(Verdict.USELESS);
        assertThat(probes).isOne();
    }

    @Test
    void noiseEndsTheSearchEarly() {
        Laplacian matrix = new Laplacian(
                2000, IntArrayList.wrap(random.ints(12_000, 0, 2000).toArray()), 0.01, 0);
        assertThat(search(
                        matrix.units,
                        v -> Arrays.stream(matrix.times(v))
                                .map(entry -> entry * (1 + 0.01 * random.nextGaussian()))
                                .toArray()))
                .isEqualTo(Verdict.USELESS);
        assertThat(probes).isLessThan(30);
    }
}
