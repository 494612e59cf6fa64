package io.github.secant4j.internal.region;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.kernel.Kernels;
import io.github.secant4j.internal.kernel.Vectors;

/** No bounds and no penalty: every variable is free, and the path is the line x + t·d. */
final class OpenRegion implements Region {
    private final Vectors vectors;
    private final Kernels kernels;

    OpenRegion(Vectors vectors) {
        this.vectors = vectors;
        kernels = vectors.kernels();
    }

    @Override
    public void enter(double[] x) {}

    @Override
    public void refresh(Iterate at) {}

    @Override
    public double[] descentGradient(Iterate at) {
        return at.gradient;
    }

    @Override
    public boolean restrictDirection(Iterate at) {
        return false;
    }

    @Override
    public void restrictProbe(Iterate at, boolean movesHeld) {
        double[] x = at.x;
        double[] d = at.direction();
        vectors.sweep((from, to, sums) -> {
            for (int i = from; i < to; i++) {
                double moved = x[i] + d[i];
                d[i] = Double.isFinite(moved) ? moved - x[i] : 0;
            }
        });
    }

    @Override
    public void point(Iterate at, double t, double[] out) {
        vectors.mix(1, at.x, t, at.direction(), out);
    }

    @Override
    public PointEvaluation read(Iterate at, double t, double value) {
        double[] g = at.trialGradient();
        double[] d = at.direction();
        double[] sums = vectors.sweep(1, 1, (from, to, part) -> kernels.slopeAndNorm(g, d, from, to, part));
        return new PointEvaluation(value, sums[0], sums[1]);
    }

    @Override
    public void advance(Iterate at, double t, double firstSlope) {
        double[] d = at.direction();
        double[] newG = at.trialGradient();
        at.finishStep(vectors.sweep(
                5, 0, (from, to, sums) -> kernels.advance(at.x, t, d, at.gradient, newG, from, to, sums)));
        at.step.slopeBefore = t * firstSlope;
        at.step.gradient = at.gradient;
    }

    @Override
    public boolean isOnEdge(int i, double x) {
        return false;
    }

    @Override
    public boolean avoidSingularBounds(Iterate at, double t) {
        return false;
    }

    @Override
    public void transfer(StateIo io) {}
}
