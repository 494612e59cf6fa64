package io.github.secant4j.internal.checkpoint;

/** The constants of the checkpoint format, which docs/long-runs.md describes. */
final class Format {
    /** "SECANT4J" in ASCII. */
    static final long MAGIC = 0x534543414E54344AL;

    static final int FIRST_VERSION = 1;
    static final int VERSION = 3;

    static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;
    static final int CHECKSUM_BYTES = Integer.BYTES;
    static final int BUFFER_BYTES = 1 << 16;

    static final char NUMBER = 'd';
    static final char COUNT = 'i';
    static final char DOUBLES = 'D';
    static final char FLOATS = 'F';
    static final char INDICES = 'I';
    static final char TEXT = 'T';

    /** The name of the text field that closes a section. */
    static final String SECTION_END = "end of section";

    private Format() {}
}
