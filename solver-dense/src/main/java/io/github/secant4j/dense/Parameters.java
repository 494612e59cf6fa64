package io.github.secant4j.dense;

import io.github.secant4j.EtaRule;
import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.model.BroydenFormulas;
import org.jspecify.annotations.Nullable;

/** Which member of the Broyden class to update with: η by a rule if there is one, else the constant. */
record Parameters(double eta, @Nullable EtaRule rule, double gamma, double rho) {
    static final Parameters BFGS = new Parameters(1, null, 1, 1);

    /** A negative η must leave this part of the determinant that DFP would give. */
    private static final double MIN_DETERMINANT = 1e-4;

    /** The η for a pair with a = yᵀHy and b = sᵀy, where ratio = ρ/γ. */
    double eta(double a, double b, double ratio) {
        if (rule == null) {
            return eta;
        }
        return rule == EtaRule.SR1 ? BroydenFormulas.rankOne(a, b, ratio) : BroydenFormulas.hoshino(a, b, ratio);
    }

    /** Whether H stays positive definite: det H₊ is DFP's times η(ac/b² − 1) + 1. c = sᵀBs is NaN if unknown. */
    static boolean keepsDefinite(double eta, double a, double b, double c) {
        return Double.isFinite(eta) && (eta >= 0 || eta * ((a / b) * (c / b) - 1) + 1 > MIN_DETERMINANT);
    }

    String identity() {
        return "eta = " + (rule == null ? Text.exact(eta) : rule.name()) + ", gamma = " + Text.exact(gamma) + ", rho = "
                + Text.exact(rho);
    }
}
