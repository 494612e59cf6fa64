package io.github.secant4j.bench.jmh;

import io.github.secant4j.Run;
import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.problems.Problem;
import io.github.secant4j.problems.Test14;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One product Hv by the modified Strang recurrences, over a full history. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class RecurrenceBenchmark {
    private UnaryOperator<double[]> inverseHessian;
    private double[] vector;

    @Setup
    public void fillHistory() {
        Problem problem = Test14.problem(1, 1000);
        Run run = ((LibrarySolver) Methods.parse("lbfgs-classic"))
                .minimizer(problem, new Limits(0, 1000, 20))
                .start(problem.start());
        vector = run.minimize(problem).gradient();
        inverseHessian = run.inverseHessian();
    }

    @Benchmark
    public double[] product() {
        return inverseHessian.apply(vector);
    }
}
