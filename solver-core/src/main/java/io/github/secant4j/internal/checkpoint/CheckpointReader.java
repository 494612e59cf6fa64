package io.github.secant4j.internal.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.zip.CRC32C;

/** Reads a checkpoint. The whole file is checked through a small buffer before any field is believed. */
public final class CheckpointReader implements StateIo {
    private static final int LONGEST_TEXT = Format.BUFFER_BYTES;

    private final ByteBuffer buffer = ByteBuffer.allocate(Format.BUFFER_BYTES).limit(0);
    private final String source;
    private final RandomAccessFile file;
    private long unread;
    private int version;

    private CheckpointReader(String source, RandomAccessFile file) {
        this.source = source;
        this.file = file;
    }

    public static <T> T read(Path path, Function<CheckpointReader, T> content) throws IOException {
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            throw new IOException(
                    "Cannot resume from " + path + ": it is not on the default file system. Copy it there.");
        }
        if (!Files.isRegularFile(path)) {
            throw new NoSuchFileException(path.toString(), null, "there is no checkpoint file of that name");
        }
        // One handle for both passes: a writer may replace the file in between.
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            return read(path.toString(), file, content);
        }
    }

    /** Reads a stream to its end into a temporary file, since the checksum comes last and a run may fill the heap. */
    public static <T> T read(InputStream stream, Function<CheckpointReader, T> content) throws IOException {
        Path copy = Files.createTempFile("secant4j-", ".checkpoint");
        try (RandomAccessFile file = new RandomAccessFile(copy.toFile(), "rw")) {
            byte[] bytes = new byte[Format.BUFFER_BYTES];
            for (int count = stream.read(bytes); count >= 0; count = stream.read(bytes)) {
                file.write(bytes, 0, count);
            }
            file.seek(0);
            return read("the stream", file, content);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static <T> T read(String source, RandomAccessFile file, Function<CheckpointReader, T> content)
            throws IOException {
        try {
            CheckpointReader reader = new CheckpointReader(source, file);
            reader.verify();
            T result = content.apply(reader);
            if (reader.hasMore()) {
                throw reader.refusal("it has data after its last field");
            }
            return result;
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void verify() throws IOException {
        long checked = file.length() - Format.CHECKSUM_BYTES;
        if (checked < Format.HEAD_BYTES) {
            throw refusal("it is truncated or no checkpoint, having only " + file.length() + " bytes");
        }
        if (file.readLong() != Format.MAGIC) {
            throw refusal("it is not a secant4j checkpoint, or its first bytes are corrupt");
        }
        version = file.readInt();
        if (version < Format.FIRST_VERSION || version > Format.VERSION) {
            throw refusal(
                    "it has format version " + version + ", and this release reads versions " + Format.FIRST_VERSION
                            + " to " + Format.VERSION + ". It comes from a newer release, or is corrupt");
        }
        file.seek(0);
        CRC32C checksum = new CRC32C();
        for (long left = checked; left > 0; left -= Format.BUFFER_BYTES) {
            int bytes = (int) Math.min(left, Format.BUFFER_BYTES);
            file.readFully(buffer.array(), 0, bytes);
            checksum.update(buffer.array(), 0, bytes);
        }
        if (file.readInt() != (int) checksum.getValue()) {
            throw refusal("it is truncated or corrupt: its checksum does not match its " + checked + " bytes");
        }
        file.seek(Format.HEAD_BYTES);
        unread = checked - Format.HEAD_BYTES;
    }

    /** An error that {@link #read} hands to its caller as an {@link IOException}. */
    public UncheckedIOException refusal(String reason) {
        return new UncheckedIOException(new IOException("Cannot resume from " + source + ": " + reason + "."));
    }

    /** The bytes that are still to be read. */
    public long bytes() {
        return unread + buffer.remaining();
    }

    public String text(String name) {
        int length = field(Format.TEXT, name).take(Integer.BYTES).getInt();
        if (length < 0 || length > LONGEST_TEXT) {
            throw refusal("its field '" + name + "' claims " + length + " bytes");
        }
        return string(length);
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public void section(String name, String layout, Stateful part) {
        if (version < 3) {
            // Version 2 ends with the working state of its stop, unmarked.
            while (version == 2 && hasMore()) {
                skipField();
            }
        } else if (text(name).equals(layout)) {
            part.transfer(this);
            text(Format.SECTION_END);
        } else {
            String skipped;
            do {
                skipped = skipField();
            } while (!skipped.equals(Format.SECTION_END));
        }
    }

    private boolean hasMore() {
        return bytes() > 0;
    }

    /** Returns the field's name. */
    private String skipField() {
        int type = take(1).get();
        String name = string(Byte.toUnsignedInt(take(1).get()));
        long entries = type == Format.NUMBER || type == Format.COUNT
                ? 1
                : take(Integer.BYTES).getInt();
        require(entries >= 0, name);
        long left = entries
                * switch (type) {
                    case Format.NUMBER, Format.DOUBLES -> Double.BYTES;
                    case Format.COUNT, Format.INDICES, Format.FLOATS -> Integer.BYTES;
                    case Format.TEXT -> 1;
                    default -> throw refusal("its field '" + name + "' has an unknown type");
                };
        while (left > 0) {
            int bytes = (int) Math.min(left, Format.BUFFER_BYTES);
            take(bytes).position(buffer.position() + bytes);
            left -= bytes;
        }
        return name;
    }

    @Override
    public double number(String name, double value) {
        return field(Format.NUMBER, name).take(Double.BYTES).getDouble();
    }

    @Override
    public int count(String name, int value, int max) {
        int stored = field(Format.COUNT, name).take(Integer.BYTES).getInt();
        if (stored < 0 || stored > max) {
            throw refusal("its field '" + name + "' is " + stored + ", outside 0.." + max);
        }
        return stored;
    }

    @Override
    public void vector(String name, double[] values) {
        field(Format.DOUBLES, name).expectLength(name, values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = take(Double.BYTES).getDouble();
        }
    }

    @Override
    public void vector(String name, float[] values) {
        field(Format.FLOATS, name).expectLength(name, values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = take(Float.BYTES).getFloat();
        }
    }

    @Override
    public int[] indices(String name, int[] values, int max) {
        int length = field(Format.INDICES, name).take(Integer.BYTES).getInt();
        require(length >= 0 && length <= bytes() / Integer.BYTES, name);
        int[] stored = new int[length];
        for (int i = 0; i < length; i++) {
            stored[i] = take(Integer.BYTES).getInt();
            require(stored[i] >= 0 && stored[i] <= max, name);
        }
        return stored;
    }

    @Override
    public void require(boolean holds, String name) {
        if (!holds) {
            throw refusal("its field '" + name + "' contradicts the others");
        }
    }

    private CheckpointReader field(char type, String name) {
        int storedType = take(1).get();
        String storedName = string(Byte.toUnsignedInt(take(1).get()));
        if (storedType != type || !storedName.equals(name)) {
            throw refusal("it does not have the field '" + name + "' where that belongs");
        }
        return this;
    }

    private void expectLength(String name, int length) {
        int stored = take(Integer.BYTES).getInt();
        if (stored != length) {
            throw refusal("its field '" + name + "' has " + stored + " entries, not " + length);
        }
    }

    private String string(int length) {
        byte[] bytes = new byte[length];
        take(length).get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** Returns the buffer with at least so many bytes ready. */
    private ByteBuffer take(int bytes) {
        if (buffer.remaining() >= bytes) {
            return buffer;
        }
        buffer.compact();
        int more = (int) Math.min(unread, buffer.remaining());
        try {
            file.readFully(buffer.array(), buffer.position(), more);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        unread -= more;
        if (buffer.position(buffer.position() + more).flip().remaining() < bytes) {
            throw refusal("it ends before its last field");
        }
        return buffer;
    }
}
