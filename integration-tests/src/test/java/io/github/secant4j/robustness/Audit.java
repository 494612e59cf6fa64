package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Records an objective's calls, to hold a result against them. */
final class Audit implements Objective {
    /** The value and gradient are NaN if the call threw. */
    private static final class Call {
        final double[] x;
        double value = Double.NaN;
        double[] gradient;

        Call(double[] x) {
            this.x = x.clone();
            gradient = Functions.filled(x.length, Double.NaN);
        }
    }

    private final Objective objective;
    private final List<Call> calls = new ArrayList<>();

    Audit(Objective objective) {
        this.objective = objective;
    }

    /** Minimises without a penalty, and checks what has to hold whatever the status. */
    static Result minimize(Minimizer minimizer, Objective objective, double... start) {
        Audit audit = new Audit(objective);
        Result result = minimizer.minimize(audit, start);
        audit.verify(result, 0);
        return result;
    }

    /** Two results of what should be the same run. */
    static void assertSame(Result actual, Result expected) {
        assertThat(actual).hasToString(expected.toString());
        assertThat(actual.x()).isEqualTo(expected.x());
        assertThat(actual.gradient()).isEqualTo(expected.gradient());
        assertThat(List.of(actual.probes(), actual.restarts(), actual.fallbacks(), actual.skippedUpdates()))
                .isEqualTo(List.of(
                        expected.probes(), expected.restarts(), expected.fallbacks(), expected.skippedUpdates()));
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        for (double entry : x) {
            if (!Double.isFinite(entry)) {
                throw new AssertionError("The objective was given " + Arrays.toString(x));
            }
        }
        Call call = new Call(x);
        calls.add(call);
        call.value = objective.evaluate(x, gradient);
        call.gradient = gradient.clone();
        return call.value;
    }

    List<double[]> points() {
        return calls.stream().map(call -> call.x).toList();
    }

    /** The count is true, and some call at the result's x gave its value, less the penalty, and its gradient. */
    void verify(Result result, double penalty) {
        assertThat(result.evaluations()).isEqualTo(calls.size());
        double[] x = result.x();
        double[] gradient = result.gradient();
        boolean belongs = calls.stream()
                .filter(call -> Arrays.equals(call.x, x) && Arrays.equals(call.gradient, gradient))
                .anyMatch(call -> Double.compare(call.value + penalty, result.value()) == 0
                        || Math.abs(call.value + penalty - result.value())
                                <= (penalty == 0 ? 0 : 1e-14 * (penalty + Math.abs(call.value))));
        assertThat(belongs).as("value and gradient belong to x in %s", result).isTrue();
    }
}
