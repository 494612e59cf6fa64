package io.github.secant4j.internal.checkpoint;

/**
 * Either a sink or a source of named fields. A sink takes each argument and returns it; a source returns the stored
 * scalar, or fills the array.
 */
public interface StateIo {

    /** The format version of the fields. Only a reader of an old file has any but the latest. */
    default int version() {
        return Format.VERSION;
    }

    double number(String name, double value);

    /** An integer in 0..most. A source refuses any other, so the result is safe as an index. */
    int count(String name, int value, int most);

    void vector(String name, double[] values);

    void vector(String name, float[] values);

    default int count(String name, int value) {
        return count(name, value, Integer.MAX_VALUE);
    }

    default boolean flag(String name, boolean value) {
        return count(name, value ? 1 : 0, 1) == 1;
    }

    /** Stored as its position: add constants at the end only. */
    @SuppressWarnings("EnumOrdinal")
    default <E extends Enum<E>> E choice(String name, E value) {
        E[] all = value.getDeclaringClass().getEnumConstants();
        return all[count(name, value.ordinal(), all.length - 1)];
    }
}
