package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.Step;

/**
 * What the steps say of how far a run still has to go, without units, and of whether the gradient test misled it. Falls
 * are taken from slopes, which a constant in f does not blur.
 */
final class Settling implements Stateful {
    /** The gradient test misled if f went on to lose this part of its whole fall, and x moved by this part. */
    private static final double REAL_PROGRESS = 1e-3;

    /** The points that a confirmation may take beyond as many again as the run needed to pass the gradient test. */
    private static final int EXTRA_POINTS = 1000;

    /** The same for few variables. NIST's Bennett5 passes the test 20% off, a curved valley of 1,500 points away. */
    private static final int EXTRA_POINTS_FOR_FEW = 5000;

    /** The effort also ends once Σ|gᵢ|·sizeᵢ has shrunk by this since the pass, as it does towards infinity. */
    private static final double VANISHED = 1e-14;

    private final Neighbourhood around;

    /** Evaluated points: a gradient by differences counts once. */
    int points;

    private double totalFall;
    private double lastFall;
    private double remaining = Double.POSITIVE_INFINITY;

    /** The count of points when the gradient test first held since the last real progress, or 0. */
    private int passedAt;

    private double slopeAtPass;
    private double slope;
    private double fallSincePass;
    private double moveSincePass;
    private boolean misled;

    Settling(Neighbourhood around) {
        this.around = around;
    }

    /** Notes that the iterate passes the gradient test. */
    void pass() {
        if (!hasPassed()) {
            passedAt = Math.max(1, points);
            slopeAtPass = slope;
        }
    }

    boolean hasPassed() {
        return passedAt > 0;
    }

    /** Takes the step just made, and returns whether it refutes the last point that passed the gradient test. */
    boolean refutesAfter(Step step, int iterations, boolean passes) {
        double bySlopes = Math.max(0, -(step.slopeBefore + step.slopeAfter()) / 2);
        lastFall = Math.abs(step.valueChange) > step.valueNoise ? Math.max(0, -step.valueChange) : bySlopes;
        totalFall += lastFall;
        if (!passes && !hasPassed()) {
            return false;
        }
        double move = estimateRemaining(step, iterations);
        if (!hasPassed()) {
            return false;
        }
        fallSincePass += lastFall;
        moveSincePass += move;
        return isRefutedBy(0, 0);
    }

    /** Whether this much more fall and relative move, made or promised, refute the point that passed. */
    boolean isRefutedBy(double fall, double move) {
        if (!hasPassed()
                || fallSincePass + fall <= REAL_PROGRESS * totalFall
                || moveSincePass + move <= REAL_PROGRESS) {
            return false;
        }
        misled = true;
        passedAt = 0;
        fallSincePass = 0;
        moveSincePass = 0;
        return true;
    }

    /** Returns the step's mean relative move. Weights |yᵢ|·sizeᵢ have the units of f, and mute variables near zero. */
    private double estimateRemaining(Step step, int iterations) {
        double moved = 0;
        double changed = 0;
        double left = 0;
        for (int i = 0; i < around.n; i++) {
            double size = around.largestSize(i);
            moved += Math.abs(step.raw.y[i] * step.raw.s[i]);
            changed += Math.abs(step.raw.y[i]) * size;
            left += Math.abs(step.gradient[i]) * size;
        }
        slope = left;
        double move = changed > 0 ? moved / changed : 0;
        // The next step shrinks with the gradient, and a run gains a factor of e in about a tenth of its steps.
        double estimate = move * (left < changed ? left / changed : 1) * Math.max(1, iterations / 10.0);
        // The steps of a long run vary widely, so one short step says little.
        double memory = iterations / (iterations + 100.0);
        remaining = Double.isFinite(remaining) ? Math.max(estimate, memory * remaining) : estimate;
        return move;
    }

    /** The estimated distance to the minimum, as a part of the size of x; infinite if unknown. */
    double remaining() {
        return remaining;
    }

    /** Whether the falls have died down. The first steps of an ill-conditioned problem are short too, but alike. */
    boolean hasSlowed() {
        return lastFall <= 1e-4 * totalFall;
    }

    /** Whether the gradient test has held at a point that proved to be far from the minimum. */
    boolean wasMisled() {
        return misled;
    }

    boolean isOverdue() {
        int extra = around.n <= ConjugateProbes.MAX_VARIABLES ? EXTRA_POINTS_FOR_FEW : EXTRA_POINTS;
        return hasPassed() && (points - passedAt > extra + passedAt || slope < VANISHED * slopeAtPass);
    }

    @Override
    public void transfer(StateIo io) {
        points = io.count("points", points);
        totalFall = io.number("totalFall", totalFall);
        lastFall = io.number("lastFall", lastFall);
        remaining = io.number("remaining", remaining);
        passedAt = io.count("passedAt", passedAt);
        slopeAtPass = io.number("slopeAtPass", slopeAtPass);
        slope = io.number("weightedSlope", slope);
        fallSincePass = io.number("fallSincePass", fallSincePass);
        moveSincePass = io.number("moveSincePass", moveSincePass);
        misled = io.flag("misled", misled);
    }
}
