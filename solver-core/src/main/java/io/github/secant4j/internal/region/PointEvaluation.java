package io.github.secant4j.internal.region;

/**
 * What the driver needs to know of an evaluated point.
 *
 * @param value the value, penalty included
 * @param slope the derivative along the path; not finite if any entry of the gradient is not
 * @param gradientNorm max|g| of the projected gradient
 */
public record PointEvaluation(double value, double slope, double gradientNorm) {

    public boolean isFinite() {
        return Double.isFinite(value) && Double.isFinite(slope);
    }
}
