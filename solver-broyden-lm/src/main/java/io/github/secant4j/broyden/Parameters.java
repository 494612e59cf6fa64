package io.github.secant4j.broyden;

import io.github.secant4j.EtaRule;
import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.model.BroydenFormulas;
import io.github.secant4j.lbfgs.internal.history.History.Coefficients;
import org.jspecify.annotations.Nullable;

/** Which member of the Broyden class to update with: η by a rule if there is one, else the constant. */
record Parameters(double eta, @Nullable EtaRule rule, double gamma, double rho) {
    static final Parameters BFGS = new Parameters(1, null, 1, 1);

    /** SR1's rank-one term grows like 1/(ρb/γ − a), so that difference must keep this part of ρb/γ. */
    private static final double RANK_ONE_MARGIN = 1e-4;

    /** Whether η is always 1, so that ŝ = s and ŷ = y whatever γ and ρ are. */
    boolean isBfgs() {
        return rule == null && eta == 1;
    }

    /** The scalars of the update with η = 1. */
    Coefficients bfgs(double b, double pairRho) {
        return Coefficients.bfgs(b, rho * pairRho, gamma);
    }

    /** The update for a pair with a = yᵀHy, b = sᵀy and its own ρ. Its μ is NaN or negative if there is none. */
    BroydenUpdate update(double a, double b, double pairRho) {
        double ratio = rho * pairRho / gamma;
        if (rule == EtaRule.SR1) {
            boolean safe = ratio * b - a > RANK_ONE_MARGIN * ratio * b;
            return new BroydenUpdate(
                    a, b, BroydenFormulas.rankOne(a, b, ratio), safe ? 0 : Double.NaN, gamma, rho * pairRho);
        }
        double chosen = rule == EtaRule.HOSHINO ? BroydenFormulas.hoshino(a, b, ratio) : eta;
        return new BroydenUpdate(a, b, chosen, BroydenFormulas.mu(chosen, a, b, ratio), gamma, rho * pairRho);
    }

    String identity() {
        return "eta = " + (rule == null ? Text.exact(eta) : rule.name()) + ", gamma = " + Text.exact(gamma) + ", rho = "
                + Text.exact(rho);
    }
}
