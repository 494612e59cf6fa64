package example;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.broyden.LimitedMemoryBroyden;
import java.util.Arrays;

/** Solves a problem large enough to start the worker threads, and checks the answer. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Objective bowl = (x, gradient) -> {
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                gradient[i] = (1 + i % 1000) * (x[i] - 1);
                value += gradient[i] * (x[i] - 1) / 2;
            }
            return value;
        };
        Result result = Minimizer.of(LimitedMemoryBroyden.create()).minimize(bowl, new double[100_000]);
        if (Arrays.stream(result.x()).anyMatch(entry -> Math.abs(entry - 1) > 1e-6)) {
            throw new IllegalStateException(result.toString());
        }
        System.out.println(result.status() + " on " + Minimizer.kernels());
    }
}
