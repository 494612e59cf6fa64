package io.github.secant4j.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.secant4j.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a kept row demands, and how the tables grow. */
class OutcomeRulesTest {
    private static final List<Program> CHAIN = List.of(Sizes.chain(2));

    /** The chain's minimum is 0.25, so no run can match this row. */
    private static final String TOO_LOW = "size/chain-2,CLASSIC,CONVERGED,10,0.1,3,0.1";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            # kept value, least value, later status, evaluations, value, fault
            5,     5,   CONVERGED,       450, 5.000001,
            5,     5,   CONVERGED,       451, 5,        takes over 450
            5,     5,   CONVERGED,       451, 4.999999, takes over 450
            1e-12, 0,   CONVERGED,       451, 1e-30,    takes over 450
            5,     5,   CONVERGED,       451, 4.999,
            5,     5,   CONVERGED,       100, 5.001,    ends higher
            5,     5,   CONVERGED,       100, NaN,      ends at a point
            5,     5,   PRECISION_LIMIT, 100, 4,        no longer converges
            5,     4,   PRECISION_LIMIT, 100, 4,
            NaN,   NaN, PRECISION_LIMIT, 100, 4,
            """)
    void aLaterRunIsHeldToARowThatRightlyConverged(
            double kept, double least, Status status, int evaluations, double value, String fault) {
        Outcome row = new Outcome("any", Solver.CLASSIC, Status.CONVERGED, 100, kept, 1e20, least);
        assertThat(row.shortfallOf(status, evaluations, value).orElse("none"))
                .startsWith(fault == null ? "none" : fault);
    }

    @Test
    void recordingAddsTheMissingRowsAndRewritesNone() throws IOException {
        KeptOutcomes kept = kept();
        assertThat(kept.faults(CHAIN))
                .filteredOn(fault -> fault.contains("is missing"))
                .hasSize(3);

        assertThat(Recorder.complete(folder.resolve("old.csv"), CHAIN)).isEqualTo(3);
        assertThat(Files.readAllLines(folder.resolve("old.csv"))).startsWith(Outcome.HEADER, TOO_LOW);
        assertThat(new KeptOutcomes(folder).faults(CHAIN))
                .singleElement()
                .asString()
                .startsWith("old,size/chain-2,CLASSIC ends higher");
    }

    @Test
    void aRowIsExemptOnlyWithAReason() throws IOException {
        assertThat(kept("old,size/chain-2,CLASSIC,Another minimum, and as good.")
                        .faults(CHAIN))
                .noneMatch(fault -> fault.contains("CLASSIC"));
        assertThatIllegalArgumentException().isThrownBy(() -> kept("old,size/chain-2,CLASSIC,"));
    }

    private KeptOutcomes kept(String... exempt) throws IOException {
        Files.write(folder.resolve("old.csv"), List.of(Outcome.HEADER, TOO_LOW));
        Files.writeString(folder.resolve(KeptOutcomes.EXEMPT), "header\n" + String.join("\n", exempt));
        return new KeptOutcomes(folder);
    }
}
