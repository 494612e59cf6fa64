package io.github.secant4j.robustness;

import static io.github.secant4j.robustness.Functions.ROSENBROCK;
import static io.github.secant4j.robustness.Functions.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.github.secant4j.LineSearch;
import io.github.secant4j.Minimizer;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedCheckpointTest {
    private static final int N = 3;
    private static final Minimizer CLASSIC = Minimizer.of(Lbfgs.classic());

    @TempDir
    Path directory;

    private Path file;

    @BeforeEach
    void nameTheFile() {
        file = directory.resolve("run.checkpoint");
    }

    private byte[] save(Minimizer minimizer, int evaluations) throws IOException {
        Run run = minimizer.withMaxEvaluations(evaluations).start(start(N));
        run.minimize(ROSENBROCK);
        run.save(file);
        return Files.readAllBytes(file);
    }

    /** Deleting first is much quicker: file systems flush a file that is truncated and rewritten. */
    private void replace(byte[] bytes) throws IOException {
        Files.delete(file);
        Files.write(file, bytes);
    }

    private void assertRefused(Minimizer minimizer, byte[] bytes, String reason) throws IOException {
        replace(bytes);
        assertThatIOException().isThrownBy(() -> minimizer.resume(file, N)).withMessageContaining(reason);
    }

    private static byte[] withRightChecksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - 4);
        return ByteBuffer.wrap(bytes)
                .putInt(bytes.length - 4, (int) checksum.getValue())
                .array();
    }

    @Test
    void everyTruncationAndAChangeToAnyByteAreRefused() throws IOException {
        byte[] whole = save(CLASSIC, 4);
        for (int i = 0; i < whole.length; i++) {
            assertRefused(CLASSIC, Arrays.copyOf(whole, i), "truncated");
            byte[] changed = whole.clone();
            changed[i] ^= (byte) (1 << i % 8);
            assertRefused(CLASSIC, changed, "corrupt");
        }
    }

    @ForEachMethod
    void randomDamageIsRefused(QuasiNewton method) throws IOException {
        SplittableRandom random = new SplittableRandom(6);
        byte[] whole = save(Minimizer.of(method), 30);
        for (int trial = 0; trial < 30; trial++) {
            byte[] damaged = Arrays.copyOf(whole, whole.length + random.nextInt(-1, 2) * random.nextInt(100));
            int length = random.nextInt(1, 200);
            int room = whole.length - 100 - length;
            System.arraycopy(whole, random.nextInt(room), damaged, random.nextInt(room), length);
            if (!Arrays.equals(damaged, whole)) {
                assertRefused(Minimizer.of(method), damaged, "corrupt");
            }
        }
    }

    /** A checksum cannot tell a number that a faulty writer got wrong, so such a file may load. */
    @ForEachMethod
    void damageUnderARightChecksumNeitherCrashesTheReaderNorHangsTheRun(QuasiNewton method) throws IOException {
        SplittableRandom random = new SplittableRandom(6);
        Minimizer minimizer = Minimizer.of(method).withMaxEvaluations(60);
        byte[] whole = save(minimizer, 30);
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
            replace(withRightChecksum(damaged));
            try {
                int[] calls = {0};
                minimizer.resume(file, N).minimize(Functions.withGradient(ROSENBROCK, (x, g) -> calls[0]++));
                assertThat(calls[0]).isLessThanOrEqualTo(60);
            } catch (IOException refusal) {
                assertThat(refusal).hasMessageStartingWith("Cannot resume from");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aNewerOrForeignOrMissingFileIsNamedAsSuch() throws IOException {
        byte[] newer = ByteBuffer.wrap(save(CLASSIC, 4)).putInt(8, 99).array();

        assertRefused(CLASSIC, withRightChecksum(newer), "format version 99");
        assertRefused(CLASSIC, new byte[100], "not a secant4j checkpoint");
        assertThatIOException().isThrownBy(() -> CLASSIC.resume(directory, N)).withMessageContaining("no checkpoint");
    }

    @Test
    void aMismatchSpellsOutWhatIsStoredBeforeAnythingIsAllocated() throws IOException {
        byte[] whole = save(CLASSIC, 4);

        assertRefused(Minimizer.of(Lbfgs.classic().withMemory(Integer.MAX_VALUE)), whole, "[" + Lbfgs.classic() + "]");
        assertRefused(CLASSIC.withLineSearch(LineSearch.strongWolfe()), whole, "[" + LineSearch.weakWolfe() + "]");
        assertRefused(CLASSIC.withL1(new double[N]), whole, "constraints");
        assertThatIOException()
                .isThrownBy(() -> CLASSIC.resume(file, Integer.MAX_VALUE))
                .withMessageContaining("it has 3 variables");
    }
}
