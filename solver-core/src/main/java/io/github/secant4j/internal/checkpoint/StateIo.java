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

    /** An integer in 0..max. A source refuses any other, so the result is safe as an index. */
    int count(String name, int value, int max);

    void vector(String name, double[] values);

    void vector(String name, float[] values);

    /**
     * Integers from 0 to {@code max}, whose number a source does not know beforehand. It returns a new array, and a
     * copy shares the old one, so the array must never change.
     */
    int[] indices(String name, int[] values, int max);

    /**
     * Working state that a run can do without. A source that holds another layout skips it and leaves the part as new,
     * so the part can change without a new format version. Sections do not nest.
     */
    default void section(String name, String layout, Stateful part) {
        part.transfer(this);
    }

    /** Refuses a file whose fields contradict each other. */
    default void require(boolean holds, String name) {
        if (!holds) {
            throw new IllegalStateException("The field '" + name + "' is inconsistent.");
        }
    }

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
