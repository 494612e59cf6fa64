package io.github.secant4j;

import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.Termination;
import java.util.Arrays;

/** What the objective says of the latest point that was not finite, for the message of a run that fails on such. */
final class FaultNote {
    /** Asking costs evaluations, and a search that backs off and succeeds has seldom taken more calls than these. */
    private static final int ORDINARY_CALLS = 4;

    private int iteration;
    private int calls;
    private String note = "";

    /** Takes each evaluation, with the iterations before it. */
    void observe(Objective objective, double[] x, double value, double[] gradient, int iterations) {
        if (iterations != iteration) {
            iteration = iterations;
            calls = 0;
            note = "";
        }
        boolean mayFail = ++calls > ORDINARY_CALLS || iterations == 0;
        if (mayFail && !(Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite))) {
            note = objective.whyNotFinite(x).map(sentence -> " " + sentence).orElse("");
        }
    }

    Outcome addTo(Outcome outcome) {
        Termination reason = outcome.termination();
        return reason == Termination.NON_FINITE_START || reason == Termination.NON_FINITE_VALUES
                ? new Outcome(reason, outcome.message() + note, false)
                : outcome;
    }
}
