package io.github.secant4j.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random formulas whose data hold zeros, repeats and huge values. The oracle knows no rule of differentiation: it takes
 * differences of values in Commons Math's decimal numbers, which have 32 digits and reach 1e131072.
 */
class AwkwardDataTest {
    private static final int N = 2;
    private static final double[] DATA = {0, 0, 0, 1, 1, 0.3, 2.5, 900, 1e200, 1e-200};
    private static final DfpField FIELD = new DfpField(32);
    private static final Dfp STEP = FIELD.newDfp("1e-10");
    private static final Dfp INFINITY = FIELD.newDfp((byte) 1, Dfp.INFINITE);

    private record Part(Expr expr, Function<Dfp[], Dfp> value) {
        Part map(UnaryOperator<Expr> traced, UnaryOperator<Dfp> exact) {
            return new Part(traced.apply(expr), x -> exact.apply(value.apply(x)));
        }

        Part with(Part other, BinaryOperator<Expr> traced, BinaryOperator<Dfp> exact) {
            return new Part(traced.apply(expr, other.expr), x -> exact.apply(value.apply(x), other.value.apply(x)));
        }

        Part times(Part other) {
            return with(other, Expr::times, Dfp::multiply);
        }
    }

    /** One term lies on the tape, and more make a batch. */
    @ParameterizedTest(name = "{0} terms")
    @CsvSource({"1, 300", "6, 80"})
    void valueAndGradientAgreeWithDifferencesInLongNumbers(int terms, int formulas) {
        int beyondDoubles = 0;
        for (int seed = 0; seed < formulas; seed++) {
            SplittableRandom data = new SplittableRandom(1000L * terms + seed);
            double[] x = data.doubles(N, 0.4, 1.6).toArray();
            long shape = data.nextLong();
            List<double[]> expected = new ArrayList<>();
            Formula formula = Formula.of(N, f -> {
                f.add(f.constant(0));
                for (int t = 0; t < terms; t++) {
                    Part term = new Generator(f, new SplittableRandom(shape), data).term();
                    double[] exact = valueAndGradient(term, x);
                    if (Arrays.stream(exact).allMatch(Double::isFinite)) {
                        expected.add(exact);
                        f.add(term.expr);
                    }
                }
            });
            double[] gradient = new double[N];
            double value = formula.evaluate(x, gradient);
            double size = 1
                    + expected.stream()
                            .flatMapToDouble(Arrays::stream)
                            .map(Math::abs)
                            .sum();
            for (int i = 0; i <= N; i++) {
                int entry = i;
                assertThat(i < N ? gradient[i] : value)
                        .as("entry %d of seed %d: %s", i, seed, formula.whyNotFinite(x))
                        .isCloseTo(expected.stream().mapToDouble(e -> e[entry]).sum(), within(1e-11 * size));
            }
            beyondDoubles +=
                    Double.isFinite(formula.inDoubles(x, gradient, formula.workspace()) + gradient[0] + gradient[1])
                            ? 0
                            : 1;
        }
        assertThat(beyondDoubles).isGreaterThan(formulas / 6);
    }

    /** The gradient, and then the value. */
    private static double[] valueAndGradient(Part term, double[] x) {
        double[] result = new double[N + 1];
        for (int i = 0; i < N; i++) {
            Dfp[] point = Arrays.stream(x).mapToObj(FIELD::newDfp).toArray(Dfp[]::new);
            point[i] = point[i].add(STEP);
            Dfp ahead = term.value.apply(point);
            point[i] = point[i].subtract(STEP.multiply(2));
            Dfp behind = term.value.apply(point);
            result[i] = rounded(ahead.subtract(behind).divide(STEP.multiply(2)));
            result[N] = rounded(ahead.add(behind).divide(2));
        }
        return result;
    }

    private static double rounded(Dfp number) {
        return Double.parseDouble(number.toString());
    }

