package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.region.Iterate;
import java.util.stream.IntStream;

/** The last iterate that passed the gradient test, kept while the run is at others that do not. */
final class PassedPoint implements Stateful {
    private final Neighbourhood around;
    private final Iterate at;
    private double[] x = {};
    private double[] gradient = {};
    private double value;
    private double gradientNorm;

    PassedPoint(Neighbourhood around) {
        this.around = around;
        at = around.at;
    }

    void keepIterate() {
        if (x.length == 0) {
            around.site.resources().tryToAllocate(2.0 * Double.BYTES * around.n, () -> {
                gradient = new double[around.n];
                x = new double[around.n];
            });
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

    /** The most that a variable has moved since, as a part of its largest size; infinite if no point is kept. */
    double gap() {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i] - at.x[i]) / around.scales.largest(i))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    double gradientNorm() {
        return gradientNorm;
    }

    EvaluatedPoint point() {
        return new EvaluatedPoint(x.clone(), gradient.clone(), value, gradientNorm);
    }

    @Override
    public void transfer(StateIo io) {
        x = OptionalArrays.transfer(io, "passedX", x, around.n);
        gradient = OptionalArrays.transfer(io, "passedGradient", gradient, around.n);
        value = io.number("passedValue", value);
        gradientNorm = io.number("passedGradientNorm", gradientNorm);
    }
}
