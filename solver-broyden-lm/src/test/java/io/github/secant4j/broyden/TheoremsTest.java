package io.github.secant4j.broyden;

import static io.github.secant4j.broyden.Dense.assertClose;
import static io.github.secant4j.broyden.Dense.dot;
import static io.github.secant4j.broyden.Dense.mix;
import static io.github.secant4j.broyden.Dense.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.EtaRule;
import io.github.secant4j.lbfgs.internal.history.History.Coefficients;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Theorems 2.1 and 2.2 and Lemma 3.1 against the explicit update, for any η, γ and ρ. */
class TheoremsTest {

    /** A step s = −t·Hg on a random quadratic. */
    static final class Case {
        final double[][] h;
        final double[] g;
        final double[] s;
        final double[] y;
        final double[] hy;
        final double t;
        final double gamma;
        final double rho;
        final double constantEta;

        Case(long seed) {
            Random random = new Random(seed);
            int n = random.nextInt(2, 9);
            h = Dense.positiveDefinite(random, n);
            g = random.doubles(n, -1, 1).toArray();
            t = random.nextDouble(0.1, 2);
            s = times(-t, h, g);
            y = times(random.nextDouble(0.05, 1), Dense.positiveDefinite(random, n), s);
            hy = times(1, h, y);
            gamma = random.nextDouble(0.5, 2);
            rho = random.nextDouble(0.5, 2);
            constantEta = random.nextInt(10) == 0 ? 0 : random.nextDouble(2.5);
        }

        BroydenUpdate update(EtaRule rule) {
            return new Parameters(constantEta, rule, gamma, rho).update(dot(y, hy), dot(s, y), 1);
        }

        double[][] updated(BroydenUpdate update) {
            return Dense.broyden(h, s, y, update.eta(), gamma, rho);
        }

        double[][] transformed(BroydenUpdate update, double[] v, Coefficients scalars) {
            return Dense.product(h, mix(1, s, -update.alpha(), hy), v, scalars.p(), scalars.q(), scalars.gamma());
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Arbitraries.randomValue(random -> new Case(random.nextLong()));
    }

    @Provide
    Arbitrary<EtaRule> rules() {
        return Arbitraries.of(EtaRule.class).injectNull(0.6);
    }

    @Property(seed = "21", tries = 400)
    void theorem21(@ForAll("cases") Case step, @ForAll("rules") EtaRule rule) {
        BroydenUpdate update = step.update(rule);
        Assume.that(update.allowsStepTransform());
        assertClose(step.transformed(update, step.y, update.stepTransform()), step.updated(update));
    }

    @Property(seed = "22", tries = 400)
    void theorem22(@ForAll("cases") Case step, @ForAll("rules") EtaRule rule) {
        BroydenUpdate update = step.update(rule);
        Assume.that(update.allowsPairTransform());
        BroydenUpdate.PairTransform transform = update.pairTransform(-step.t * dot(step.s, step.g));
        double[] yHat = mix(1, step.y, -transform.beta(), mix(-step.t, step.g, -update.alpha(), step.y));
        assertClose(step.transformed(update, yHat, transform.coefficients()), step.updated(update));
    }

    @Property(seed = "31", tries = 400)
    void lemma31(@ForAll("cases") Case step, @ForAll("rules") EtaRule rule) {
        BroydenUpdate update = step.update(rule);
        Assume.that(update.allowsStepTransform());
        BroydenUpdate.NextDirection next = update.nextDirection(-step.t * dot(step.s, step.g), step.t);
        double[] expected = times(-step.t, step.updated(update), mix(1, step.g, 1, step.y));
        assertClose(mix(next.ofStep(), step.s, next.ofHy(), step.hy), expected, 1e-9);
    }

    @Property(seed = "1", tries = 300)
    void sr1IsTheRankOneUpdateWhereThatIsSafe(@ForAll("cases") Case step) {
        BroydenUpdate update = step.update(EtaRule.SR1);
        double[] residual = mix(step.rho / step.gamma, step.s, -1, step.hy);
        double denominator = dot(residual, step.y);
        if (denominator <= 0) {
            assertThat(update.allowsStepTransform()).isFalse();
            return;
        }
        assertThat(update.stepTransform().p()).isZero();
        assertClose(
                step.transformed(update, step.y, update.stepTransform()),
                Dense.matrix(
                        residual.length,
                        (i, j) -> step.gamma * (step.h[i][j] + residual[i] * residual[j] / denominator)));
    }

    /** Hoshino's (1972) own formula, H + θssᵀ − ψ(s + Hy)(s + Hy)ᵀ, with s scaled by ρ/γ. */
    @Property(seed = "2", tries = 100)
    void hoshinoIsTheSelfDualUpdate(@ForAll("cases") Case step) {
        double[] s = mix(step.rho / step.gamma, step.s, 0, step.s);
        double[] sum = mix(1, s, 1, step.hy);
        assertClose(
                step.updated(step.update(EtaRule.HOSHINO)),
                Dense.matrix(
                        s.length,
                        (i, j) -> step.gamma
                                * (step.h[i][j]
                                        + 2 * s[i] * s[j] / dot(s, step.y)
                                        - sum[i] * sum[j] / dot(sum, step.y))));
    }
}
