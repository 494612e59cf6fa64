package io.github.secant4j.autodiff;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The oracle: an expression beside its value and gradient in forward mode, on Commons Math's functions. */
record Dual(Expr expr, double value, double[] gradient) {
    record Function(
            String name,
            boolean needsPositive,
            UnaryOperator<Expr> traced,
            DoubleUnaryOperator value,
            DoubleUnaryOperator slope) {
        @Override
        public String toString() {
            return name;
        }
    }

    static final List<Function> FUNCTIONS = List.of(
            new Function("negate", false, Expr::negate, z -> -z, z -> -1),
            new Function("plus", false, e -> e.plus(0.3), z -> z + 0.3, z -> 1),
            new Function("minus", false, e -> e.minus(1), z -> z - 1, z -> 1),
            new Function("times", false, e -> e.times(-1.5), z -> -1.5 * z, z -> -1.5),
            new Function("times 1", false, e -> e.times(1), z -> z, z -> 1),
            new Function("div", false, e -> e.div(3), z -> z / 3, z -> 1.0 / 3),
            new Function("subtractFrom", false, e -> e.subtractFrom(2), z -> 2 - z, z -> -1),
            new Function("divideInto", true, e -> e.divideInto(2), z -> 2 / z, z -> -2 / z / z),
            new Function("square", false, Expr::square, z -> z * z, z -> 2 * z),
            new Function("reciprocal", true, Expr::reciprocal, z -> 1 / z, z -> -1 / z / z),
            new Function("sqrt", true, Expr::sqrt, FastMath::sqrt, z -> FastMath.pow(z, -0.5) / 2),
            new Function("exp", false, Expr::exp, FastMath::exp, FastMath::exp),
            new Function("expm1", false, Expr::expm1, FastMath::expm1, FastMath::exp),
            new Function("log", true, Expr::log, FastMath::log, z -> 1 / z),
            new Function("log1p", true, Expr::log1p, FastMath::log1p, z -> 1 / (1 + z)),
            new Function("sin", false, Expr::sin, FastMath::sin, FastMath::cos),
            new Function("cos", false, Expr::cos, FastMath::cos, z -> -FastMath.sin(z)),
            new Function("atan", false, Expr::atan, FastMath::atan, z -> FastMath.pow(FastMath.hypot(1, z), -2)),
            new Function("tanh", false, Expr::tanh, FastMath::tanh, z -> FastMath.pow(FastMath.cosh(z), -2)),
            new Function("sigmoid", false, Expr::sigmoid, Dual::sigmoid, z -> sigmoid(z) * sigmoid(-z)),
            new Function(
                    "softplus",
                    false,
                    Expr::softplus,
                    z -> z > 100 ? z : FastMath.log1p(FastMath.exp(z)),
                    Dual::sigmoid),
            new Function("logGamma", true, Expr::logGamma, Gamma::logGamma, Dual::digamma),
            new Function("tan", false, Expr::tan, FastMath::tan, z -> FastMath.pow(FastMath.cos(z), -2)),
            new Function("sinh", false, Expr::sinh, FastMath::sinh, FastMath::cosh),
            new Function("cosh", false, Expr::cosh, FastMath::cosh, FastMath::sinh),
            new Function(
                    "asin of half a sine",
                    false,
                    e -> e.sin().div(2).asin(),
                    z -> FastMath.asin(FastMath.sin(z) / 2),
                    Dual::arcSlope),
            new Function(
                    "acos of half a sine",
                    false,
                    e -> e.sin().div(2).acos(),
                    z -> FastMath.acos(FastMath.sin(z) / 2),
                    z -> -arcSlope(z)),
            power(0),
            power(1),
            power(3),
            power(6),
            power(-4),
            power(2.5),
            power(-0.5));

    static Function power(double p) {
        return new Function(
                "pow " + p,
                p < 0 || p != Math.rint(p),
                e -> e.pow(p),
                z -> FastMath.pow(z, p),
                z -> p == 0 ? 0 : p * FastMath.pow(z, p - 1));
    }

    static Dual constant(Terms f, int n, double c) {
        return new Dual(f.constant(c), c, new double[n]);
    }

    static Dual variable(Terms f, double[] x, int i) {
        return linear(f.x(i), x, new double[] {1}, new int[] {i});
    }

    static Dual linear(Expr expr, double[] x, double[] w, int[] at) {
        double value = 0;
        double[] gradient = new double[x.length];
        for (int j = 0; j < w.length; j++) {
            value += w[j] * x[at[j]];
            gradient[at[j]] += w[j];
        }
        return new Dual(expr, value, gradient);
    }

    Dual apply(Function function) {
        return chain(
                function.traced.apply(expr),
                function.value.applyAsDouble(value),
                function.slope.applyAsDouble(value),
                this,
                0);
    }

    Dual apply(String name) {
        return apply(
                FUNCTIONS.stream().filter(f -> f.name.equals(name)).findFirst().orElseThrow());
    }

    Dual plus(Dual b) {
        return chain(expr.plus(b.expr), value + b.value, 1, b, 1);
    }

    Dual minus(Dual b) {
        return chain(expr.minus(b.expr), value - b.value, 1, b, -1);
    }

    Dual times(Dual b) {
        return chain(expr.times(b.expr), value * b.value, b.value, b, value);
    }

    Dual div(Dual b) {
        return chain(expr.div(b.expr), value / b.value, 1 / b.value, b, -value / (b.value * b.value));
    }

    Dual pow(Dual b) {
        double y = FastMath.exp(b.value * FastMath.log(value));
        return chain(expr.pow(b.expr), y, y * b.value / value, b, y * FastMath.log(value));
    }

    Dual atan2(Dual b) {
        double square = value * value + b.value * b.value;
        return chain(expr.atan2(b.expr), FastMath.atan2(value, b.value), b.value / square, b, -value / square);
    }

    Dual hypot(Dual b) {
        double angle = FastMath.atan2(value, b.value);
        return chain(expr.hypot(b.expr), FastMath.hypot(value, b.value), FastMath.sin(angle), b, FastMath.cos(angle));
    }

    Dual logSumExp(Dual b) {
        double p = FastMath.exp(value);
        double q = 2 * FastMath.exp(b.value);
        return chain(Expr.logSumExp(b.expr, expr, b.expr), FastMath.log(p + q), p / (p + q), b, q / (p + q));
    }

    Dual ifPositive(Dual then, Dual otherwise) {
        Dual taken = value > 0 ? then : otherwise;
        return new Dual(expr.ifPositive(then.expr, otherwise.expr), taken.value, taken.gradient);
    }

    private Dual chain(Expr result, double y, double slope, Dual b, double slopeInB) {
        double[] sum = new double[gradient.length];
        Arrays.setAll(sum, i -> slope * gradient[i] + slopeInB * b.gradient[i]);
        return new Dual(result, y, sum);
    }

    private static double arcSlope(double z) {
        return FastMath.cos(z) / FastMath.sqrt(4 - FastMath.pow(FastMath.sin(z), 2));
    }

    private static double sigmoid(double z) {
        return 1 / (1 + FastMath.exp(-z));
    }

    /** Commons Math's digamma has all its digits only for large arguments. */
    private static double digamma(double z) {
        double sum = Gamma.digamma(z + 1000);
        for (int k = 999; k >= 0; k--) {
            sum -= 1 / (z + k);
        }
        return sum;
    }
}
