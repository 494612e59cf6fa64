package io.github.secant4j.lbfgs.internal.initial.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.internal.checkpoint.StateCopy;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.lbfgs.internal.initial.graph.IndexLists;
import io.github.secant4j.lbfgs.internal.initial.graph.Laplacian;
import io.github.secant4j.lbfgs.internal.initial.graph.Nodes;
import io.github.secant4j.lbfgs.internal.initial.probing.DenseOracle;
import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Forms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MultigridTest {
    private final Random random = new Random(4);

    /** A matrix as probes with steps of both signs would measure it. */
    private record Measured(double[] diagonal, double[] edges, double[] h) {}

    private Measured measure(Laplacian matrix, double offDiagonalSign) {
        IndexLists graph = matrix.graph;
        double[] h = IntStream.range(0, matrix.n)
                .mapToDouble(i -> (random.nextBoolean() ? 1e-6 : -2e-6) / matrix.units[i])
                .toArray();
        double[] edges = new double[graph.items.length];
        double[] diagonal = new double[matrix.n];
        for (int i = 0; i < matrix.n; i++) {
            diagonal[i] = h[i] * matrix.entry(i, i) * h[i];
            for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
                edges[p] = offDiagonalSign * h[i] * matrix.entry(i, graph.items[p]) * h[graph.items[p]];
            }
        }
        return new Measured(diagonal, edges, h);
    }

    private static Multigrid empty(Laplacian matrix, int threads) {
        return new Multigrid(matrix.graph, Nodes.single(matrix.graph), new Vectors(matrix.n, threads));
    }

    private Multigrid build(Laplacian matrix) {
        return build(matrix, measure(matrix, 1), 1);
    }

    private static Multigrid build(Laplacian matrix, Measured measured, int threads) {
        Multigrid multigrid = empty(matrix, threads);
        assertThat(multigrid.factor(
                        measured.diagonal(),
                        measured.edges(),
                        measured.h(),
                        new double[matrix.n],
                        new double[matrix.n]))
                .isTrue();
        return multigrid;
    }

    private static Laplacian square(int side, double mass, double unitSpread) {
        return new Laplacian(side * side, Laplacian.grid(false, side, side), mass, unitSpread);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** The iterations in which conjugate gradients, preconditioned by a cycle, gain six digits in the residual. */
    private int iterations(Laplacian matrix) {
        Multigrid multigrid = build(matrix);
        double[] r = IntStream.range(0, matrix.n)
                .mapToDouble(i -> matrix.units[i] * random.nextDouble())
                .toArray();
        double[] p = new double[matrix.n];
        double first = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 200; k++) {
            double[] z = r.clone();
            multigrid.solve(z);
            double energy = dot(r, z);
            first = k == 0 ? energy : first;
            if (energy < 1e-12 * first) {
                return k;
            }
            double beta = energy / previous;
            Arrays.setAll(p, i -> z[i] + beta * p[i]);
            double[] product = matrix.times(p);
            double alpha = energy / dot(p, product);
            Arrays.setAll(r, i -> r[i] - alpha * product[i]);
            previous = energy;
        }
        return Integer.MAX_VALUE;
    }

    @Test
    void theIterationsHardlyGrowWithTheGrid() {
        int coarse = iterations(square(20, 1e-5, 0));
        assertThat(coarse).isBetween(2, 15);
        assertThat(iterations(square(160, 1e-5, 0))).isLessThan(2 * coarse);
        assertThat(iterations(new Laplacian(8000, Laplacian.grid(true, 20, 20, 20), 1e-5, 0)))
                .isLessThan(20);
    }

    @Test
    void mixedUnitsShuffledVariablesAndAHubCostLittle() {
        assertThat(iterations(square(60, 1e-4, 4))).isLessThan(45);
        int[] order = IntArrays.shuffle(IntStream.range(0, 3600).toArray(), random);
        IntArrayList ends = Laplacian.grid(false, 60, 60);
        ends.replaceAll(i -> order[i]);
        assertThat(iterations(new Laplacian(3600, ends, 1e-4, 0))).isLessThan(20);
        for (int i = 1; i < 3600; i += 3) {
            ends.add(0);
            ends.add(i);
        }
        assertThat(iterations(new Laplacian(3600, ends, 1e-4, 0))).isLessThan(20);
    }

    @Test
    void aCycleIsSymmetricAndPositiveDefiniteEvenForASingularOrIndefiniteMatrix() {
        for (double mass : new double[] {0.01, 0, -0.3}) {
            Multigrid multigrid = build(square(9, mass, 0));
            double[][] cycle = new double[81][81];
            for (int j = 0; j < 81; j++) {
                cycle[j][j] = 1;
                multigrid.solve(cycle[j]);
                for (int i = 0; i < j; i++) {
                    assertThat(cycle[j][i]).isCloseTo(cycle[i][j], within(1e-9 * cycle[j][j]));
                }
            }
            assertThat(DenseOracle.isPositiveDefinite(cycle)).isTrue();
        }
    }

    @Test
    void theFormsAreExactOnATruePairAndShowAWrongOne() {
        Laplacian matrix = square(30, 1e-3, 1);
        Multigrid multigrid = build(matrix);
        double[] s = random.doubles(900, -1, 1).toArray();
        double[] y = matrix.times(s);
        double sy = dot(s, y);
        Forms forms = multigrid.forms(s, y, sy);
        assertThat(forms.ofStep()).isCloseTo(sy, within(1e-10 * sy));
        assertThat(forms.ofChange()).isCloseTo(sy, within(1e-10 * sy));

        Arrays.setAll(y, i -> i < 450 ? 3 * y[i] : y[i]);
        forms = multigrid.forms(s, y, dot(s, y));
        assertThat(dot(s, y) * dot(s, y) / (forms.ofStep() * forms.ofChange())).isBetween(0.05, 0.9);
    }

    @Test
    void itSuitsNegativeCouplingsWhateverTheSignsOfTheSteps() {
        Laplacian matrix = square(10, 0.1, 2);
        for (int sign : new int[] {1, -1}) {
            Measured measured = measure(matrix, sign);
            assertThat(Multigrid.suits(
                            matrix.graph,
                            Nodes.single(matrix.graph),
                            measured.diagonal(),
                            measured.edges(),
                            measured.h()))
                    .isEqualTo(sign > 0);
        }
    }

    @Test
    void aCopyGivesTheSameBits() {
        Laplacian matrix = square(25, 1e-3, 1);
        Multigrid original = build(matrix);
        Multigrid copy = empty(matrix, 1);
        StateCopy.copy(original, copy);
        double[] one = random.doubles(625).toArray();
        double[] other = one.clone();
        original.solve(one);
        copy.solve(other);
        assertThat(other).isEqualTo(one);
    }

    /** The larger grid is swept in two halves, and the smaller is not. */
    @Test
    void threadsChangeNoBitAndLeaveTheCycleSymmetric() {
        for (int side : new int[] {150, 220}) {
            Laplacian matrix = square(side, 1e-3, 0);
            Measured measured = measure(matrix, 1);
            Multigrid shared = build(matrix, measured, 2);
            double[] u = random.doubles(matrix.n).toArray();
            double[] v = random.doubles(matrix.n).toArray();
            double[][] solved = {u.clone(), u.clone(), v.clone()};
            build(matrix, measured, 1).solve(solved[0]);
            shared.solve(solved[1]);
            shared.solve(solved[2]);
            assertThat(solved[1]).isEqualTo(solved[0]);
            assertThat(dot(v, solved[1]) / dot(u, solved[2])).isCloseTo(1, within(1e-10));
        }
    }
}
