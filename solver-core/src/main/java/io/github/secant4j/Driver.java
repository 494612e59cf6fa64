package io.github.secant4j;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.InverseHessian;
import io.github.secant4j.internal.model.PairRule;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.Reading;
import io.github.secant4j.internal.region.Region;
import io.github.secant4j.internal.search.NoisySearch;
import io.github.secant4j.internal.search.WolfeSearch.Verdict;
import io.github.secant4j.internal.state.StateCopy;
import io.github.secant4j.internal.state.StateIo;
import io.github.secant4j.internal.state.Stateful;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one iteration loop, as a state machine that takes one evaluation at a time: while {@link #outcome} is null,
 * evaluate {@link #nextPoint} into the iterate's trial gradient and {@link #tell} the value.
 */
final class Driver implements Stateful {
    /** The vectors that the driver itself holds: the iterate's, and the best trial's gradient. */
    static final int VECTORS = Iterate.VECTORS + 1;

    private static final double EPSILON = Math.ulp(1.0);

    /** A jump in f of more than this part of its size, or of its fall so far, is noise only if there are many. */
    private static final double MOST_NOISE = 1e-4;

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
        REVISIT
    }

    final Vectors vectors;
    final Iterate at;
    final InverseHessian model;
    final Tally tally = new Tally();

    private final Region region;
    private final PairRule rule;
    private final Heading heading;
    private final NoisySearch search;
    private final BestTrial best;
    private final StallWatch stallWatch = new StallWatch();
    private final RunawayWatch runawayWatch = new RunawayWatch();
    private Settings settings;
    private Phase phase = Phase.START;
    private @Nullable Outcome failure;

    Driver(Settings settings, int dimension) {
        this.settings = settings;
        vectors = new Vectors(dimension, settings.threads);
        model = settings.method.method().newModel(vectors);
        rule = settings.method.secantRule().newRule(vectors);
        region = settings.constraints.newRegion(vectors);
        at = new Iterate(vectors);
        heading = new Heading(vectors, region, at);
        search = new NoisySearch(settings.lineSearch.newSearch());
        best = new BestTrial(vectors);
    }

    void startAt(double[] start) {
        System.arraycopy(start, 0, at.x, 0, start.length);
        region.enter(at.x);
        Arrays.fill(at.gradient, Double.NaN);
    }

    void copyModelOf(Driver other) {
        StateCopy.copy(other.model, model);
        model.forgetIterate();
        tally.inheritedFallbacks = model.fallbacks();
    }

    Settings settings() {
        return settings;
    }

    /** Goes on under other budgets and tolerances, and gives a run that failed another try. */
    void resumeWith(Settings next) {
        settings = next;
        vectors.useThreads(next.threads);
        failure = null;
    }

    boolean isAtStart() {
        return phase == Phase.START;
    }

    /** Whether the next point is the iterate itself. */
    boolean isAtIterate() {
        return isAtStart() || phase == Phase.REVISIT;
    }

    /** Asks for the gradient at the iterate again, in place of a failure. */
    void revisit() {
        failure = null;
        phase = Phase.REVISIT;
    }

    void fail(Outcome reason) {
        failure = reason;
    }

    @Nullable
    Status failureStatus() {
        return failure == null ? null : failure.status();
    }

    /** Why the run should stop now, or null. It changes nothing. */
    @Nullable
    Outcome outcome() {
        Outcome outcome = isAtStart() ? null : Stopping.converged(settings, tally, at.gradientNorm);
        outcome = outcome != null ? outcome : failure;
        outcome = outcome != null ? outcome : Stopping.slowed(settings, tally, at);
        return outcome != null ? outcome : Stopping.exhausted(settings, tally);
    }

    /** The point to evaluate, in a scratch array. It stays the same until {@link #tell}. */
    double[] nextPoint() {
        if (phase == Phase.CHOOSE && model.prober().nextProbe(at.x, at.direction())) {
            region.restrictProbe(at);
            phase = Phase.PROBE;
        } else if (phase == Phase.CHOOSE || phase == Phase.RESTART) {
            startSearch();
        }
        region.point(at, pendingStep(), at.trialX);
        return at.trialX;
    }

    private double pendingStep() {
        return phase == Phase.SEARCH ? search.step() : phase == Phase.PROBE ? 1 : 0;
    }

    private void startSearch() {
        if (phase == Phase.RESTART || !heading.follow(model)) {
            tally.restarts++;
            heading.descendSteepest();
        }
        boolean given = tally.iterations == 0 && settings.firstStep > 0;
        double firstStep = given ? settings.firstStep / heading.length : heading.firstStep();
        // A sum of n terms can be off by nε; data sums have many terms whatever n is. Rounding x adds its share.
        double noise = Math.max(1e-12, at.x.length * EPSILON) * Math.abs(at.value) + 4 * EPSILON * at.sensitivity;
        search.start(at.value, heading.slope, noise, firstStep, heading.longestStep(settings.maxStep));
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
    void tell(double value, double normBound) {
        Reading read = region.read(at, pendingStep(), value);
        Reading reading = new Reading(read.value(), read.slope(), Math.max(read.gradientNorm(), normBound));
        switch (phase) {
            case START -> takeStart(reading);
            case PROBE -> takeProbe(reading);
            case SEARCH -> takeTrial(reading);
            case REVISIT -> takeRevisit(reading);
            default -> throw new IllegalStateException("No point is waiting for its value.");
        }
    }

    private void takeStart(Reading reading) {
        // A step of length zero takes in the gradient and measures x.
        region.advance(at, 0, 0);
        Arrays.fill(at.direction(), 0);
        at.value = reading.value();
        if (!reading.isFinite()) {
            at.gradientNorm = Double.isFinite(reading.slope()) ? reading.gradientNorm() : Double.NaN;
            failure = Diagnosis.nonFiniteStart(reading.value(), at.gradient);
            return;
        }
        at.gradientNorm = reading.gradientNorm();
        tally.countStart(at);
        phase = Phase.CHOOSE;
    }

    private void takeRevisit(Reading reading) {
        if (reading.isFinite()) {
            takeStart(reading);
            model.forgetIterate();
        }
        phase = Phase.CHOOSE;
    }

    private void takeProbe(Reading reading) {
        tally.probes++;
        phase = Phase.CHOOSE;
        if (reading.isFinite()) {
            model.prober().observe(at.direction(), at.gradient, at.trialGradient());
        } else {
            model.prober().discard();
        }
    }

    private void takeTrial(Reading reading) {
        double step = search.step();
        Verdict verdict = search.tell(reading.value(), reading.slope());
        if (verdict == Verdict.ACCEPT) {
            takeStep(step, reading.value(), reading.gradientNorm());
            return;
        }
        best.offer(step, reading, at.trialGradient());
        if (verdict == Verdict.GIVE_UP) {
            recover();
        }
    }

    /** After a failed search: use what it found, or allow for more noise, or try steepest descent, or stop. */
    private void recover() {
        tally.failedSearches++;
        double size = Math.max(Math.abs(at.value), tally.firstValue - at.value);
        boolean noisier = search.learnNoise(MOST_NOISE * size);
        if (best.exists() && best.value < at.value - search.noise()) {
            vectors.copy(best.gradient, at.trialGradient());
            takeStep(best.step, best.value, best.gradientNorm);
            return;
        }
        best.clear(at.value);
        phase = noisier || !heading.fromModel ? Phase.CHOOSE : Phase.RESTART;
        if (!noisier && !heading.fromModel) {
            failure = Diagnosis.failedSearch(search, heading.length, at, tally);
        }
    }

    private void takeStep(double t, double value, double gradientNorm) {
        Step step = at.step;
        step.t = t * heading.multiple;
        step.straight = heading.fromModel && !heading.bent;
        step.valueChange = value - at.value;
        step.valueNoise = search.noise();
        region.advance(at, t, heading.slope);
        at.value = value;
        at.gradientNorm = gradientNorm;
        best.clear(value);
        tally.countStep(at);
        phase = Phase.CHOOSE;
        if (tally.lastStepLength >= Heading.RANGE / 2) {
            failure = Diagnosis.endlessStep(search, at, tally);
        } else if (runawayWatch.ranAwayAfter(at, tally)) {
            failure = Diagnosis.unbounded(at, tally);
        } else if (stallWatch.stalledAfter(at)) {
            failure = Diagnosis.stalled(stallWatch.idleSteps(), at, tally);
            stallWatch.forgive();
        } else if (stallWatch.suspectsModel()) {
            phase = Phase.RESTART;
        }
        learn(step);
    }

    private void learn(Step step) {
        if (!heading.fromModel) {
            // Only now that steepest descent has done better is the model known to be at fault.
            model.reset();
            rule.reset();
        }
        if (step.hasCurvature()) {
            model.update(step, rule.pair(step));
        } else {
            tally.skippedUpdates++;
            rule.reset();
        }
    }

    /** The iterate, or a lower trial of the search under way. Unless {@code copy}, it takes the driver's own arrays. */
    Point bestPoint(boolean allowTrial, boolean copy) {
        double[] x = copy ? at.x.clone() : at.x;
        if (allowTrial && best.exists()) {
            region.point(at, best.step, x);
            return new Point(x, copy ? best.gradient.clone() : best.gradient, best.value, best.gradientNorm);
        }
        return new Point(x, copy ? at.gradient.clone() : at.gradient, at.value, at.gradientNorm);
    }

    @Override
    public void transfer(StateIo io) {
        phase = io.choice("phase", phase);
        for (Stateful part : new Stateful[] {tally, at, heading, search, best, stallWatch, runawayWatch, rule, model}) {
            part.transfer(io);
        }
        region.refresh(at);
    }
}
