package io.github.secant4j.autodiff;

/**
 * A number that keeps what a double loses at 0 and ∞. It is the limit of
 *
 * <pre>(mantissa + o(1)) · 2^exponent · ε^order + logs · log(1/ε)</pre>
 *
 * as ε falls to 0. The exponent prevents overflow and underflow. The order and the logs let exp(log w)/w be 1 at w = 0.
 *
 * <p>A mantissa of 0 with a finite order is a zero of unknown size, whose product with an infinity is NaN. With an
 * infinite order it is <em>exact</em>: it is zero for all x nearby, and so is its product with anything. Its reciprocal
 * is an exact infinity.
 */
record Wide(double mantissa, double exponent, double order, double logs) {
    static final Wide ZERO = exact(0);
    static final Wide ONE = of(1);
    static final Wide TWO = of(2);

    /** Orders this close differ only by rounding. */
    private static final double SAME_ORDER = 1e-12;

    /** In a product, log(1/ε) counts as ε to this power: infinite, but weaker than any power that a formula takes. */
    private static final double LOG_ORDER = -1e-10;

    /** Within 2 to the ± this, a double has all its digits. */
    private static final int PLAIN_EXPONENT = 1000;

    /** A shift by this many bits takes any mantissa out of the range of a double. */
    private static final int MAX_SHIFT = 2200;

    /** Beyond exp(± this), sums of exponents would soon be rounded, so the result counts as a power of ε. */
    private static final double MAX_LOG = 1e12;

    /** An exponential outgrows every power of its argument. This is more than any that a formula takes. */
    private static final double EXPONENTIAL_ORDER = 1024;

    private static final double LOG_TWO = Math.log(2);

    Wide {
        if (mantissa == 0 || !Double.isFinite(mantissa)) {
            exponent = 0;
        } else {
            // A subnormal number shows its exponent only after the first scaling.
            for (int shift = Math.getExponent(mantissa); shift != 0; shift = Math.getExponent(mantissa)) {
                mantissa = Math.scalb(mantissa, -shift);
                exponent += shift;
            }
        }
        order = Math.abs(order) < SAME_ORDER || Double.isNaN(mantissa) ? 0 : order;
        logs = Math.abs(logs) < SAME_ORDER || !Double.isFinite(mantissa) ? 0 : logs;
    }

    static Wide of(double value) {
        return new Wide(value, 0, 0, 0);
    }

    /** A value that does not depend on x. */
    static Wide exact(double value) {
        double order = value == 0 ? Double.POSITIVE_INFINITY : Double.isInfinite(value) ? Double.NEGATIVE_INFINITY : 0;
        return new Wide(value, 0, order, 0);
    }

    boolean isExact() {
        return Double.isInfinite(order);
    }

    boolean isExactZero() {
        return order == Double.POSITIVE_INFINITY;
    }

    /** Whether it is neither zero, infinite nor NaN, though it may be out of the range of a double. */
    boolean isRegular() {
        return order == 0 && logs == 0 && mantissa != 0 && Double.isFinite(mantissa);
    }

    /** Whether a double holds all that is known of it. */
    boolean isPlain() {
        return isExact() || (order == 0 && logs == 0 && Math.abs(exponent) < PLAIN_EXPONENT);
    }

    double toDouble() {
        if (!Double.isFinite(mantissa)) {
            return order > 0 ? Double.NaN : mantissa;
        }
        if (order < 0 || logs != 0) {
            return (order < 0 ? mantissa : logs) * Double.POSITIVE_INFINITY;
        }
        return order > 0 ? 0 * mantissa : shifted(exponent);
    }

    /** ±1 if it is regular, and otherwise its limit: a zero, an infinity or NaN. */
    double kind() {
        return isRegular() ? Math.signum(mantissa) : toDouble();
    }

    boolean isNegative() {
        return withoutLogs().mantissa < 0;
    }

