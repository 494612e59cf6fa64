package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.search.LuksanSearch;
import io.github.secant4j.internal.search.StrongWolfe;
import io.github.secant4j.internal.search.WeakWolfe;
import io.github.secant4j.internal.search.WolfeSearch;

/**
 * The conditions on a step t along φ(t) = f(x + t·d). All kinds need φ(t) − φ(0) ≤ ε₁·t·φ′(0), go by slopes alone where
 * that change is lost in rounding, and back off from NaN and infinity. Immutable.
 */
public final class LineSearch {
    private enum Kind {
        WEAK,
        STRONG,
        LUKSAN
    }

    private final Kind kind;
    private final double decrease;
    private final double curvature;

    private LineSearch(Kind kind, double decrease, double curvature) {
        this.kind = kind;
        this.decrease = decrease;
        this.curvature = curvature;
    }

    /** {@return the default search, for φ′(t) ≥ ε₂·φ′(0), by safeguarded cubic interpolation} */
    public static LineSearch weakWolfe() {
        return new LineSearch(Kind.WEAK, 1e-4, 0.9);
    }

    /** {@return the search of Moré and Thuente (1994), for |φ′(t)| ≤ ε₂·|φ′(0)|} */
    public static LineSearch strongWolfe() {
        return new LineSearch(Kind.STRONG, 1e-4, 0.9);
    }

    /**
     * {@return the search of Lukšan's own codes, for repeating the experiments of Vlček and Lukšan (2008)} Its first
     * trial is x − g, so it depends on the units of f and x and may need {@link Minimizer#withMaxStep}. Once it has
     * shortened a step, it drops the condition on φ′(t).
     */
    public static LineSearch luksan() {
        return new LineSearch(Kind.LUKSAN, 1e-4, 0.9);
    }

    /**
     * Sets the two constants.
     *
     * @param decrease ε₁, between 0 and 0.5 exclusive; 1e-4 by default
     * @param curvature ε₂, between ε₁ and 1 exclusive; 0.9 by default. Smaller means more exact and more evaluations
     * @return a copy with these constants
     */
    public LineSearch withConstants(double decrease, double curvature) {
        Arguments.require(decrease > 0 && decrease < 0.5, "decrease", decrease, "lie strictly between 0 and 0.5");
        String rule = "lie strictly between decrease, " + decrease + ", and 1";
        Arguments.require(curvature > decrease && curvature < 1, "curvature", curvature, rule);
        return new LineSearch(kind, decrease, curvature);
    }

    WolfeSearch newSearch() {
        return switch (kind) {
            case WEAK -> new WeakWolfe(decrease, curvature);
            case STRONG -> new StrongWolfe(decrease, curvature);
            case LUKSAN -> new LuksanSearch(decrease, curvature);
        };
    }

    /** A checkpoint stores it, so the text for a given search must never change. */
    String identity() {
        String name = switch (kind) {
            case WEAK -> "weak Wolfe";
            case STRONG -> "strong Wolfe";
            case LUKSAN -> "Luksan";
        };
        return name + "(" + Text.exact(decrease) + ", " + Text.exact(curvature) + ")";
    }

    /** {@return the kind of search and its constants} */
    @Override
    public String toString() {
        return identity();
    }
}
