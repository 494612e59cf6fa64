package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.Heap;
import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.stop.ConjugateProbes.NewtonStep;
import io.github.secant4j.internal.stop.Inspection.Finding;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import org.jspecify.annotations.Nullable;

/**
 * The verdict when the user has set no gradient tolerance. Since max|g| has units, neither passing its test nor getting
 * stuck above it ends the run. Either starts an {@link Inspection}, which confirms the point, or finds the gradient at
 * its noise floor, or rescales the variables so that the run can go on.
 */
public final class DefaultStop implements Stateful {
    public static final double TOLERANCE = 1e-6;

    /** Up to this many variables, Newton's step is always measured. With more, quick probes come first. */
    private static final int FEW = 16;

    /** The relative distance to the minimum that confirms a point, by Newton's step. */
    private static final double NEWTON_GOAL = 1e-6;

    /** The same by the estimate from the steps and by the backward error, for many variables. */
    private static final double ESTIMATE_GOAL = 1e-5;

    private static final double BACKWARD_GOAL = 1e-4;

    /** The backward error that confirms a start, where no steps vouch for the weak directions. */
    private static final double START_GOAL = 1e-13;

    /** Noise may leave this relative distance to the minimum in a run that has converged. */
    private static final double FLOOR_GOAL = 1e-4;

    /** A run that is stuck falls back on a point that passed only within this relative distance. */
    private static final double NEARBY = 1e-3;

    /** A model that treats the variables more evenly than this is not worth losing for new units. */
    private static final double MIN_SPREAD = 1e6;

    /** Beyond this many variables, a run that is merely slow is not worth the memory of an inspection. */
    private static final int MANY = 1_000_000;

    /** A run that is stuck ends after this many inspections in a row with no progress between them, or in all. */
    private static final int MAX_FRUITLESS = 2;

    private static final int MAX_RESCUES = 30;

    /** The vectors that an inspection allocates. If the heap cannot spare them, max|g| alone decides. */
    private static final int INSPECTION_VECTORS = 4;

    private enum Verdict {
        OPEN,
        CONFIRMED,
        UNCONFIRMED,
        NOISE_FLOOR
    }

    private final Iterate at;
    private final RescaledModel model;
    private final RunStatistics statistics;
    private final double tolerance;
    private final Neighbourhood around;
    private final Inspection inspection;
    private final Settling settling;
    private final PassedPoint passed;

    private Verdict verdict = Verdict.OPEN;
    private Trigger trigger = Trigger.SETTLED;

    /** The last measured distance to the minimum, as a part of the size of x. */
    private double distance = Double.POSITIVE_INFINITY;

    private int inspections;
    private int inspectedAt;
    private int screenings;
    private int rescues;
    private int fruitless;
    private double inspectedValue = Double.POSITIVE_INFINITY;

    /** What the inspection that gave up has found, to be read at once. */
    private @Nullable Outcome fault;

    public DefaultStop(Neighbourhood around, RescaledModel model, RunStatistics statistics, double[] scratch) {
        this.around = around;
        this.model = model;
        this.statistics = statistics;
        at = around.at;
        tolerance = DefaultStop.TOLERANCE;
        inspection = new Inspection(around, scratch);
        settling = new Settling(around);
        passed = new PassedPoint(at);
    }

    private boolean passes() {
        return at.gradientNorm <= tolerance;
    }

    public void countPoint() {
        settling.points++;
    }

    /** Whether max|g| ≤ 1e-6 has proved to mean little for this problem. */
    public boolean distrustsTolerance() {
        return settling.wasMisled() || model.isRescaled();
    }

    /** Called before a step to a point with this max|g|. */
    public void beforeStep(double gradientNorm) {
        if (passes() && gradientNorm > tolerance) {
            passed.keepIterate();
        }
    }

    /** Called while the step still holds s and y. */
    public void afterStep() {
        // Sizes change by orders of magnitude only early on, and a pass over x at every step would cost time.
        if (!around.hasSizes() || Integer.bitCount(statistics.iterations) == 1) {
            around.recordSizes();
        }
        if (settling.refutesAfter(at.step, statistics.iterations, passes())) {
            passed.forget();
        }
    }

