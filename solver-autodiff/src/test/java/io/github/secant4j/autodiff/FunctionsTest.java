package io.github.secant4j.autodiff;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Single functions at hard points, each as a lone term and in a batch. */
class FunctionsTest {
    private static final double EULER = 0.5772156649015329;
    private static final double[] MAGNITUDES = {1e-300, 1e-100, 1e-17, 1e-8, 0.7, 19, 40, 300, 700, 800, 1e17, 1e300};

    static Stream<Dual.Function> functions() {
        return Stream.concat(
                Dual.FUNCTIONS.stream(), Stream.of(16.0, 17.0, -16.0, 15.0).map(Dual::power));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void extremeArgumentsKeepTheirRelativeAccuracy(Dual.Function function) {
        for (double magnitude : MAGNITUDES) {
            for (double z : function.needsPositive() ? List.of(magnitude) : List.of(magnitude, -magnitude)) {
                double value = function.value().applyAsDouble(z);
                // Where the value overflows, a minimiser does not look at the slope.
                if (Double.isFinite(value)) {
                    check(function.traced(), z, value, function.slope().applyAsDouble(z), 1e-300);
                }
            }
        }
    }

    /** Γ(1/4), Γ(1/3) and Euler's constant to 16 digits, factorials, and Gauss's closed forms for digamma. */
    @Test
    void logGammaAndItsSlopeMatchPublishedValues() {
        double log2 = Math.log(2);
        double third = -EULER - Math.PI / (2 * Math.sqrt(3)) - 1.5 * Math.log(3);
        check(Expr::logGamma, 0.25, Math.log(3.625609908221908), -EULER - Math.PI / 2 - 3 * log2, 0);
        check(Expr::logGamma, 1.0 / 3, Math.log(2.678938534707748), third, 0);
        check(Expr::logGamma, 0.5, Math.log(Math.PI) / 2, -EULER - 2 * log2, 0);
        check(Expr::logGamma, 1.4616321449683623, Math.log(0.8856031944108887), 0, 5e-15);
        double factorial = 1;
        double harmonic = 0;
        for (int k = 1; k <= 170; k++) {
            check(Expr::logGamma, k, Math.log(factorial), harmonic - EULER, 5e-15);
            factorial *= k;
            harmonic += 1.0 / k;
        }
        for (double z : new double[] {0, -0.5, -1e300}) {
            check(Expr::logGamma, z, Double.NaN, Double.NaN, 0);
        }
    }

    @Test
    void powersHaveTheirSlopesAtZero() {
        for (double p : new double[] {0, 1, 2, 2.5, 17}) {
            check(z -> z.pow(p), 0, p == 0 ? 1 : 0, p == 1 ? 1 : 0, 0);
        }
        check((f, z) -> f.constant(0).pow(z), 2, 0, 0);
        check(z -> z.pow(z.plus(2)), 0, 0, 0, 0);
        check(z -> z.pow(z), 1, 1, 1, 0);
    }

    @Test
    void smallWholePowersOnlyMultiply() {
        Formula formula = Formula.of(2, f -> {
            f.add(f.x(0).pow(7).plus(f.x(0).pow(f.constant(-3))));
            f.add(f.x(1).pow(7).plus(f.x(1).pow(f.constant(-3))));
        });
        assertThat(formula.batches().get(0).passes()).noneMatch(pass -> pass.op() == Op.POWER);
    }

    @Test
    void aRootAtZeroGivesNaNOrTheTrueSlope() {
        check(z -> z.square().sqrt(), 0, 0, Double.NaN, 0);
        check(z -> z.sqrt().square(), 0, 0, 1, 0);
        check(z -> z.sqrt().square().plus(z.ifPositive(z, z)), 0, 0, 2, 0);
    }

    @Test
    void anUntakenBranchLeavesNoTrace() {
        check((f, z) -> z.ifPositive(z.times(z.log()), f.constant(0)), 0, 0, 0);
        check((f, z) -> z.ifPositive(z, f.constant(0)).sqrt(), -1, 0, 0);
        check((f, z) -> z.ifPositive(z.times(f.constant(-1).log()), z.square()), -3, 9, -6);
        check((f, z) -> z.ifPositive(z.times(f.x(2).minus(1).sqrt()), z.square()), -3, 9, -6);
        check(z -> z.sqrt().ifPositive(z, z.times(2)), 0, 0, 2, 0);
    }

    @Test
    void aNaNConditionGivesNaN() {
        Formula formula = Formula.of(1, f -> f.add(f.x(0).log().ifPositive(f.x(0), f.x(0))));
        assertThat(formula.evaluate(new double[] {-1}, new double[1])).isNaN();
    }

    @Test
    void logSumExpNeitherOverflowsNorMindsInfinities() {
        check(z -> Expr.logSumExp(z, z.plus(0)), 1000, 1000 + Math.log(2), 1, 0);
        check(z -> Expr.logSumExp(z, z.times(2)), -1e300, -1e300, 1, 0);
        check(z -> Expr.logSumExp(z), 3, 3, 1, 0);
        UnaryOperator<Expr> never = z -> Expr.logSumExp(z.plus(NEGATIVE_INFINITY), z.minus(POSITIVE_INFINITY));
        check(never, 1, NEGATIVE_INFINITY, 0, 0);
        check(z -> Expr.logSumExp(never.apply(z), z.square()), 3, 9, 6, 0);
        Formula infinite = Formula.of(1, f -> f.add(Expr.logSumExp(f.x(0), f.constant(POSITIVE_INFINITY))));
        assertThat(infinite.evaluate(new double[1], new double[1])).isEqualTo(POSITIVE_INFINITY);
    }

    private static void check(UnaryOperator<Expr> function, double z, double value, double slope, double slack) {
        check((f, e) -> function.apply(e), z, value, slope, slack);
    }

    private static void check(BiFunction<Terms, Expr, Expr> function, double z, double value, double slope) {
        check(function, z, value, slope, 0);
    }

    private static void check(
            BiFunction<Terms, Expr, Expr> function, double z, double value, double slope, double slack) {
        for (int terms : new int[] {1, 2}) {
            Formula formula = Formula.of(3, f -> {
                for (int i = 0; i < terms; i++) {
                    f.add(function.apply(f, f.x(i)));
                }
            });
            double[] gradient = new double[3];
            String where = terms + " terms at " + z;
            assertClose("value of " + where, formula.evaluate(new double[] {z, z, 0}, gradient) / terms, value, slack);
            assertClose("slope of " + where, gradient[0], slope, slack);
            assertThat(gradient[2]).isZero();
        }
    }

    private static void assertClose(String what, double actual, double expected, double slack) {
        if (Double.isFinite(expected)) {
            assertThat(actual).as(what).isCloseTo(expected, within(slack + 5e-14 * Math.abs(expected)));
        } else {
            assertThat(Double.valueOf(actual)).as(what).isEqualTo(Double.valueOf(expected));
        }
    }
}
