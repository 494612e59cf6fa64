package io.github.secant4j.internal.stop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.internal.stop.Evidence.Shape;
import io.github.secant4j.internal.stop.Judge.Decision;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table in docs/architecture.md: each row, and the nearest evidence that falls through it. */
class JudgeTest {
    /** The goal is 1e-6 and the noise 1. The flags are passes, within error, exhausted and fallback. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SETTLED  | CONTRADICTED | 0    | 0 | pwxf | NONE     | BLAME_GRADIENT
            SETTLED  | SMOOTH       | 1e-6 | 9 | p    | NONE     | STATIONARY
            SETTLED  | SINGULAR     | 1e-6 | 9 | p    | RECEDING | STATIONARY
            SETTLED  | SMOOTH       | 2e-6 | 9 | pf   | NONE     | CONTINUE
            SETTLED  | SMOOTH       | 1e-2 | 1 | pw   | NONE     | STATIONARY
            SLOW     | SMOOTH       | 0    | 0 | -    | NONE     | CONTINUE
            STUCK    | SMOOTH       | 1e-2 | 1 | w    | NONE     | NOISE_FLOOR
            STUCK    | SMOOTH       | 1e-2 | 1 | w    | SILENT   | NOISE_FLOOR
            STUCK    | SMOOTH       | 1e-2 | 1 | w    | UNUSED   | NOISE_FLOOR
            STUCK    | SMOOTH       | 2e-2 | 1 | w    | NONE     | CONTINUE
            STUCK    | SMOOTH       | 0    | 2 | w    | NONE     | CONTINUE
            STUCK    | SINGULAR     | 0    | 0 | w    | NONE     | CONTINUE
            STUCK    | SMOOTH       | 0    | 0 | wx   | PLATEAU  | GIVE_UP
            STUCK    | SMOOTH       | 2e-6 | 0 | wx   | RECEDING | GIVE_UP
            STUCK    | SMOOTH       | 1e-6 | 0 | wx   | RECEDING | NOISE_FLOOR
            STUCK    | SMOOTH       | 1e-6 | 0 | w    | RECEDING | CONTINUE
            STRAINED | SMOOTH       | 1e-6 | 1 | -    | NONE     | NOISE_FLOOR
            STRAINED | SMOOTH       | 2e-6 | 1 | -    | NONE     | CONTINUE
            STUCK    | SMOOTH       | 1e-6 | 1 | -    | NONE     | CONTINUE
            STUCK    | SMOOTH       | 1e-3 | 1 | x    | NONE     | NOISE_FLOOR
            STUCK    | SMOOTH       | 2e-3 | 1 | x    | NONE     | GIVE_UP
            SETTLED  | KINKED       | 1e-6 | 0 | pf   | ROUGH    | FALL_BACK
            SETTLED  | KINKED       | 1e-6 | 0 | p    | ROUGH    | CONTINUE
            STUCK    | KINKED       | 0    | 0 | wxf  | ROUGH    | BLAME_KINK
            OVERDUE  | SMOOTH       | 1e-3 | 1 | xf   | NONE     | FALL_BACK
            STUCK    | UNMEASURED   | 9    | 9 | xf   | ROUGH    | FALL_BACK
            STUCK    | ROUGH        | 0    | 0 | wx   | ROUGH    | GIVE_UP
            """)
    void decides(
            Trigger trigger,
            Shape shape,
            double distance,
            double decrease,
            String flags,
            Doubt doubt,
            Decision expected) {
        Evidence.Step step = new Evidence.Step(distance, 0, decrease, flags.contains("w"));
        Evidence evidence = new Evidence(
                trigger, flags.contains("p"), shape, step, 1e-6, 1, doubt, flags.contains("x"), flags.contains("f"));

        assertThat(Judge.decide(evidence)).isEqualTo(expected);
    }
}
