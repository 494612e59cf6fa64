package io.github.secant4j.internal.outcome;

/** An evaluated point. It does not copy its arrays. */
public final class EvaluatedPoint {
    public final double[] x;
    public final double[] gradient;
    public final double value;
    public final double gradientNorm;

    public EvaluatedPoint(double[] x, double[] gradient, double value, double gradientNorm) {
        this.x = x;
        this.gradient = gradient;
        this.value = value;
        this.gradientNorm = gradientNorm;
    }
}
