package io.github.secant4j.lbfgs.internal.initial;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Step;
import java.util.Arrays;

/**
 * H₀ = (b/yᵀDy)·D, where each step replaces D⁻¹ by the diagonal of its scaled BFGS update (Gilbert and Lemaréchal
 * 1989). With b = sᵀy, a = yᵀDy and c = sᵀD⁻¹s:
 *
 * <pre>
 *   1/D₊ᵢ = (a/b)(1 − sᵢ²/(c·Dᵢ))/Dᵢ + yᵢ²/b
 * </pre>
 */
public final class DiagonalPreconditioner extends FittedPreconditioner {
    /**
     * Keeps an entry finite when the step moved its variable alone, and left its gradient as it was. Half or twice this
     * changed the mean by under 1%.
     */
    private static final double MIN_KEPT = 1e-8;

    private final Vectors vectors;
    private final Kernels kernels;
    private final double[] entries;

    /** Quotients go through here, because a loop that also sums them is not vectorised. */
    private final double[] work;

    public DiagonalPreconditioner(Vectors vectors, double[] work) {
        this.vectors = vectors;
        this.work = work;
        kernels = vectors.kernels();
        entries = vectors.allocate();
    }

    /** D, for reading. It has the units of the inverse Hessian. */
    public double[] entries() {
        return entries;
    }

    public void replace(double[] inverseDiagonal) {
        vectors.copy(inverseDiagonal, entries);
        scale = 1;
    }

    @Override
    public boolean isEntrywise() {
        return true;
    }

    @Override
    public void solve(double[] z, int from, int to) {
        if (isScaled()) {
            double[] d = entries;
            for (int i = from; i < to; i++) {
                z[i] *= d[i];
            }
        }
    }

    @Override
    public void observe(Step step) {
        learn(step);
    }

    /** Updates D, and returns b²/(ac): how well it had predicted this pair, from 0 to 1. */
    public double learn(Step step) {
        double[] s = step.raw.s;
        double[] y = step.raw.y;
        double b = step.raw.sy;
        if (!isScaled()) {
            Arrays.fill(entries, b / step.yy);
        }
        double[] forms = forms(s, y);
        double a = forms[0];
        double c = forms[1];
        double[] updated = vectors.sweep(1, 0, (from, to, sums) -> {
            update(s, y, a, b, c, from, to);
            sums[0] += kernels.weightedSquares(entries, y, from, to);
        });
        double fitted = b / updated[0];
        scale = fitted > 0 && fitted < Double.POSITIVE_INFINITY ? fitted : 0;
        return (b / a) * (b / c);
    }

    /** As {@link #learn}, but D stays as it is. */
    public double fit(Step step) {
        double[] forms = forms(step.raw.s, step.raw.y);
        return (step.raw.sy / forms[0]) * (step.raw.sy / forms[1]);
    }

    private double[] forms(double[] s, double[] y) {
        return vectors.sweep(2, 0, (from, to, sums) -> {
            sums[0] += kernels.weightedSquares(entries, y, from, to);
            sums[1] += inverseForm(s, from, to);
        });
    }

    /** This block's part of sᵀD⁻¹s. */
    private double inverseForm(double[] s, int from, int to) {
        double[] d = entries;
        double[] t = work;
        for (int i = from; i < to; i++) {
            t[i] = s[i] / d[i];
        }
        return kernels.dot(t, s, from, to);
    }

    /** Numerator and denominator are multiplied by Dᵢ², which leaves one division. */
    private void update(double[] s, double[] y, double a, double b, double c, int from, int to) {
        double[] d = entries;
        double whole = (1 + MIN_KEPT) * a / b;
        double ofStep = a / b / c;
        double overB = 1 / b;
        for (int i = from; i < to; i++) {
            double di = d[i];
            double si = s[i];
            double dy = di * y[i];
            d[i] = di * (di / (whole * di - si * ofStep * si + dy * overB * dy));
        }
    }

    @Override
    public void transfer(StateIo io) {
        scale = io.number("diagonalScale", scale);
        if (isScaled()) {
            io.vector("diagonal", entries);
        }
    }
}
