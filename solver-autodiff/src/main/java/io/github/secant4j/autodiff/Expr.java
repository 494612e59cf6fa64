package io.github.secant4j.autodiff;

import io.github.secant4j.internal.Arguments;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An expression in the variables of one {@link Formula}. Each method returns an expression and leaves this one as it
 * is, so it can be used any number of times, in one term or in many. It has no value that Java code could read.
 *
 * <p>A NaN constant, or an expression of another formula, throws {@link IllegalArgumentException} at once. Outside its
 * domain a function gives NaN, as in {@link Math}, and the minimiser backs off.
 */
public final class Expr {
    /** Whole powers up to this take at most six multiplications, and lose only a few bits. */
    private static final int MAX_MULTIPLIED_POWER = 16;

    /** An expression of more operations is computed once for all later terms, which keeps set-up linear. */
    private static final int MAX_REPEATED_SIZE = 32;

    /** Vanishes beside a sum of at least 1, and keeps the logarithm's slope finite where the sum is 0. */
    private static final double TINY = 1e-100;

    final Terms owner;
    final Op op;
    final @Nullable Expr a;
    final @Nullable Expr b;
    final @Nullable Expr c;

    /** The operations, counted as if nothing were shared, and only until the expression is long. */
    private int size;

    /** A constant's value, or a variable's index. */
    private double number;

    private @Nullable Dot dot;

    /** The latest term that reached this node, or -1. */
    int term = -1;

    /** The node's place in that term. */
    int position;

    /** The node's place on the tape, or -1. */
    int slot = -1;

    private Expr(Terms owner, Op op, @Nullable Expr a, @Nullable Expr b, @Nullable Expr c) {
        this.owner = owner;
        this.op = op;
        this.a = a;
        this.b = b;
        this.c = c;
        size = Math.min(1 + sizeOf(a) + sizeOf(b) + sizeOf(c), MAX_REPEATED_SIZE + 1);
    }

    /**
     * {@return this + other}
     *
     * @param other the addend
     */
    public Expr plus(Expr other) {
        return apply(Op.ADD, owner.own("other", other));
    }

    /**
     * {@return this + constant}
     *
     * @param constant the addend
     */
    public Expr plus(double constant) {
        return plus(owner.constant(constant));
    }

    /**
     * {@return this − other}
     *
     * @param other the subtrahend
     */
    public Expr minus(Expr other) {
        return apply(Op.SUBTRACT, owner.own("other", other));
    }

    /**
     * {@return this − constant}
     *
     * @param constant the subtrahend
     */
    public Expr minus(double constant) {
        return minus(owner.constant(constant));
    }

    /**
     * {@return this · other}
     *
     * @param other the factor
     */
    public Expr times(Expr other) {
        return apply(Op.MULTIPLY, owner.own("other", other));
    }

    /**
     * {@return this · constant}
     *
     * @param constant the factor
     */
    public Expr times(double constant) {
        return times(owner.constant(constant));
    }

    /**
     * {@return this / other}
     *
     * @param other the divisor
     */
    public Expr div(Expr other) {
        return apply(Op.DIVIDE, owner.own("other", other));
    }

    /**
     * {@return this / constant}
     *
     * @param constant the divisor
     */
    public Expr div(double constant) {
        return div(owner.constant(constant));
    }

    /**
     * {@return constant − this}
     *
     * @param constant the minuend
     */
    public Expr subtractFrom(double constant) {
        return owner.constant(constant).minus(this);
    }

    /**
     * {@return constant / this}
     *
     * @param constant the dividend
     */
    public Expr divideInto(double constant) {
        return owner.constant(constant).div(this);
    }

    /**
     * {@return this to a power} If the exponent depends on the variables, the base must not be negative.
     *
     * @param exponent the power
     */
    public Expr pow(Expr exponent) {
        double p = owner.own("exponent", exponent).number;
        boolean multiplies = exponent.op == Op.CONSTANT && p == Math.rint(p) && Math.abs(p) <= MAX_MULTIPLIED_POWER;
        if (!multiplies) {
            return apply(Op.POWER, exponent);
        }
        return p == 0 ? owner.constant(1) : (p < 0 ? reciprocal() : this).multiplyOut((int) Math.abs(p));
    }

    /**
     * {@return this to a constant power} Whole powers from −16 to 16 are multiplied out, which is faster.
     *
     * @param exponent the power; unless it is whole, the base must not be negative
     */
    public Expr pow(double exponent) {
        return pow(owner.constant(exponent));
    }

    /** {@return −this} */
    public Expr negate() {
        return apply(Op.NEGATE, null);
    }

    /** {@return this · this} */
    public Expr square() {
        return apply(Op.SQUARE, null);
    }

    /** {@return 1 / this} */
    public Expr reciprocal() {
        return apply(Op.RECIPROCAL, null);
    }

    /** {@return the square root} Its slope at 0 is infinite, so add a small constant under the root of a norm. */
    public Expr sqrt() {
        return apply(Op.SQRT, null);
    }

    /** {@return e to the power of this} */
    public Expr exp() {
        return apply(Op.EXP, null);
    }

    /** {@return exp(this) − 1, accurate near 0} */
    public Expr expm1() {
        return apply(Op.EXPM1, null);
    }

    /** {@return the natural logarithm} */
    public Expr log() {
        return apply(Op.LOG, null);
    }

    /** {@return log(1 + this), accurate near 0} */
    public Expr log1p() {
        return apply(Op.LOG1P, null);
    }

    /** {@return the sine of this angle in radians} */
    public Expr sin() {
        return apply(Op.SIN, null);
    }

