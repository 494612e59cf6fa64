package io.github.secant4j.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.secant4j.internal.search.WolfeSearch.Verdict;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LineSearchTest {
    enum Kind {
        WEAK,
        STRONG;

        NoisySearch search(double decrease, double curvature) {
            return new NoisySearch(
                    this == WEAK ? new WeakWolfe(decrease, curvature) : new StrongWolfe(decrease, curvature));
        }

        NoisySearch search() {
            return search(1e-4, 0.9);
        }
    }

    private record Curve(DoubleUnaryOperator values, DoubleUnaryOperator slopes) {
        double value(double t) {
            return values.applyAsDouble(t);
        }

        double slope(double t) {
            return slopes.applyAsDouble(t);
        }
    }

    /** A function of Moré and Thuente (1994), section 5, with its constants and the step that their tables reach. */
    private record Published(Curve curve, double decrease, double curvature, double step) {}

    private static final Curve PARABOLA = new Curve(t -> (t - 1) * (t - 1), t -> 2 * (t - 1));

    private static final List<Published> PUBLISHED = List.of(
            new Published(
                    new Curve(t -> -t / (t * t + 2), t -> (t * t - 2) / Math.pow(t * t + 2, 2)), 1e-3, 0.1, Double.NaN),
            new Published(
                    new Curve(
                            t -> Math.pow(t + 0.004, 5) - 2 * Math.pow(t + 0.004, 4),
                            t -> 5 * Math.pow(t + 0.004, 4) - 8 * Math.pow(t + 0.004, 3)),
                    0.1,
                    0.1,
                    1.6),
            new Published(wavy(), 0.1, 0.1, 1.0),
            new Published(yanai(0.001, 0.001), 0.001, 0.001, Double.NaN),
            new Published(yanai(0.01, 0.001), 0.001, 0.001, 0.075),
            new Published(yanai(0.001, 0.01), 0.001, 0.001, 0.92));

    private static Curve wavy() {
        double beta = 0.01;
        double frequency = 39 * Math.PI / 2;
        return new Curve(
                t -> (Math.abs(t - 1) >= beta ? Math.abs(t - 1) : (t - 1) * (t - 1) / (2 * beta) + beta / 2)
                        + (1 - beta) / frequency * Math.sin(frequency * t),
                t -> Math.max(-1, Math.min(1, (t - 1) / beta)) + (1 - beta) * Math.cos(frequency * t));
    }

    private static Curve yanai(double beta1, double beta2) {
        double gamma1 = Math.hypot(1, beta1) - beta1;
        double gamma2 = Math.hypot(1, beta2) - beta2;
        return new Curve(
                t -> gamma1 * Math.hypot(1 - t, beta2) + gamma2 * Math.hypot(t, beta1),
                t -> gamma1 * (t - 1) / Math.hypot(1 - t, beta2) + gamma2 * t / Math.hypot(t, beta1));
    }

    private static Verdict run(NoisySearch search, Curve curve, double noise, double firstStep, double longest) {
        search.start(curve.value(0), curve.slope(0), noise, firstStep, longest);
        Verdict verdict = Verdict.TRY_AGAIN;
        while (verdict == Verdict.TRY_AGAIN) {
            double t = search.step();
            assertThat(t > 0 && t <= longest && search.trials().count() < 100).isTrue();
            verdict = search.tell(curve.value(t), curve.slope(t));
        }
        return verdict;
    }

    private static Verdict run(NoisySearch search, Curve curve, double firstStep) {
        return run(search, curve, 0, firstStep, 1e150);
    }

    private static void assertWolfe(Kind kind, Curve curve, double t, double decrease, double curvature) {
        assertThat(curve.value(t) - curve.value(0)).isLessThanOrEqualTo(decrease * t * curve.slope(0));
        double most = kind == Kind.STRONG ? -curvature * curve.slope(0) : Double.POSITIVE_INFINITY;
        assertThat(curve.slope(t)).isBetween(curvature * curve.slope(0), most);
    }

    @ParameterizedTest
    @EnumSource
    void meetsTheConditionsOnTheFunctionsOfMoreAndThuente(Kind kind) {
        int trials = 0;
        for (Published published : PUBLISHED) {
            for (double first : new double[] {1e-3, 1e-1, 1e1, 1e3}) {
                NoisySearch search = kind.search(published.decrease(), published.curvature());
                assertThat(run(search, published.curve(), first)).isEqualTo(Verdict.ACCEPT);
                assertWolfe(kind, published.curve(), search.step(), published.decrease(), published.curvature());
                if (kind == Kind.STRONG && !Double.isNaN(published.step())) {
                    assertThat(search.step()).isCloseTo(published.step(), withinPercentage(10));
                }
                trials += search.trials().count();
            }
        }
        assertThat(trials).isLessThan(10 * 24);
    }

    @Property(seed = "6", tries = 2000)
    void meetsTheConditionsOnRandomSmoothCurvesOfAnyScale(@ForAll Kind kind, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double height = Math.pow(10, random.nextDouble(-15, 15));
        double width = Math.pow(10, random.nextDouble(-15, 15));
        double power = random.nextDouble(1.5, 8);
        double ripple = random.nextDouble(0.9);
        double frequency = random.nextDouble(1, 30);
        Curve curve = new Curve(
                t -> height
                        * (Math.pow(t / width, power)
                                - t / width
                                + ripple * Math.sin(frequency * t / width) / frequency),
                t -> (power * Math.pow(t / width, power - 1) - 1 + ripple * Math.cos(frequency * t / width))
                        * (height / width));
        double curvature = random.nextDouble(0.01, 0.99);
        NoisySearch search = kind.search(1e-4, curvature);

        assertThat(run(search, curve, width * Math.pow(10, random.nextDouble(-15, 15))))
                .isEqualTo(Verdict.ACCEPT);
        assertWolfe(kind, curve, search.step(), 1e-4, curvature);
    }

    @ParameterizedTest
    @EnumSource
    void acceptsAGoodFirstStepAtOnce(Kind kind) {
        NoisySearch search = kind.search();
        assertThat(run(search, PARABOLA, 1.3)).isEqualTo(Verdict.ACCEPT);
        assertThat(search.step()).isEqualTo(1.3);
        assertThat(search.trials().count()).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void recoversQuicklyFromAFirstStepThatIsWrongByFifteenOrders(Kind kind) {
        for (double first : new double[] {1e-15, 1e15}) {
            NoisySearch search = kind.search();
            assertThat(run(search, PARABOLA, 1e-12, first, 1e150)).isEqualTo(Verdict.ACCEPT);
            assertWolfe(kind, PARABOLA, search.step(), 1e-4, 0.9);
            assertThat(search.trials().count()).isLessThanOrEqualTo(8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void backsOffFromNonFiniteValuesAndSlopes(Kind kind) {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            for (Curve curve : List.of(
                    new Curve(t -> t > 1.2 ? bad : PARABOLA.value(t), PARABOLA.slopes()),
                    new Curve(PARABOLA.values(), t -> t > 1.2 ? bad : PARABOLA.slope(t)))) {
                for (double first : new double[] {1.5, 1e3, 1e15}) {
                    NoisySearch search = kind.search();
                    assertThat(run(search, curve, first)).isEqualTo(Verdict.ACCEPT);
                    assertWolfe(kind, curve, search.step(), 1e-4, 0.9);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void givesUpAgainstAWall(Kind kind) {
        NoisySearch search = kind.search();
        assertThat(run(search, new Curve(t -> t > 1 ? Double.NaN : -t, t -> -1), 0.3))
                .isEqualTo(Verdict.GIVE_UP);
        assertThat(search.isBlocked()).isTrue();
        assertThat(search.disagreement()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void acceptsTheLongestStepWhileStillFalling(Kind kind) {
        for (double longest : new double[] {0.5, 1e150}) {
            NoisySearch search = kind.search();
            assertThat(run(search, new Curve(t -> -t, t -> -1), 0, 1, longest)).isEqualTo(Verdict.ACCEPT);
            assertThat(search.step()).isEqualTo(longest);
        }
    }

    @ParameterizedTest
    @EnumSource
    void goesBySlopesWhereValuesAreLost(Kind kind) {
        NoisySearch search = kind.search(1e-4, 0.01);
        assertThat(run(search, new Curve(t -> 1e20 + PARABOLA.value(t), PARABOLA.slopes()), 1e5, 7, 1e150))
                .isEqualTo(Verdict.ACCEPT);
        assertThat(search.step()).isCloseTo(1, within(0.01));
    }

    @Property(seed = "6", tries = 300)
    void learnsNoiseThatNobodyDeclared(@ForAll Kind kind, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        // The origin is a lucky low, as the end of an earlier search tends to be.
        Curve noisy = new Curve(t -> t == 0 ? 0 : PARABOLA.value(t) + random.nextDouble(1e3), PARABOLA.slopes());
        NoisySearch search = kind.search();

        assertThat(run(search, noisy, 1)).isEqualTo(Verdict.GIVE_UP);
        assertThat(search.disagreement()).isEmpty();
        assertThat(search.raiseNoise(0)).isTrue();
        assertThat(run(search, noisy, 1)).isEqualTo(Verdict.ACCEPT);
    }

    @ParameterizedTest
    @EnumSource
    void measuresTheTrueSlopeAgainstAWrongOne(Kind kind) {
        NoisySearch search = kind.search();
        Curve flipped = new Curve(t -> 5 * (1 + 2 * t) * (1 + 2 * t), t -> -20 * (1 + 2 * t));

        assertThat(run(search, flipped, 1e-12, 1, 1e150)).isEqualTo(Verdict.GIVE_UP);
        assertThat(search.raiseNoise(Double.MAX_VALUE)).isFalse();
        assertThat(search.disagreement().orElseThrow().claimed()).isEqualTo(-20);
        assertThat(search.disagreement().orElseThrow().measured()).isCloseTo(20, withinPercentage(1));
    }

    @Test
    void takesNeitherAKinkNorAnEdgeForAWrongSlopeOrNoise() {
        for (Curve curve :
                List.of(new Curve(t -> t, t -> t > 0 ? 1 : -1), new Curve(t -> t > 0 ? 5 - t : 0, t -> -1))) {
            NoisySearch search = Kind.WEAK.search();
            assertThat(run(search, curve, 1)).isEqualTo(Verdict.GIVE_UP);
            assertThat(search.disagreement()).isEmpty();
            assertThat(search.raiseNoise(1)).isFalse();
        }
    }
}
