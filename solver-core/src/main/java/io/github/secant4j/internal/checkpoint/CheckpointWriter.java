package io.github.secant4j.internal.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/** Writes a checkpoint beside its target, forces it to the disk and renames it into place. */
public final class CheckpointWriter implements StateIo {
    private final ByteBuffer buffer = ByteBuffer.allocate(Format.BUFFER_BYTES);
    private final CRC32C checksum = new CRC32C();
    private final OutputStream out;

    private CheckpointWriter(OutputStream out) {
        this.out = out;
    }

    public static void write(Path file, Consumer<CheckpointWriter> content) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("Cannot write the checkpoint " + file + ": it is a directory.");
        }
        Path partial = PartialFiles.nameFor(file);
        PartialFiles.deleteAbandoned(file);
        try {
            // Not a FileChannel: that closes itself on an interrupted thread, just when saving matters most.
            try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
                new CheckpointWriter(out).writeAll(content);
                out.getFD().sync();
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | UncheckedIOException failure) {
            throw new IOException("Cannot write the checkpoint " + file + ": " + failure.getMessage(), failure);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private void writeAll(Consumer<CheckpointWriter> content) {
        buffer.putLong(Format.MAGIC).putInt(Format.VERSION);
        content.accept(this);
        flush();
        buffer.putInt((int) checksum.getValue());
        flush();
    }

    public void text(String name, String value) {
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        field(Format.TEXT, name).putInt(bytes.length);
        for (byte next : bytes) {
            room(1).put(next);
        }
    }

    @Override
    public double number(String name, double value) {
        field(Format.NUMBER, name).putDouble(value);
        return value;
    }

    @Override
    public int count(String name, int value, int most) {
        field(Format.COUNT, name).putInt(value);
        return value;
    }

    @Override
    public void vector(String name, double[] values) {
        field(Format.DOUBLES, name).putInt(values.length);
        for (double value : values) {
            room(Double.BYTES).putDouble(value);
        }
    }

    @Override
    public void vector(String name, float[] values) {
        field(Format.FLOATS, name).putInt(values.length);
        for (float value : values) {
            room(Float.BYTES).putFloat(value);
        }
    }

    /** Writes a field's head, and leaves room for a scalar after it. */
    private ByteBuffer field(char type, String name) {
        byte[] ascii = name.getBytes(StandardCharsets.US_ASCII);
        return room(2 + ascii.length + Double.BYTES)
                .put((byte) type)
                .put((byte) ascii.length)
                .put(ascii);
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() {
        checksum.update(buffer.array(), 0, buffer.position());
        try {
            out.write(buffer.array(), 0, buffer.position());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        buffer.clear();
    }
}
