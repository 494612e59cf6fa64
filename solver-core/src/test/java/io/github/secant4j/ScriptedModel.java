package io.github.secant4j;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.Method;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Prober;
import io.github.secant4j.internal.model.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** H = scale·I, which asks for probes as a test tells it to, and records what the driver gives it. */
public final class ScriptedModel implements Method, InverseHessian, Prober {
    record Update(double[] s, double[] y, boolean straight) {}

    final List<Update> updates = new ArrayList<>();
    final List<double[]> probedChanges = new ArrayList<>();
    double scale;
    int probesWanted;
    int discarded;
    int resets;

    public ScriptedModel(double scale) {
        this.scale = scale;
    }

    Minimizer minimizer() {
        return Minimizer.of(new QuasiNewton(this, SecantRule.standard()) {}).withGradientTolerance(1e-8);
    }

    @Override
    public String identity() {
        return "scripted";
    }

    @Override
    public double bytes(int n) {
        return 0;
    }

    @Override
    public String memoryAdvice(int n) {
        return "It needs none.";
    }

    @Override
    public InverseHessian newModel(Vectors vectors) {
        return this;
    }

    @Override
    public double[] direction(double[] gradient, double[] buffer) {
        Arrays.setAll(buffer, i -> -scale * gradient[i]);
        return buffer;
    }

    @Override
    public void update(Step step, Pair pair) {
        updates.add(new Update(pair.s.clone(), pair.y.clone(), step.straight));
    }

    @Override
    public void multiply(double[] v, double[] out) {
        Arrays.setAll(out, i -> scale * v[i]);
    }

    @Override
    public boolean isScaled() {
        return true;
    }

    @Override
    public void reset() {
        resets++;
        scale = Math.abs(scale);
    }

    @Override
    public Prober prober() {
        return this;
    }

    @Override
    public boolean nextProbe(double[] x, double[] displacement) {
        Arrays.fill(displacement, 0.125);
        return probesWanted-- > 0;
    }

    @Override
    public void observe(double[] displacement, double[] gradient, double[] probedGradient) {
        double[] change = new double[gradient.length];
        Arrays.setAll(change, i -> probedGradient[i] - gradient[i]);
        probedChanges.add(change);
    }

    @Override
    public void discard() {
        discarded++;
    }

    @Override
    public void transfer(StateIo io) {
        scale = io.number("scale", scale);
    }
}
