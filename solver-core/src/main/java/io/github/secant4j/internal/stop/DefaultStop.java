package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.ESTIMATE_GOAL;
import static io.github.secant4j.internal.stop.Thresholds.NEARBY;
import static io.github.secant4j.internal.stop.Thresholds.STALE;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.outcome.EvaluatedPoint;
import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.Termination;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import io.github.secant4j.internal.search.NoisySearch;
import io.github.secant4j.internal.stop.Evidence.Shape;
import io.github.secant4j.internal.stop.Judge.Decision;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The rule when the user has set no gradient tolerance. Since max|g| has units, neither passing its test nor getting
 * stuck above it ends the run. Either starts an {@link Inspection}, whose evidence goes to the {@link Judge}.
 */
public final class DefaultStop implements StopRule {
    /** It also ends after getting stuck so often in all, which bounds a run that each rescue moves a little. */
    private static final int MAX_RESCUES = 30;

    /**
     * A run ends after so many inspections in a row with no progress: one to rescale, and one to see what came of it.
     */
    private static final int MAX_FRUITLESS = 2;

    public static final double TOLERANCE = 1e-6;

    private final Iterate at;
    private final RescaledModel model;
    private final Neighbourhood around;
    private final Schedule schedule;
    private final Rescaling rescaling;
    private final PassedPoint passed;
    private final BitSet suspects = new BitSet();
    private @Nullable Inspection inspection;
    private Trigger trigger = Trigger.SETTLED;

    /** What was decided at this iterate, under which doubt, and at which measured distance from the minimum. */
    private Decision decision = Decision.CONTINUE;

    private Doubt doubt = Doubt.NONE;
    private double distance = Double.POSITIVE_INFINITY;

    private double inspectedValue = Double.POSITIVE_INFINITY;
    private int fruitless;
    private int rescues;

    public DefaultStop(Site site) {
        at = site.at();
        model = site.model();
        around = new Neighbourhood(site);
        schedule = new Schedule(around);
        rescaling = new Rescaling(site);
        passed = new PassedPoint(around);
    }

    @Override
    public String layout() {
        return "default 1";
    }

    private boolean passes() {
        return at.gradientNorm <= TOLERANCE;
    }

    @Override
    public double negligibleSlope() {
        return schedule.misled || model.isRescaled() ? 0 : TOLERANCE;
    }

    @Override
    public void beforeStep(double gradientNorm) {
        if (around.scales.prepare() && passes() && gradientNorm > TOLERANCE) {
            passed.keepIterate();
        }
    }

    @Override
    public void afterStep() {
        Step step = at.step;
        boolean visible = Math.abs(step.valueChange) > step.valueNoise;
        double fall = Math.max(0, visible ? -step.valueChange : -(step.slopeBefore + step.slopeAfter()) / 2);
        rescaling.countStep(fall);
        if (around.scales.prepare() && schedule.refutesAfterStep(fall, passes())) {
            passed.forget();
        }
        decision = Decision.CONTINUE;
    }

    @Override
    public Advice atIterate(int idleSteps) {
        inspection = null;
        decision = Decision.CONTINUE;
        if (!around.scales.prepare()) {
            return passes() ? inspect(Trigger.SETTLED) : Advice.GO_ON;
        }
        Trigger due = schedule.due(passes(), () -> passed.gap() <= STALE, idleSteps);
        return due == null ? Advice.GO_ON : inspect(due);
    }

    @Override
    public Advice whenStuck(boolean strained) {
        boolean premature = strained && (decision != Decision.CONTINUE || schedule.hasJustInspected());
        return premature ? Advice.GO_ON : inspect(strained ? Trigger.STRAINED : Trigger.STUCK);
    }

    private Advice inspect(Trigger reason) {
        trigger = reason;
        schedule.beginInspection();
        if (!around.scales.prepare()
                || !around.site.resources().canSpare(Inspection.VECTORS * Double.BYTES * (double) around.n)) {
            return unmeasured(Doubt.HEAP);
        }
        boolean settled = reason == Trigger.SETTLED;
        boolean newton = settled ? schedule.affordsNewton() : around.n <= Thresholds.SEVERAL;
        Inspection fresh = new Inspection(around, schedule);
        inspection = fresh;
        return proceed(fresh, () -> fresh.start(newton, reason));
    }

    @Override
    public Advice observe(PointEvaluation probe) {
        Inspection current = inspection;
        // There is none if a checkpoint's section was skipped, or the run came from under a tolerance.
        return current == null ? Advice.GO_ON : proceed(current, () -> current.observe(probe));
    }

