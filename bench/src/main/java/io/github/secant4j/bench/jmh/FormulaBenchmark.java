package io.github.secant4j.bench.jmh;

import io.github.secant4j.Objective;
import io.github.secant4j.autodiff.Formula;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/** One value and gradient from a formula, beside hand-written code, in a JVM with no flags. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
        value = 1,
        jvmArgs = {})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class FormulaBenchmark {
    /** There is also {@code garch}, a recurrence. */
    @Param({"rosenbrock", "lennard-jones", "surface", "dense-logistic", "sparse-logistic", "weibull"})
    public String problem;

    private Formula formula;
    private Objective handWritten;
    private double[] x;
    private double[] gradient;

    @Setup
    public void build() {
        FormulaCase chosen = switch (problem) {
            case "rosenbrock" -> FormulaCase.rosenbrock(100_000);
            case "lennard-jones" -> FormulaCase.lennardJones(100);
            case "surface" -> FormulaCase.surface(300);
            case "dense-logistic" -> FormulaCase.denseLogistic(10_000, 100);
            case "sparse-logistic" -> FormulaCase.sparseLogistic(50_000, 20_000, 20);
            case "weibull" -> FormulaCase.weibull(100_000);
            case "garch" -> FormulaCase.garch(10_000);
            default -> throw new IllegalArgumentException("There is no problem " + problem + ".");
        };
        formula = chosen.formula();
        chosen.requireAgreement(formula);
        handWritten = chosen.handWritten();
        x = chosen.x();
        gradient = new double[x.length];
    }

    @Benchmark
    public double formula() {
        return formula.evaluate(x, gradient);
    }

    @Benchmark
    public double handWritten() {
        return handWritten.evaluate(x, gradient);
    }

    /** A line for each problem whose average time was measured both ways. */
    public static List<String> ratios(Collection<RunResult> results) {
        Map<String, Double> byHand = times(results, "handWritten");
        return times(results, "formula").entrySet().stream()
                .filter(time -> byHand.containsKey(time.getKey()))
                .map(time -> String.format(
                        Locale.ROOT,
                        "%-16s formula / hand-written = %.2f",
                        time.getKey(),
                        time.getValue() / byHand.getOrDefault(time.getKey(), Double.NaN)))
                .toList();
    }

    private static Map<String, Double> times(Collection<RunResult> results, String method) {
        Map<String, Double> times = new LinkedHashMap<>();
        for (RunResult result : results) {
            if (result.getParams().getBenchmark().equals(FormulaBenchmark.class.getName() + "." + method)
                    && result.getParams().getMode() == Mode.AverageTime) {
                times.put(
                        result.getParams().getParam("problem"),
                        result.getPrimaryResult().getScore());
            }
        }
        return times;
    }
}
