package io.github.secant4j.bench.jmh;

import io.github.secant4j.autodiff.Formula;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time to build a formula. After each trial it prints the memory that one keeps, with its work space. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {})
@Warmup(iterations = 3)
@Measurement(iterations = 5)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class FormulaSetupBenchmark {
    @Param({"rosenbrock", "weibull", "garch"})
    public String model;

    @Param({"100000", "1000000"})
    public int terms;

    private FormulaCase chosen;

    @Setup
    public void makeData() {
        chosen = switch (model) {
            case "rosenbrock" -> FormulaCase.rosenbrock(terms + 1);
            case "weibull" -> FormulaCase.weibull(terms);
            case "garch" -> FormulaCase.garch(terms);
            default -> throw new IllegalArgumentException("There is no model " + model + ".");
        };
    }

    @Benchmark
    public Formula build() {
        return chosen.formula();
    }

    @TearDown
    public void printRetainedMemory() {
        long before = liveBytes();
        Formula formula = chosen.formula();
        chosen.requireAgreement(formula);
        double megabytes = (liveBytes() - before) / 1e6;
        // Using the formula again keeps it alive through the measurement.
        chosen.requireAgreement(formula);
        System.out.printf(Locale.ROOT, "%n%s with %d terms retains %.2f MB%n", model, terms, megabytes);
    }

    private static long liveBytes() {
        long least = Long.MAX_VALUE;
        // The serial collector leaves some garbage in place in three of four full collections.
        for (int k = 0; k < 4; k++) {
            System.gc();
            MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
            least = Math.min(least, heap.getUsed());
        }
        return least;
    }
}