    /** Gives a zero of unknown size the size ε^zeroOrder, so that its roots and its logarithm can cancel. */
    Wide sized(double zeroOrder) {
        return mantissa == 0 && logs == 0 && order >= 0 && !isExact() ? new Wide(1, 0, zeroOrder, 0) : this;
    }

    Wide negate() {
        return new Wide(-mantissa, exponent, order, -logs);
    }

    Wide abs() {
        return isNegative() ? negate() : this;
    }

    Wide plus(Wide other) {
        if (!Double.isFinite(mantissa + other.mantissa)) {
            return new Wide(mantissa + other.mantissa, 0, Math.min(order, other.order), 0);
        }
        double sumOfLogs = logs + other.logs;
        if (Math.abs(order - other.order) > SAME_ORDER) {
            Wide larger = order < other.order ? this : other;
            return new Wide(larger.mantissa, larger.exponent, larger.order, sumOfLogs);
        }
        double top =
                mantissa == 0 ? other.exponent : other.mantissa == 0 ? exponent : Math.max(exponent, other.exponent);
        return new Wide(shifted(exponent - top) + other.shifted(other.exponent - top), top, order, sumOfLogs);
    }

    Wide minus(Wide other) {
        return plus(other.negate());
    }

    Wide times(Wide other) {
        double product = mantissa * other.mantissa;
        if (isExactZero() || other.isExactZero()) {
            return Double.isNaN(product) ? ZERO : exact(product);
        }
        if (logs == 0 && other.logs == 0) {
            return new Wide(product, exponent + other.exponent, order + other.order, 0);
        }
        Wide logarithm = logs != 0 ? this : other;
        Wide factor = logs != 0 ? other : this;
        return factor.isRegular() && factor.isPlain()
                ? new Wide(product, exponent + other.exponent, logarithm.order, logarithm.logs * factor.toDouble())
                : withoutLogs().times(other.withoutLogs());
    }

    Wide over(Wide other) {
        if (isRegular() && other.isRegular()) {
            // One rounding, as in a double.
            return new Wide(mantissa / other.mantissa, exponent - other.exponent, 0, 0);
        }
        Wide divisor = other.withoutLogs();
        return isExactZero() && other.isExactZero()
                ? of(Double.NaN)
                : times(new Wide(1 / divisor.mantissa, -divisor.exponent, -divisor.order, 0));
    }

    Wide sqrt() {
        Wide a = withoutLogs();
        double half = Math.floor(a.exponent / 2);
        return new Wide(Math.sqrt(a.shifted(a.exponent - 2 * half)), half, a.order / 2, 0);
    }

    Wide log() {
        Wide a = withoutLogs();
        if (a.isExact()) {
            return exact(Math.log(a.mantissa));
        }
        if (a.isPlain() || a.mantissa == 0 || !Double.isFinite(a.mantissa)) {
            return of(Math.log(a.toDouble()));
        }
        return new Wide(Math.log(a.mantissa) + a.exponent * LOG_TWO, 0, 0, -a.order);
    }

    Wide exp() {
        double z = new Wide(mantissa, exponent, order, 0).toDouble();
        if (!Double.isFinite(mantissa) || Double.isNaN(z)) {
            return isExact() ? exact(Math.exp(z)) : of(Math.exp(z));
        }
        if (Math.abs(z) > MAX_LOG) {
            return new Wide(1, 0, -Math.signum(z) * EXPONENTIAL_ORDER * (1 + Math.abs(order)), 0);
        }
        double twos = Math.abs(z) < PLAIN_EXPONENT * LOG_TWO ? 0 : Math.rint(z / LOG_TWO);
        return new Wide(Math.exp(z - twos * LOG_TWO), twos, -logs, 0);
    }

    private Wide withoutLogs() {
        return logs == 0 ? this : order < 0 ? new Wide(mantissa, exponent, order, 0) : new Wide(logs, 0, LOG_ORDER, 0);
    }

    private double shifted(double bits) {
        return Math.scalb(mantissa, (int) Math.max(-MAX_SHIFT, Math.min(MAX_SHIFT, bits)));
    }
}
