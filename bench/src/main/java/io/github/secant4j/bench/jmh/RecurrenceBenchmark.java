package io.github.secant4j.bench.jmh;

import io.github.secant4j.Run;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One product Hv by the modified Strang recurrences, over a full history. It includes allocating the product. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class RecurrenceBenchmark {
    private static final int ITERATIONS = 50;

    /** The Broyden algorithms run the same recurrences, on other coefficients. */
    @Param("lbfgs-classic")
    public String method;

    private UnaryOperator<double[]> inverseHessian;
    private double[] vector;

    @Setup
    public void fillHistory(Workload workload) {
        Run run = workload.minimizer(method, ITERATIONS).start(workload.start());
        vector = run.minimize(workload).gradient();
        inverseHessian = run.inverseHessian();
    }

    @Benchmark
    public double[] product() {
        return inverseHessian.apply(vector);
    }
}
