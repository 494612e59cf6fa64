package io.github.secant4j.autodiff;

/**
 * An expression's value modulo the prime 2⁶¹ − 1, at a fixed random point. Sums and products are exact, and any other
 * function is a hash of its operands. So a fingerprint of 0 shows an expression that cancels for every x, as a·p − p·a
 * does. Any other has it with a chance of about its degree over the prime.
 */
final class Fingerprint {
    private static final int BITS = 61;
    private static final long PRIME = (1L << BITS) - 1;
    private static final int FRACTION_BITS = 52;

    /** 2⁶⁴ over the golden ratio, which spreads neighbouring integers evenly. */
    private static final long SPREAD = 0x9e37_79b9_7f4a_7c15L;

    private Fingerprint() {}

    static long ofVariable(int index) {
        return hash(0, index);
    }

    /** A finite number is a whole number times a power of two, and 2⁶¹ is 1. */
    static long ofConstant(Wide value) {
        if (!value.isRegular()) {
            return value.isExactZero() ? 0 : hash(1, Double.hashCode(value.mantissa()));
        }
        long whole = (long) Math.scalb(value.mantissa(), FRACTION_BITS);
        long power = 1L << Math.floorMod((long) value.exponent() - FRACTION_BITS, BITS);
        return product(Math.floorMod(whole, PRIME), power);
    }

    static long of(Op op, long a, long b) {
        return switch (op) {
            case ADD -> (a + b) % PRIME;
            case SUBTRACT -> Math.floorMod(a - b, PRIME);
            case NEGATE -> Math.floorMod(-a, PRIME);
            case MULTIPLY, SQUARE -> product(a, b);
            case DIVIDE -> product(a, of(Op.RECIPROCAL, b, b));
            default -> hash(hash(op.name().hashCode(), a), b);
        };
    }

    /**
     * Unlike {@code Arrays.hashCode}, it tells rows of zeros and ones apart, which differ in only ten bits an entry.
     */
    static long hash(double[] values) {
        long hash = 0;
        for (double value : values) {
            hash = hash(hash, Double.doubleToLongBits(value));
        }
        return hash;
    }

    static long hash(long first, long second) {
        long mixed = (first + 1) * SPREAD + second;
        mixed = (mixed ^ (mixed >>> Integer.SIZE)) * SPREAD;
        return (mixed ^ (mixed >>> Integer.SIZE)) & PRIME;
    }

    private static long product(long a, long b) {
        long low = a * b;
        long high = (Math.multiplyHigh(a, b) << (Long.SIZE - BITS)) | (low >>> BITS);
        return ((low & PRIME) + high) % PRIME;
    }
}
