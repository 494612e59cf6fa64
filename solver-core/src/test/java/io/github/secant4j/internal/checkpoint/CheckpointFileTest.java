package io.github.secant4j.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointFileTest {
    @TempDir
    Path directory;

    private Path file;

    @BeforeEach
    void nameTheFile() {
        file = directory.resolve("run (1).ckpt");
    }

    @Test
    void writesTheDocumentedBytes() throws IOException {
        CheckpointWriter.write(file, out -> {
            out.count("a", 7);
            out.number("bc", 1.5);
            out.vector("v", new double[] {-0.0});
            out.vector("w", new float[] {2});
            out.text("t", "η");
        });

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream expected = new DataOutputStream(bytes);
        expected.writeBytes("SECANT4J\0\0\0\3i\1a\0\0\0\7d\2bc");
        expected.writeDouble(1.5);
        expected.writeBytes("D\1v\0\0\0\1");
        expected.writeDouble(-0.0);
        expected.writeBytes("F\1w\0\0\0\1");
        expected.writeFloat(2);
        expected.writeBytes("T\1t\0\0\0\2");
        expected.writeShort(0xCEB7);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.toByteArray());
        expected.writeInt((int) checksum.getValue());
        assertThat(file).hasBinaryContent(bytes.toByteArray());
    }

    @Test
    void keepsEveryBitOfAVectorThatSpansManyBuffers() throws IOException {
        double[] written = new SplittableRandom(1)
                .longs(30_001)
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
        CheckpointWriter.write(file, out -> out.vector("odd", written));

        double[] read = CheckpointReader.read(file, in -> {
            double[] values = new double[written.length];
            in.vector("odd", values);
            return values;
        });
        assertThat(Arrays.mismatch(read, written)).isEqualTo(-1);
    }

    @Test
    void refusesFieldsOtherThanTheExpectedOnes() throws IOException {
        CheckpointWriter.write(file, out -> out.count("a", 7));

        assertThatIOException()
                .isThrownBy(() -> CheckpointReader.read(file, in -> in.count("b", 0)))
                .withMessageContaining("field 'b'");
        assertThatIOException()
                .isThrownBy(() -> CheckpointReader.read(file, in -> in.number("a", 0)))
                .withMessageContaining("field 'a'");
        assertThatIOException()
                .isThrownBy(() -> CheckpointReader.read(file, in -> in.count("a", 0, 6)))
                .withMessageContaining("outside 0..6");
        assertThatIOException()
                .isThrownBy(() -> CheckpointReader.read(file, in -> in.count("a", 0) + in.count("a", 0)))
                .withMessageContaining("ends before");
        assertThatIOException()
                .isThrownBy(() -> CheckpointReader.read(file, in -> 0))
                .withMessageContaining("after its last field");
    }

    @Test
    void aFailedSaveLeavesThePreviousFileAndNothingElse() throws IOException {
        CheckpointWriter.write(file, out -> out.count("a", 7));
        byte[] before = Files.readAllBytes(file);

        assertThatIOException()
                .isThrownBy(() -> CheckpointWriter.write(file, out -> {
                    out.vector("x", new double[100_000]);
                    throw new UncheckedIOException(new IOException("No space left on device"));
                }))
                .withMessageContaining("No space left");

        assertThat(file).hasBinaryContent(before);
        assertThat(directory.toFile().list()).hasSize(1);
    }

    @Test
    void aSaveDeletesOnlyThePartialFilesThatItsDeadPredecessorsLeft() throws IOException {
        long own = ProcessHandle.current().pid();
        long living = ProcessHandle.current().parent().orElseThrow().pid();
        String name = file.getFileName().toString();
        String[] kept = {
            PartialFiles.nameFor(file).getFileName().toString(),
            name + "." + living + "-ab-1.partial",
            name + ".notes.partial",
            "other.ckpt.2000000000-ab-1.partial"
        };
        for (String other : kept) {
            Files.createFile(directory.resolve(other));
        }
        Files.createFile(directory.resolve(name + ".2000000000-ab-1.partial"));
        Files.createFile(directory.resolve(name + "." + own + "-123456789a-1.partial"));

        CheckpointWriter.write(file, out -> out.count("a", 7));

        assertThat(directory.toFile().list()).hasSize(kept.length + 1).contains(kept);
    }

    @Test
    void aSaveDeletesAnOldPartialFileWhoseProcessIdIsInUseAgain() throws IOException {
        long living = ProcessHandle.current().parent().orElseThrow().pid();
        Path stale = Files.createFile(directory.resolve(file.getFileName() + "." + living + "-ab-1.partial"));
        Files.setLastModifiedTime(stale, FileTime.from(Instant.now().minus(Duration.ofHours(2))));

        CheckpointWriter.write(file, out -> out.count("a", 7));

        assertThat(stale).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void createsAndThenReplacesTheFileAtTheEndOfAChainOfLinks() throws IOException {
        Path middle = Files.createDirectory(directory.resolve("sub")).resolve("middle");
        Files.createSymbolicLink(file, Path.of("sub", "middle"));
        Files.createSymbolicLink(middle, Path.of("end"));

        for (int value : new int[] {7, 8}) {
            CheckpointWriter.write(file, out -> out.count("a", value));
            int stored = CheckpointReader.read(middle.resolveSibling("end"), in -> in.count("a", 0));
            assertThat(stored).isEqualTo(value);
        }
        assertThat(file).isSymbolicLink();
        assertThat(middle).isSymbolicLink();
    }

    @ParameterizedTest
    @CsvSource({"link, loop", "missing/end, no directory", "., is a directory"})
    @DisabledOnOs(OS.WINDOWS)
    void refusesALinkThatLeadsToNoPlaceForAFile(String end, String reason) throws IOException {
        Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of(end));

        assertThatIOException()
                .isThrownBy(() -> CheckpointWriter.write(link, out -> {}))
                .withMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "r--------", "rw-rw-rw-"})
    @DisabledOnOs(OS.WINDOWS)
    void theModeIsKeptFromBeforeTheFirstByte(String text) throws IOException {
        Set<PosixFilePermission> mode = PosixFilePermissions.fromString(text);
        Files.setPosixFilePermissions(Files.createFile(file), mode);
        Path partial = PartialFiles.nameFor(file);

        PartialFiles.open(partial, file).close();
        CheckpointWriter.write(file, out -> out.count("a", 7));

        assertThat(Files.getPosixFilePermissions(partial)).isEqualTo(mode);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(mode);
    }

    @Test
    void anInterruptedThreadSavesAndSyncsAndKeepsItsFlag() throws IOException {
        CheckpointWriter.write(file, out -> out.count("a", 7));
        Thread.currentThread().interrupt();
        try {
            CheckpointWriter.write(file, out -> out.count("a", 8));
            int stored = CheckpointReader.read(file, in -> in.count("a", 0));
            assertThat(stored).isEqualTo(8);
            assertThat(CheckpointWriter.syncDirectoryOf(file)).isEqualTo(!OS.WINDOWS.isCurrentOs());
            assertThat(Thread.currentThread().isInterrupted()).isTrue();
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void skipsASectionOfAnotherLayoutAndReadsOn() throws IOException {
        CheckpointWriter.write(file, out -> {
            out.section("stop", "layout 1", io -> {
                io.number("a", 1.5);
                io.count("b", 2);
                io.vector("c", new double[20_000]);
                io.vector("d", new float[3]);
                io.indices("e", new int[] {4, 5}, 9);
            });
            out.section("other", "layout 1", io -> io.count("kept", 7));
        });
        int[] read = {0};

        CheckpointReader.read(file, in -> {
            in.section("stop", "layout 2", io -> read[0] = -1);
            in.section("other", "layout 1", io -> read[0] += io.count("kept", 0));
            return read;
        });

        assertThat(read).containsExactly(7);
    }
}
