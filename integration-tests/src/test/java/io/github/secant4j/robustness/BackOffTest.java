package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Objectives that throw outside their domain. */
class BackOffTest {
    private static final double[] START = {3};
    private static final Minimizer PLAIN = Minimizer.of(Lbfgs.create()).withFirstStep(100);
    private static final Minimizer GUARDED =
            PLAIN.withBackOffOn(IllegalArgumentException.class).withBackOffOn(IllegalStateException.class);

    /** x − ln x, on 0 < x ≤ 3. */
    private static Objective barrier(boolean valuesOnly, DoubleSupplier outside) {
        Objective f = (x, g) -> {
            g[0] = 1 - 1 / x[0];
            return x[0] > 0 && x[0] <= 3 ? x[0] - Math.log(x[0]) : outside.getAsDouble();
        };
        return valuesOnly ? Objective.ofValues(x -> f.evaluate(x, new double[1])) : f;
    }

    private static Objective throwing(boolean valuesOnly, RuntimeException thrown) {
        return barrier(valuesOnly, () -> {
            throw thrown;
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNamedExceptionOrItsSubclassActsAsNaN(boolean valuesOnly) {
        Result expected = PLAIN.minimize(barrier(valuesOnly, () -> Double.NaN), START);
        Result result = GUARDED.minimize(throwing(valuesOnly, new NumberFormatException()), START);

        assertThat(result.converged()).isTrue();
        assertThat(result.x()).containsExactly(expected.x()).containsExactly(new double[] {1}, within(1e-5));
        assertThat(result.evaluations()).isEqualTo(expected.evaluations());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void othersReachTheCallerAsDoesOneAtTheStart(boolean valuesOnly) {
        for (RuntimeException other : new RuntimeException[] {new ArithmeticException(), new CancellationException()}) {
            assertThatThrownBy(() -> GUARDED.minimize(throwing(valuesOnly, other), START))
                    .isSameAs(other);
        }
        RuntimeException named = new IllegalStateException();
        assertThatThrownBy(() -> GUARDED.minimize(throwing(valuesOnly, named), new double[] {-1}))
                .isSameAs(named);
        assertThatThrownBy(() -> PLAIN.minimize(throwing(valuesOnly, named), START))
                .isSameAs(named);
    }
}
