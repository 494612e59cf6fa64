package io.github.secant4j.lbfgs.internal.initial.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.probing.DenseOracle;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Verdict;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseEstimateTest {
    private static final int ANY = Integer.MAX_VALUE;
    private static final IntPredicate NONE = j -> false;

    private static IndexLists graph(int n, BiPredicate<Integer, Integer> coupled) {
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                if (coupled.test(i, j)) {
                    pairs.add(new int[] {i, j});
                }
            }
        }
        return Pattern.ofGroups(pairs.toArray(int[][]::new)).graph(n);
    }

    private static SparseEstimate withFill(IndexLists graph, int entries) {
        return new SparseEstimate(
                graph,
                Nodes.find(graph, new Resources()),
                new SparseEstimate.Limits(entries, 0, true),
                new Vectors(graph.count(), 1));
    }

    private static Elimination eliminated(IndexLists graph, int entries) {
        return Elimination.within(graph, entries, new Resources());
    }

    private static IndexLists graphOf(DenseOracle oracle) {
        return graph(oracle.hessian.length, (i, j) -> oracle.hessian[i][j] != 0);
    }

    private static BiPredicate<Integer, Integer> grid(int side) {
        return (i, j) -> i - j == side || (i - j == 1 && i % side > 0);
    }

    /** Up to 60 variables, from no couplings to nearly all, some with two dense rows. */
    private static DenseOracle randomMatrix(int seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(60);
        double density = Math.pow(random.nextDouble(), 3);
        int hub = seed % 3 == 0 ? n / 2 : -5;
        return new DenseOracle(
                n, seed, 1, (i, j) -> i / 2 == hub / 2 || j / 2 == hub / 2 || random.nextDouble() < density);
    }

    @Test
    void invertsRandomMatricesWithAndWithoutHeldVariables() {
        for (int seed = 0; seed < 100; seed++) {
            DenseOracle oracle = randomMatrix(seed);
            IntPredicate held = seed % 2 == 0 ? NONE : j -> j % 5 == 2;
            SparseEstimate estimate = withFill(graphOf(oracle), ANY);
            assertThat(oracle.estimate(estimate, held)).isEqualTo(Verdict.CLEAN);
            assertThat(oracle.probes).isEqualTo(estimate.cost());
            oracle.decouple(held);
            oracle.assertInvertedBy(estimate);
        }
    }

    @Test
    void theFactorHasExactlyTheFillOfDenseElimination() {
        for (int seed = 0; seed < 100; seed++) {
            DenseOracle oracle = randomMatrix(seed);
            int n = oracle.hessian.length;
            Elimination elimination = eliminated(graphOf(oracle), ANY);
            boolean[][] filled = new boolean[n][n];
            for (int j = 0; j < n; j++) {
                for (int i = j + 1; i < n; i++) {
                    filled[j][i] = oracle.hessian[elimination.order[i]][elimination.order[j]] != 0;
                    for (int k = 0; k < j; k++) {
                        filled[j][i] |= filled[k][j] && filled[k][i];
                    }
                }
                boolean[] column = filled[j];
                IndexLists columns = elimination.columns;
                assertThat(Arrays.copyOfRange(columns.items, columns.starts[j], columns.starts[j + 1]))
                        .isEqualTo(IntStream.range(0, n).filter(i -> column[i]).toArray());
            }
        }
    }

    @Test
    void denseRowsCostOneProbeEachAndNoFill() {
        int n = 300;
        DenseOracle oracle = new DenseOracle(n, 1, 1, (i, j) -> i - j == 1 || j == 0 || i == n - 1);
        IndexLists graph = graphOf(oracle);
        SparseEstimate estimate = withFill(graph, graph.items.length / 2);
        oracle.estimate(estimate, NONE);
        assertThat(oracle.probes).isEqualTo(4);
        assertThat(Colouring.direct(graph, ANY).count).isEqualTo(5);
        oracle.assertInvertedBy(estimate);
    }

    @Test
    void aGridTakesFewProbesAndFarLessFillThanItsBand() {
        IndexLists graph = graph(1600, grid(40));
        assertThat(Colouring.forSubstitution(graph).count).isLessThanOrEqualTo(4);
        assertThat(eliminated(graph, ANY).columns.items.length).isLessThan(1600 * 40 * 2 / 5);
    }

    @Test
    void anIncompleteFactorKeepsItsBudgetAndMatchesTheMatrixOnThePattern() {
        DenseOracle oracle = new DenseOracle(144, 1, 1, grid(12));
        IndexLists graph = graphOf(oracle);
        int pairs = graph.items.length / 2;
        assertThat(eliminated(graph, pairs).columns.items).hasSize(pairs);
        assertThat(eliminated(graph, 2 * pairs).columns.items).hasSizeBetween(pairs + 100, 2 * pairs);
        for (int budget : new int[] {pairs, 2 * pairs}) {
            SparseEstimate estimate = withFill(graph, budget);
            oracle.estimate(estimate, NONE);
            for (int i = 0; i < 144; i++) {
                for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                    assertThat(entry(estimate, 144, i, graph.items[p]))
                            .isCloseTo(oracle.hessian[i][graph.items[p]], within(1e-9));
                }
            }
        }
    }

    private static double entry(SparseEstimate estimate, int n, int i, int j) {
        double[] s = new double[n];
        s[i] = 1;
        s[j] = 1;
        double sum = estimate.forms(s, s, 1, new double[n]).ofStep();
        s[j] = -1;
        return (sum - estimate.forms(s, s, 1, new double[n]).ofStep()) / 4;
    }

    @Test
    void anUndeclaredEntryTurnsItToDirectMeasurementWhichIsExactOtherwise() {
        BiPredicate<Integer, Integer> declared = grid(8).or((i, j) -> j == 30 || i == 30);
        SparseEstimate estimate = withFill(graph(64, declared), ANY);
        int substituting = estimate.cost();
        new DenseOracle(64, 1, 1, declared.or((i, j) -> i - j == 5)).estimate(estimate, NONE);
        assertThat(estimate.cost()).isGreaterThan(substituting).isLessThan(10);

        IntPredicate held = j -> j % 9 == 4;
        DenseOracle oracle = new DenseOracle(64, 2, 1, declared);
        assertThat(oracle.estimate(estimate, held)).isEqualTo(Verdict.CLEAN);
        oracle.decouple(held);
        oracle.assertInvertedBy(estimate);
    }

    @Test
    void makesAnIndefiniteMatrixPositiveDefinite() {
        DenseOracle oracle = new DenseOracle(64, 1, 0.3, grid(8));
        assertThat(DenseOracle.isPositiveDefinite(oracle.hessian)).isFalse();
        for (int budget : new int[] {0, ANY}) {
            SparseEstimate estimate = withFill(graphOf(oracle), budget);
            oracle.estimate(estimate, NONE);
            assertThat(DenseOracle.isPositiveDefinite(oracle.inverseOf(estimate)))
                    .isTrue();
        }
    }

    @Test
    void nodesInAnyNumberingGiveTheInverseWithNoMoreProbesOrFill() {
        int side = 7;
        int[] places = IntArrays.shuffle(IntStream.range(0, 3 * side * side).toArray(), new Random(2));
        DenseOracle oracle = new DenseOracle(places.length, 1, 1, (i, j) -> {
            int one = Math.max(places[i], places[j]) / 3;
            int other = Math.min(places[i], places[j]) / 3;
            return one == other || grid(side).test(one, other);
        });
        IndexLists graph = graphOf(oracle);
        SparseEstimate estimate = withFill(graph, ANY);
        assertThat(estimate.nodeSize()).isEqualTo(3);
        assertThat(estimate.cost()).isLessThanOrEqualTo(Colouring.forSubstitution(graph).count);
        assertThat(oracle.estimate(estimate, NONE)).isEqualTo(Verdict.CLEAN);
        oracle.assertInvertedBy(estimate);
        Nodes nodes = Nodes.find(graph, new Resources());
        assertThat((double) eliminated(nodes.graph, ANY).expand(nodes).columns.items.length)
                .isLessThan(1.02 * eliminated(graph, ANY).columns.items.length);
    }
}
