package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.region.PointEvaluation;

/** The lowest trial of the search under way, so that a search that fails or is cut short loses nothing. */
final class BestTrial implements Stateful {
    final double[] gradient;

    /** Zero while no trial has been lower than the iterate. */
    double step;

    double value;
    double gradientNorm;

    BestTrial(Vectors vectors) {
        gradient = vectors.allocate();
    }

    boolean exists() {
        return step > 0;
    }

    void clear(double valueToBeat) {
        step = 0;
        value = valueToBeat;
    }

    void offer(double trialStep, PointEvaluation evaluation, double[] trialGradient) {
        if (evaluation.isFinite() && evaluation.value() < value) {
            step = trialStep;
            value = evaluation.value();
            gradientNorm = evaluation.gradientNorm();
            System.arraycopy(trialGradient, 0, gradient, 0, gradient.length);
        }
    }

    @Override
    public void transfer(StateIo io) {
        step = io.number("bestStep", step);
        value = io.number("bestValue", value);
        if (exists()) {
            gradientNorm = io.number("bestGradientNorm", gradientNorm);
            io.vector("bestGradient", gradient);
        }
    }
}
