package io.github.secant4j.dense;

import static io.github.secant4j.dense.Naive.broyden;
import static io.github.secant4j.dense.Naive.dot;
import static io.github.secant4j.dense.Naive.error;
import static io.github.secant4j.dense.Naive.matrixOf;
import static io.github.secant4j.dense.Naive.mix;
import static io.github.secant4j.dense.Naive.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.EtaRule;
import io.github.secant4j.dense.DenseBroyden.ExtraPairs;
import io.github.secant4j.dense.DenseBroyden.Scaling;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The model against textbook formulas on a full matrix. */
class UpdateTest {
    private static final int STEPS = 9;

    /** Walks a model over a function whose Hessian changes at every step, checking each direction. */
    private static final class Walk {
        final Random random;
        final InverseHessian model;
        final int n;
        double[] g;

        Walk(DenseBroyden method, int n, long seed) {
            this.n = n;
            random = new Random(seed);
            model = method.config().newModel(new Vectors(n, 1));
            g = Naive.random(random, n);
        }

        /** If {@code rough}, some steps are bent, or end at a gradient that is not g + y. */
        Step step(boolean rough) {
            double[] d = model.direction(g, new double[n]);
            assertThat(error(d, times(-1, times(matrix(), g)))).isLessThan(1e-9);
            boolean bent = rough && random.nextBoolean();
            d = bent ? Naive.random(random, n) : d;
            double t = 0.3 + random.nextDouble();
            Step step = Naive.step(g, t, d, mix(1, g, t, times(Naive.definite(random, n), d)));
            step.straight = !bent;
            if (rough && random.nextBoolean()) {
                step.gradient = Naive.random(random, n);
                step.straight = false;
            }
            g = step.gradient.clone();
            return step;
        }

        double[][] matrix() {
            return matrixOf(model, n);
        }
    }

    @Property(seed = "1", tries = 100, edgeCases = EdgeCasesMode.NONE)
    void anyMemberFollowsTheFormula(
            @ForAll @IntRange(min = 2, max = 24) int n,
            @ForAll @IntRange(max = 12) int quarters,
            @ForAll @DoubleRange(min = 0.7, max = 1.4) double gamma,
            @ForAll @DoubleRange(min = 0.7, max = 1.4) double rho,
            @ForAll boolean rough,
            @ForAll long seed) {
        double eta = quarters / 4.0;
        DenseBroyden method = DenseBroyden.bfgs().withEta(eta).withGamma(gamma).withRho(rho);
        Walk walk = new Walk(method.withScaling(Scaling.NONE), n, seed);
        double[][] h = Naive.identity(n);
        for (int k = 0; k < STEPS; k++) {
            Step step = walk.step(rough);
            if (rough && k % 4 == 2) {
                continue;
            }
            step.raw.rho = 0.5 + walk.random.nextDouble();
            walk.model.update(step, step.raw);
            h = broyden(h, step.raw.s, step.raw.y, eta, gamma, rho * step.raw.rho);
            assertThat(error(walk.matrix(), h)).isLessThan(1e-9);
        }
    }

    @Property(seed = "2", tries = 150, edgeCases = EdgeCasesMode.NONE)
    void everyMethodMeetsItsSecantEquationAndStaysSymmetricAndDefinite(
            @ForAll @IntRange(min = 1, max = 24) int n,
            @ForAll @IntRange(max = 4) int member,
            @ForAll Scaling scaling,
            @ForAll ExtraPairs pairs,
            @ForAll @IntRange(min = 1, max = 4) int m,
            @ForAll boolean rough,
            @ForAll long seed) {
        DenseBroyden method = List.of(
                        DenseBroyden.bfgs(),
                        DenseBroyden.dfp(),
                        DenseBroyden.sr1(),
                        DenseBroyden.hoshino(),
                        DenseBroyden.bfgs().withEta(-2))
                .get(member);
        Walk walk = new Walk(method.withScaling(scaling).withExtraUpdates(pairs, m), n, seed);
        for (int k = 0; k < STEPS; k++) {
            Step step = walk.step(rough);
            walk.model.update(step, step.raw);
            double[][] h = walk.matrix();
            assertThat(error(times(h, step.raw.y), step.raw.s)).isLessThan(1e-8);
            assertThat(error(h, Naive.transpose(h))).isLessThan(1e-12);
            assertThat(Naive.isDefinite(h)).isTrue();
        }
    }

    @Property(seed = "3", tries = 100, edgeCases = EdgeCasesMode.NONE)
    void extraUpdatesAreThePapersSequence(
            @ForAll @IntRange(min = 2, max = 24) int n,
            @ForAll ExtraPairs kind,
            @ForAll @IntRange(min = 2, max = 5) int m,
            @ForAll boolean gated,
            @ForAll long seed) {
        Walk walk = new Walk(DenseBroyden.bfgs().withExtraUpdates(kind, m).withExtraUpdateGate(gated), n, seed);
        double[][] h = Naive.identity(n);
        List<double[][]> earlier = new ArrayList<>();
        Step before = null;
        for (int k = 0; k < STEPS; k++) {
            Step step = walk.step(false);
            if (k == 6) {
                // A skipped update breaks the path.
                earlier.clear();
                before = null;
                continue;
            }
            double[] s = step.raw.s;
            double[] y = step.raw.y;
            walk.model.update(step, step.raw);

            h = broyden(k == 0 ? times(dot(s, y) / dot(y, y), h) : h, s, y, 1, 1, 1);
            int most = gated ? Math.min(m - 1, (int) (step.modelCurvature() / dot(s, y))) : m - 1;
            for (double[][] pair : earlier.subList(Math.max(0, earlier.size() - most), earlier.size())) {
                h = broyden(h, pair[0], pair[1], 1, 1, 1);
            }
            h = broyden(h, s, y, 1, 1, 1);
            assertThat(error(walk.matrix(), h)).isLessThan(1e-9);

            earlier.add(kind == ExtraPairs.RAW || before == null ? new double[][] {s, y} : twoStep(step, before));
            before = step;
        }
    }

