package io.github.secant4j.bench.run;

/** When a run ends: at max|g| ≤ tolerance, or when a budget is spent. */
public record Limits(double tolerance, int maxEvaluations, int maxIterations) {
    public Limits(double tolerance, int maxEvaluations) {
        this(tolerance, maxEvaluations, Integer.MAX_VALUE);
    }
}