    private static Dfp exp(Dfp z) {
        // Far beyond what any product of the data could bring back into the range of a double.
        double far = 2e4;
        if (z.isNaN() || z.isInfinite()) {
            return z.strictlyNegative() ? FIELD.getZero() : z;
        }
        return (z.abs().greaterThan(FIELD.newDfp(far)) ? FIELD.newDfp(far).copySign(z) : z).exp();
    }

    private static Dfp log(Dfp z) {
        return z.isNaN() || z.isInfinite() ? z : z.isZero() ? INFINITY.negate() : z.log();
    }

    /** Builds parts that are never negative, so that no sum cancels. Terms share the form and differ in the data. */
    private record Generator(Terms f, SplittableRandom form, SplittableRandom data) {
        Part term() {
            if (form.nextInt(6) > 0) {
                return bounded(part(3));
            }
            // Count times log probability, with a count of zero wherever the probability is.
            double count = data.nextInt(3);
            Part log = variable().times(constant(count)).map(Expr::log, AwkwardDataTest::log);
            return log.map(e -> e.times(count), z -> count == 0 ? FIELD.getZero() : z.multiply(count));
        }

        private Part bounded(Part p) {
            return switch (form.nextInt(5)) {
                case 0 -> p.map(e -> e.plus(1).reciprocal(), z -> z.add(1).reciprocal());
                case 1 -> p.map(e -> e.negate().exp(), z -> exp(z.negate()));
                case 2 ->
                    p.map(
                            e -> e.exp().plus(1).divideInto(2),
                            z -> exp(z).add(1).reciprocal().multiply(2));
                case 3 -> p.map(e -> e.log().negate().sigmoid(), z -> z.add(1).reciprocal());
                default ->
                    p.map(
                            e -> e.cosh().reciprocal(),
                            z -> exp(z).add(exp(z.negate())).reciprocal().multiply(2));
            };
        }

        private Part part(int depth) {
            if (depth == 0) {
                return leaf();
            }
            Part a = part(depth - 1);
            return switch (form.nextInt(8)) {
                case 0 -> a.with(leaf(), Expr::plus, Dfp::add);
                case 1 -> a.times(leaf());
                case 2 -> a.with(leaf(), Expr::div, Dfp::divide);
                case 3 -> a.map(Expr::sqrt, z -> DfpMath.pow(z, FIELD.newDfp(0.5)));
                case 4 -> a.with(variable(), Expr::pow, (z, p) -> exp(log(z).multiply(p)));
                case 5 ->
                    a.with(
                            leaf(),
                            Expr::hypot,
                            (u, v) -> u.multiply(u).add(v.multiply(v)).sqrt());
                case 6 -> a.map(Expr::square, z -> z.multiply(z));
                default -> a.with(variable(), (e, v) -> v.div(e), (z, v) -> v.divide(z));
            };
        }

        private Part leaf() {
            Part v = variable();
            return switch (form.nextInt(5)) {
                case 0 -> v.times(constant(datum()));
                case 1 -> constant(datum()).with(v, Expr::div, Dfp::divide);
                case 2 -> {
                    double[] w = {datum(), datum()};
                    yield new Part(f.dot(w, 0), x -> x[0].multiply(number(w[0])).add(x[1].multiply(number(w[1]))));
                }
                case 3 -> {
                    // The distance between two scaled inputs, which may be the same.
                    Part first = v.times(constant(1 + data.nextInt(2)));
                    Part gap = first.with(constant(1 + data.nextInt(2)).times(v), Expr::minus, Dfp::subtract);
                    yield gap.map(e -> e.square().sqrt(), Dfp::abs);
                }
                default -> v;
            };
        }

        private Part variable() {
            int i = (form.nextBoolean() ? form : data).nextInt(N);
            return new Part(f.x(i), x -> x[i]);
        }

        private Part constant(double c) {
            return new Part(f.constant(c), x -> number(c));
        }

        private double datum() {
            return DATA[(form.nextInt(4) == 0 ? form : data).nextInt(DATA.length)];
        }

        private static Dfp number(double c) {
            return FIELD.newDfp(Double.toString(c));
        }
    }
}
