package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A smooth function to minimise, with its gradient. */
@FunctionalInterface
public interface Objective {

    /**
     * Evaluates the function and its gradient. Calls come one at a time, on the thread that runs the minimisation.
     *
     * <p>Both arrays are reused after the call: do not keep them, but copy what you need. Changing {@code x} is
     * harmless. Outside the function's domain return NaN or positive infinity, and the search backs off.
     *
     * @param x the point; every entry is finite
     * @param gradient receives the gradient. It does not arrive zeroed: assign every entry
     * @return the value at {@code x}
     */
    double evaluate(double[] x, double[] gradient);

    /**
     * {@return the objective with the opposite sign, whose minimum is this one's maximum} One from {@link #ofValues}
     * stays one, with its executor. Outside its domain, this one should return NaN or negative infinity.
     */
    default Objective negated() {
        return new Negated(this);
    }

    /**
     * Says which part of the function is NaN or infinite at a point, as a formula can. A run that fails on such values
     * adds the answer to its message. It asks only after {@link #evaluate} gave them, and counts no evaluation for it.
     *
     * @param x the point
     * @return a sentence whose wording may change; empty if all is finite or, as by default, nothing is known
     */
    default Optional<String> whyNotFinite(double[] x) {
        return Optional.empty();
    }

    /**
     * Joins separate functions, such as those of Commons Math or Hipparchus: {@code Objective.of(f::value, g::value)}.
     * Each gets a copy of x, which it may keep or change. The two calls count as one evaluation.
     *
     * @param value gives the value
     * @param gradient gives the gradient, and is not called where the value is not finite. An array of the wrong length
     *     throws {@link IllegalStateException}
     * @return the objective
     */
    static Objective of(ToDoubleFunction<double[]> value, Function<double[], double[]> gradient) {
        Arguments.nonNull("value", value);
        Arguments.nonNull("gradient", gradient);
        return (x, out) -> {
            double f = value.applyAsDouble(x.clone());
            if (!Double.isFinite(f)) {
                Arrays.fill(out, Double.NaN);
                return f;
            }
            double[] g = gradient.apply(x.clone());
            if (g == null || g.length != x.length) {
                throw new IllegalStateException("The gradient function returned "
                        + (g == null ? "null" : g.length + " entries") + ", but must return " + x.length + " entries.");
            }
            System.arraycopy(g, 0, out, 0, g.length);
            return f;
        };
    }

    /**
     * Takes the gradient by central differences: 2n + 1 calls a point, and more where a step has to be searched for or
     * its error measured. A run counts every call against its budget, keeps them within its bounds, and meets a
     * tolerance only if the gradient and its measured error together are within it. With no tolerance set it may also
     * end with {@link Status#CONVERGED_AT_NOISE_FLOOR}. For that, hand this very object to {@code minimize}: wrapped in
     * another, it is an ordinary objective with an approximate gradient.
     *
     * @param value gives the value. Its array is reused, so it must not keep it; changing it is harmless
     * @return the objective
     */
    static Objective ofValues(ToDoubleFunction<double[]> value) {
        return new ValuesOnly(Arguments.nonNull("value", value), null);
    }

    /**
     * As {@link #ofValues(ToDoubleFunction)}, but works on as many variables at once as the executor has threads free.
     * The results and counts are the same. The value at the point itself is taken on the calling thread. A
     * {@link Covariance} uses the executor too.
     *
     * <p>An interrupt is passed on to the calls under way. After it or an exception, the run waits for those calls and
     * counts them.
     *
     * @param value gives the value, and must be safe to call from several threads at once
     * @param executor any: while it rejects, drops or delays all tasks, the calling thread does the work. It is never
     *     shut down
     * @return the objective
     */
    static Objective ofValues(ToDoubleFunction<double[]> value, Executor executor) {
        return new ValuesOnly(Arguments.nonNull("value", value), Arguments.nonNull("executor", executor));
    }
}
