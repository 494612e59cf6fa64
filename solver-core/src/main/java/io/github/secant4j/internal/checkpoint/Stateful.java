package io.github.secant4j.internal.checkpoint;

/** A part of a run whose state goes into a checkpoint. */
public interface Stateful {

    /**
     * Passes every field that later iterates depend on through {@code io}, as in {@code scale = io.number("scale",
     * scale)}. The one method both saves and loads, so the two cannot drift apart. It must change nothing when saving.
     * Loading happens into a new object of the same configuration.
     *
     * <p>The fields' names and order are the checkpoint format: changing them needs a new format version. A new field
     * goes under a test of {@link StateIo#version}, and gets a sound value where the file is older.
     */
    void transfer(StateIo io);
}
