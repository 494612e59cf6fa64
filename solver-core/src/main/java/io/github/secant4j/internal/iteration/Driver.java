package io.github.secant4j.internal.iteration;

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
import io.github.secant4j.internal.stop.Action;
import io.github.secant4j.internal.stop.DefaultStop;
import io.github.secant4j.internal.stop.Messages;
import io.github.secant4j.internal.stop.Neighbourhood;
import io.github.secant4j.internal.stop.Trigger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one iteration loop, as a state machine that takes one evaluation at a time: while {@link #outcome} is null,
 * evaluate {@link #nextPoint} into the iterate's trial gradient and {@link #tell} the value.
 */
public final class Driver implements Stateful {
    /** The vectors that the driver itself holds: the iterate's, and the best trial's gradient. */
    public static final int VECTORS = Iterate.VECTORS + 1;

    private static final double EPSILON = Math.ulp(1.0);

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
        /** Waiting for a probe of the default stop. */
        INSPECT
    }

    final Vectors vectors;
    public final Iterate at;
    public final InverseHessian model;
    public final RunStatistics statistics = new RunStatistics();

    private final RescaledModel rescaled;
    private final DefaultStop defaultStop;
    private final Region region;
    private final PairRule rule;
    private final SearchDirection direction;
    private final NoisySearch search;
    private final BestTrial best;
    private final StallDetector stallDetector = new StallDetector();
    private final UnboundedDetector unboundedDetector = new UnboundedDetector();
    private DriverSettings settings;
    private Phase phase = Phase.START;
    private @Nullable Outcome failure;

    public Driver(DriverSettings settings, int dimension) {
        this.settings = settings;
        vectors = new Vectors(dimension, settings.threads);
        rescaled = new RescaledModel(vectors, settings.newModel(vectors));
        model = rescaled;
        rule = settings.newRule(vectors);
        region = settings.constraints.newRegion(vectors);
        at = new Iterate(vectors);
        direction = new SearchDirection(vectors, region, at);
        search = new NoisySearch(settings.newSearch());
        best = new BestTrial(vectors);
        Neighbourhood around = new Neighbourhood(at, region, settings.constraints);
        defaultStop = new DefaultStop(around, rescaled, statistics, best.gradient);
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

    /** Asks for the gradient at the iterate again, in place of a failure. */
    void revisit() {
        failure = null;
        // The point is x + 0·d, and the last update may have left anything in d.
        Arrays.fill(at.direction(), 0);
        defaultStop.abandonInspection();
        defaultStop.reopen();
        phase = Phase.REVISIT;
    }

    /** Ends the run, or has it inspected, because the differences are too inexact to go on. */
    void blameDifferences() {
        if (settings.toleranceGiven || failure != null) {
            boolean kink = failure != null && failure.equals(Messages.kink(at));
            failure = kink ? failure : Diagnosis.coarseDifferences(at, statistics);
        } else if (phase != Phase.INSPECT && defaultStop.outcome() == null && !defaultStop.hasJustInspected()) {
            getStuck(Trigger.DIFFERENCES);
        }
    }

    boolean distrustsTolerance() {
        return !settings.toleranceGiven && defaultStop.distrustsTolerance();
    }

    @Nullable
    Termination failureReason() {
        return failure == null ? null : failure.termination();
    }

    /** Why the run should stop now, or null. It changes nothing. */
    public @Nullable Outcome outcome() {
        Outcome outcome = isAtStart() ? null : convergence();
        outcome = outcome != null ? outcome : failure;
        if (outcome != null) {
            return outcome;
        }
        outcome = Stopping.slowed(settings, statistics, at);
        outcome = outcome != null ? outcome : Stopping.exhausted(settings, statistics);
        return outcome == null ? null : cutShort(outcome);
    }

    private @Nullable Outcome convergence() {
        return settings.toleranceGiven
                ? Stopping.converged(settings, statistics, at.gradientNorm)
                : defaultStop.outcome();
    }

    /** The outcome of a run that a budget or the user stops: convergence, if only its confirmation is missing. */
    public Outcome cutShort(Outcome reason) {
        return settings.toleranceGiven || isAtStart() ? reason : defaultStop.cutShort(reason);
    }

    /** The outcome as a result gives it: one that is no convergence also says how far the point is from that. */
    public Outcome explained(Outcome outcome, boolean converged, EvaluatedPoint point) {
        if (converged || isAtStart()) {
            return outcome;
        }
        String standing = Stopping.standing(settings, statistics, point.gradientNorm);
        String distance = settings.toleranceGiven ? "" : defaultStop.standing();
        return new Outcome(outcome.termination(), outcome.message() + standing + distance);
    }

    /** The point to evaluate, in a scratch array. It stays the same until {@link #tell}. */
    public double[] nextPoint() {
        if (phase == Phase.CHOOSE && at.gradientNorm == 0) {
            // A run that stopped here under a tolerance has been resumed under the default, with nowhere to search.
            inspectIfDue();
        }
        if (phase == Phase.CHOOSE && model.prober().nextProbe(at.x, at.direction())) {
            region.restrictProbe(at, model.prober().movesHeld());
            phase = Phase.PROBE;
        } else if (phase == Phase.CHOOSE || phase == Phase.RESTART) {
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
        search.start(at.value, direction.slope, assumedNoise(), firstStep, direction.longestStep(settings.maxStep));
        best.clear(at.value);
        phase = Phase.SEARCH;
    }

    private double assumedNoise() {
        // A sum of n terms can be off by nε; data sums have many terms whatever n is. Rounding x adds its share.
        return Math.max(1e-12, at.x.length * EPSILON) * Math.abs(at.value) + 4 * EPSILON * at.sensitivity;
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
        defaultStop.countPoint();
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
        inspectIfDue();
    }

    private void takeRevisit(PointEvaluation evaluation) {
        phase = Phase.CHOOSE;
        if (evaluation.isFinite()) {
            model.forgetIterate();
            takeStart(evaluation);
        }
    }

    private void inspectIfDue() {
        Trigger trigger = settings.toleranceGiven ? null : defaultStop.due(stallDetector.idleSteps());
        if (trigger != null) {
            obey(defaultStop.inspect(trigger));
        }
    }

    /** Ends a run that cannot go on, unless the default stop is to inspect it first. */
    private void getStuck(Trigger trigger) {
        Outcome diagnosis = diagnose(trigger);
        if (settings.toleranceGiven || diagnosis.termination() == Termination.UNBOUNDED) {
            failure = diagnosis;
            stallDetector.resetCounts();
        } else {
            obey(defaultStop.inspect(trigger));
        }
    }

    private Outcome diagnose(Trigger trigger) {
        return switch (trigger) {
            case FAILED_SEARCH -> Diagnosis.failedSearch(search, direction.length, at, statistics);
            case DIFFERENCES -> Diagnosis.coarseDifferences(at, statistics);
            default -> Diagnosis.stalled(stallDetector.idleSteps(), search.noise(), at, statistics);
        };
    }

    private void takeInspected(PointEvaluation evaluation) {
        phase = Phase.CHOOSE;
        if (settings.toleranceGiven) {
            // The run was resumed under a tolerance.
            defaultStop.abandonInspection();
            return;
        }
        Action action = defaultStop.observe(evaluation, Math.max(assumedNoise(), search.measuredNoise()));
        if (action == Action.TAKE_PROBE) {
            direction.adoptProbe();
            rule.reset();
            takeStep(1, evaluation.value(), evaluation.gradientNorm());
        } else {
            obey(action);
        }
    }

    private void obey(Action action) {
        phase = action == Action.PROBE ? Phase.INSPECT : Phase.CHOOSE;
        if (action == Action.GO_ON_RESCALED) {
            rule.reset();
        } else if (action == Action.GIVE_UP) {
            Outcome fault = defaultStop.fault();
            Outcome diagnosis = diagnose(defaultStop.trigger());
            // A search that blames the gradient too has the more telling numbers.
            boolean agree = fault != null
                    && fault.termination() == Termination.GRADIENT_MISMATCH
                    && diagnosis.termination() == fault.termination();
            failure = fault == null || agree ? diagnosis : fault;
        }
        if (action != Action.PROBE && defaultStop.trigger() != Trigger.SLOW) {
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
            getStuck(Trigger.FAILED_SEARCH);
        }
    }

    private void takeStep(double t, double value, double gradientNorm) {
        Step step = at.step;
        step.t = t * direction.multiple;
        step.straight = direction.fromModel && !direction.bent;
        step.valueChange = value - at.value;
        step.valueNoise = search.noise();
        if (!settings.toleranceGiven) {
            defaultStop.beforeStep(gradientNorm);
        }
        region.advance(at, t, direction.slope);
        at.value = value;
        at.gradientNorm = gradientNorm;
        best.clear(value);
        statistics.countStep(at);
        defaultStop.reopen();
        if (!settings.toleranceGiven) {
            defaultStop.afterStep();
        }
        phase = Phase.CHOOSE;
        boolean stalled = false;
        if (statistics.lastStepLength >= SearchDirection.RANGE / 2) {
            failure = Diagnosis.endlessStep(search, at, statistics);
        } else if (unboundedDetector.isUnboundedAfter(at, statistics)) {
            failure = Diagnosis.unbounded(at, statistics);
        } else if (stallDetector.stalledAfter(at, search.measuredNoise() > assumedNoise(), statistics.iterations)) {
            stalled = true;
        } else if (stallDetector.suspectsModel()) {
            phase = Phase.RESTART;
        }
        ModelUpdater.learn(rescaled, rule, at, direction.fromModel, statistics);
        at.takeBackArrays();
        if (stalled) {
            getStuck(Trigger.STALL);
        } else if (failure == null) {
            inspectIfDue();
        }
    }

    /** The iterate, or a lower trial of the search under way. Unless {@code copy}, it takes the driver's own arrays. */
    public EvaluatedPoint bestPoint(boolean allowTrial, boolean copy) {
        EvaluatedPoint earlier = allowTrial || settings.toleranceGiven ? null : defaultStop.earlierPoint();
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
            defaultStop.transfer(io);
        }
        region.refresh(at);
    }
}
