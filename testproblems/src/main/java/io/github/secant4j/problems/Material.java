package io.github.secant4j.problems;

/** An isotropic elastic material with a Young's modulus of 1. Matrices are 3 × 3, stored row by row. */
@FunctionalInterface
interface Material {

    /** Returns the energy density at the gradient of a field, and assigns its derivative to the stress. */
    double density(double[] gradient, double[] stress);

    /** μ |ε|² + λ (tr ε)² / 2, where ε is the symmetric part of the gradient of the displacement. */
    static Material hooke(double poisson) {
        double mu = shearModulus(poisson);
        double lambda = lameConstant(poisson);
        return (h, stress) -> {
            double tension = lambda * (h[0] + h[4] + h[8]);
            stress[0] = 2 * mu * h[0] + tension;
            stress[4] = 2 * mu * h[4] + tension;
            stress[8] = 2 * mu * h[8] + tension;
            stress[1] = stress[3] = mu * (h[1] + h[3]);
            stress[2] = stress[6] = mu * (h[2] + h[6]);
            stress[5] = stress[7] = mu * (h[5] + h[7]);
            return Slices.dot(stress, h, 0) / 2;
        };
    }

    /** μ (|F|² - 3) / 2 - μ ln J + λ (ln J)² / 2, for the gradient F of the position; infinite unless J = det F > 0. */
    static Material neoHookean(double poisson) {
        double mu = shearModulus(poisson);
        double lambda = lameConstant(poisson);
        return (f, stress) -> {
            double determinant = cofactors(f, stress);
            if (determinant <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            double log = Math.log(determinant);
            double tension = (lambda * log - mu) / determinant;
            double squares = 0;
            for (int k = 0; k < 9; k++) {
                squares += f[k] * f[k];
                stress[k] = mu * f[k] + tension * stress[k];
            }
            return mu * ((squares - 3) / 2 - log) + lambda * log * log / 2;
        };
    }

    /** Returns the determinant, and assigns its derivative to the cofactors. */
    static double cofactors(double[] a, double[] cofactors) {
        cross(a, 3, 6, cofactors, 0);
        cross(a, 6, 0, cofactors, 3);
        cross(a, 0, 3, cofactors, 6);
        return a[0] * cofactors[0] + a[1] * cofactors[1] + a[2] * cofactors[2];
    }

    private static void cross(double[] a, int u, int v, double[] product, int at) {
        product[at] = a[u + 1] * a[v + 2] - a[u + 2] * a[v + 1];
        product[at + 1] = a[u + 2] * a[v] - a[u] * a[v + 2];
        product[at + 2] = a[u] * a[v + 1] - a[u + 1] * a[v];
    }

    private static double shearModulus(double poisson) {
        return 0.5 / (1 + poisson);
    }

    private static double lameConstant(double poisson) {
        return poisson / ((1 + poisson) * (1 - 2 * poisson));
    }
}
