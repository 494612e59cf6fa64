package io.github.secant4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.internal.outcome.Termination;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StatusTest {
    @Test
    void everyTerminationHasItsOwnStatus() {
        assertThat(Arrays.stream(Termination.values()).map(Status::of)).containsExactlyInAnyOrder(Status.values());
    }
}