    private Advice proceed(Inspection current, BooleanSupplier wantsProbe) {
        Advice advice;
        try {
            advice = wantsProbe.getAsBoolean() ? Advice.PROBE : afterMeasuring(current);
        } catch (OutOfMemoryError shortage) {
            inspection = null;
            advice = unmeasured(Doubt.HEAP);
        }
        if (advice != Advice.PROBE) {
            inspection = null;
            schedule.endInspection();
        }
        return advice;
    }

    /** Where measuring cannot help, max|g| alone decides. */
    private Advice unmeasured(Doubt why) {
        doubt = why;
        distance = Double.POSITIVE_INFINITY;
        boolean fallback = passes() || passed.gap() <= NEARBY;
        decision = trigger == Trigger.SLOW ? Decision.CONTINUE : fallback ? Decision.FALL_BACK : Decision.GIVE_UP;
        return decision == Decision.GIVE_UP ? Advice.GIVE_UP : Advice.GO_ON;
    }

    private Advice afterMeasuring(Inspection done) {
        if (done.foundLower()) {
            return done.isRemedy() ? Advice.TAKE_PROBE : escape();
        }
        if (done.isRemedy()) {
            Equilibration found = done.equilibration;
            return done.basis.exists()
                    ? Advice.GO_ON_RESCALED
                    : goOn(found.promise, () -> model.rescale(found.units()));
        }
        Evidence evidence = gather(done);
        decision = Judge.decide(evidence);
        if (decision == Decision.FALL_BACK && doubt.sparesTheOthers()) {
            doubt = Doubt.UNSETTLED;
            suspects.clear();
            suspects.set(evidence.step().farthest());
        }
        if (decision == Decision.NOISE_FLOOR && done.basis.exists()) {
            // The last steps have taught the model noise.
            model.rescale(done.basis.inverseFactor());
        }
        return switch (decision) {
            case CONTINUE -> improve(done, evidence);
            case STATIONARY, NOISE_FLOOR, FALL_BACK -> Advice.GO_ON;
            case BLAME_GRADIENT, BLAME_KINK, GIVE_UP -> Advice.GIVE_UP;
        };
    }

    /** Takes the way down that was found, unless the last few have gained nothing visible. */
    private Advice escape() {
        fruitless = at.value < inspectedValue - around.searchNoise() ? 0 : fruitless + 1;
        inspectedValue = at.value;
        renewAllowance();
        return fruitless <= MAX_FRUITLESS ? Advice.TAKE_PROBE : unmeasured(Doubt.DOWNWARD);
    }

    /** The point that passed is no minimum, and the steps to it say nothing of the way that is left. */
    private boolean renewAllowance() {
        boolean renewed = ++rescues <= MAX_RESCUES;
        if (renewed) {
            schedule.forgetPass();
            schedule.remaining = Double.POSITIVE_INFINITY;
        }
        return renewed;
    }

    private Evidence gather(Inspection done) {
        Evidence.Step step = done.step();
        if (!done.basis.exists() && !step.withinError() && !trigger.isStuck()) {
            // Lower bounds can miss a weak direction, so the steps must have died down too.
            double most = Math.max(step.distance(), schedule.remaining);
            step = new Evidence.Step(most, step.farthest(), step.decrease(), false);
        }
        double noise = Math.max(around.searchNoise(), done.smoothness.leastDecrease());
        boolean progress = at.value < inspectedValue - around.searchNoise() || step.distance() < distance / 2;
        // A run can creep along a kink for ever.
        fruitless = progress && !(trigger.isStuck() && done.shape() == Shape.KINKED) ? 0 : fruitless + 1;
        rescues += trigger.isStuck() ? 1 : 0;
        inspectedValue = at.value;
        distance = step.distance();
        doubt = done.doubt(suspects);
        boolean promises = done.basis.exists() && trigger != Trigger.OVERDUE && step.decrease() > noise;
        if (promises && schedule.isRefutedBy(step.decrease(), distance)) {
            passed.forget();
        }
        boolean overdue = (trigger == Trigger.OVERDUE && !(isLeavingSaddle(done, step) && renewAllowance()))
                || (passes() && doubt == Doubt.RECEDING && around.scales.growth >= Thresholds.LONG_WAY);
        boolean exhausted = overdue
                || at.gradientNorm == 0
                || rescues > MAX_RESCUES
                || (fruitless >= MAX_FRUITLESS && (trigger != Trigger.SLOW || step.withinError()));
        boolean sound = done.shape().isSmooth() && (overdue || distance <= ESTIMATE_GOAL);
        boolean hasPassed = passes() || passed.gap() <= (overdue ? STALE : NEARBY);
        boolean fallback = hasPassed && (sound || !schedule.misled || at.gradientNorm == 0);
        return new Evidence(trigger, passes(), done.shape(), step, done.goal(), noise, doubt, exhausted, fallback);
    }