    /** Why the new iterate should be inspected, or null. */
    @Nullable
    public Trigger due(int idleSteps) {
        if (!around.hasSizes()) {
            around.recordSizes();
        }
        int since = settling.points - inspectedAt;
        if (passes()) {
            settling.pass();
            boolean few = affordsNewton();
            double goal = few ? NEWTON_GOAL : strictness() * ESTIMATE_GOAL / (1 + 3 * screenings);
            boolean settled = settling.remaining() <= goal && (few || settling.hasSlowed());
            boolean unmoved = statistics.iterations == 0 || at.gradientNorm == 0;
            if (unmoved || (settled && since >= Math.min(inspections * inspections, 100))) {
                return Trigger.SETTLED;
            }
        }
        if (settling.isOverdue()) {
            return Trigger.OVERDUE;
        }
        // Inspections of a slow run take at most about a tenth of its evaluations.
        boolean slow = around.n <= ConjugateProbes.MAX_VARIABLES
                ? since >= 150 + 15 * around.n + inspectedAt / 4
                : around.n < MANY && since >= 1000 + inspectedAt;
        boolean idle = idleSteps >= 64 && Integer.bitCount(idleSteps) == 1 && since >= 64 + inspectedAt / 4;
        return slow || idle ? Trigger.SLOW : null;
    }

    private boolean affordsNewton() {
        boolean worthwhile = distrustsTolerance() || around.n <= settling.points / 8;
        return around.n <= FEW || (around.n <= ConjugateProbes.MAX_VARIABLES && worthwhile);
    }

    /** Where max|g| ≤ 1e-6 adds no assurance, the estimates must give it all. */
    private double strictness() {
        return distrustsTolerance() ? 0.1 : 1;
    }

    /** Whether an inspection has ended within the last few points. */
    public boolean hasJustInspected() {
        return inspections > 0 && settling.points - inspectedAt < 5;
    }

    public Action inspect(Trigger reason) {
        trigger = reason;
        if (!around.hasSizes()) {
            around.recordSizes();
        }
        if (!Heap.canSpare(INSPECTION_VECTORS * Double.BYTES * (double) around.n)) {
            return act(Finding.BLOCKED, 0);
        }
        boolean quick = reason == Trigger.SETTLED && !affordsNewton();
        double goal = !quick ? 0 : statistics.iterations == 0 ? START_GOAL : strictness() * BACKWARD_GOAL;
        double flat = Math.max(tolerance, 1e-12 * statistics.firstGradientNorm);
        return act(inspection.start(goal, reason == Trigger.SETTLED, flat), 0);
    }

    public Trigger trigger() {
        return trigger;
    }

    /** Takes the evaluation of a probe, and the noise in f that searches allow for. */
    public Action observe(PointEvaluation probe, double valueNoise) {
        return act(inspection.observe(probe, valueNoise), valueNoise);
    }

    private Action act(Finding finding, double valueNoise) {
        fault = null;
        Action action = switch (finding) {
            case PROBING -> Action.PROBE;
            case LOWER -> Action.TAKE_PROBE;
            case NOT_LOWER -> trigger == Trigger.SLOW ? Action.GO_ON_RESCALED : afterSurvey(valueNoise);
            case SCREENED -> afterScreening();
            case SURVEYED -> isSaddle() ? startShortcut(false) : afterSurvey(valueNoise);
            case EQUILIBRATED -> afterEquilibration();
            case BLOCKED ->
                trigger == Trigger.SLOW || (trigger == Trigger.SETTLED && inspections < 3 && at.gradientNorm > 0)
                        ? Action.GO_ON
                        : giveUp(trigger == Trigger.SETTLED || trigger == Trigger.OVERDUE);
        };
        if (action != Action.PROBE) {
            abandonInspection();
            inspections++;
            inspectedAt = settling.points;
        }
        return action;
    }

    public void abandonInspection() {
        inspection.release();
    }

