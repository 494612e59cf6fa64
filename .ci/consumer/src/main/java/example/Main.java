package example;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.autodiff.Formula;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import java.util.Arrays;

/** Solves a problem large enough to start the worker threads, and checks the answer. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        int n = 100_000;
        Objective bowl = Formula.of(n, f -> {
            for (int i = 0; i < n; i++) {
                f.add(f.x(i).minus(1).square().times((1 + i % 1000) / 2.0));
            }
        });
        Result result = Minimizer.of(LimitedMemoryBroyden.create()).minimize(bowl, new double[n]);
        if (Arrays.stream(result.x()).anyMatch(entry -> Math.abs(entry - 1) > 1e-6)) {
            throw new IllegalStateException(result.toString());
        }
        System.out.println(result.status() + " on " + Minimizer.kernels());
    }
}