    /** Such a run is slow, and gets more time. The test is on slopes, so that a constant in f cannot hide it. */
    private boolean isLeavingSaddle(Inspection done, Evidence.Step step) {
        return done.basis.isIndefinite() && step.decrease() > Thresholds.EPSILON * around.scales.totalFall;
    }

    /** Gives a run that goes on what it may need: an allowance for the noise in f, and better variables. */
    private Advice improve(Inspection done, Evidence evidence) {
        if (trigger.isStuck() && done.shape().isSmooth()) {
            NoisySearch search = around.site.search();
            search.allowFor(done.smoothness.valueError(search.disagreement().isPresent()));
        }
        if (!done.isMeasurable()) {
            return Advice.GO_ON;
        }
        if (!done.basis.exists()) {
            // A few more steps mend a near miss. Before any step, the distance is unknown.
            boolean nearMiss =
                    trigger == Trigger.SETTLED && (distance <= Thresholds.FLOOR_GOAL || Double.isInfinite(distance));
            return !nearMiss && !evidence.step().withinError() && done.startRemedy() ? Advice.PROBE : Advice.GO_ON;
        }
        // Steps that have ended far from the minimum leave no progress to keep.
        double promise = trigger == Trigger.SLOW ? evidence.step().decrease() : Double.POSITIVE_INFINITY;
        Advice advice = goOn(promise, () -> model.rescale(done.basis.inverseFactor()));
        return trigger == Trigger.SLOW && done.startRemedy() ? Advice.PROBE : advice;
    }

    private Advice goOn(double promise, Runnable rescale) {
        boolean changed = rescaling.consider(promise, rescale);
        if (trigger.isStuck()) {
            rescaling.forgetPace();
        }
        return changed ? Advice.GO_ON_RESCALED : Advice.GO_ON;
    }

    @Override
    public @Nullable Outcome convergence() {
        return switch (decision) {
            case STATIONARY -> Verdicts.stationary(at.gradientNorm, distance, doubt, suspects);
            case NOISE_FLOOR ->
                returnsEarlier()
                        ? Verdicts.stationary(passed.gradientNorm(), distance + passed.gap(), doubt, suspects)
                        : Verdicts.atNoiseFloor(at.gradientNorm, distance, doubt, suspects);
            case FALL_BACK -> unconfirmed(distance, doubt.about(suspects));
            default -> null;
        };
    }

    private Outcome unconfirmed(double left, String why) {
        return passes()
                ? Verdicts.unconfirmed(at.gradientNorm, left, why)
                : Verdicts.unconfirmed(passed.gradientNorm(), Math.max(left, passed.gap()), why);
    }

    private boolean returnsEarlier() {
        return !passes() && (decision != Decision.NOISE_FLOOR || passed.gap() <= Thresholds.NEWTON_GOAL);
    }

    @Override
    public @Nullable EvaluatedPoint earlierPoint() {
        return returnsEarlier() ? passed.point() : null;
    }

    @Override
    public Outcome cutShort(Outcome reason) {
        boolean trusted = !schedule.misled || schedule.remaining <= Thresholds.SETTLED_GOAL;
        boolean stands = trusted && (passes() || passed.gap() <= STALE);
        return stands ? unconfirmed(schedule.remaining, reason.message() + " Let the run go on.") : reason;
    }

    @Override
    public Outcome failure(Outcome diagnosis) {
        return switch (decision) {
            // A search that blames the gradient too has the more telling numbers.
            case BLAME_GRADIENT ->
                diagnosis.termination() == Termination.GRADIENT_MISMATCH ? diagnosis : Verdicts.contradicted();
            case BLAME_KINK -> Verdicts.kink(at.value);
            default -> Verdicts.explained(diagnosis, distance, doubt, suspects);
        };
    }

    @Override
    public void transfer(StateIo io) {
        for (Stateful part : List.of(around, schedule, rescaling, passed)) {
            part.transfer(io);
        }
        trigger = io.choice("trigger", trigger);
        decision = io.choice("decision", decision);
        doubt = io.choice("doubt", doubt);
        OptionalArrays.transfer(io, "suspects", suspects, around.n);
        distance = io.number("distance", distance);
        inspectedValue = io.number("inspectedValue", inspectedValue);
        fruitless = io.count("fruitless", fruitless);
        rescues = io.count("rescues", rescues);
        if (io.flag("inspecting", inspection != null)) {
            inspection = inspection != null ? inspection : new Inspection(around, schedule);
            inspection.transfer(io);
        }
    }
}
