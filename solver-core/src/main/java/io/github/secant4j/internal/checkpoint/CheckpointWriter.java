package io.github.secant4j.internal.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/** Writes a checkpoint beside its target, forces it to the disk and renames it into place. */
public final class CheckpointWriter implements StateIo {
    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    private final ByteBuffer buffer = ByteBuffer.allocate(Format.BUFFER_BYTES);
    private final CRC32C checksum = new CRC32C();
    private final OutputStream out;

    private CheckpointWriter(OutputStream out) {
        this.out = out;
    }

    /** The file that a save replaces: the end of any chain of symbolic links, which need not exist yet. */
    public static Path target(Path file) throws IOException {
        if (!file.getFileSystem().equals(FileSystems.getDefault())) {
            throw unwritable(file, "it is not on the default file system");
        }
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw unwritable(file, "its symbolic links form a loop, or too long a chain");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw unwritable(file, Files.isDirectory(target) ? "it is a directory" : "it is not a regular file");
        }
        if (!Files.isDirectory(target.resolveSibling("."))) {
            throw unwritable(file, "there is no directory " + target.getParent());
        }
        return target;
    }

    private static IOException unwritable(Path file, String reason) {
        return new IOException("Cannot write the checkpoint " + file + ": " + reason + ".");
    }

    public static void write(Path file, Consumer<CheckpointWriter> content) throws IOException {
        Path target = target(file);
        Path partial = PartialFiles.nameFor(target);
        PartialFiles.deleteAbandoned(target);
        try {
            try (FileOutputStream out = PartialFiles.open(partial, target)) {
                new CheckpointWriter(out).writeAll(content);
                out.getFD().sync();
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | UncheckedIOException failure) {
            String reason = failure instanceof AccessDeniedException ? " (Permission denied)" : "";
            throw new IOException(
                    "Cannot write the checkpoint " + file + ": " + failure.getMessage() + reason, failure);
        } finally {
            Files.deleteIfExists(partial);
        }
        syncDirectoryOf(target);
    }

    /** Writes the same bytes to a stream, and leaves it open. */
    public static void write(OutputStream stream, Consumer<CheckpointWriter> content) throws IOException {
        try {
            new CheckpointWriter(stream).writeAll(content);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        stream.flush();
    }

    /** Makes a rename outlast a power cut, and tells whether the platform allowed it: Windows opens no directory. */
    static boolean syncDirectoryOf(Path file) {
        // Unlike a FileChannel, this one ignores interrupts. Its force runs on the calling thread.
        try (AsynchronousFileChannel directory = AsynchronousFileChannel.open(file.resolveSibling("."))) {
            directory.force(true);
            return true;
        } catch (IOException unsupported) {
            return false;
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
    public void section(String name, String layout, Stateful part) {
        text(name, layout);
        part.transfer(this);
        text(Format.SECTION_END, name);
    }

    @Override
    public double number(String name, double value) {
        field(Format.NUMBER, name).putDouble(value);
        return value;
    }

    @Override
    public int count(String name, int value, int max) {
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

    @Override
    public int[] indices(String name, int[] values, int max) {
        field(Format.INDICES, name).putInt(values.length);
        for (int value : values) {
            room(Integer.BYTES).putInt(value);
        }
        return values;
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
