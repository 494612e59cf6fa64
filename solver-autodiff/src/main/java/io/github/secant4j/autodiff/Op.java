package io.github.secant4j.autodiff;

/** What a node of an expression does, with the scalar value and slopes of each function. */
enum Op {
    CONSTANT(0),
    VARIABLE(0),
    DOT(0),
    /** A term's leaf that stands for a node on the tape. */
    SHARED(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    NEGATE(1),
    SQUARE(1),
    RECIPROCAL(1),
    SQRT(1),
    EXP(1),
    EXPM1(1),
    LOG(1),
    LOG1P(1),
    SIN(1),
    COS(1),
    ATAN(1),
    TANH(1),
    SIGMOID(1),
    SOFTPLUS(1),
    LOG_GAMMA(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    SINH(1),
    COSH(1),
    ERF(1),
    NORMAL_CDF(1),
    LOG_NORMAL_CDF(1),
    ATAN2(2),
    HYPOT(2),
    MAX(2),
    /** The nearest finite number. */
    CLAMP(1),
    SELECT(3);

    final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    /** Whether the gradient flows through it. The two exceptions make the shift of {@link Expr#logSumExp}. */
    boolean isDifferentiated() {
        return this != MAX && this != CLAMP;
    }

    /** Whether it passes through the origin with a finite slope other than 0. */
    boolean isLinearAtZero() {
        return switch (this) {
            case EXPM1, LOG1P, SIN, TAN, ASIN, ATAN, SINH, TANH, ERF -> true;
            default -> false;
        };
    }

    /** The value of a function of one or two operands; the former ignore b. */
    double value(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case NEGATE -> -a;
            case SQUARE -> a * a;
            case RECIPROCAL -> 1 / a;
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG1P -> Math.log1p(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case ATAN -> Math.atan(a);
            case TANH -> Math.tanh(a);
            case SIGMOID -> SpecialFunctions.sigmoid(a);
            case SOFTPLUS -> SpecialFunctions.softplus(a);
            case LOG_GAMMA -> SpecialFunctions.logGamma(a);
            case MAX -> Math.max(a, b);
            case CLAMP -> Math.max(-Double.MAX_VALUE, Math.min(a, Double.MAX_VALUE));
            default -> costlyValue(a, b);
        };
    }

    /** Apart, so that the switch over the cheap operations stays short enough for the JIT to inline. */
    private double costlyValue(double a, double b) {
        return switch (this) {
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case ERF -> Normal.erf(a);
            case NORMAL_CDF -> Normal.cdf(a);
            case LOG_NORMAL_CDF -> Normal.logCdf(a);
            case ATAN2 -> Math.atan2(a, b);
            case HYPOT -> Math.hypot(a, b);
            default -> throw new AssertionError(this);
        };
    }

    /** w·∂y/∂a, where y is the value. Factors are applied to w one at a time, so that y² cannot overflow alone. */
    double firstAdjoint(double w, double a, double b, double y) {
        return switch (this) {
            case ADD, SUBTRACT -> w;
            case MULTIPLY -> w * b;
            case DIVIDE -> w / b;
            case POWER -> b == 0 ? 0 : w * b * Math.pow(a, b - 1);
            case NEGATE -> -w;
            case SQUARE -> 2 * w * a;
            case RECIPROCAL -> -w * y * y;
            case SQRT -> 0.5 * w / y;
            case EXP -> w * y;
            case EXPM1 -> w * Math.exp(a);
            case LOG -> w / a;
            case LOG1P -> w / (1 + a);
            case SIN -> w * Math.cos(a);
            case COS -> -w * Math.sin(a);
            case ATAN -> w / (1 + a * a);
            case TANH -> w * SpecialFunctions.tanhSlope(a, y);
            case SIGMOID -> w * SpecialFunctions.sigmoidSlope(a, y);
            case SOFTPLUS -> w * SpecialFunctions.sigmoid(a);
            case LOG_GAMMA -> w * SpecialFunctions.digamma(a);
            default -> w * costlySlope(a, b, y);
        };
    }

    private double costlySlope(double a, double b, double y) {
        return switch (this) {
            case TAN -> 1 + y * y;
            case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
            case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case ERF -> Normal.ERF_SLOPE_AT_ZERO * Math.exp(-a * a);
            case NORMAL_CDF -> Normal.density(a);
            case LOG_NORMAL_CDF -> Normal.logCdfSlope(a);
            case ATAN2 -> {
                double radius = Math.hypot(a, b);
                yield b / radius / radius;
            }
            case HYPOT -> a / y;
            default -> throw new AssertionError(this);
        };
    }

    /** w·∂y/∂b, where y is the value. */
    double secondAdjoint(double w, double a, double b, double y) {
        return switch (this) {
            case ADD -> w;
            case SUBTRACT -> -w;
            case MULTIPLY -> w * a;
            case DIVIDE -> -w / b * y;
            case POWER -> a == 0 && b > 0 ? 0 : w * y * Math.log(a);
            case ATAN2 -> -w * costlySlope(b, a, y);
            case HYPOT -> w * costlySlope(b, a, y);
            default -> throw new AssertionError(this);
        };
    }

    static double select(double condition, double then, double otherwise, double ifNaN) {
        return condition > 0 ? then : condition <= 0 ? otherwise : ifNaN;
    }
}
