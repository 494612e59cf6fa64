package io.github.secant4j.dense;

import static io.github.secant4j.dense.Naive.dot;
import static io.github.secant4j.dense.Naive.error;
import static io.github.secant4j.dense.Naive.mix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import io.github.secant4j.Minimizer;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackendTest {
    private static final DenseBroyden NATIVE = DenseBroyden.create().withBackend(Backend.JBLAS);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 199, 200, 201, 400, 407, 613})
    void bothGiveTheProductsOfTheSumOfTermsAroundTheTileSize(int n) {
        checkProducts(n, n);
    }

    @Property(seed = "7", tries = 10)
    void bothGiveTheProductsOfTheSumOfTerms(@ForAll @IntRange(min = 1, max = 400) int n, @ForAll long seed) {
        checkProducts(n, seed);
    }

    private static void checkProducts(int n, long seed) {
        for (Backend backend : List.of(NATIVE.backendFor(n).backend(), Backend.JAVA)) {
            Random random = new Random(seed);
            DeferredMatrix matrix = new DeferredMatrix(new Vectors(n, 1), backend);
            double[][] in = {Naive.random(random, n), Naive.random(random, n)};
            double[][] expected = in.clone();
            for (int term = 0; term < 70; term++) {
                double[] u = Naive.random(random, n);
                double weight = random.nextDouble() - 0.3;
                double factor = 0.9 + 0.2 * random.nextDouble();
                matrix.scale(factor);
                matrix.add(weight, u);
                Arrays.setAll(expected, k -> mix(factor, expected[k], weight * dot(u, in[k]), u));
                if (term % 23 == 0) {
                    double[][] out = new double[2][n];
                    matrix.multiply(in, out);
                    assertThat(error(out, expected)).as("%s", backend).isLessThan(1e-12);
                }
            }
        }
    }

    private static double[] after(DenseBroyden method, int n, int iterations) {
        Problem problem = Test14.problem(1, n);
        return Minimizer.of(method)
                .withMaxIterations(iterations)
                .minimize(problem, problem.start())
                .x();
    }

    @Test
    void runsAgreeToRounding() {
        assertThat(error(after(NATIVE, 250, 25), after(NATIVE.withBackend(Backend.JAVA), 250, 25)))
                .isLessThan(1e-8);
    }

    /** The race is for OpenBLAS's work buffers, so it takes many short calls to provoke. */
    @Test
    void threadsDoNotDisturbEachOtherInJblas() throws Exception {
        int calls = 50_000;
        List<Callable<double[]>> sums = new ArrayList<>();
        for (int thread = 1; thread <= 4; thread++) {
            double[][] columns = new double[2][16];
            Arrays.fill(columns[0], thread);
            sums.add(() -> {
                Triangle triangle = new Triangle(16);
                TileArithmetic arithmetic = new JblasArithmetic(triangle, 2);
                for (int call = 0; call < calls; call++) {
                    arithmetic.add(1, columns, new double[] {1, 1}, 2);
                }
                return triangle.tiles[0][0];
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            List<Future<double[]>> results = threads.invokeAll(sums);
            for (int thread = 1; thread <= 4; thread++) {
                assertThat(results.get(thread - 1).get()).containsOnly((double) calls * thread * thread);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void theChoiceFollowsTheSizeUnlessForced() {
        assertThat(DenseBroyden.bfgs().backendFor(499).backend()).isEqualTo(Backend.JAVA);
        assertThat(DenseBroyden.bfgs().backendFor(500).backend()).isEqualTo(Backend.JBLAS);
        assertThat(NATIVE.backendFor(2)).hasToString("JBLAS: It was asked for.");
        assertThat(NATIVE.withBackend(Backend.JAVA).backendFor(5000).backend()).isEqualTo(Backend.JAVA);
        assertThatIllegalArgumentException().isThrownBy(() -> NATIVE.backendFor(0));
    }

    @Test
    void theTriangleHoldsAboutHalfTheMatrixAndKnowsIt() {
        for (int n : new int[] {1, 200, 250, 1000}) {
            long held = Arrays.stream(new Triangle(n).tiles)
                    .flatMap(Arrays::stream)
                    .mapToLong(tile -> tile.length)
                    .sum();
            assertThat(Triangle.entries(n)).isEqualTo(held);
        }
    }

    @Test
    void aModelAllocatesWhatItDeclares() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (DenseBroyden method : List.of(NATIVE, NATIVE.withBackend(Backend.JAVA))) {
            long before = threads.getCurrentThreadAllocatedBytes();
            method.config().newModel(new Vectors(4000, 1));
            double allocated = threads.getCurrentThreadAllocatedBytes() - before;
            assertThat(allocated / method.config().bytes(4000)).isBetween(0.98, 1.02);
            assertThat(allocated / (8.0 * 4000 * 4000)).isBetween(0.54, 0.555);
        }
    }

    @Test
    void aMatrixLargerThanTheHeapIsRefusedBeforeAnyEvaluation() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Minimizer.of(DenseBroyden.create())
                        .minimize(
                                (x, g) -> {
                                    throw new AssertionError("evaluated");
                                },
                                new double[1_000_000]))
                .withMessageMatching(".* needs 400\\d{10} bytes .*limited-memory method.*");
    }
}
