package io.github.secant4j.autodiff;

import static io.github.secant4j.autodiff.Expr.logSumExp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Points where the chain rule meets 0·∞, against closed forms, and what a formula says where nothing is finite. */
class SingularPointsTest {
    /** Lays a term of two variables on the tape, in a batch, and in a batch that shares the first variable. */
    private static void check(BinaryOperator<Expr> term, double u, double v, double... valueAndSlopes) {
        for (int layout = 0; layout < 3; layout++) {
            int terms = layout == 0 ? 1 : 2;
            int stride = layout == 1 ? 2 : 0;
            Formula formula = Formula.of(4, f -> {
                for (int t = 0; t < terms; t++) {
                    f.add(term.apply(f.x(stride * t), f.x(2 * t + 1)));
                }
            });
            double[] g = new double[4];
            double value = formula.evaluate(new double[] {u, v, u, v}, g) / terms;
            double[] actual = {value, (g[0] + g[2]) / terms, g[1]};
            if (valueAndSlopes.length == 0) {
                assertThat(Double.isFinite(value + actual[1] + actual[2])).isFalse();
            }
            for (int k = 0; k < valueAndSlopes.length; k++) {
                assertThat(actual[k])
                        .as("entry %d in layout %d", k, layout)
                        .isCloseTo(valueAndSlopes[k], within(1e-12 * Math.abs(valueAndSlopes[k])));
            }
        }
    }

    @Test
    void aPartThatTheDataMakeConstantContributesNothing() {
        check((u, v) -> u.log().times(0).plus(v), 0, 2, 2, 0, 1);
        check((u, v) -> u.log().times(0).plus(v), -1, 2, 2, 0, 1);
        check((u, v) -> u.owner.constant(0).log().times(0).plus(v), 1, 2, 2, 0, 1);
        check((u, v) -> u.times(0).exp().subtractFrom(1).sqrt().plus(v), 1, 2, 2, 0, 1);
        check((u, v) -> u.times(0).hypot(v.divideInto(0)).plus(v), 1, 2, 2, 0, 1);
        check((u, v) -> u.times(0).atan2(v.times(0)).plus(v), 1, 2, 2, 0, 1);
        check((u, v) -> u.exp().div(u.exp()).acos().plus(v), 1, 2, 2, 0, 1);
        check((u, v) -> u.owner.constant(1).pow(u).asin().times(v), 3, 2, Math.PI, 0, Math.PI / 2);
        check((u, v) -> u.div(0).pow(v).plus(1).reciprocal().plus(v), 1, 2, 2, 0, 1);
        // |p|² + |q|² − 2p·q for a repeated input.
        check(
                (u, v) -> u.times(9)
                        .plus(u.times(9))
                        .minus(u.times(3).times(6))
                        .sqrt()
                        .plus(v),
                0.5,
                2,
                2,
                0,
                1);
    }

    @Test
    void overflowAndUnderflowWithinATermLeaveItsGradientRight() {
        double richards = Math.exp(-0.8);
        check((u, v) -> u.exp().plus(1).pow(v), 800, -1e-3, richards, -1e-3 * richards, 800 * richards);
        check((u, v) -> u.exp().negate().exp().plus(v), 1e300, 2, 2, 0, 1);
        check((u, v) -> u.exp().exp().exp().atan().times(v), 800, 2, Math.PI, 0, Math.PI / 2);
        check((u, v) -> u.exp().sqrt().times(v), -800, 1, Math.exp(-400), Math.exp(-400) / 2, Math.exp(-400));
        check((u, v) -> u.sigmoid().log().times(v), -800, 2, -1600, 2, -800);
        check((u, v) -> u.normalCdf().log().minus(u.logNormalCdf()).exp().times(v), -50, 2, 2);
    }

    @Test
    void aWeightOfZeroInAMixtureHasItsTrueSlope() {
        BinaryOperator<Expr> mixture =
                (w, v) -> logSumExp(w.negate().log1p(), w.log().plus(v));
        check(mixture, 0, 2, 0, Math.exp(2) - 1, 0);
        check(mixture, 1, 2, 2, 1 - Math.exp(-2), 1);
        check((w, v) -> v.ifPositive(mixture.apply(w, v), v), 0, 2, 0, Math.exp(2) - 1, 0);
        check((w, v) -> logSumExp(w.times(v).log(), v), 0, 2, 2, 2 * Math.exp(-2), 1);
        // log(1 + 3(u + v) + uv), as the forward recursion of a hidden Markov model nests it.
        check(
                (u, v) -> logSumExp(
                        logSumExp(u.log(), v.log()).plus(Math.log(3)), u.log().plus(v.log()), u.times(0)),
                0,
                0,
                0,
                3,
                3);
    }

