package io.github.secant4j.bench.run;

import io.github.secant4j.problems.Problem;
import java.util.Optional;

/**
 * A named way to minimise a problem. Ours are listed in {@link Methods}. Another library's adapter is found through
 * {@link java.util.ServiceLoader}, and lets a {@link Referee} write its record.
 */
public interface Solver {

    /** The name on the command line, in lower case and without a colon or a comma. */
    String name();

    /** One line for {@code list}. */
    String description();

    /** A copy with the parameters that followed the name, such as {@code m}. One that it does not read is refused. */
    default Solver with(Parameters parameters) {
        return this;
    }

    /** Why it cannot take this problem, such as "takes no bounds"; empty if it can. */
    default Optional<String> refusal(Problem problem) {
        return Optional.empty();
    }

    /** Minimises the problem under its bounds, L1 weights and, if it can, step bound. The start is left unchanged. */
    RunRecord solve(Problem problem, double[] start, Limits limits);
}
