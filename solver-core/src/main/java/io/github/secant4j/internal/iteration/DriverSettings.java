package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.region.Constraints;
import io.github.secant4j.internal.search.WolfeSearch;
import io.github.secant4j.internal.stop.DefaultStop;
import io.github.secant4j.internal.stop.GradientTolerance;
import io.github.secant4j.internal.stop.StopRule;
import org.jspecify.annotations.Nullable;

/** The tolerances and budgets that a driver runs under, and the factories of its parts. The driver only reads them. */
public abstract class DriverSettings {
    public Constraints constraints = Constraints.NONE;
    public double gradientTolerance = DefaultStop.TOLERANCE;
    public double relativeGradientTolerance;

    /** Whether the user has set either gradient tolerance. */
    public boolean toleranceGiven;

    public double valueTolerance;
    public double stepTolerance;
    public int maxEvaluations = 1_000_000;
    public int maxIterations = Integer.MAX_VALUE;
    public long maxNanos = Long.MAX_VALUE;
    public double maxStep = Double.POSITIVE_INFINITY;

    public boolean costlyObjective;

    /** Zero leaves the choice to the driver. */
    public double firstStep;

    /** Memory bandwidth, not cores, limits a sweep, so more than a few threads gain nothing. */
    public int threads = Math.min(8, Runtime.getRuntime().availableProcessors());

    /** The rule for these tolerances. A default stop that a run already has keeps what it has measured. */
    StopRule stopRule(StopRule.Site site, @Nullable StopRule former) {
        if (toleranceGiven) {
            return new GradientTolerance(gradientTolerance, relativeGradientTolerance, site);
        }
        return former instanceof DefaultStop ? former : new DefaultStop(site);
    }

    protected abstract InverseHessian newModel(Vectors vectors);

    protected abstract PairRule newRule(Vectors vectors);

    protected abstract WolfeSearch newSearch();
}
