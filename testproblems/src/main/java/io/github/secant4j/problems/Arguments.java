package io.github.secant4j.problems;

/** Refuses a bad argument with its name, its value and the rule. */
final class Arguments {
    private Arguments() {}

    static void require(boolean holds, String name, long value, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be " + rule);
        }
    }

    static void requireRange(String name, long value, long least, long most) {
        require(least <= value && value <= most, name, value, "from " + least + " to " + most);
    }

    /** Returns n, if it suits a problem that is built with about that many variables. */
    static int roughSize(int n) {
        requireRange("n", n, 100, 10_000_000);
        return n;
    }

    static void requireLength(String name, double[] array, int dimension) {
        if (array.length != dimension) {
            throw new IllegalArgumentException(
                    name + ".length is " + array.length + ", but must be the problem's dimension, " + dimension);
        }
    }
}
