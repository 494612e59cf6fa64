package io.github.secant4j.internal.search;

/**
 * The search of Lukšan's limited-memory codes. It differs from {@link WeakWolfe} in three ways: its first trial is the
 * unit step even along the first gradient, it interpolates by the cubic alone, and once it has had to shorten a step it
 * asks only for sufficient decrease.
 */
public final class LuksanSearch extends WolfeSearch {
    /** His safeguards: a trial stays this part of the bracket away from its ends, or grows within these factors. */
    private static final double MARGIN = 0.1;

    private static final double MIN_GROWTH = 1.1;
    private static final double MAX_GROWTH = 1000;

    /** The growth where the cubic has no minimum ahead. */
    private static final double BLIND_GROWTH = 4;

    public LuksanSearch(double decrease, double curvature) {
        super(decrease, curvature);
    }

    @Override
    boolean startsWithUnitStep() {
        return true;
    }

    @Override
    boolean isFlatEnough(double slope) {
        return bracketed() || slope >= curvature * firstSlope;
    }

    @Override
    double next(Sample trial) {
        if (decreasesEnough(trial)) {
            double estimate = Interpolation.cubic(near, trial);
            near = trial;
            double t = trial.step();
            return estimate > t ? Math.min(MAX_GROWTH * t, Math.max(MIN_GROWTH * t, estimate)) : BLIND_GROWTH * t;
        }
        close(trial);
        double margin = MARGIN * (far.step() - near.step());
        return Interpolation.clamp(Interpolation.cubic(near, far), near.step() + margin, far.step() - margin, middle());
    }
}
