package io.github.secant4j.internal.secant;

import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.Step;

/**
 * Zhang and Xu's (2001) ŷ = y + θu/(sᵀu) with θ = 6(f − f₊) + 3(g + g₊)ᵀs. Then sᵀŷ is the curvature at x₊ of the cubic
 * through both values and slopes. An instance serves any u = ofStep·s + ofGradient·g₊ + ofChange·y.
 */
public final class FunctionValues implements PairRule {
    /** The vectors that an instance holds. */
    public static final int VECTORS = 1;

    /** Their (10): sᵀŷ keeps this part of sᵀy. */
    private static final double MIN_CURVATURE = 1e-4;

    /** The ϱ of their assumption (A3), |sᵀu| ≥ ϱ‖s‖‖u‖. An exact line search breaks it for u = g₊. */
    private static final double MIN_COSINE = 1e-4;

    private final Vectors vectors;
    private final double ofStep;
    private final double ofGradient;
    private final double ofChange;
    private final double[] corrected;

    public FunctionValues(Vectors vectors, double ofStep, double ofGradient, double ofChange) {
        this.vectors = vectors;
        this.ofStep = ofStep;
        this.ofGradient = ofGradient;
        this.ofChange = ofChange;
        corrected = vectors.allocate();
    }

    /** The rule for u = y, where ŷ = y/ρ: it needs no vector. */
    public static Pair rescaled(Step step) {
        step.raw.rho = step.raw.sy / (step.raw.sy + theta(step));
        return step.raw;
    }

    private static double theta(Step step) {
        double theta = 3 * (step.slopeBefore + step.slopeAfter()) - 6 * step.valueChange;
        boolean measurable = Math.abs(theta) > 6 * step.valueNoise && Double.isFinite(theta);
        return measurable ? Math.max(theta, (MIN_CURVATURE - 1) * step.raw.sy) : 0;
    }

    @Override
    public Pair pair(Step step) {
        double theta = theta(step);
        if (theta == 0) {
            return step.raw;
        }
        Kernels kernels = vectors.kernels();
        double[] s = step.raw.s;
        double[] u = corrected;
        double[] products = vectors.sweep(2, 0, (from, to, sums) -> {
            kernels.mix(ofGradient, step.gradient, ofChange, step.raw.y, u, from, to);
            kernels.mix(1, u, ofStep, s, u, from, to);
            sums[0] += kernels.dot(s, u, from, to);
            sums[1] += kernels.dot(u, u, from, to);
        });
        double su = products[0];
        if (!(Math.abs(su) > MIN_COSINE * Math.sqrt(step.ss) * Math.sqrt(products[1]))) {
            return rescaled(step);
        }
        vectors.mix(1, step.raw.y, theta / su, u, corrected);
        Pair pair = new Pair(s, corrected, false);
        pair.sy = step.raw.sy + theta;
        return pair;
    }
}