    private Action afterScreening() {
        double error = inspection.backwardError();
        boolean atStart = statistics.iterations == 0;
        if (error <= (atStart ? START_GOAL : strictness() * BACKWARD_GOAL)) {
            distance = atStart || error == 0 ? error : Math.max(error, settling.remaining());
            return conclude(Verdict.CONFIRMED);
        }
        // A near miss is left to a few more steps.
        if (atStart || (++screenings <= 3 && error <= 100 * BACKWARD_GOAL)) {
            return Action.GO_ON;
        }
        inspection.startSurvey(true);
        return Action.PROBE;
    }

    private Action afterSurvey(double valueNoise) {
        NoiseSurvey survey = inspection.survey;
        boolean measured = around.n <= ConjugateProbes.MAX_VARIABLES;
        if (survey.contradictsGradient()) {
            fault = survey.mismatch();
        } else if (measured) {
            inspection.conjugate.silentVariable().ifPresent(entry -> fault = Messages.silentEntry(entry));
        }
        if (fault != null) {
            passed.forget();
            return Action.GIVE_UP;
        }
        double backwardError = survey.backwardError();
        NewtonStep step = measured ? inspection.conjugate.newtonStep() : new NewtonStep(backwardError, promise());
        boolean progress = at.value < inspectedValue - valueNoise || step.move() < distance / 2;
        inspectedValue = at.value;
        distance = step.move();
        if (measured
                && trigger != Trigger.OVERDUE
                && step.decrease() > valueNoise
                && settling.isRefutedBy(step.decrease(), distance)) {
            passed.forget();
        }
        boolean atFloor = backwardError == 0 && survey.isSmooth();
        // The backward error alone can hide a weak direction, so it counts only once the steps have settled.
        boolean close = measured
                ? distance <= NEWTON_GOAL
                : distance <= strictness() * BACKWARD_GOAL && trigger == Trigger.SETTLED && statistics.iterations > 0;
        if (passes() && (at.gradientNorm == 0 || atFloor || (close && (survey.isSmooth() || isTrusted())))) {
            return conclude(close || distance <= FLOOR_GOAL ? Verdict.CONFIRMED : Verdict.UNCONFIRMED);
        }
        if (atFloor
                && survey.isFaithful()
                && distance <= FLOOR_GOAL
                && step.decrease() <= Math.max(valueNoise, survey.leastDecrease())) {
            if (measured) {
                // The last steps have taught the model noise.
                model.rescale(inspection.conjugate.basis());
            }
            return conclude(passed.isWithin(NEWTON_GOAL, around) ? Verdict.CONFIRMED : Verdict.NOISE_FLOOR);
        }
        boolean stuck = trigger != Trigger.SETTLED && trigger != Trigger.SLOW;
        // A run can creep along a kink for ever.
        fruitless = progress && !(stuck && survey.showsKink()) ? 0 : fruitless + 1;
        boolean spent = fruitless >= MAX_FRUITLESS && (trigger != Trigger.SLOW || backwardError == 0);
        if (trigger == Trigger.OVERDUE || spent || (stuck && ++rescues > MAX_RESCUES)) {
            if (survey.showsKink()) {
                fault = Messages.kink(at);
                return Action.GIVE_UP;
            }
            return giveUp(survey.isSmooth() && (trigger == Trigger.OVERDUE || distance <= FLOOR_GOAL));
        }
        if (measured) {
            model.rescale(inspection.conjugate.basis());
            if (trigger != Trigger.SLOW) {
                return Action.GO_ON_RESCALED;
            }
            inspection.conjugate.displaceToFloor();
            return startShortcut(true);
        }
        return trigger == Trigger.SLOW && backwardError == 0 ? Action.GO_ON : startEquilibration();
    }

    /** Whether a point that may be about to count as converged has a way down, which is then the displacement. */
    private boolean isSaddle() {
        return trigger != Trigger.SLOW
                && trigger != Trigger.OVERDUE
                && around.n <= ConjugateProbes.MAX_VARIABLES
                && inspection.survey.isSmooth()
                && !inspection.survey.contradictsGradient()
                && inspection.conjugate.displaceOffSaddle();
    }

    private Action startShortcut(boolean toFloor) {
        inspection.startShortcut(toFloor);
        return Action.PROBE;
    }

    private Action startEquilibration() {
        inspection.startEquilibration();
        return Action.PROBE;
    }