    /** {@return the cosine of this angle in radians} */
    public Expr cos() {
        return apply(Op.COS, null);
    }

    /** {@return the tangent of this angle in radians} */
    public Expr tan() {
        return apply(Op.TAN, null);
    }

    /** {@return the arc sine, in radians} Its slope at ±1 is infinite. */
    public Expr asin() {
        return apply(Op.ASIN, null);
    }

    /** {@return the arc cosine, in radians} Its slope at ±1 is infinite. */
    public Expr acos() {
        return apply(Op.ACOS, null);
    }

    /** {@return the arc tangent, in radians} */
    public Expr atan() {
        return apply(Op.ATAN, null);
    }

    /**
     * {@return the angle of the point (x, this), from −π to π} It has no slope at the origin.
     *
     * @param x the first coordinate
     */
    public Expr atan2(Expr x) {
        return apply(Op.ATAN2, owner.own("x", x));
    }

    /**
     * {@return √(this² + other²), without overflow} It has no slope at the origin.
     *
     * @param other the other side
     */
    public Expr hypot(Expr other) {
        return apply(Op.HYPOT, owner.own("other", other));
    }

    /** {@return the hyperbolic sine} */
    public Expr sinh() {
        return apply(Op.SINH, null);
    }

    /** {@return the hyperbolic cosine} */
    public Expr cosh() {
        return apply(Op.COSH, null);
    }

    /** {@return the hyperbolic tangent} */
    public Expr tanh() {
        return apply(Op.TANH, null);
    }

    /** {@return 1 / (1 + exp(−this)), accurate in both tails} */
    public Expr sigmoid() {
        return apply(Op.SIGMOID, null);
    }

    /** {@return log(1 + exp(this)), without overflow} */
    public Expr softplus() {
        return apply(Op.SOFTPLUS, null);
    }

    /** {@return the logarithm of the gamma function, or NaN unless this is positive} */
    public Expr logGamma() {
        return apply(Op.LOG_GAMMA, null);
    }

    /** {@return the error function} */
    public Expr erf() {
        return apply(Op.ERF, null);
    }

    /** {@return the standard normal distribution function, accurate in the lower tail} */
    public Expr normalCdf() {
        return apply(Op.NORMAL_CDF, null);
    }

    /** {@return the logarithm of {@link #normalCdf}, accurate in both tails and without underflow} */
    public Expr logNormalCdf() {
        return apply(Op.LOG_NORMAL_CDF, null);
    }

    /**
     * {@return one of two expressions, by the sign of this one} The other has no effect on the value or the gradient,
     * even if it is NaN. The result is NaN where this is. The two should meet with equal values and slopes.
     *
     * @param then the result where this is above 0
     * @param otherwise the result where this is 0 or below
     */
    public Expr ifPositive(Expr then, Expr otherwise) {
        owner.requireOpen();
        return new Expr(owner, Op.SELECT, this, owner.own("then", then), owner.own("otherwise", otherwise));
    }

    /**
     * {@return log(exp(parts[0]) + exp(parts[1]) + …), without overflow} A part log(w) has its true slope at w = 0. If
     * the data make all parts −∞, it is −∞ with a slope of 0.
     *
     * @param parts at least one expression
     */
    public static Expr logSumExp(Expr... parts) {
        Arguments.atLeast("parts.length", Arguments.nonNull("parts", parts).length, 1);
        Terms owner = Arguments.nonNull("parts[0]", parts[0]).owner;
        // The result does not depend on the shift, so the maximum is not differentiated.
        Expr largest = parts[0];
        for (Expr part : parts) {
            largest = largest.apply(Op.MAX, owner.own("One of the parts", part));
        }
        Expr shift = largest.apply(Op.CLAMP, null);
        Expr sum = owner.constant(TINY);
        for (Expr part : parts) {
            sum = sum.plus(part.minus(shift).exp());
        }
        return sum.log().plus(largest);
    }

    static Expr constant(Terms owner, double value) {
        return leaf(owner, Op.CONSTANT, value);
    }

    static Expr variable(Terms owner, int index) {
        return leaf(owner, Op.VARIABLE, index);
    }

    static Expr dot(Terms owner, Dot dot) {
        Expr leaf = leaf(owner, Op.DOT, 0);
        leaf.dot = dot;
        leaf.size = Math.min(dot.length(), MAX_REPEATED_SIZE) + 1;
        return leaf;
    }

    double value() {
        return number;
    }

    int index() {
        return (int) number;
    }

    Dot row() {
        return Objects.requireNonNull(dot);
    }

    boolean isLong() {
        return size > MAX_REPEATED_SIZE;
    }

    private static Expr leaf(Terms owner, Op op, double number) {
        Expr leaf = new Expr(owner, op, null, null, null);
        leaf.number = number;
        return leaf;
    }

    private static int sizeOf(@Nullable Expr operand) {
        return operand == null ? 0 : operand.size;
    }

    private Expr apply(Op operation, @Nullable Expr second) {
        owner.requireOpen();
        if (op == Op.CONSTANT && (second == null || second.op == Op.CONSTANT)) {
            double folded = operation.value(number, second == null ? 0 : second.number);
            // A NaN stays an operation. It may be 0·∞ or lie in a branch that is never taken, and else it can be named.
            if (!Double.isNaN(folded)) {
                return constant(owner, folded);
            }
        }
        return new Expr(owner, operation, this, second, null);
    }

    private Expr multiplyOut(int power) {
        if (power == 1) {
            return this;
        }
        Expr even = multiplyOut(power / 2).square();
        return power % 2 == 0 ? even : even.times(this);
    }
}
