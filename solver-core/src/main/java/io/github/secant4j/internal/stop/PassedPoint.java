package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.Heap;
import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.region.Iterate;

/** The last iterate that passed the gradient test, kept while the run is at others that do not. */
final class PassedPoint implements Stateful {
    private final Iterate at;
    private double[] x = {};
    private double[] gradient = {};
    private double value;
    private double gradientNorm;

    PassedPoint(Iterate at) {
        this.at = at;
    }

    boolean exists() {
        return x.length > 0;
    }

    void keepIterate() {
        if (!exists()) {
            if (!Heap.canSpare(2.0 * Double.BYTES * at.x.length)) {
                return;
            }
            x = new double[at.x.length];
            gradient = new double[x.length];
        }
        System.arraycopy(at.x, 0, x, 0, x.length);
        System.arraycopy(at.gradient, 0, gradient, 0, x.length);
        value = at.value;
        gradientNorm = at.gradientNorm;
    }

    void forget() {
        x = new double[0];
        gradient = x;
    }

    /** Whether no variable of the iterate is further from here than this part of its largest size. */
    boolean isWithin(double part, Neighbourhood around) {
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(x[i] - at.x[i]) > part * around.largestSize(i)) {
                return false;
            }
        }
        return exists();
    }

    double gradientNorm() {
        return gradientNorm;
    }

    EvaluatedPoint point() {
        return new EvaluatedPoint(x.clone(), gradient.clone(), value, gradientNorm);
    }

    @Override
    public void transfer(StateIo io) {
        x = OptionalArrays.transfer(io, "passedX", x, at.x.length);
        gradient = OptionalArrays.transfer(io, "passedGradient", gradient, at.x.length);
        value = io.number("passedValue", value);
        gradientNorm = io.number("passedGradientNorm", gradientNorm);
    }
}
