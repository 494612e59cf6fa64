package io.github.secant4j.bench.jmh;

import io.github.secant4j.Minimizer;
import io.github.secant4j.bench.run.LibrarySolver;
import io.github.secant4j.bench.run.Limits;
import io.github.secant4j.bench.run.Methods;
import io.github.secant4j.problems.Problem;
import java.util.Arrays;
import java.util.Locale;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A size, a kernel set, and a diagonal quadratic that is cheap to evaluate and takes thousands of iterations. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Workload implements Problem {
    private static final double CONDITION = 1e8;

    @Param({"1000", "100000", "1000000"})
    public int n;

    @Param({"plain", "vector"})
    public String kernels;

    private double[] curvatures;

    /** JMH forks a JVM for each set of parameters, so the kernels have not been chosen yet. */
    @Setup
    public void prepare() {
        System.setProperty("secant4j.kernels", kernels);
        if (!Minimizer.kernels().toLowerCase(Locale.ROOT).startsWith(kernels)) {
            throw new IllegalStateException("kernels is " + kernels + ", but this JVM runs " + Minimizer.kernels());
        }
        curvatures = new double[n];
        Arrays.setAll(curvatures, i -> Math.pow(CONDITION, -(double) i / n));
    }

    /** With a tolerance of 0, so that only the iteration limit stops a run. */
    Minimizer minimizer(String method, int iterations) {
        return ((LibrarySolver) Methods.parse(method)).minimizer(this, new Limits(0, Integer.MAX_VALUE, iterations));
    }

    @Override
    public String name() {
        return "diagonal-quadratic";
    }

    @Override
    public double[] start() {
        double[] start = new double[n];
        Arrays.fill(start, 1);
        return start;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double twice = 0;
        for (int i = 0; i < x.length; i++) {
            gradient[i] = curvatures[i] * x[i];
            twice += gradient[i] * x[i];
        }
        return twice / 2;
    }
}