    private static double[][] twoStep(Step step, Step before) {
        double delta = Math.sqrt(step.ss / before.ss);
        double psi = delta * delta / (1 + 2 * delta);
        double[] r = mix(1, step.raw.s, -psi, before.raw.s);
        double[] w = mix(1, step.raw.y, -psi, before.raw.y);
        boolean usable = dot(r, w) > 1e-4 * Math.sqrt(dot(r, r) * dot(w, w));
        return usable ? new double[][] {r, w} : new double[][] {step.raw.s, step.raw.y};
    }

    @Property(seed = "4", tries = 40)
    void scalingsMultiplyByTheStatedFactor(@ForAll Scaling scaling, @ForAll long seed) {
        Walk walk = new Walk(DenseBroyden.hoshino().withScaling(scaling), 6, seed);
        double[][] h = Naive.identity(6);
        for (int k = 0; k < STEPS; k++) {
            Step step = walk.step(false);
            walk.model.update(step, step.raw);
            double a = dot(step.raw.y, times(h, step.raw.y));
            double b = step.raw.sy;
            double later = switch (scaling) {
                case NONE, INITIAL -> 1;
                case UPWARD -> Math.max(1, Math.min(1.5, b / a));
                case SIZED -> step.modelCurvature() / b;
            };
            double factor = k == 0 && scaling != Scaling.NONE ? b / a : later;
            h = broyden(times(factor, h), step.raw.s, step.raw.y, b / (factor * a + b), 1, 1);
            assertThat(error(walk.matrix(), h)).isLessThan(1e-9);
        }
    }

    @Test
    void sr1AndANegativeEtaFallBackToBfgsExactlyWhereTheyWouldLoseDefiniteness() {
        DenseBroyden unscaled = DenseBroyden.bfgs().withScaling(Scaling.NONE);
        for (boolean rankOne : new boolean[] {true, false}) {
            int fallbacks = 0;
            for (int seed = 0; seed < 20; seed++) {
                Walk walk = new Walk(rankOne ? unscaled.withEta(EtaRule.SR1) : unscaled.withEta(-2), 5, seed);
                for (int k = 0; k < STEPS; k++) {
                    double[][] h = walk.matrix();
                    Step step = walk.step(false);
                    double[] y = step.raw.y;
                    double eta = rankOne ? step.raw.sy / (step.raw.sy - dot(y, times(h, y))) : -2;
                    boolean definite = Naive.isDefinite(broyden(h, step.raw.s, y, eta, 1, 1));
                    int counted = walk.model.fallbacks();
                    walk.model.update(step, step.raw);
                    assertThat(error(walk.matrix(), broyden(h, step.raw.s, y, definite ? eta : 1, 1, 1)))
                            .isLessThan(1e-8);
                    assertThat(walk.model.fallbacks() - counted).isEqualTo(definite ? 0 : 1);
                }
                fallbacks += walk.model.fallbacks();
            }
            assertThat(fallbacks).isBetween(10, 20 * STEPS - 10);
        }
    }

    @Property(seed = "5", tries = 40)
    void exactSearchesEndInNStepsOnAQuadratic(
            @ForAll @IntRange(min = 2, max = 7) int n, @ForAll boolean dfp, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] hessian = Naive.definite(random, n);
        InverseHessian model = DenseBroyden.bfgs().withEta(dfp ? 0 : 1).config().newModel(new Vectors(n, 1));
        double[] g = Naive.random(random, n);
        double first = dot(g, g);
        for (int k = 0; k < n; k++) {
            double[] d = model.direction(g, new double[n]);
            double t = -dot(g, d) / dot(d, times(hessian, d));
            Step step = Naive.step(g, t, d, mix(1, g, t, times(hessian, d)));
            model.update(step, step.raw);
            g = step.gradient;
        }
        assertThat(Math.sqrt(dot(g, g) / first)).isLessThan(1e-10);
        double[] v = Naive.random(random, n);
        assertThat(error(times(matrixOf(model, n), times(hessian, v)), v)).isLessThan(1e-7);
    }

    @Test
    void aMatrixThatOverflowedStartsAgainFromTheLatestStep() {
        Walk walk = new Walk(DenseBroyden.bfgs().withGamma(1e300), 3, 1);
        double[] g = {1, 2, 3};
        for (double[] y : new double[][] {{1, 0, 0}, {0, 1e10, 0}}) {
            Step step = Naive.step(g, 1, y, mix(1, g, 1, y));
            walk.model.update(step, step.raw);
        }
        assertThat(walk.model.fallbacks()).isEqualTo(1);
        assertThat(walk.matrix()[0][0]).isEqualTo(1e300);
    }
}
