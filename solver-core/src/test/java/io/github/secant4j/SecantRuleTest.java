package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.SecantRule.Along;
import io.github.secant4j.SecantRule.Spacing;
import io.github.secant4j.internal.checkpoint.StateCopy;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.Step;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SecantRuleTest {

    private static double[] v(double first, double second) {
        return new double[] {first, second};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1];
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        return v(a[0] + factor * b[0], a[1] + factor * b[1]);
    }

    /** A straight step of t = 1 from a point with gradient g. */
    private static Step step(double[] s, double[] y, double[] g) {
        Step step = new Step(new Pair(s.clone(), y.clone(), true), plus(g, 1, y));
        step.raw.sy = dot(s, y);
        step.ss = dot(s, s);
        step.yy = dot(y, y);
        step.slopeBefore = dot(g, s);
        step.t = 1;
        step.straight = true;
        return step;
    }

    /** A step on the quadratic with Hessian diag(1, 3). */
    private static Step step(double... s) {
        double[] y = v(s[0], 3 * s[1]);
        return step(s, y, v(-y[0], -y[1]));
    }

    private static PairRule start(SecantRule rule) {
        return rule.newRule(new Vectors(2, 1));
    }

    private static Pair last(SecantRule rule, Step... steps) {
        PairRule instance = start(rule);
        for (int i = 0; i < steps.length - 1; i++) {
            instance.pair(steps[i]);
        }
        return instance.pair(steps[steps.length - 1]);
    }

    @Test
    void spacingsPlaceTheirNodesAsPublished() {
        // The steps have lengths 4 and 3 and sᵀy = 16 and 27, and their sum has length 5.
        List<SecantRule> rules = List.of(SecantRule.m2(), SecantRule.a1(), SecantRule.f1(), SecantRule.implicit(2));
        double[] deltas = {1, 3 / 4.0, 3 / 2.0, Math.sqrt(27) / 4};
        for (int k = 0; k < deltas.length; k++) {
            double psi = deltas[k] * deltas[k] / (1 + 2 * deltas[k]);
            Pair pair = last(rules.get(k), step(4, 0), step(0, 3));
            assertThat(pair.s).containsExactly(v(-4 * psi, 3), within(1e-14));
            assertThat(pair.y).containsExactly(v(-4 * psi, 9), within(1e-14));
            assertThat(pair.sy).isCloseTo(dot(pair.s, pair.y), within(1e-13));
        }
    }

    @Test
    void theOrderRisesWithTheStepsAndDropsAtAReset() {
        PairRule rule = start(SecantRule.m3());
        assertThat(rule.pair(step(33, 0)).s).containsExactly(33, 0);
        assertThat(rule.pair(step(0, 11)).s).containsExactly(v(-11, 11), within(1e-13));
        assertThat(rule.pair(step(11, 0)).s).containsExactly(v(17, -7), within(1e-13));
        assertThat(rule.pair(step(1, 1)).s).containsExactly(v(-6, 3), within(1e-13));
        rule.reset();
        assertThat(rule.pair(step(1, 2)).s).containsExactly(1, 2);
    }

    @Test
    void aPairWithoutCurvatureFallsBackOneOrder() {
        // Three steps give r = (-2, 1) and w = (14, 3); two give (2/3, 1) and (2/3, 3).
        Step oldest = step(v(-13, 0), v(75, 0), v(0, 0));
        assertThat(last(SecantRule.m3(), oldest, step(1, 0), step(1, 1)).s)
                .containsExactly(v(2 / 3.0, 1), within(1e-15));
        assertThat(last(SecantRule.m2(), step(v(6, 0), v(1, 0), v(0, 0)), step(1, 0)).s)
                .containsExactly(1, 0);
    }

    @Test
    void crossedOrEqualFixedPointNodesFallBack() {
        assertThat(last(SecantRule.f1(), step(-1, 1), step(3, 0)).s).containsExactly(3, 0);
        assertThat(last(SecantRule.f1(), step(-3, 3), step(3, 0)).s).containsExactly(3, 0);
        SecantRule threeStep = SecantRule.multistep(3, Spacing.FIXED_POINT);
        assertThat(last(threeStep, step(-2, -2), step(4, 0), step(0, 3)).s).containsExactly(v(-2.25, 3), within(1e-14));
    }

    @Test
    void fixedPointNodesOnALineAreTheAccumulativeOnes() {
        Step[] steps = {step(1, 2), step(3, 6), step(2, 4), step(0.5, 1)};
        assertThat(last(SecantRule.multistep(4, Spacing.FIXED_POINT), steps).s)
                .containsExactly(last(SecantRule.multistep(4, Spacing.ACCUMULATIVE), steps).s, within(1e-13));
    }

    @Test
    void theImplicitRuleAlternatesAndMeasuresInTheUpdatedMatrix() {
        // B = diag(1, 3) satisfies the older step's secant equation, and gives the newer step.
        double[] older = v(1, 2);
        double[] s = v(2, -1);
        double[] bs = v(2, -3);
        double[] y = v(3, -2);
        double[][] m = {v(1, 0), v(0, 3)};
        for (int i = 0; i < 2; i++) {
            m[i] = plus(plus(m[i], y[i] / dot(s, y), y), -bs[i] / dot(s, bs), bs);
        }
        double delta = Math.sqrt(dot(s, v(dot(m[0], s), dot(m[1], s))))
                / Math.sqrt(dot(older, v(dot(m[0], older), dot(m[1], older))));

        PairRule rule = start(SecantRule.alternatingImplicit());
        for (int round = 0; round < 2; round++) {
            assertThat(rule.pair(step(older)).s).containsExactly(older);
            assertThat(rule.pair(step(s, y, v(-2, 3))).s)
                    .containsExactly(plus(s, -delta * delta / (1 + 2 * delta), older), within(1e-14));
        }
        rule.pair(step(older));
        Step bent = step(s, y, v(-2, 3));
        bent.straight = false;
        assertThat(rule.pair(bent)).isSameAs(bent.raw);
    }

    private static double cubic(double[] k, double[] p) {
        double x = p[0];
        double z = p[1];
        return 4 * x * x + 5 * z * z + k[0] * x * x * x + k[1] * x * x * z + k[2] * z * z * z + k[3] * x;
    }

    private static double[] cubicGradient(double[] k, double[] p) {
        double x = p[0];
        double z = p[1];
        return v(8 * x + 3 * k[0] * x * x + 2 * k[1] * x * z + k[3], 10 * z + k[1] * x * x + 3 * k[2] * z * z);
    }

    @Property(seed = "2001", tries = 200)
    void zhangXuCurvatureIsExactOnACubic(@ForAll Along along, @ForAll long seed) {
        Random random = new Random(seed);
        double[] k = random.doubles(4, -0.5, 0.5).toArray();
        double[] from = random.doubles(2, -1, 1).toArray();
        double[] to = random.doubles(2, -1, 1).toArray();
        double[] s = plus(to, -1, from);
        double[] g = cubicGradient(k, from);
        double[] y = plus(cubicGradient(k, to), -1, g);
        Step step = step(s, y, g);
        step.valueChange = cubic(k, to) - cubic(k, from);

        Pair pair = last(SecantRule.zhangXu(along), step);

        double curvature = (8 + 6 * k[0] * to[0] + 2 * k[1] * to[1]) * s[0] * s[0]
                + 4 * k[1] * to[0] * s[0] * s[1]
                + (10 + 6 * k[2] * to[1]) * s[1] * s[1];
        double[] u = switch (along) {
            case GRADIENT_CHANGE -> y;
            case STEP -> s;
            case OLD_GRADIENT -> g;
            case NEW_GRADIENT -> step.gradient;
        };
        assertThat(pair.s).containsExactly(s);
        assertThat(pair.sy / pair.rho).isCloseTo(curvature, within(1e-11));
        assertThat(plus(v(0, 0), 1 / pair.rho, pair.y))
                .containsExactly(plus(y, (curvature - dot(s, y)) / dot(s, u), u), within(1e-9));
        assertThat(step.raw.y).containsExactly(y);
    }

    @Test
    void zhangXuKeepsSomeCurvatureAndIgnoresNoise() {
        for (Along along : Along.values()) {
            // b = 1, and θ = -3 - 6·valueChange. The new gradient is orthogonal to s, so it is no u to divide by.
            Step step = step(v(1, 0), v(1, 1), v(-1, 0));
            step.valueChange = -0.01;
            Pair pair = last(SecantRule.zhangXu(along), step);
            assertThat(dot(pair.s, pair.y) / pair.rho).isCloseTo(1e-4, within(1e-15));

            step.raw.rho = 1;
            step.valueNoise = 0.5;
            pair = last(SecantRule.zhangXu(along), step);
            assertThat(pair).isSameAs(step.raw);
            assertThat(pair.rho).isEqualTo(1);
        }
    }

    @Test
    void theConjugateCorrectionIsConjugateOnAQuadratic() {
        Pair pair = last(SecantRule.conjugateCorrection(), step(2, 1), step(1, -2));
        assertThat(dot(pair.s, v(2, 3))).isCloseTo(0, within(1e-14));
        assertThat(pair.y).containsExactly(v(pair.s[0], 3 * pair.s[1]), within(1e-14));
    }

    @Test
    void theConjugateCorrectionKeepsThePairWhereTheHessianHasChanged() {
        // After s = (2, 1) and y = (2, 3), a step of (1, −2) has sᵀv = −4, and uᵀy = −4 only on the same quadratic.
        Step slightly = step(v(1, -2), v(1, -6.1), v(-1, 6));
        Step clearly = step(v(1, -2), v(1, -6.5), v(-1, 6));
        assertThat(last(SecantRule.conjugateCorrection(), step(2, 1), slightly)).isNotSameAs(slightly.raw);
        assertThat(last(SecantRule.conjugateCorrection(), step(2, 1), clearly)).isSameAs(clearly.raw);
    }

    @Test
    void aCopiedRuleGoesOnAlike() {
        List<SecantRule> rules = List.of(
                SecantRule.multistep(4, Spacing.ACCUMULATIVE),
                SecantRule.f1(),
                SecantRule.implicit(3),
                SecantRule.alternatingImplicit(),
                SecantRule.conjugateCorrection());
        Random random = new Random(5);
        for (SecantRule rule : rules) {
            PairRule original = start(rule);
            for (int i = 0; i < 8; i++) {
                PairRule copy = start(rule);
                StateCopy.copy(original, copy);
                double[] s = random.doubles(2, 0, 1).toArray();
                assertThat(copy.pair(step(s)).s).as("%s", rule).containsExactly(original.pair(step(s)).s);
            }
        }
    }

    @Test
    void ordersAreChecked() {
        assertThat(SecantRule.multistep(1, Spacing.UNIT)).isSameAs(SecantRule.standard());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SecantRule.implicit(0))
                .withMessage("order is 0, but must be from 1 to 1000.");
        assertThatIllegalArgumentException().isThrownBy(() -> SecantRule.multistep(Integer.MAX_VALUE, Spacing.UNIT));
    }
}
