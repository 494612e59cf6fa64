package io.github.secant4j;

import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.secant.AlternatingImplicit;
import io.github.secant4j.internal.secant.ConjugateCorrection;
import io.github.secant4j.internal.secant.FunctionValues;
import io.github.secant4j.internal.secant.Multistep;
import io.github.secant4j.internal.secant.Multistep.Nodes;
import java.util.function.Function;

/** Turns the latest steps into the pair that a method updates with. Immutable. */
public final class SecantRule {

    /** Where a multistep rule puts the nodes of its interpolating path. */
    public enum Spacing {
        /** Neighbouring nodes are one apart, whatever the steps' lengths. */
        UNIT,

        /** Neighbouring nodes are as far apart as their points. */
        ACCUMULATIVE,

        /** Each node is as far from the newest as its point is. */
        FIXED_POINT
    }

    /** The vector u along which Zhang and Xu's rule corrects y. */
    public enum Along {
        /** u = y, which they recommend. It amounts to a ρ for the unchanged pair, so every method takes it. */
        GRADIENT_CHANGE,

        /** u = s. */
        STEP,

        /** u = g, the gradient before the step. */
        OLD_GRADIENT,

        /** u = g₊, the gradient after the step. */
        NEW_GRADIENT
    }

    /** The coefficients grow like 2 to the order, and overflow soon after this. */
    private static final int HIGHEST_ORDER = 1000;

    private static final SecantRule STANDARD = new SecantRule("standard secant", true, 0, vectors -> step -> step.raw);

    private final String identity;
    private final boolean keepsPair;
    private final int vectorCount;
    private final Function<Vectors, PairRule> factory;

    private SecantRule(String identity, boolean keepsPair, int vectorCount, Function<Vectors, PairRule> factory) {
        this.identity = identity;
        this.keepsPair = keepsPair;
        this.vectorCount = vectorCount;
        this.factory = factory;
    }

    /** {@return the usual rule: the step s and the change y in the gradient, as they are} */
    public static SecantRule standard() {
        return STANDARD;
    }

    /**
     * {@return the rule that makes each step conjugate to the one before, after Vlček and Lukšan} It updates with (s −
     * αu, y − βv), where (u, v) is the previous update's pair, unless f is too far from a quadratic for that. It is
     * meant for the limited-memory methods, and holds two vectors.
     */
    public static SecantRule conjugateCorrection() {
        return new SecantRule("conjugate correction", false, ConjugateCorrection.VECTORS, ConjugateCorrection::new);
    }

    /**
     * {@return the multistep rule of Ford and Moghrabi (1992)} It updates with the tangents of polynomials through the
     * last {@code order} + 1 points and gradients. It uses a lower order at the start, and wherever nodes cross or the
     * pair lacks curvature. It holds 2·{@code order} vectors.
     *
     * @param order the number of steps, from 1 to 1000; 1 is the standard rule, and more than 3 rarely pays
     * @param spacing where the nodes lie
     */
    public static SecantRule multistep(int order, Spacing spacing) {
        return switch (Arguments.nonNull("spacing", spacing)) {
            case UNIT -> multistep("unit", order, Nodes.UNIT);
            case ACCUMULATIVE -> multistep("accumulative", order, Nodes.LENGTH);
            case FIXED_POINT -> multistep("fixed-point", order, Nodes.DISTANCE);
        };
    }

    private static SecantRule multistep(String name, int order, Nodes nodes) {
        Arguments.require(order >= 1 && order <= HIGHEST_ORDER, "order", order, "be from 1 to " + HIGHEST_ORDER);
        if (order == 1) {
            return STANDARD;
        }
        return new SecantRule(
                name + " " + order + "-step secant", false, 2 * order, vectors -> new Multistep(vectors, order, nodes));
    }

    /** {@return M2, the two-step rule with unit spacing: r = s − s₋/3} */
    public static SecantRule m2() {
        return multistep(2, Spacing.UNIT);
    }

    /** {@return M3, the three-step rule with unit spacing} */
    public static SecantRule m3() {
        return multistep(3, Spacing.UNIT);
    }

    /** {@return A1, the two-step rule with accumulative spacing} */
    public static SecantRule a1() {
        return multistep(2, Spacing.ACCUMULATIVE);
    }

    /** {@return F1, the two-step rule with fixed-point spacing} */
    public static SecantRule f1() {
        return multistep(2, Spacing.FIXED_POINT);
    }

    /**
     * {@return Ford's implicit rule, which alternates one-step and two-step updates} It measures steps in the matrix
     * that a BFGS update would give, without forming it. It holds four vectors.
     */
    public static SecantRule alternatingImplicit() {
        return new SecantRule(
                "alternating implicit secant", false, AlternatingImplicit.VECTORS, AlternatingImplicit::new);
    }

    /**
     * {@return a reconstruction of the N-step implicit rule of Al-Bayati and Metras} It is {@link #multistep} with
     * neighbouring nodes √(sᵀy) apart. It may differ from the paper's, whose formulas were not available.
     *
     * @param order the number of steps, from 1 to 1000; the paper tries 2 to 5
     */
    public static SecantRule implicit(int order) {
        return multistep("implicit", order, Nodes.CURVATURE);
    }

    /** {@return Zhang and Xu's rule with the recommended {@link Along#GRADIENT_CHANGE}} */
    public static SecantRule zhangXu() {
        return zhangXu(Along.GRADIENT_CHANGE);
    }

    /**
     * {@return the rule of Zhang and Xu (2001), which uses values of f to make the curvature along s exact on a cubic}
     * It keeps at least 1e-4 of sᵀy, makes no correction within the rounding error of f, and corrects along y when u is
     * nearly orthogonal to s.
     *
     * @param along the vector u in ŷ = y + θu/(sᵀu)
     */
    public static SecantRule zhangXu(Along along) {
        return switch (Arguments.nonNull("along", along)) {
            case GRADIENT_CHANGE ->
                new SecantRule("Zhang-Xu secant(u = y)", true, 0, vectors -> FunctionValues::rescaled);
            case STEP -> zhangXu("s", 1, 0, 0);
            case OLD_GRADIENT -> zhangXu("g", 0, 1, -1);
            case NEW_GRADIENT -> zhangXu("g+", 0, 1, 0);
        };
    }

    private static SecantRule zhangXu(String u, double ofStep, double ofGradient, double ofChange) {
        return new SecantRule(
                "Zhang-Xu secant(u = " + u + ")",
                false,
                FunctionValues.VECTORS,
                vectors -> new FunctionValues(vectors, ofStep, ofGradient, ofChange));
    }

    /** {@return whether the rule leaves s and y as measured, which Algorithms 3.2 and 3.3 require} */
    public boolean keepsPair() {
        return keepsPair;
    }

    /** A checkpoint stores it, so the text for a given rule must never change. */
    String identity() {
        return identity;
    }

    int vectorCount() {
        return vectorCount;
    }

    PairRule newRule(Vectors vectors) {
        return factory.apply(vectors);
    }

    /** {@return the rule's name and settings} */
    @Override
    public String toString() {
        return identity;
    }
}
