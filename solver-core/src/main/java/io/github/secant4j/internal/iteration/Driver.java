package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.Resources;
import io.github.secant4j.internal.checkpoint.StateCopy;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.outcome.Termination;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import io.github.secant4j.internal.region.Region;
import io.github.secant4j.internal.search.NoisySearch;
import io.github.secant4j.internal.search.WolfeSearch.Verdict;
import io.github.secant4j.internal.stop.StopRule;
import io.github.secant4j.internal.stop.StopRule.Advice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one iteration loop, as a state machine that takes one evaluation at a time: while {@link #outcome} is null,
 * evaluate {@link #nextPoint} into the iterate's trial gradient and {@link #tell} the value.
 */
public final class Driver implements Stateful {
    /** The vectors that the driver itself holds: the iterate's, and the best trial's gradient. */
    public static final int VECTORS = Iterate.VECTORS + 1;

    /**
     * A lone jump in f above this part of |f|, or of its fall so far, is taken for a discontinuity and not for noise.
     */
    private static final double MAX_NOISE = 1e-4;

    private enum Phase {
        /** Waiting for the evaluation at the start. */
        START,
        /** At an iterate, with no point chosen yet. */
        CHOOSE,
        /** The same, after the model's direction failed. */
        RESTART,
        /** Waiting for a gradient that the model asked for. */
        PROBE,
        /** Waiting for a trial of the line search. */
        SEARCH,
        /** Waiting for a better gradient at the iterate. */
        REVISIT,
        /** Waiting for a probe of the stop rule. */
        INSPECT
    }

    final Vectors vectors;
    final Cancellation cancellation = new Cancellation(this);
    public final Iterate at;
    public final InverseHessian model;
    public final RunStatistics statistics = new RunStatistics();

    private final RescaledModel rescaled;
    private final StopRule.Site site;
    private final Region region;
    private final PairRule rule;
    private final SearchDirection direction;
    private final NoisySearch search;
    private final BestTrial best;
    private final StallDetector stallDetector = new StallDetector();
    private final UnboundedDetector unboundedDetector = new UnboundedDetector();
    private DriverSettings settings;
    private StopRule stop;
    private Phase phase = Phase.START;
    private Obstacle obstacle = Obstacle.NONE;
    private @Nullable Outcome failure;

    public Driver(DriverSettings settings, int dimension) {
        this.settings = settings;
        vectors = new Vectors(dimension, settings.threads);
        vectors.resources.cancellation = cancellation;
        rescaled = new RescaledModel(vectors, settings.newModel(vectors));
        model = rescaled;
        rule = settings.newRule(vectors);
        region = settings.constraints.newRegion(vectors);
        at = new Iterate(vectors);
        direction = new SearchDirection(vectors, region, at);
        search = new NoisySearch(settings.newSearch());
        best = new BestTrial(vectors);
        site = new StopRule.Site(at, region, settings.constraints, rescaled, search, statistics, vectors.resources);
        stop = settings.stopRule(site, null);
    }

    public Resources resources() {
        return vectors.resources;
    }

    public void startAt(double[] start) {
        System.arraycopy(start, 0, at.x, 0, start.length);
        region.enter(at.x);
        Arrays.fill(at.gradient, Double.NaN);
    }

    public void copyModelOf(Driver other) {
        StateCopy.copy(other.model, model);
        model.forgetIterate();
        statistics.inheritedFallbacks = model.fallbacks();
    }

    DriverSettings settings() {
        return settings;
    }

    /** Goes on under other budgets and tolerances, and gives a run that failed another try. */
    public void resumeWith(DriverSettings next) {
        settings = next;
        stop = next.stopRule(site, stop);
        vectors.useThreads(next.threads);
        failure = null;
    }

    public boolean isAtStart() {
        return phase == Phase.START;
    }

    /** Whether the next point is the iterate itself. */
    boolean isAtIterate() {
        return isAtStart() || phase == Phase.REVISIT;
    }

    boolean isInspecting() {
        return phase == Phase.INSPECT;
    }

    /** The trials of the search under way, if it has not found a lower point. */
    int searchTrials() {
        return phase == Phase.SEARCH && !best.exists() ? search.trials().count() : 0;
    }

    /** Asks for the gradient at the iterate again, in place of a failure. */
    void revisit() {
        best.clear(at.value);
        failure = null;
        // The point is x + 0·d, and the last update may have left anything in d.
        Arrays.fill(at.direction(), 0);
        phase = Phase.REVISIT;
    }

    /** Ends the run, or has it inspected, because the differences are too inexact to go on. */
    void blameDifferences() {
        if (failure != null) {
            failure = Diagnosis.byDifferences(failure, at, statistics);
        } else if (phase != Phase.INSPECT) {
            getStuck(Obstacle.DIFFERENCES);
        }
    }

    double negligibleSlope() {
        return stop.negligibleSlope();
    }

    @Nullable
    Termination failureReason() {
        return failure == null ? null : failure.termination();
    }

    /** Why the run should stop now, or null. It changes nothing. */
    public @Nullable Outcome outcome() {
        Outcome outcome = isAtIterate() ? null : stop.convergence();
        outcome = outcome != null ? outcome : failure;
        if (outcome != null) {
            return outcome;
        }
        outcome = Budgets.slowed(settings, statistics, at);
        outcome = outcome != null ? outcome : Budgets.exhausted(settings, statistics);
        return outcome == null ? null : cutShort(outcome);
    }

    /** The outcome of a run that a budget or the user stops: convergence, if only its confirmation is missing. */
    public Outcome cutShort(Outcome reason) {
        return isAtStart() ? reason : stop.cutShort(reason);
    }

    /** The outcome as a result gives it: one that is no convergence also says how far the point is from that. */
    public Outcome explained(Outcome outcome, boolean converged, EvaluatedPoint point) {
        if (converged || isAtStart()) {
            return outcome;
        }
        String standing = Budgets.standing(settings, statistics, point.gradientNorm);
        return new Outcome(outcome.termination(), outcome.message() + standing, false);
    }

    /** The point to evaluate, in a scratch array. It stays the same until {@link #tell}. */
    public double[] nextPoint() {
        if (phase == Phase.CHOOSE && at.gradientNorm == 0) {
            // A run that stopped here under a tolerance has been resumed under the default, with nowhere to search.
            consultStop();
        }
        vectors.resources.costlyObjective = settings.costlyObjective || statistics.byDifferences;
        while (phase == Phase.CHOOSE && model.prober().nextProbe(at.x, at.direction())) {
            region.restrictProbe(at, model.prober().movesHeld());
            if (vectors.maxNorm(at.direction()) > 0) {
                phase = Phase.PROBE;
            } else {
                // The bounds hold all that the probe would move, so its answer is known.
                vectors.copy(at.gradient, at.trialGradient());
                model.prober().observe(at.direction(), at.gradient, at.trialGradient());
            }
        }
        if (phase == Phase.CHOOSE || phase == Phase.RESTART) {
            startSearch();
        }
        region.point(at, pendingStep(), at.trialX);
        return at.trialX;
    }

    private double pendingStep() {
        return phase == Phase.SEARCH ? search.step() : phase == Phase.PROBE || phase == Phase.INSPECT ? 1 : 0;
    }

    private void startSearch() {
        if (phase == Phase.RESTART || !direction.follow(model)) {
            statistics.restarts++;
            direction.descendSteepest(rescaled);
        }
        boolean given = statistics.iterations == 0 && settings.firstStep > 0;
        double firstStep =
                given ? settings.firstStep / direction.length : direction.firstStep(search.startsWithUnitStep());
        search.start(
                at.value,
                direction.slope,
                statistics.assumedNoise(at),
                firstStep,
                direction.longestStep(settings.maxStep));
        best.clear(at.value);
        phase = Phase.SEARCH;
    }

    /** Takes the value at the start ahead of its gradient, which may never come. Later on it does nothing. */
    void previewStart(double value) {
        if (isAtStart()) {
            at.value = region.read(at, 0, value).value();
        }
    }

    /**
     * Takes the objective's value at {@link #nextPoint}. The caller has counted the call.
     *
     * @param normBound the most that max|g| can be if the gradient is an estimate, or else 0
     */
    public void tell(double value, double normBound) {
        PointEvaluation read = region.read(at, pendingStep(), value);
        PointEvaluation evaluation =
                new PointEvaluation(read.value(), read.slope(), Math.max(read.gradientNorm(), normBound));
        statistics.countPoint(value);
        switch (phase) {
            case INSPECT -> takeInspected(evaluation);
            case START -> takeStart(evaluation);
            case PROBE -> takeProbe(evaluation);
            case SEARCH -> takeTrial(evaluation);
            case REVISIT -> takeRevisit(evaluation);
            default -> throw new IllegalStateException("No point is waiting for its value.");
        }
    }

    private void takeStart(PointEvaluation evaluation) {
        // A step of length zero takes in the gradient and measures x.
        region.advance(at, 0, 0);
        at.takeBackArrays();
        Arrays.fill(at.direction(), 0);
        at.value = evaluation.value();
        if (!evaluation.isFinite()) {
            at.gradientNorm = Double.isFinite(evaluation.slope()) ? evaluation.gradientNorm() : Double.NaN;
            failure = Diagnosis.nonFiniteStart(evaluation.value(), at.gradient);
            return;
        }
        at.gradientNorm = evaluation.gradientNorm();
        statistics.countStart(at);
        phase = Phase.CHOOSE;
        consultStop();
    }

    private void takeRevisit(PointEvaluation evaluation) {
        phase = Phase.CHOOSE;
        if (evaluation.isFinite()) {
            model.forgetIterate();
            takeStart(evaluation);
        }
    }

    private void consultStop() {
        obey(stop.atIterate(stallDetector.idleSteps()));
    }

    /** Ends a run that cannot go on, unless the stop rule wants to inspect it first. */
    private void getStuck(Obstacle met) {
        obstacle = met;
        boolean unbounded = diagnose().termination() == Termination.UNBOUNDED;
        obey(unbounded ? Advice.GIVE_UP : stop.whenStuck(met == Obstacle.DIFFERENCES));
    }

    private Outcome diagnose() {
        return obstacle.diagnose(search, direction.length, stallDetector.idleSteps(), at, statistics);
    }

    private void takeInspected(PointEvaluation evaluation) {
        Advice advice = stop.observe(evaluation);
        if (advice == Advice.TAKE_PROBE) {
            direction.adoptProbe();
            rule.reset();
            stallDetector.resetCounts();
            takeStep(1, evaluation.value(), evaluation.gradientNorm());
        } else {
            phase = Phase.CHOOSE;
            obey(advice);
        }
    }

    private void obey(Advice advice) {
        if (advice == Advice.PROBE) {
            phase = Phase.INSPECT;
            return;
        }
        if (advice == Advice.GO_ON_RESCALED) {
            rule.reset();
        } else if (advice == Advice.GIVE_UP) {
            failure = stop.failure(diagnose());
        }
        if (obstacle == Obstacle.STALL || obstacle == Obstacle.FAILED_SEARCH) {
            stallDetector.resetCounts();
        }
    }

    private void takeProbe(PointEvaluation evaluation) {
        statistics.probes++;
        phase = Phase.CHOOSE;
        if (evaluation.isFinite()) {
            model.prober().observe(at.direction(), at.gradient, at.trialGradient());
        } else {
            model.prober().discard();
        }
    }

    private void takeTrial(PointEvaluation evaluation) {
        double step = search.step();
        if (!evaluation.isFinite() && region.avoidSingularBounds(at, step)) {
            // The path has changed, so the search starts again.
            best.clear(at.value);
            phase = direction.fromModel ? Phase.CHOOSE : Phase.RESTART;
            return;
        }
        Verdict verdict = search.tell(evaluation.value(), evaluation.slope());
        if (verdict == Verdict.ACCEPT) {
            takeStep(step, evaluation.value(), evaluation.gradientNorm());
            return;
        }
        best.offer(step, evaluation, at.trialGradient());
        if (verdict == Verdict.GIVE_UP) {
            recover();
        }
    }

    /** After a failed search: use what it found, or allow for more noise, or try steepest descent, or stop. */
    private void recover() {
        statistics.failedSearches++;
        double size = Math.max(Math.abs(at.value), statistics.firstValue - at.value);
        boolean noisier = search.raiseNoise(MAX_NOISE * size);
        if (best.exists() && best.value < at.value - search.noise()) {
            vectors.copy(best.gradient, at.trialGradient());
            takeStep(best.step, best.value, best.gradientNorm);
            return;
        }
        best.clear(at.value);
        phase = noisier || !direction.fromModel ? Phase.CHOOSE : Phase.RESTART;
        if (!noisier && !direction.fromModel) {
            getStuck(Obstacle.FAILED_SEARCH);
        }
    }

    private void takeStep(double t, double value, double gradientNorm) {
        Step step = at.step;
        step.t = t * direction.multiple;
        step.straight = direction.fromModel && !direction.bent;
        step.valueChange = value - at.value;
        step.valueNoise = search.noise();
        stop.beforeStep(gradientNorm);
        region.advance(at, t, direction.slope);
        at.value = value;
        at.gradientNorm = gradientNorm;
        best.clear(value);
        statistics.countStep(at);
        stop.afterStep();
        obstacle = Obstacle.NONE;
        phase = Phase.CHOOSE;
        boolean stalled = false;
        if (statistics.lastStepLength >= SearchDirection.RANGE / 2) {
            failure = Diagnosis.endlessStep(search, at, statistics);
        } else if (unboundedDetector.isUnboundedAfter(at, statistics)) {
            failure = Diagnosis.unbounded(at, statistics);
        } else if (stallDetector.stalledAfter(
                at, search.measuredNoise() > statistics.assumedNoise(at), statistics.iterations)) {
            stalled = true;
        } else if (stallDetector.suspectsModel()) {
            phase = Phase.RESTART;
        }
        ModelUpdater.learn(rescaled, rule, at, direction.fromModel, statistics);
        at.takeBackArrays();
        if (stalled) {
            getStuck(Obstacle.STALL);
        } else if (failure == null) {
            consultStop();
        }
    }

    /** The iterate, or a lower trial of the search under way. Unless {@code copy}, it takes the driver's own arrays. */
    public EvaluatedPoint bestPoint(boolean allowTrial, boolean copy) {
        EvaluatedPoint earlier = allowTrial ? null : stop.earlierPoint();
        if (earlier != null) {
            return earlier;
        }
        double[] x = copy ? at.x.clone() : at.x;
        if (allowTrial && best.exists()) {
            region.point(at, best.step, x);
            return new EvaluatedPoint(x, copy ? best.gradient.clone() : best.gradient, best.value, best.gradientNorm);
        }
        return new EvaluatedPoint(x, copy ? at.gradient.clone() : at.gradient, at.value, at.gradientNorm);
    }

    @Override
    public void transfer(StateIo io) {
        phase = io.choice("phase", phase);
        for (Stateful part :
                new Stateful[] {statistics, at, direction, search, best, stallDetector, unboundedDetector, rule, model
                }) {
            part.transfer(io);
        }
        if (io.version() >= 2) {
            region.transfer(io);
        }
        if (io.version() >= 3) {
            obstacle = io.choice("obstacle", obstacle);
            cancellation.transfer(io);
            vectors.resources.deniedBytes = io.number("deniedBytes", vectors.resources.deniedBytes);
        }
        io.section("stop", stop.layout(), stop);
        region.refresh(at);
    }
}
