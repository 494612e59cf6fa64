package io.github.secant4j.lbfgs;

import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Run;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForeignFileSystemTest {
    @Test
    void aCheckpointInAZipIsRefusedAtOnce(@TempDir Path directory) throws IOException {
        Minimizer minimizer = Minimizer.of(Lbfgs.classic());
        Run run = minimizer.start(new double[1]);
        run.save(directory.resolve("run"));
        try (FileSystem zip = FileSystems.newFileSystem(directory.resolve("runs.zip"), Map.of("create", "true"))) {
            Path file = Files.copy(directory.resolve("run"), zip.getPath("run"));
            String reason = "default file system";

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> minimizer.withCheckpoints(file, 1))
                    .withMessageContaining(reason);
            assertThatIOException().isThrownBy(() -> run.save(file)).withMessageContaining(reason);
            assertThatIOException().isThrownBy(() -> minimizer.resume(file, 1)).withMessageContaining(reason);
        }
    }
}
