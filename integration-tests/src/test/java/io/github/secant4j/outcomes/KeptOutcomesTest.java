package io.github.secant4j.outcomes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program that rightly converged in a release still does, and at a like cost. */
class KeptOutcomesTest {
    private static final Path FOLDER = Path.of("src/test/resources/outcomes");
    private static final List<Program> PROGRAMS = Catalogue.programs();

    @Test
    void theOutcomesOfEveryReleaseHold() throws IOException {
        List<String> faults = new KeptOutcomes(FOLDER).faults(PROGRAMS);
        assertThat(faults.size())
                .as("rows that fail:%n%s%n", String.join("\n", faults))
                .isZero();
    }

    @Test
    void noProgramLeavesTheCatalogueOrSharesItsName() throws IOException {
        List<String> keys = PROGRAMS.stream()
                .flatMap(program -> program.solvers().stream().map(solver -> Outcome.key(program.name(), solver)))
                .toList();
        assertThat(keys).doesNotHaveDuplicates();
        assertThat(new KeptOutcomes(FOLDER).tables().values())
                .isNotEmpty()
                .allSatisfy(table -> assertThat(table.keySet()).isSubsetOf(keys));
    }
}
