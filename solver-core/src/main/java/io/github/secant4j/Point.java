package io.github.secant4j;

/** An evaluated point. It does not copy its arrays. */
final class Point {
    final double[] x;
    final double[] gradient;
    final double value;
    final double gradientNorm;

    Point(double[] x, double[] gradient, double value, double gradientNorm) {
        this.x = x;
        this.gradient = gradient;
        this.value = value;
        this.gradientNorm = gradientNorm;
    }
}
