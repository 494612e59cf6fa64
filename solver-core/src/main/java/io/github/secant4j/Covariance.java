package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.Heap;
import io.github.secant4j.internal.covariance.Curvature;
import io.github.secant4j.internal.covariance.InverseBlock;
import io.github.secant4j.internal.region.Constraints;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard errors and covariances of a fit: the inverse of the objective's Hessian, measured by differences. The
 * steps are searched for and their errors measured, so neither the variables' units nor their correlation matter.
 *
 * <p>That inverse is the covariance if the objective is a negative log-likelihood, summed over the data. For a mean
 * over m records, divide it by m. For the sum S of m squared residuals in n variables, multiply it by 2S/(m − n). The
 * standard errors change by the square roots of these factors.
 *
 * <p>It is immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * double[] errors = Covariance.of(objective).at(result.x()).standardErrors();
 * }</pre>
 */
public final class Covariance {
    private final Objective objective;
    private final Constraints bounds;
    private final int @Nullable [] variables;
    private final BackOff backOff;

    private Covariance(Objective objective, Constraints bounds, int @Nullable [] variables, BackOff backOff) {
        this.objective = objective;
        this.bounds = bounds;
        this.variables = variables;
        this.backOff = backOff;
    }

    /**
     * {@return the covariance of all variables, without bounds}
     *
     * @param objective the function that was minimised. It takes O(n) calls, or O(n²) for {@code Objective.ofValues},
     *     whose executor takes them
     */
    public static Covariance of(Objective objective) {
        return new Covariance(Arguments.nonNull("objective", objective), Constraints.NONE, null, BackOff.NEVER);
    }

    /**
     * {@return a copy that never calls the objective outside a box} A variable that is on a bound is held there: it has
     * no error, and the others' errors are those with it fixed.
     *
     * @param lower as for {@link Minimizer#withBounds(double[], double[])}; none by default. It is copied
     * @param upper likewise
     */
    public Covariance withBounds(double[] lower, double[] upper) {
        return new Covariance(objective, bounds.withBounds(lower, upper), variables, backOff);
    }

    /**
     * {@return a copy with the same bounds for every variable}
     *
     * @param lower finite or negative infinity
     * @param upper finite or positive infinity, and at least the lower one
     */
    public Covariance withBounds(double lower, double upper) {
        return new Covariance(objective, bounds.withBounds(lower, upper), variables, backOff);
    }

    /**
     * {@return a copy that reports on these variables only, in this order} Their errors still allow for all the others,
     * and exist even where some of those are not determined. With more than 100 free variables it needs no n × n array,
     * and sees only those faults of the Hessian that bear on the chosen ones. If that method fails, up to 2000
     * variables get the array after all where the heap can spare it.
     *
     * @param indices at least one, all different; all variables by default. It is copied
     */
    public Covariance withVariables(int... indices) {
        int[] copy = Arguments.nonNull("indices", indices).clone();
        Arguments.require(copy.length > 0, "indices", "empty", "name at least one variable");
        Set<Integer> seen = new HashSet<>();
        for (int k = 0; k < copy.length; k++) {
            Arguments.atLeast("indices[" + k + "]", copy[k], 0);
            Arguments.require(seen.add(copy[k]), "indices[" + k + "]", copy[k], "differ from the earlier ones");
        }
        return new Covariance(objective, bounds, copy, backOff);
    }

    /**
     * {@return a copy that takes shorter steps where the objective throws this} One thrown at x reaches the caller.
     *
     * @param type as for {@link Minimizer#withBackOffOn}; each call adds one
     */
    public Covariance withBackOffOn(Class<? extends Exception> type) {
        return new Covariance(objective, bounds, variables, backOff.and(type));
    }

    /**
     * Measures the Hessian and inverts it. An exception from the objective reaches the caller.
     *
     * @param x the minimum: finite, not empty and within the bounds; it is left unchanged
     * @return the errors, or the reason why there are none
     * @throws IllegalArgumentException before any call, if the matrices cannot fit the heap; or if the objective or its
     *     gradient is not finite at x
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; the flag stays set
     */
    public CovarianceReport at(double[] x) {
        double[] point = Arguments.point("x", x).clone();
        bounds.requireInside(point);
        int n = point.length;
        int[] chosen = variables == null ? IntStream.range(0, n).toArray() : variables;
        int last = Arrays.stream(chosen).max().orElse(0);
        Arguments.require(last < n, "A chosen index", last, "be below the number of variables, " + n);
        boolean[] held = new boolean[n];
        for (int i = 0; i < n; i++) {
            held[i] = point[i] == bounds.lower(i) || point[i] == bounds.upper(i);
        }
        InverseBlock block = Heap.allocate(
                "The covariance of " + chosen.length + " of " + n + " variables",
                InverseBlock.bytes(held, chosen),
                () -> "Choose the variables whose errors you need with withVariables, or raise -Xmx.",
                () -> new InverseBlock(held, chosen));
        Curvature.Function function = function(point);
        Curvature curvature = new Curvature(function, bounds, held, point);
        if (!curvature.isFinite()) {
            throw new IllegalArgumentException("The objective or its gradient is not finite at x, or an entry of the"
                    + " gradient was not written. A covariance needs a point inside the domain.");
        }
        InverseBlock result = block.compute(curvature);
        int[] onBounds = IntStream.range(0, n).filter(i -> held[i]).toArray();
        return new CovarianceReport(result.findings, result.inverse, chosen, onBounds, function.calls());
    }

    private Curvature.Function function(double[] x) {
        if (objective instanceof ValuesOnly values) {
            ToDoubleFunction<double[]> guarded = backOff.around(values.function(), x);
            return new Curvature.Function((point, none) -> guarded.applyAsDouble(point), false, values.executor());
        }
        Objective guarded = backOff.around(objective);
        return new Curvature.Function(
                (point, gradient) -> (Arrays.equals(point, x) ? objective : guarded).evaluate(point, gradient),
                true,
                null);
    }
}
