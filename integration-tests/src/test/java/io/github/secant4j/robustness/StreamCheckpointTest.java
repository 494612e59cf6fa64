package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checkpoints through streams and stores, and those of runs with one number for all bounds or weights. */
class StreamCheckpointTest {
    private static final int N = 4;
    private static final Minimizer MINIMIZER = Minimizer.of(Lbfgs.create());

    private static byte[] bytes(Run run) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        run.saveTo(out);
        return out.toByteArray();
    }

    private static Run begun(Minimizer minimizer) {
        Run run = minimizer.withMaxIterations(2).start(new double[N]);
        run.minimize(Chain::evaluate);
        return run;
    }

    private static void assertGoesOn(Minimizer minimizer, InputStream stream) throws IOException {
        Result whole = minimizer.minimize(Chain::evaluate, new double[N]);
        Result resumed = minimizer.resumeFrom(stream, N).minimize(Chain::evaluate);
        assertThat(resumed.x()).containsExactly(whole.x());
        assertThat(resumed.evaluations()).isEqualTo(whole.evaluations());
    }

    @Test
    void aStreamHoldsTheBytesOfAFileAndIsLeftOpen(@TempDir Path folder) throws IOException {
        Run run = begun(MINIMIZER);
        run.save(folder.resolve("run"));
        assertThat(folder.resolve("run")).hasBinaryContent(bytes(run));

        assertGoesOn(MINIMIZER, new ByteArrayInputStream(bytes(run)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 7));
            }

            @Override
            public void close() {
                throw new AssertionError("closed");
            }
        });
    }

    @Test
    void aDamagedStreamGetsTheErrorOfADamagedFile(@TempDir Path folder) throws IOException {
        byte[] whole = bytes(begun(MINIMIZER));
        List<byte[]> damaged = new ArrayList<>(List.of(Arrays.copyOf(whole, whole.length + 1)));
        damaged.add(bytes(begun(MINIMIZER.withL1(1))));
        for (int at : new int[] {0, 9, 15, 40, whole.length / 2, whole.length - 1}) {
            damaged.add(Arrays.copyOf(whole, at));
            byte[] flipped = whole.clone();
            flipped[at] ^= 1;
            damaged.add(flipped);
        }
        for (byte[] content : damaged) {
            Path file = Files.write(folder.resolve("run"), content);
            String expected = catchThrowable(() -> MINIMIZER.resume(file, N)).getMessage();
            assertThatIOException()
                    .isThrownBy(() -> MINIMIZER.resumeFrom(new ByteArrayInputStream(content), N))
                    .withMessage(expected.replace(file.toString(), "the stream"));
        }
    }

    @Test
    void aStoreGetsEveryCheckpointThatIsDueAndItsFailureLosesNoWork() throws IOException {
        List<byte[]> kept = new ArrayList<>();
        Result result = MINIMIZER
                .withCheckpointStore(run -> kept.add(bytes(run)), Duration.ZERO)
                .minimize(Chain::evaluate, new double[N]);
        assertThat(kept).hasSize(result.evaluations());
        assertGoesOn(MINIMIZER, new ByteArrayInputStream(kept.get(5)));

        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        Minimizer failing = MINIMIZER.withCheckpointStore(run -> run.saveTo(closed), Duration.ofDays(1));
        assertThatThrownBy(() -> failing.minimize(Chain::evaluate, new double[N]))
                .isInstanceOf(UncheckedIOException.class)
                .satisfies(thrown -> assertThat(Run.recover(thrown)).isPresent());
    }

    @Test
    void oneNumberIsTheArrayThatRepeatsIt() throws IOException {
        Minimizer numbers = MINIMIZER.withBounds(-1, 0.5).withL1(0.1);
        Minimizer arrays = MINIMIZER
                .withBounds(new double[] {-1, -1, -1, -1}, new double[] {0.5, 0.5, 0.5, 0.5})
                .withL1(new double[] {0.1, 0.1, 0.1, 0.1});

        assertGoesOn(arrays, new ByteArrayInputStream(bytes(begun(numbers))));
        assertGoesOn(numbers, new ByteArrayInputStream(bytes(begun(arrays))));
        assertThat(numbers.resume(begun(arrays)).minimize(Chain::evaluate).x()[0])
                .isEqualTo(0.5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> numbers.withL1(0.2).resume(begun(arrays)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MINIMIZER.withBounds(1, 0))
                .withMessage("lower is 1.0, but must be at most upper, 0.0.");
        assertThatIllegalArgumentException().isThrownBy(() -> MINIMIZER.withBounds(0, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> MINIMIZER.withL1(-1));
    }
}
