package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;

/** The exceptions by which an objective says that a point lies outside its domain. */
record BackOff(List<Class<? extends Exception>> types) {
    static final BackOff NEVER = new BackOff(List.of());

    BackOff and(Class<? extends Exception> type) {
        List<Class<? extends Exception>> all = new ArrayList<>(types);
        all.add(Arguments.nonNull("type", type));
        return new BackOff(List.copyOf(all));
    }

    /** The objective with NaN in place of those exceptions. */
    Objective around(Objective objective) {
        if (types.isEmpty()) {
            return objective;
        }
        return (x, gradient) -> {
            try {
                return objective.evaluate(x, gradient);
            } catch (Exception thrown) {
                if (!covers(thrown)) {
                    throw thrown;
                }
                Arrays.fill(gradient, Double.NaN);
                return Double.NaN;
            }
        };
    }

    /** The function with NaN in place of those exceptions, except at the start, from which there is no way back. */
    ToDoubleFunction<double[]> around(ToDoubleFunction<double[]> function, double[] start) {
        if (types.isEmpty()) {
            return function;
        }
        return x -> {
            boolean atStart = Arrays.equals(x, start);
            try {
                return function.applyAsDouble(x);
            } catch (Exception thrown) {
                if (atStart || !covers(thrown)) {
                    throw thrown;
                }
                return Double.NaN;
            }
        };
    }

    /** Cancelling says nothing about the point, even if a supertype of its exception was named. */
    private boolean covers(Exception thrown) {
        return !(thrown instanceof CancellationException || thrown instanceof InterruptedException)
                && types.stream().anyMatch(type -> type.isInstance(thrown));
    }
}
