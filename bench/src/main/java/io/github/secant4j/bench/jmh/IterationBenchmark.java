package io.github.secant4j.bench.jmh;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One whole iteration with a full history: the direction, the line search with its evaluations, and the update. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class IterationBenchmark {
    /** Enough to hide the cost of resuming a run and of copying its result. */
    private static final int BATCH = 50;

    /** A run starts afresh after this many iterations, long before it could converge. */
    private static final int LIFETIME = 2000;

    @Param({"lbfgs-classic", "broyden-3.1:eta=1.3", "broyden-3.2:eta=1.3", "broyden-3.3:eta=1.3"})
    public String method;

    private Minimizer minimizer;
    private Run run;
    private int iterations = LIFETIME;

    @Setup(Level.Invocation)
    public void allowNextBatch(Workload workload) {
        if (iterations >= LIFETIME) {
            minimizer = workload.minimizer(method, BATCH);
            run = minimizer.start(workload.start());
            iterations = run.minimize(workload).iterations();
        }
        iterations += BATCH;
        minimizer.withMaxIterations(iterations).resume(run);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public Result iteration(Workload workload) {
        Result result = run.minimize(workload);
        if (result.iterations() != iterations) {
            throw new IllegalStateException("The run stopped within a batch, so the time is wrong. " + result);
        }
        return result;
    }
}
