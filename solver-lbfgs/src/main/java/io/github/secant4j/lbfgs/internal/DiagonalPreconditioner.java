package io.github.secant4j.lbfgs.internal;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.state.StateIo;
import java.util.Arrays;

/**
 * H₀ = (b/yᵀDy)·D, where each step replaces D⁻¹ by the diagonal of its scaled BFGS update (Gilbert and Lemaréchal
 * 1989). With b = sᵀy, a = yᵀDy and c = sᵀD⁻¹s:
 *
 * <pre>
 *   1/D₊ᵢ = (a/b)(1 − sᵢ²/(c·Dᵢ))/Dᵢ + yᵢ²/b
 * </pre>
 */
public final class DiagonalPreconditioner implements Preconditioner {
    /** Keeps an entry finite when the step moved its variable alone, and left its gradient as it was. */
    private static final double LEAST_KEPT = 1e-8;

    private final Vectors vectors;
    private final double[] entries;

    /** Zero while there are no entries. */
    private double scale;

    public DiagonalPreconditioner(Vectors vectors) {
        this.vectors = vectors;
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
    public double scale() {
        return isScaled() ? scale : 1;
    }

    @Override
    public boolean isScaled() {
        return scale > 0;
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
        double[] forms = vectors.sweep(2, 0, (from, to, sums) -> addForms(s, y, from, to, sums));
        double a = forms[0];
        double c = forms[1];
        double fitted = 1 / vectors.sweep(1, 0, (from, to, sums) -> sums[0] += update(s, y, a, b, c, from, to))[0];
        scale = fitted > 0 && fitted < Double.POSITIVE_INFINITY ? fitted : 0;
        return (b / a) * (b / c);
    }

    private void addForms(double[] s, double[] y, int from, int to, double[] sums) {
        double[] d = entries;
        double a = 0;
        double c = 0;
        for (int i = from; i < to; i++) {
            a += y[i] * d[i] * y[i];
            c += s[i] / d[i] * s[i];
        }
        sums[0] += a;
        sums[1] += c;
    }

    /** Returns this block's part of yᵀD₊y/b. */
    private double update(double[] s, double[] y, double a, double b, double c, int from, int to) {
        double[] d = entries;
        double ratio = a / b;
        double overB = 1 / b;
        double overC = 1 / c;
        double sum = 0;
        for (int i = from; i < to; i++) {
            double old = d[i];
            double added = y[i] * overB * y[i];
            double kept = (1 + LEAST_KEPT) * old - s[i] * overC * s[i];
            d[i] = old * (old / (ratio * kept + added * old * old));
            sum += added * d[i];
        }
        return sum;
    }

    @Override
    public void reset() {
        scale = 0;
    }

    @Override
    public void transfer(StateIo io) {
        scale = io.number("diagonalScale", scale);
        if (isScaled()) {
            io.vector("diagonal", entries);
        }
    }
}
