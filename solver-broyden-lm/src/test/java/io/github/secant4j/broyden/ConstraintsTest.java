package io.github.secant4j.broyden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Bounds and L1 penalties, for L-BFGS and the three Broyden algorithms. */
class ConstraintsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Provide
    Arbitrary<Minimizer> minimizers() {
        List<QuasiNewton> methods = List.of(
                Lbfgs.classic(),
                Lbfgs.create(),
                LimitedMemoryBroyden.create(),
                LimitedMemoryBroyden.classic(Variant.STEP_TRANSFORM).withEta(1.3),
                LimitedMemoryBroyden.classic(Variant.PAIR_TRANSFORM).withEta(1.3),
                LimitedMemoryBroyden.classic(Variant.SINGLE_PRODUCT).withEta(1.3));
        return Arbitraries.of(methods)
                .map(method -> Minimizer.of(method).withGradientTolerance(1e-9))
                .flatMap(weak -> Arbitraries.of(weak, weak, weak.withLineSearch(LineSearch.strongWolfe())));
    }

    @Property(seed = "7", tries = 500)
    void findsTheOptimumThatEnumerationOfActiveSetsFinds(
            @ForAll("minimizers") Minimizer minimizer, @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int n) {
        BoxedQuadratic problem = new BoxedQuadratic(new Random(seed), n);

        Result result = problem.solve(minimizer);

        double[] expected = problem.enumerate();
        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(result.x()).containsExactly(expected, within(1e-7));
        assertThat(result.value()).isCloseTo(problem.penalised(expected), within(1e-9));
        for (int i = 0; i < n; i++) {
            if (expected[i] == 0 || expected[i] == problem.lower[i] || expected[i] == problem.upper[i]) {
                assertThat(result.x()[i]).isEqualTo(expected[i]);
            }
        }
    }

    @Property(seed = "8", tries = 150)
    void noCoordinateMoveLeadsDownhill(
            @ForAll("minimizers") Minimizer minimizer, @ForAll long seed, @ForAll @IntRange(min = 6, max = 80) int n) {
        BoxedQuadratic problem = new BoxedQuadratic(new Random(seed), n);

        Result result = problem.solve(minimizer);

        double[] x = result.x();
        double[] g = new double[n];
        problem.evaluate(x, g);
        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(result.gradient()).containsExactly(g);
        for (int i = 0; i < n; i++) {
            double weight = problem.weights[i];
            assertThat(x[i] == problem.upper[i] ? 0 : g[i] + (x[i] < 0 ? -weight : weight))
                    .isGreaterThanOrEqualTo(-1e-9);
            assertThat(x[i] == problem.lower[i] ? 0 : -g[i] + (x[i] > 0 ? -weight : weight))
                    .isGreaterThanOrEqualTo(-1e-9);
        }
    }

    /** With an orthogonal design Q, the lasso's solution is Qᵀb, soft-thresholded. Q is a reflection here. */
    @Property(seed = "9", tries = 40)
    void lassoOnAnOrthogonalDesignIsSoftThresholding(@ForAll("minimizers") Minimizer minimizer, @ForAll long seed) {
        Random random = new Random(seed);
        int n = 40;
        double[] normal = random.doubles(n, -1, 1).toArray();
        double[][] q =
                Dense.matrix(n, (i, j) -> (i == j ? 1 : 0) - 2 * normal[i] * normal[j] / Dense.dot(normal, normal));
        double[] b = random.doubles(n, -2, 2).toArray();
        double[] weights = random.doubles(n, 0, 1.5).toArray();
        weights[0] = 0;
        Objective squares = (x, gradient) -> {
            double[] residual = Dense.mix(1, Dense.times(1, q, x), -1, b);
            System.arraycopy(Dense.times(1, q, residual), 0, gradient, 0, n);
            return Dense.dot(residual, residual) / 2;
        };

        double[] x = minimizer
                .withL1(weights)
                .minimize(squares, random.doubles(n, -1, 1).toArray())
                .x();

        double[] unpenalised = Dense.times(1, q, b);
        for (int i = 0; i < n; i++) {
            double shrunk = Math.max(0, Math.abs(unpenalised[i]) - weights[i]);
            assertThat(x[i]).isCloseTo(Math.copySign(shrunk, unpenalised[i]), within(shrunk == 0 ? 0 : 2e-9));
        }
    }

    @Example
    void aLinearFunctionEndsInTheCorner() {
        Objective plane = (x, gradient) -> {
            Arrays.setAll(gradient, i -> i % 2 == 0 ? i + 1 : -1e-3);
            return Dense.dot(x, gradient);
        };
        Result result = Minimizer.of(Lbfgs.create())
                .withBounds(new double[] {-1, -INFINITY, -1e9, 2}, new double[] {1, 5e6, INFINITY, 2})
                .minimize(plane, new double[] {7, 0, 0, 0});
        assertThat(result.converged()).isTrue();
        assertThat(result.x()).containsExactly(-1, 5e6, -1e9, 2);
    }

    @Example
    void badConstraintsAreRefusedByIndex() {
        Minimizer minimizer = Minimizer.of(Lbfgs.create());
        double[] ones = {1, 1};
        assertRefused(
                () -> minimizer.withBounds(new double[] {0, 2}, ones), "lower[1] is 2.0, but must be at most upper[1]");
        assertRefused(() -> minimizer.withBounds(new double[] {Double.NaN, 0}, ones), "lower[0] is NaN");
        assertRefused(() -> minimizer.withBounds(ones, new double[] {1, Double.NaN}), "upper[1] is NaN");
        assertRefused(
                () -> minimizer.withBounds(new double[] {INFINITY}, new double[] {INFINITY}), "lower[0] is Infinity");
        assertRefused(() -> minimizer.withBounds(ones, new double[3]), "upper.length is 3");
        assertRefused(() -> minimizer.withL1(new double[] {0, -1}), "weights[1] is -1.0");
        assertRefused(() -> minimizer.withBounds(ones, ones).withL1(new double[3]), "weights.length is 3");
        assertRefused(() -> minimizer.withL1(ones).start(new double[3]), "weights.length is 2");
        assertRefused(() -> minimizer.withBounds(ones, ones).start(new double[1]), "lower.length is 2");
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }
}
