package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.robustness.CheckpointFixtures.Fixture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** If this fails, mend the reader and never the files: users have files like them. */
class OldCheckpointsTest {
    @ParameterizedTest
    @MethodSource("io.github.secant4j.robustness.CheckpointFixtures#all")
    void aKeptFileOpensWholeAndFinishesAtTheMinimum(Fixture fixture) throws IOException {
        assertThat(ByteBuffer.wrap(Files.readAllBytes(fixture.checkpoint())).getInt(8))
                .isEqualTo(fixture.version());
        double[] saved = Files.readAllLines(fixture.expected()).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();

        Run run = fixture.minimizer().resume(fixture.checkpoint(), fixture.start().length);

        assertThat(run.isFinished()).isFalse();
        // Other kernels add in another order.
        assertThat(CheckpointFixtures.summary(run)).containsExactly(saved, within(1e-9));
        if (fixture.name().equals(CheckpointFixtures.PENDING_ASK)) {
            // The program holds the point from before the save, and answers without asking again.
            double[] asked = fixture.minimizer()
                    .resume(fixture.checkpoint(), run.dimension())
                    .ask();
            double[] gradient = new double[asked.length];
            run.tell(fixture.objective().evaluate(asked, gradient), gradient);
        }
        Result resumed = run.minimize(fixture.objective());
        Result fresh = fixture.minimizer().minimize(fixture.objective(), fixture.start());
        assertThat(resumed.converged()).isTrue();
        assertThat(resumed.x()).containsExactly(fresh.x(), within(1e-5));
    }
}
