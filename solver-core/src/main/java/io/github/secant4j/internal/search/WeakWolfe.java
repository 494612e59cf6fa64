package io.github.secant4j.internal.search;

/** Finds a step with φ′(t) ≥ ε₂·φ′(0) by safeguarded cubic interpolation. */
public final class WeakWolfe extends WolfeSearch {
    /** Each trial stays this fraction of the bracket away from its ends, so the bracket keeps shrinking. */
    private static final double MARGIN = 0.1;

    public WeakWolfe(double decrease, double curvature) {
        super(decrease, curvature);
    }

    @Override
    boolean isFlatEnough(double slope) {
        return slope >= curvature * firstSlope;
    }

    @Override
    double next(Sample trial) {
        if (decreasesEnough(trial)) {
            Sample before = near;
            near = trial;
            if (!bracketed()) {
                return extend(before, trial);
            }
        } else {
            close(trial);
        }
        double estimate = Interpolation.afterOvershoot(near, far);
        if (near.step() == 0) {
            return retreat(estimate);
        }
        if (far.step() > 100 * near.step()) {
            return middle();
        }
        double margin = MARGIN * (far.step() - near.step());
        return Interpolation.clamp(estimate, near.step() + margin, far.step() - margin, middle());
    }
}
