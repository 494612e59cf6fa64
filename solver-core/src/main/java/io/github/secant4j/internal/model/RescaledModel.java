package io.github.secant4j.internal.model;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;

/**
 * A method's model, run in variables z with x = Tz, so that H = T·H_z·Tᵀ. T = I, at no cost, until an inspection finds
 * that the model has not learnt the units of the variables. T is then a diagonal, or for few variables a full matrix.
 */
public final class RescaledModel implements InverseHessian, Prober {
    private final Vectors vectors;
    private final InverseHessian inner;

    private double[] diagonal = {};
    private double[][] columns = {};

    /** Tᵀg, or T⁻¹x for a prober. */
    private double[] work = {};

    public RescaledModel(Vectors vectors, InverseHessian inner) {
        this.vectors = vectors;
        this.inner = inner;
    }

    public boolean isRescaled() {
        return work.length > 0;
    }

    /** Starts afresh from H = diag(units)², and keeps the array. */
    public void rescale(double[] units) {
        change(units, new double[0][]);
    }

    /** Starts afresh from H = TTᵀ, where column k of T has no entry beyond k. It keeps the arrays. */
    public void rescale(double[][] triangle) {
        change(new double[0], triangle);
    }

    /** Starts afresh in the user's variables. */
    public void restore() {
        change(new double[0], new double[0][]);
    }

    private void change(double[] units, double[][] triangle) {
        adopt(units, triangle);
        inner.reset();
    }

    private void adopt(double[] units, double[][] triangle) {
        int length = units.length + triangle.length;
        work = work.length == length ? work : new double[length];
        diagonal = units;
        columns = triangle;
        inner.setRescaled(isRescaled());
    }

    /** out = Tᵀg; out may be g. */
    private void gradientToModel(double[] g, double[] out) {
        for (int i = 0; i < diagonal.length; i++) {
            out[i] = diagonal[i] * g[i];
        }
        for (int k = columns.length - 1; k >= 0; k--) {
            double sum = 0;
            for (int i = 0; i <= k; i++) {
                sum += columns[k][i] * g[i];
            }
            out[k] = sum;
        }
    }

    /** z becomes Tz. */
    private void stepFromModel(double[] z) {
        for (int i = 0; i < diagonal.length; i++) {
            z[i] *= diagonal[i];
        }
        for (int k = 0; k < columns.length; k++) {
            for (int i = 0; i < k; i++) {
                z[i] += columns[k][i] * z[k];
            }
            z[k] *= columns[k][k];
        }
    }

    /** s becomes T⁻¹s, with 0 for a variable that T does not move. */
    private void stepToModel(double[] s) {
        for (int i = 0; i < diagonal.length; i++) {
            s[i] /= diagonal[i];
        }
        for (int k = columns.length - 1; k >= 0; k--) {
            s[k] = columns[k][k] == 0 ? 0 : s[k] / columns[k][k];
            for (int i = 0; i < k; i++) {
                s[i] -= columns[k][i] * s[k];
            }
        }
    }

    /** Rewrites a step in the model's variables. A secant rule and {@link #update} must see it only afterwards. */
    public void translate(Step step) {
        if (isRescaled()) {
            stepToModel(step.raw.s);
            gradientToModel(step.raw.y, step.raw.y);
            gradientToModel(step.gradient, work);
            step.gradient = work;
            step.ss = vectors.dot(step.raw.s, step.raw.s);
            step.yy = vectors.dot(step.raw.y, step.raw.y);
        }
    }

    /** out = −TTᵀg: steepest descent in the model's variables, once they are rescaled. */
    public void steepestDescent(double[] gradient, double[] out) {
        gradientToModel(gradient, out);
        stepFromModel(out);
        vectors.scale(-1, out, out);
    }

    @Override
    public double[] direction(double[] gradient, double[] buffer) {
        if (!isRescaled()) {
            return inner.direction(gradient, buffer);
        }
        gradientToModel(gradient, work);
        double[] direction = inner.direction(work, buffer);
        stepFromModel(direction);
        return direction;
    }

    @Override
    public void update(Step step, Pair pair) {
        inner.update(step, pair);
    }

    @Override
    public void multiply(double[] v, double[] out) {
        if (isRescaled()) {
            gradientToModel(v, work);
        }
        inner.multiply(isRescaled() ? work : v, out);
        stepFromModel(out);
    }

    @Override
    public boolean isScaled() {
        return isRescaled() || inner.isScaled();
    }

    @Override
    public void reset() {
        inner.reset();
    }

    @Override
    public void forgetIterate() {
        inner.forgetIterate();
    }

    @Override
    public int fallbacks() {
        return inner.fallbacks();
    }

    @Override
    public String structure() {
        return inner.structure() + (isRescaled() ? " The variables were rescaled by their measured curvature." : "");
    }

    @Override
    public Prober prober() {
        // A full T leaves no sparsity to find.
        return columns.length > 0 ? Prober.NONE : isRescaled() ? this : inner.prober();
    }

    @Override
    public boolean nextProbe(double[] x, double[] displacement) {
        vectors.copy(x, work);
        stepToModel(work);
        boolean wanted = inner.prober().nextProbe(work, displacement);
        if (wanted) {
            stepFromModel(displacement);
        }
        return wanted;
    }

    @Override
    public void observe(double[] displacement, double[] gradient, double[] probedGradient) {
        stepToModel(displacement);
        gradientToModel(gradient, work);
        gradientToModel(probedGradient, probedGradient);
        inner.prober().observe(displacement, work, probedGradient);
    }

    @Override
    public boolean movesHeld() {
        return inner.prober().movesHeld();
    }

    @Override
    public void discard() {
        inner.prober().discard();
    }

    @Override
    public void transfer(StateIo io) {
        inner.transfer(io);
        if (io.version() >= 2) {
            int n = vectors.length();
            double[] units = OptionalArrays.transfer(io, "units", diagonal, n);
            double[][] triangle = OptionalArrays.transfer(io, "basis", columns, n);
            io.require(units.length == 0 || triangle.length == 0, "basis");
            adopt(units, triangle);
        }
    }
}