    @Test
    void aPointWithoutASlopeGetsNone() {
        check((u, v) -> u.hypot(v), 0, 0);
        check((u, v) -> u.atan2(v), 0, 0);
        check((u, v) -> u.minus(v).square().sqrt(), 1, 1);
        check((u, v) -> u.sqrt().times(v.sqrt()), 0, 0);
        check((u, v) -> u.log().plus(v.log()).div(2).exp(), 0, 0);
        check((u, v) -> u.log().times(3).minus(v.log()).exp(), 0, 0);
        check((u, v) -> logSumExp(u.log().div(2), v), 0, 1);
        check(
                (u, v) -> u.asin()
                        .minus(Math.PI / 2)
                        .times(v.minus(1).plus(u.acos()))
                        .plus(u.asin()),
                1,
                1);
        check((u, v) -> u.times(0).sin().div(v.times(0)), 1, 1);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"CONSTANT", "VARIABLE", "DOT", "SHARED", "SELECT", "MAX", "CLAMP"})
    void wideNumbersAgreeWithDoublesWhereThoseServe(Op op) {
        for (double a : new double[] {-38, -2, -0.4, -1e-20, 1e-20, 0.7, 3, 37.5, 200, 1e20}) {
            for (double b : new double[] {-3, 0.6}) {
                double y = op.value(a, b);
                Wide wide = WideFunctions.value(op, Wide.of(a), Wide.of(b), 1);
                assertSame(wide, y);
                if (Double.isFinite(y)) {
                    assertSame(
                            WideFunctions.firstSlope(op, Wide.of(a), Wide.of(b), wide, 1), op.firstAdjoint(1, a, b, y));
                }
                if (Double.isFinite(y) && op.arity == 2) {
                    assertSame(
                            WideFunctions.secondSlope(op, Wide.of(a), Wide.of(b), wide, 1),
                            op.secondAdjoint(1, a, b, y));
                }
            }
        }
    }

    private static void assertSame(Wide actual, double expected) {
        if (Double.isFinite(expected)) {
            assertThat(actual.toDouble()).isCloseTo(expected, within(1e-320 + 1e-12 * Math.abs(expected)));
        } else {
            assertThat(Double.valueOf(actual.toDouble())).isEqualTo(Double.valueOf(expected));
        }
    }

    @Test
    void soundAndUnsoundTermsAddUpAcrossBlocksAndLeaveNothingBehind() {
        double[] doses =
                new SplittableRandom(1).ints(700, 0, 4).asDoubleStream().toArray();
        Formula formula = Formula.of(1, f -> {
            for (double dose : doses) {
                f.add(f.x(0).times(dose).sqrt());
            }
        });
        double roots =
                IntStream.range(0, 700).mapToDouble(i -> Math.sqrt(doses[i])).sum();
        double[] gradient = new double[1];
        assertThat(formula.evaluate(new double[] {-1}, gradient)).isNaN();
        assertThat(formula.evaluate(new double[] {4}, gradient)).isCloseTo(2 * roots, within(1e-10));
        assertThat(gradient[0]).isCloseTo(roots / 4, within(1e-10));
    }

    private static String fault(UnaryOperator<Expr> term, double... x) {
        Formula formula = Formula.of(x.length, f -> {
            f.add(f.x(0).log().times(0));
            for (int i = 0; i < x.length; i++) {
                f.add(term.apply(f.x(i)));
            }
        });
        return formula.whyNotFinite(x).orElse("nothing");
    }

    @Test
    void aFormulaNamesTheTermAndTheOperation() {
        assertThat(fault(e -> e.log().square(), -2)).contains("Term 1 ", "log(-2.0) is NaN");
        assertThat(fault(e -> e.log().square(), 1, 2, 0, -1)).contains("Term 3 ", "log(0.0) is -Infinity");
        assertThat(fault(e -> e.exp().plus(1), 1, 800)).contains("Term 2 ", "exp(800.0) is Infinity");
        assertThat(fault(e -> e.exp().negate().logGamma(), 800)).contains("logGamma(-Infinity) is NaN");
        assertThat(fault(e -> e.square().sqrt().sin(), 1, 0)).contains("Term 2 ", "slope in x[1]", "sqrt(0.0)");
        assertThat(fault(e -> e.plus(e.owner.constant(-1).sqrt()), 1)).contains("sqrt(-1.0) is NaN");
        assertThat(fault(e -> e, 1e308, 1e308)).contains("overflows");
        assertThat(fault(e -> e.times(0).sqrt(), 0, 1)).isEqualTo("nothing");
    }

    @Test
    void aFaultInASharedPartIsLaidToATermThatNeedsIt() {
        Formula formula = Formula.of(
                1, f -> List.of(0, 0, 2, 3).forEach(w -> f.add(f.x(0).sqrt().times(w))));
        assertThat(formula.whyNotFinite(new double[1]).orElseThrow()).contains("Term 2 ", "sqrt(0.0)");
    }

    /** Set-up looks rows up by their hash, so it is linear only if few rows share one. */
    @Test
    void dummyCodedRowsHaveHashesOfTheirOwn() {
        IntStream hashes = IntStream.range(0, 1 << 14).map(bits -> {
            double[] row =
                    IntStream.range(0, 14).mapToDouble(j -> (bits >> j) & 1).toArray();
            return new Dot(row, 0, null).hashCode();
        });
        assertThat(hashes.distinct().count()).isGreaterThan(16_300);
    }
}
