package io.github.secant4j;

import io.github.secant4j.internal.model.Method;

/**
 * An immutable, configured quasi-Newton method, to hand to {@link Minimizer#of}. The solver modules supply them:
 * {@code Lbfgs}, {@code LimitedMemoryBroyden} and {@code DenseBroyden}.
 */
public abstract class QuasiNewton {
    private final Method method;
    private final SecantRule secantRule;

    /**
     * For the solver modules only: the recipe's type is internal, and may change in any release.
     *
     * @param method the recipe for the inverse Hessian
     * @param secantRule the rule that supplies its pairs
     */
    @SuppressWarnings("exports")
    protected QuasiNewton(Method method, SecantRule secantRule) {
        this.method = method;
        this.secantRule = secantRule;
    }

    final Method method() {
        return method;
    }

    /** {@return the rule that turns steps into the pairs that this method updates with} */
    public final SecantRule secantRule() {
        return secantRule;
    }

    /** {@return the method's name and every setting that shapes its iterates} */
    @Override
    public final String toString() {
        return method.description() + ", " + secantRule;
    }
}
