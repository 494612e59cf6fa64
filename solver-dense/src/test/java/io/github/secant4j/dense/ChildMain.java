package io.github.secant4j.dense;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import java.util.Arrays;

/** Solves a quadratic of the given size in a JVM of its own, and reports on one line. */
public final class ChildMain {
    private ChildMain() {}

    public static void main(String[] args) {
        int n = Integer.parseInt(args[0]);
        Objective bowl = (x, g) -> {
            double value = 0;
            for (int i = 0; i < n; i++) {
                g[i] = (1 + i % 20) * x[i];
                value += g[i] * x[i] / 2;
            }
            return value;
        };
        double[] start = new double[n];
        Arrays.fill(start, 1);
        DenseBroyden method = DenseBroyden.create();
        String report = Minimizer.of(method).minimize(bowl, start).status() + " " + method.backendFor(n);
        if (args.length > 1) {
            try {
                method.withBackend(Backend.JBLAS);
            } catch (IllegalStateException refused) {
                report += " " + refused.getMessage();
            }
        }
        System.out.println(report);
    }
}
