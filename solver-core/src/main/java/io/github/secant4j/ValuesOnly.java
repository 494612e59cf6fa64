package io.github.secant4j;

import io.github.secant4j.internal.differences.DifferenceGradient;
import io.github.secant4j.internal.region.Constraints;
import java.util.concurrent.Executor;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An objective without a gradient. A run does not call {@link #evaluate}, but takes the function and differences it.
 */
record ValuesOnly(
        ToDoubleFunction<double[]> function, @Nullable Executor executor) implements Objective {

    @Override
    public double evaluate(double[] x, double[] gradient) {
        DifferenceGradient differences = new DifferenceGradient(function, executor, Constraints.NONE, x);
        differences.compute(gradient, 0, false);
        return differences.value();
    }

    @Override
    public Objective negated() {
        return new ValuesOnly(x -> -function.applyAsDouble(x), executor);
    }
}
