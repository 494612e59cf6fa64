package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.FEW;
import static io.github.secant4j.internal.stop.Thresholds.NEARBY;
import static io.github.secant4j.internal.stop.Thresholds.SEVERAL;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.internal.outcome.RunStatistics;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * When to inspect, from what the steps say without units, and how long a confirmation may take. It counts points, so a
 * gradient by differences counts once. Falls in f are taken from slopes where a constant in f blurs them.
 */
final class Schedule implements Stateful {
    /**
     * Steps with no new low in f or max|g| are inspected from this many on, at each doubling: about what that costs.
     */
    private static final int IDLE_STEPS = 64;

    /** A slow run takes so many points for each probe of an inspection, which thus adds under a tenth. */
    private static final int SLOW_PER_PROBE = 15;

    /**
     * The search for a saddle may take so many probes, and twice the root of the run's points more. With 10, one more
     * of 48 saddles was confirmed, and the stop added 2% less on the general problems.
     */
    private static final int LEAST_SADDLE_PROBES = 20;

    /** The points that a confirmation may take beyond as many again as the run needed to pass the gradient test. */
    private static final int EXTRA_POINTS = 1000;

    /** The same for few variables. NIST's Bennett5 passes the test 20% off, a curved valley of 1,500 points away. */
    private static final int EXTRA_POINTS_FOR_FEW = 5000;

    /**
     * While f falls by less than this part of itself, the allowance is as many calls again, and so many more. That
     * keeps within 2.5 times the calls of the plain test plus 200.
     */
    private static final double VISIBLE_FALL = 1e-5;

    private static final int EXTRA_CALLS = 100;

    /** The allowance also ends once Σ|gᵢ|·sizeᵢ has shrunk by this since the pass, as it does towards infinity. */
    private static final double VANISHED = 1e-14;

    /**
     * A pass over the variables costs a quarter of an iteration. So it is taken once in each eighth of the run, but at
     * least once in 32 steps, and at every step while a fresh pass of the gradient test may be the last.
     */
    private static final int STRIDE = 32;

    private final Neighbourhood around;
    private final RunStatistics statistics;

    /** The estimated distance to the minimum, as a part of the size of x; infinite if unknown. */
    double remaining = Double.POSITIVE_INFINITY;

    /** Whether the gradient test has held at a point that proved to be far from the minimum. */
    boolean misled;

    /** The count of points when the gradient test first held since the last real progress, or 0. */
    private int passedAt;

    private int callsAtPass;
    private double slopeAtPass;
    private double slope;
    private double fallSincePass;
    private double moveSincePass;
    private int inspectedAt;
    private int inspectionCost;

    /** The count of calls when the inspection under way began, or 0. */
    private int callsAtInspection;

    private double inspectedGrowth;

    Schedule(Neighbourhood around) {
        this.around = around;
        statistics = around.site.statistics();
    }

    /** Takes the step just made and its fall, and returns whether it refutes the last point that passed. */
    boolean refutesAfterStep(double fall, boolean passes) {
        around.scales.addFall(fall);
        int iterations = statistics.iterations;
        int stride = Math.max(1, Math.min(STRIDE, Integer.highestOneBit(iterations) / 8));
        boolean sampled = iterations % stride == 0;
        fallSincePass += passedAt > 0 ? fall : 0;
        boolean recent = (passedAt == 0 ? passes : statistics.points - passedAt <= STRIDE / 2)
                && (remaining <= NEARBY || remaining == Double.POSITIVE_INFINITY);
        if (sampled) {
            around.scales.record();
        }
        if (recent || (sampled && (passes || passedAt > 0))) {
            double move = estimateRemaining(around.at.step, iterations, recent ? 1 : stride);
            moveSincePass += passedAt > 0 ? move : 0;
        }
        return isRefutedBy(0, 0);
    }

    /** Returns the steps' mean relative move. Weights |yᵢ|·sizeᵢ have the units of f, and mute variables near zero. */
    private double estimateRemaining(Step step, int iterations, int steps) {
        double moved = 0;
        double changed = 0;
        double left = 0;
        VariableScales scales = around.scales;
        double[] s = step.raw.s;
        double[] y = step.raw.y;
        double[] g = step.gradient;
        for (int i = 0; i < g.length; i++) {
            double size = scales.recorded(i);
            moved += Math.abs(y[i] * s[i]);
            changed += Math.abs(y[i]) * size;
            left += Math.abs(g[i]) * size;
        }
        slope = left;
        double move = changed > 0 ? moved / changed : 0;
        // The next step shrinks with the gradient, and a run gains a factor of e in about a tenth of its steps.
        double estimate = move * (slope < changed ? slope / changed : 1) * Math.max(1, iterations / 10.0);
        // The steps of a long run vary widely, so one short step says little.
        double memory = StrictMath.pow(iterations / (iterations + 100.0), Math.sqrt(steps));
        remaining = Double.isFinite(remaining) ? Math.max(estimate, memory * remaining) : estimate;
        return steps * move;
    }