    /** gᵀHg/2 by the model. */
    private double promise() {
        double[] g = around.gradient();
        model.multiply(g, at.trialX);
        double sum = 0;
        for (int i = 0; i < g.length; i++) {
            sum += g[i] * at.trialX[i];
        }
        return model.isScaled() ? sum / 2 : 0;
    }

    private Action afterEquilibration() {
        if (inspection.equilibration.spread(model) > MIN_SPREAD) {
            model.rescale(inspection.equilibration.units());
            return Action.GO_ON_RESCALED;
        }
        return Action.GO_ON;
    }

    /** Whether a point has passed the gradient test, and nothing since has shown that test to be misleading. */
    private boolean isTrusted() {
        return (passes() || passed.exists()) && !settling.wasMisled();
    }

    /** Falls back on a point that passed the gradient test, if that test is trusted or the point looks sound. */
    private Action giveUp(boolean sound) {
        if (trigger != Trigger.OVERDUE && !passed.isWithin(NEARBY, around)) {
            // The run has since got stuck somewhere else, and lower.
            passed.forget();
        }
        boolean stands = isTrusted() || (sound && (passes() || passed.exists()));
        return stands ? conclude(Verdict.UNCONFIRMED) : Action.GIVE_UP;
    }

    private Action conclude(Verdict reached) {
        verdict = reached;
        return Action.GO_ON;
    }

    /** After {@link Action#GIVE_UP}: what is wrong with the objective, if the inspection could tell. */
    @Nullable
    public Outcome fault() {
        return fault;
    }

    /** The convergence that has been established, or null. */
    @Nullable
    public Outcome outcome() {
        return switch (verdict) {
            case OPEN -> null;
            case CONFIRMED -> Messages.confirmed(passedNorm(), distance);
            case UNCONFIRMED -> unconfirmed("The minimum may be flat, or lie at infinity.");
            case NOISE_FLOOR ->
                Messages.atNoiseFloor(
                        at.gradientNorm,
                        Math.max(distance, inspection.survey.isCoarse() ? Math.ulp(1.0f) : Math.ulp(1.0)));
        };
    }

    /** What a run says that is stopped from outside: it has converged if only the confirmation is missing. */
    public Outcome cutShort(Outcome reason) {
        boolean nearly = (passes() || passed.exists()) && settling.remaining() <= ESTIMATE_GOAL && settling.hasSlowed();
        return isTrusted() || (nearly && distance() <= FLOOR_GOAL) ? unconfirmed(reason.message()) : reason;
    }

    private Outcome unconfirmed(String why) {
        return Messages.unconfirmed(passedNorm(), standing() + " " + why);
    }

    private double distance() {
        return Double.isFinite(distance) ? distance : settling.remaining();
    }

    /** A sentence with the last estimate of the distance left, after a space; empty if there is none. */
    public String standing() {
        return Double.isFinite(distance())
                ? Text.format(" At the last estimate, x had %.1g of its size left to move.", distance())
                : "";
    }

    private double passedNorm() {
        return passes() ? at.gradientNorm : passed.gradientNorm();
    }

    /** The point of a run that has converged, if it is not the iterate. */
    @Nullable
    public EvaluatedPoint earlierPoint() {
        return passes() || verdict == Verdict.NOISE_FLOOR || !passed.exists() ? null : passed.point();
    }

    /** Takes back a verdict, when the run goes on under a tolerance or the gradient is measured again. */
    public void reopen() {
        verdict = Verdict.OPEN;
    }

    @Override
    public void transfer(StateIo io) {
        verdict = io.choice("verdict", verdict);
        trigger = io.choice("trigger", trigger);
        distance = io.number("distance", distance);
        inspections = io.count("inspections", inspections);
        inspectedAt = io.count("inspectedAt", inspectedAt);
        screenings = io.count("screenings", screenings);
        rescues = io.count("rescues", rescues);
        fruitless = io.count("fruitless", fruitless);
        inspectedValue = io.number("inspectedValue", inspectedValue);
        for (Stateful part : new Stateful[] {around, inspection, settling, passed}) {
            part.transfer(io);
        }
    }
}
