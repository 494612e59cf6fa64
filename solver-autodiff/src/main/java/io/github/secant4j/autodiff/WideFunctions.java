package io.github.secant4j.autodiff;

import static io.github.secant4j.autodiff.Wide.ONE;
import static io.github.secant4j.autodiff.Wide.TWO;

/**
 * The values and slopes of {@link Op} in {@link Wide} numbers. Only what can leave the range of a double is spelled out
 * again. A zero order is the size that {@link Wide#sized} gives to a zero under a root or a logarithm.
 */
final class WideFunctions {
    /** Below this, a function through the origin equals its tangent there, to all digits. */
    private static final double LINEAR = 1e-17;

    /** Beyond this, exp(−|z|) is lost beside 1, and the normal tail nears underflow. */
    private static final double TAIL = 37;

    private WideFunctions() {}

    static Wide value(Op op, Wide a, Wide b, double zeroOrder) {
        double z = a.toDouble();
        if (op.isLinearAtZero() && Math.abs(z) < LINEAR) {
            return a.times(Wide.of(op.firstAdjoint(1, 0, 0, 0)));
        }
        return switch (op) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> power(a.sized(zeroOrder), b);
            case NEGATE -> a.negate();
            case SQUARE -> a.times(a);
            case RECIPROCAL -> ONE.over(a);
            case SQRT -> a.sized(zeroOrder).sqrt();
            case EXP -> a.exp();
            case LOG -> a.sized(zeroOrder).log();
            case LOG1P -> z == -1 || z > 1 ? ONE.plus(a).sized(zeroOrder).log() : Wide.of(Math.log1p(z));
            case EXPM1 -> z > TAIL ? a.exp() : Wide.of(Math.expm1(z));
            case SINH -> Math.abs(z) > TAIL ? a.exp().minus(a.negate().exp()).over(TWO) : Wide.of(Math.sinh(z));
            case COSH -> cosh(a);
            case SIGMOID -> sigmoid(a);
            case SOFTPLUS -> z > TAIL ? a : z < -TAIL ? a.exp() : Wide.of(SpecialFunctions.softplus(z));
            case LOG_GAMMA -> logGamma(a);
            case NORMAL_CDF -> normalCdf(a);
            case LOG_NORMAL_CDF -> z > TAIL ? normalCdf(a.negate()).negate() : logNormalCdf(a);
            case HYPOT -> radius(a, b).sized(zeroOrder);
            case ATAN2 -> angle(a, b);
            case MAX -> Double.isNaN(z) || b.minus(a).isNegative() ? a : b;
            case CLAMP -> Double.isFinite(a.mantissa()) ? a : Wide.of(op.value(z, z));
            default -> Wide.of(op.value(z, z));
        };
    }

    /** ∂y/∂a, where y is the value. */
    static Wide firstSlope(Op op, Wide a, Wide b, Wide y, double zeroOrder) {
        double z = a.toDouble();
        return switch (op) {
            case ADD, SUBTRACT, SELECT -> ONE;
            case MULTIPLY -> b;
            case DIVIDE -> ONE.over(b);
            case POWER -> b.times(power(a.sized(zeroOrder), b.minus(ONE)));
            case SQUARE -> TWO.times(a);
            case RECIPROCAL -> y.times(y).negate();
            case SQRT -> ONE.over(TWO.times(y));
            case EXP, EXPM1 -> a.exp();
            case LOG -> ONE.over(a.sized(zeroOrder));
            case LOG1P -> ONE.over(ONE.plus(a).sized(zeroOrder));
            case COS -> value(Op.SIN, a, a, zeroOrder).negate();
            case ATAN -> ONE.over(ONE.plus(a.times(a)));
            case SINH -> cosh(a);
            case COSH -> value(Op.SINH, a, a, zeroOrder);
            case TANH -> ONE.over(cosh(a).times(cosh(a)));
            case SIGMOID -> y.times(sigmoid(a.negate()));
            case SOFTPLUS -> sigmoid(a);
            case LOG_GAMMA ->
                a.isPlain()
                        ? Wide.of(SpecialFunctions.digamma(z))
                        : z > 1 ? a.log() : ONE.over(a).negate();
            case ERF -> a.times(a).negate().exp().times(Wide.of(Normal.ERF_SLOPE_AT_ZERO));
            case NORMAL_CDF -> density(a);
            case LOG_NORMAL_CDF -> z > 0 ? density(a).over(normalCdf(a)) : ONE.over(millsRatio(a));
            case HYPOT -> a.over(y);
            case ATAN2 -> b.over(a.times(a).plus(b.times(b)));
            default -> Wide.of(op.firstAdjoint(1, z, z, y.toDouble()));
        };
    }

    /** ∂y/∂b, where y is the value. */
    static Wide secondSlope(Op op, Wide a, Wide b, Wide y, double zeroOrder) {
        return switch (op) {
            case SUBTRACT -> ONE.negate();
            case DIVIDE -> y.over(b).negate();
            case POWER -> y.times(a.sized(zeroOrder).log());
            case ATAN2 -> firstSlope(op, b, a, y, zeroOrder).negate();
            default -> firstSlope(op, b, a, y, zeroOrder);
        };
    }

    private static Wide power(Wide base, Wide exponent) {
        double p = exponent.toDouble();
        double plain = Math.pow(base.toDouble(), p);
        if (p == 0 && exponent.isPlain()) {
            return ONE;
        }
        if (base.isPlain() && exponent.isPlain() && Math.abs(plain) >= Double.MIN_NORMAL && Double.isFinite(plain)) {
            return Wide.of(plain);
        }
        Wide size = exponent.times(base.abs().log()).exp();
        return base.isNegative() ? size.times(Wide.of(Math.pow(-1, p))) : size;
    }

    private static Wide sigmoid(Wide z) {
        return ONE.over(ONE.plus(z.negate().exp()));
    }

    private static Wide cosh(Wide z) {
        return z.exp().plus(z.negate().exp()).over(TWO);
    }

    private static Wide radius(Wide a, Wide b) {
        return a.times(a).plus(b.times(b)).sqrt();
    }

    private static Wide angle(Wide y, Wide x) {
        if (y.isExactZero() && x.isRegular()) {
            return Wide.exact(Math.atan2(y.kind(), x.kind()));
        }
        return y.isRegular() && x.isRegular()
                ? Wide.of(Math.atan2(y.over(x.abs()).toDouble(), x.kind()))
                : Wide.of(Math.atan2(y.kind(), x.kind()));
    }

    /** Out of range, log Γ(z) is z·(log z − 1) or −log z, to all digits. */
    private static Wide logGamma(Wide z) {
        if (z.isPlain()) {
            return Wide.of(SpecialFunctions.logGamma(z.toDouble()));
        }
        return z.toDouble() > 1 ? z.times(z.log().minus(ONE)) : z.log().negate();
    }

    private static Wide density(Wide z) {
        return z.times(z).over(TWO).negate().exp().times(Wide.of(Normal.DENSITY_AT_ZERO));
    }

    /** Φ(z)/φ(z) for z ≤ 0. */
    private static Wide millsRatio(Wide z) {
        return z.toDouble() < -1 / LINEAR ? ONE.over(z).negate() : Wide.of(1 / Normal.logCdfSlope(z.toDouble()));
    }

    private static Wide normalCdf(Wide z) {
        return z.toDouble() < -TAIL ? density(z).times(millsRatio(z)) : Wide.of(Normal.cdf(z.toDouble()));
    }

    private static Wide logNormalCdf(Wide z) {
        return z.toDouble() < -1 / LINEAR ? z.times(z).over(TWO).negate() : Wide.of(Normal.logCdf(z.toDouble()));
    }
}
