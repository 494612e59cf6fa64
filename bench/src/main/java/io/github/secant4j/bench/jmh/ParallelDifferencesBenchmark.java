package io.github.secant4j.bench.jmh;

import io.github.secant4j.Covariance;
import io.github.secant4j.CovarianceReport;
import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Three iterations in 32 variables on a function that waits 2 ms, or the standard errors in 16, with the calls in turn
 * or on eight threads.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class ParallelDifferencesBenchmark {
    private final ExecutorService pool = Executors.newFixedThreadPool(8);

    private static double simulate(double[] x) {
        LockSupport.parkNanos(2_000_000);
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            value += (i + 1) * x[i] * x[i];
        }
        return value;
    }

    private static Result fit(Objective objective) {
        double[] start = new double[32];
        Arrays.fill(start, 1);
        return Minimizer.of(Lbfgs.classic()).withMaxIterations(3).minimize(objective, start);
    }

    @Benchmark
    public Result serial() {
        return fit(Objective.ofValues(ParallelDifferencesBenchmark::simulate));
    }

    @Benchmark
    public Result eightThreads() {
        return fit(Objective.ofValues(ParallelDifferencesBenchmark::simulate, pool));
    }

    @Benchmark
    public CovarianceReport errorsSerial() {
        return Covariance.of(Objective.ofValues(ParallelDifferencesBenchmark::simulate))
                .at(new double[16]);
    }

    @Benchmark
    public CovarianceReport errorsOnEightThreads() {
        return Covariance.of(Objective.ofValues(ParallelDifferencesBenchmark::simulate, pool))
                .at(new double[16]);
    }

    @TearDown
    public void stop() {
        pool.shutdown();
    }
}
