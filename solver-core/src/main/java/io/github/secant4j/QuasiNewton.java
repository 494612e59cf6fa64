package io.github.secant4j;

import io.github.secant4j.internal.model.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An immutable, configured quasi-Newton method, to hand to {@link Minimizer#of}. The solver modules supply them:
 * {@code Lbfgs}, {@code LimitedMemoryBroyden} and {@code DenseBroyden}.
 */
public abstract class QuasiNewton {
    private final Method method;
    private final SecantRule secantRule;
    private final List<QuasiNewton> earlierMeanings;

    /**
     * For the solver modules only: the configuration's type is internal, and may change in any release.
     *
     * @param method the configuration of the inverse Hessian
     * @param secantRule the rule that supplies its pairs
     */
    @SuppressWarnings("exports")
    protected QuasiNewton(Method method, SecantRule secantRule) {
        this(method, secantRule, List.of());
    }

    /**
     * For the solver modules only, as the other constructor is.
     *
     * @param method the configuration of the inverse Hessian
     * @param secantRule the rule that supplies its pairs
     * @param earlierMeanings what the calls that built this method gave in earlier releases. Their checkpoints resume
     *     under it
     */
    @SuppressWarnings("exports")
    protected QuasiNewton(Method method, SecantRule secantRule, List<? extends QuasiNewton> earlierMeanings) {
        this.method = method;
        this.secantRule = secantRule;
        this.earlierMeanings = List.copyOf(earlierMeanings);
    }

    /** The text by which a checkpoint names this method. */
    final String identity() {
        return method.identity() + ", " + secantRule.identity();
    }

    /** This method or an earlier meaning of it, whichever has the identity. */
    final Optional<QuasiNewton> meaningWith(String identity) {
        return Stream.concat(Stream.of(this), earlierMeanings.stream())
                .filter(meaning -> meaning.identity().equals(identity))
                .findFirst();
    }

    final Method method() {
        return method;
    }

    /** {@return the rule that turns steps into the pairs that this method updates with} */
    public final SecantRule secantRule() {
        return secantRule;
    }

    /**
     * {@return the method's name and every setting that shapes its iterates} It is for people to read: the wording may
     * change between releases.
     */
    @Override
    public final String toString() {
        return method.description() + ", " + secantRule;
    }
}
