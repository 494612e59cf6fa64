package io.github.secant4j.bench.jmh;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Run;
import io.github.secant4j.dense.Backend;
import io.github.secant4j.dense.DenseBroyden;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jblas.NativeBlas;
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

/**
 * One iteration of a dense method, with the driver and an O(n) objective, against the bare matrix work of BFGS done the
 * obvious way in jblas.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class DenseBenchmark {
    /** Iterations in one call: a whole number of batches of deferred updates, so that each call pays its share. */
    private static final int ITERATIONS = 15;

    @Param({"1000", "4000"})
    public int n;

    /** A run on a quadratic that takes far more iterations than are timed. */
    @State(Scope.Thread)
    public static class Running {
        private static final int MAX_ITERATIONS = 1500;

        @Param({"bfgs-jblas", "ea1-jblas", "bfgs-java", "ea1-java"})
        public String method;

        private Minimizer minimizer;
        private Objective objective;
        private Run run;
        private int iterations;

        /** Starts a new run when the last has gone far enough, and takes it past its first, matrix-free batch. */
        @Setup(Level.Invocation)
        public void keepRunning(DenseBenchmark size) {
            if (iterations > 0 && iterations < MAX_ITERATIONS) {
                return;
            }
            double[] curvatures = new double[size.n];
            Arrays.setAll(curvatures, i -> Math.pow(1e8, i / (size.n - 1.0)));
            objective = (x, gradient) -> {
                double value = 0;
                for (int i = 0; i < x.length; i++) {
                    gradient[i] = curvatures[i] * (x[i] - 1);
                    value += gradient[i] * (x[i] - 1);
                }
                return value / 2;
            };
            DenseBroyden dense = method.startsWith("ea1") ? DenseBroyden.extraMultistep() : DenseBroyden.bfgs();
            minimizer = Minimizer.of(dense.withBackend(method.endsWith("java") ? Backend.JAVA : Backend.JBLAS))
                    .withGradientTolerance(0)
                    .withListener(progress -> ++iterations % ITERATIONS != 0);
            run = minimizer.start(new double[size.n]);
            iterations = 0;
            advance();
        }

        double advance() {
            int expected = iterations + ITERATIONS;
            double value = minimizer.resume(run).minimize(objective).value();
            if (iterations != expected) {
                throw new IllegalStateException("The run ended early, so the timing is void: " + run.result());
            }
            return value;
        }
    }

    /** H as one n × n array. */
    @State(Scope.Thread)
    public static class OneArray {
        private double[] matrix;
        private double[] s;
        private double[] product;

        @Setup
        public void fill(DenseBenchmark size) {
            // This loads jblas quietly, or says why it cannot.
            DenseBroyden.bfgs().withBackend(Backend.JBLAS);
            matrix = new double[size.n * size.n];
            s = new double[size.n];
            product = new double[size.n];
            Arrays.fill(matrix, 1);
            Arrays.fill(s, 1e-9);
        }
    }

    @Benchmark
    @OperationsPerInvocation(ITERATIONS)
    public double tiled(Running running) {
        return running.advance();
    }

    /** One product and one update of rank two. */
    @Benchmark
    public double plainJblas(OneArray h) {
        NativeBlas.dgemv('N', n, n, 1, h.matrix, 0, n, h.s, 0, 1, 0, h.product, 0, 1);
        NativeBlas.dger(n, n, 1, h.s, 0, 1, h.product, 0, 1, h.matrix, 0, n);
        NativeBlas.dger(n, n, 1, h.product, 0, 1, h.s, 0, 1, h.matrix, 0, n);
        return h.matrix[0];
    }
}