    /** Whether this much more fall and relative move, made or promised, refute the point that passed. */
    boolean isRefutedBy(double fall, double move) {
        boolean refuted = passedAt > 0
                && fallSincePass + fall > NEARBY * around.scales.totalFall
                && moveSincePass + move > NEARBY;
        if (refuted) {
            misled = true;
            forgetPass();
        }
        return refuted;
    }

    void forgetPass() {
        passedAt = 0;
        fallSincePass = 0;
        moveSincePass = 0;
    }

    /** Why the new iterate should be inspected, or null. Without a point that passed, nothing is overdue. */
    @Nullable
    Trigger due(boolean passes, BooleanSupplier passedEarlier, int idleSteps) {
        int since = statistics.points - inspectedAt;
        if (passes && passedAt == 0) {
            passedAt = Math.max(1, statistics.points);
            callsAtPass = statistics.usedCalls();
            slopeAtPass = slope;
        }
        double goal = affordsNewton() && !isLate() ? Thresholds.NEWTON_GOAL : Thresholds.SETTLED_GOAL;
        boolean unmoved = statistics.iterations == 0 || around.at.gradientNorm == 0;
        boolean grown = around.scales.growth >= Thresholds.LONG_WAY && around.scales.growth != inspectedGrowth;
        if (passes && (unmoved || ((remaining <= goal || grown) && since >= inspectionCost / 2))) {
            return Trigger.SETTLED;
        }
        boolean spent = isAllowanceSpent() || slope < VANISHED * slopeAtPass;
        if (passedAt > 0 && spent && (passes || passedEarlier.getAsBoolean())) {
            return Trigger.OVERDUE;
        }
        boolean slow = since
                >= (around.n <= SEVERAL
                        ? SLOW_PER_PROBE * (around.n + 10) + inspectedAt / 4
                        : EXTRA_POINTS + inspectedAt);
        boolean idle =
                idleSteps >= IDLE_STEPS && Integer.bitCount(idleSteps) == 1 && since >= IDLE_STEPS + inspectedAt / 4;
        return slow || idle ? Trigger.SLOW : null;
    }

    private boolean isAllowanceSpent() {
        if (misled || fallSincePass > VISIBLE_FALL * Math.abs(around.at.value)) {
            return statistics.points - passedAt
                    > passedAt + (around.n <= SEVERAL ? EXTRA_POINTS_FOR_FEW : EXTRA_POINTS);
        }
        return isLate();
    }

    /** Whether the confirmation, with one more inspection like the one under way, costs more than the run before it. */
    boolean isLate() {
        int another = callsAtInspection > 0 ? statistics.usedCalls() - callsAtInspection : 0;
        return passedAt > 0 && statistics.usedCalls() - callsAtPass + another > callsAtPass + EXTRA_CALLS;
    }

    /** Whether a settled point is worth n probes: they are few, or the run is long, or its units are in doubt. */
    boolean affordsNewton() {
        boolean worthwhile = misled || around.site.model().isRescaled() || around.n <= statistics.points / 8;
        return around.n <= (worthwhile ? SEVERAL : FEW);
    }

    /** The most probes that the search for a saddle may take. */
    int saddleProbes() {
        return LEAST_SADDLE_PROBES + (int) (2 * Math.sqrt(statistics.points));
    }

    void beginInspection() {
        callsAtInspection = statistics.usedCalls();
        inspectedGrowth = around.scales.growth;
        inspectedAt = statistics.points;
    }

    void endInspection() {
        callsAtInspection = 0;
        inspectionCost = statistics.points - inspectedAt;
        inspectedAt = statistics.points;
    }

    /** Whether the last inspection has ended too lately for the steps since to have shown anything. */
    boolean hasJustInspected() {
        return inspectedAt > 0 && statistics.points - inspectedAt < inspectionCost / 2;
    }

    @Override
    public void transfer(StateIo io) {
        remaining = io.number("remaining", remaining);
        misled = io.flag("misled", misled);
        passedAt = io.count("passedAt", passedAt);
        callsAtPass = io.count("callsAtPass", callsAtPass);
        slopeAtPass = io.number("slopeAtPass", slopeAtPass);
        slope = io.number("slope", slope);
        fallSincePass = io.number("fallSincePass", fallSincePass);
        moveSincePass = io.number("moveSincePass", moveSincePass);
        inspectedAt = io.count("inspectedAt", inspectedAt);
        inspectedGrowth = io.number("inspectedGrowth", inspectedGrowth);
        callsAtInspection = io.count("callsAtInspection", callsAtInspection);
        inspectionCost = io.count("inspectionCost", inspectionCost);
    }
}
