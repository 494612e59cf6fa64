package io.github.secant4j.bench.speed;

import io.github.secant4j.Objective;
import java.util.Arrays;

/** Answers a second call at the same point without evaluating again. */
final class LastPointCache implements Objective {
    private final Objective objective;
    private final double[] lastX;
    private final double[] lastGradient;
    private double lastValue;
    private boolean filled;

    LastPointCache(Objective objective, int n) {
        this.objective = objective;
        lastX = new double[n];
        lastGradient = new double[n];
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        if (!filled || !Arrays.equals(x, lastX)) {
            lastValue = objective.evaluate(x, lastGradient);
            System.arraycopy(x, 0, lastX, 0, x.length);
            filled = true;
        }
        System.arraycopy(lastGradient, 0, gradient, 0, x.length);
        return lastValue;
    }
}
