package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.GradientReport.Suspect;
import io.github.secant4j.GradientReport.Verdict;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GradientCheckTest {
    /** Σ (xᵢ − 1)² + xᵢ⁴/4 + xᵢxᵢ₊₁. */
    private static final Objective CHAIN = (x, g) -> {
        double f = 0;
        for (int i = 0; i < x.length; i++) {
            double next = i + 1 < x.length ? x[i + 1] : 0;
            f += (x[i] - 1) * (x[i] - 1) + x[i] * x[i] * x[i] * x[i] / 4 + x[i] * next;
            g[i] = 2 * (x[i] - 1) + x[i] * x[i] * x[i] + next + (i > 0 ? x[i - 1] : 0);
        }
        return f;
    };

    private static Objective spoilt(Objective objective, Consumer<double[]> change) {
        return (x, g) -> {
            double f = objective.evaluate(x, g);
            change.accept(g);
            return f;
        };
    }

    private static Objective scaled(Objective objective, double height, double[] widths) {
        return (x, g) -> {
            Arrays.setAll(x, i -> x[i] / widths[i]);
            double f = objective.evaluate(x, g);
            Arrays.setAll(g, i -> g[i] * height / widths[i]);
            return f * height;
        };
    }

    private static double[] point(int n) {
        return new SplittableRandom(n).doubles(n, -2, 2).toArray();
    }

    @Property(seed = "6", tries = 400)
    void passesARightGradientAndNamesAWrongEntryAtAnyScale(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 40);
        double[] widths = new double[n];
        double[] x = new double[n];
        double common = Math.pow(10, random.nextDouble(-15, 15));
        // Either each variable has its own unit, or they share one and some are next to zero.
        boolean ownUnits = random.nextBoolean();
        for (int i = 0; i < n; i++) {
            widths[i] = ownUnits ? Math.pow(10, random.nextDouble(-15, 15)) : common;
            double shrink = ownUnits || random.nextInt(3) > 0 ? 1 : random.nextInt(2) * 1e-20;
            x[i] = widths[i] * random.nextDouble(0.1, 2) * shrink;
        }
        double height = Math.pow(10, random.nextDouble(-15, 15));
        int wrong = random.nextInt(n);

        GradientReport right =
                GradientCheck.of(scaled(CHAIN, height, widths)).withSeed(seed).at(x);
        GradientReport report = GradientCheck.of(scaled(spoilt(CHAIN, g -> g[wrong] += 0.01), height, widths))
                .withSeed(seed)
                .at(x);

        assertThat(right.passed()).as("%s", right).isTrue();
        assertThat(report.suspects())
                .as("%s", report)
                .extracting(Suspect::index)
                .containsExactly(wrong);
        Suspect suspect = report.suspects().get(0);
        assertThat((suspect.claimed() - suspect.measured()) * widths[wrong] / height)
                .isCloseTo(0.01, within(1e-4));
    }

    @Property(seed = "6", tries = 1000)
    void raisesNoAlarmOnNoisyOrRoundedValues(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double level = Math.pow(10, random.nextDouble(-14, 1));
        int kind = random.nextInt(4);
        Objective rough = (x, g) -> {
            double f = CHAIN.evaluate(x, g);
            return switch (kind) {
                case 0 -> f + level * random.nextDouble(-1, 1);
                case 1 -> f + level * 1e15;
                case 2 -> (f + level * 1e15) - level * 1e15;
                default -> level * Math.rint(f / level);
            };
        };

        GradientReport report = GradientCheck.of(rough).withSeed(seed).at(point(random.nextInt(1, 10)));

        assertThat(report.verdict()).as("%s", report).isNotEqualTo(Verdict.DISAGREES);
        assertThat(report.passed() || level > 1e-7).as("%s", report).isTrue();
    }

    @Test
    void findsAnErrorThroughNoise() {
        SplittableRandom random = new SplittableRandom(1);
        Objective wrong = spoilt(CHAIN, g -> g[3] += 1);

        GradientReport report = GradientCheck.of((x, g) -> wrong.evaluate(x, g) + 1e-6 * random.nextDouble())
                .at(point(8));

        assertThat(report.suspects()).extracting(Suspect::index).containsExactly(3);
    }

    @Test
    void narrowsInLogarithmicallyManyEvaluations() {
        for (int bits : new int[] {4, 10, 16}) {
            int[] calls = {0};
            Objective wrong = spoilt(CHAIN, g -> {
                calls[0]++;
                g[11] += 0.5;
            });

            GradientReport report = GradientCheck.of(wrong).at(point(1 << bits));

            assertThat(report.suspects()).extracting(Suspect::index).containsExactly(11);
            assertThat(report.evaluations()).isEqualTo(calls[0]).isLessThan(80 + 12 * bits);
            assertThat(GradientCheck.of(CHAIN).at(point(1 << bits)).evaluations())
                    .isLessThan(100);
        }
    }

    @Test
    void listsTheWorstEntriesFirst() {
        GradientReport report = GradientCheck.of(spoilt(CHAIN, g -> {
                    g[7] += 0.1;
                    g[500] -= 30;
                    g[998] += 2;
                }))
                .at(point(1000));

        assertThat(report.suspects()).extracting(Suspect::index).containsExactly(500, 998, 7);
        assertThat(report.toString()).startsWith("The gradient disagrees").contains("gradient[500] is", "direction 4");
    }

    @Test
    void stopsAtFiveSuspects() {
        Objective flipped = spoilt(CHAIN, g -> Arrays.setAll(g, i -> -g[i]));
        assertThat(GradientCheck.of(flipped).at(point(100)).suspects()).hasSize(5);
    }

    @Test
    void passesAGradientInFloats() {
        Objective rounded = spoilt(CHAIN, g -> Arrays.setAll(g, i -> (float) g[i]));
        assertThat(GradientCheck.of(rounded).at(point(20)).passed()).isTrue();
    }

    @Test
    void aTighterToleranceFindsASmallerError() {
        GradientCheck check = GradientCheck.of(spoilt(CHAIN, g -> g[0] *= 1 + 1e-7));
        assertThat(check.at(point(1)).passed()).isTrue();
        assertThat(check.withTolerance(1e-9).at(point(1)).verdict()).isEqualTo(Verdict.DISAGREES);
    }

    @Test
    void worksBesideANonFiniteRegion() {
        Objective barrier = (x, g) -> {
            g[0] = 1 / (1 - x[0]);
            g[1] = 2 * x[1];
            return x[1] * x[1] - Math.log(1 - x[0]);
        };
        double[] x = {1 - 1e-8, 3};

        assertThat(GradientCheck.of(barrier).at(x).passed()).isTrue();
        assertThat(GradientCheck.of(spoilt(barrier, g -> g[0] *= 1.1)).at(x).suspects())
                .extracting(Suspect::index)
                .containsExactly(0);
    }

    @Test
    void staysWithinBounds() {
        double[] lower = {0, -1, 2, 0.5, Double.NEGATIVE_INFINITY};
        double[] upper = {1, 1, 2, 0.501, 7};
        double[] x = {0, 1, 2, 0.5, 7 - 1e-12};
        Objective guarded = (point, g) -> {
            for (int i = 0; i < point.length; i++) {
                assertThat(point[i]).isBetween(lower[i], upper[i]);
            }
            return CHAIN.evaluate(point, g);
        };

        assertThat(GradientCheck.of(guarded).withBounds(lower, upper).at(x).passed())
                .isTrue();
        assertThat(GradientCheck.of(spoilt(guarded, g -> g[1] += 0.1))
                        .withBounds(lower, upper)
                        .at(x)
                        .suspects())
                .extracting(Suspect::index)
                .containsExactly(1);
    }

    @Test
    void saysSoWhenItCannotTell() {
        double[] x = point(3);
        Objective island = (point, g) -> Arrays.equals(point, x) ? CHAIN.evaluate(point, g) : Double.NaN;

        assertThat(GradientCheck.of(island).at(x).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(GradientCheck.of((point, g) -> Double.NaN).at(x).toString()).contains("f = NaN");
    }

    @Test
    void namesAnEntryThatWasNeverWritten() {
        GradientReport report = GradientCheck.of((x, g) -> g[0] = x[0]).at(point(2));
        assertThat(report.suspects()).extracting(Suspect::index).containsExactly(1);
    }

    @Test
    void isRepeatableAndLeavesThePointAlone() {
        double[] x = point(5);
        GradientCheck check = GradientCheck.of(scaled(CHAIN, 1, point(5)));

        assertThat(check.at(x)).hasToString(check.at(x).toString());
        assertThat(check.withSeed(2).at(x).toString()).isNotEqualTo(check.at(x).toString());
        assertThat(check.withDirections(9).at(x).toString()).contains("direction 9");
        assertThat(x).isEqualTo(point(5));
    }

    @Test
    void refusesBadArguments() {
        GradientCheck check = GradientCheck.of(CHAIN);
        GradientCheck boxed = check.withBounds(new double[] {0}, new double[] {1});

        assertThatIllegalArgumentException().isThrownBy(() -> check.withDirections(1));
        assertThatIllegalArgumentException().isThrownBy(() -> check.withTolerance(0));
        assertThatIllegalArgumentException().isThrownBy(() -> check.at(new double[0]));
        assertThatIllegalArgumentException().isThrownBy(() -> check.at(new double[] {Double.NaN}));
        assertThatIllegalArgumentException().isThrownBy(() -> boxed.at(new double[2]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> boxed.at(new double[] {2}))
                .withMessageContaining("x[0] is 2.0");
    }

    @Test
    void aVariableAtZeroInSmallUnitsDoesNotHideAWrongSignElsewhere() {
        for (double unit : new double[] {1e-3, 1e-9}) {
            Objective flipped = (x, g) -> {
                g[0] = 2 * (x[0] / unit - 1) / unit;
                g[1] = -2 * (x[1] / 1e4 - 2) / 1e4;
                return Math.pow(x[0] / unit - 1, 2) + Math.pow(x[1] / 1e4 - 2, 2);
            };

            assertThat(GradientCheck.of(flipped).at(new double[] {0, 1e4}).suspects())
                    .extracting(GradientReport.Suspect::index)
                    .containsExactly(1);
        }
    }
}
