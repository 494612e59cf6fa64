package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.model.RescaledModel;
import io.github.secant4j.internal.outcome.RunStatistics;

/**
 * Decides whether new variables earn their place. One step in them must promise what many steps have lately gained. And
 * they are taken back if the run has since been slower than before.
 */
final class Rescaling implements Stateful {
    /**
     * New variables must promise what so many steps have lately gained: more than the 24 probes that find them and the
     * ten pairs that are lost.
     */
    private static final double EARNED = 30;

    /** The pace is measured over the last two windows, each this part of the run. */
    private static final int WINDOWS = 16;

    private final RescaledModel model;
    private final RunStatistics statistics;
    private final double[] falls = new double[2];
    private final double[] steps = new double[2];

    /** Since the user's variables were left: the pace until then, and how far the run is ahead of it. */
    private double formerPace;

    private double lead;

    Rescaling(StopRule.Site site) {
        model = site.model();
        statistics = site.statistics();
    }

    void countStep(double fall) {
        if (steps[0] * WINDOWS > statistics.iterations) {
            closeWindow();
        }
        falls[0] += fall;
        steps[0]++;
        lead += fall - formerPace;
    }

    private void closeWindow() {
        falls[1] = falls[0];
        steps[1] = steps[0];
        falls[0] = 0;
        steps[0] = 0;
    }

    /** A run that is stuck has no pace to defend the next time. */
    void forgetPace() {
        closeWindow();
        closeWindow();
    }

    private double pace() {
        return (falls[0] + falls[1]) / Math.max(1, steps[0] + steps[1]);
    }

    /** Applies the change if its promise earns it, or takes a failed one back. Returns whether it did either. */
    boolean consider(double promise, Runnable change) {
        if (promise > EARNED * pace()) {
            formerPace = model.isRescaled() ? formerPace : pace();
            lead = model.isRescaled() ? lead : 0;
            change.run();
            return true;
        }
        boolean failed = model.isRescaled() && lead < 0;
        if (failed) {
            model.restore();
        }
        return failed;
    }

    @Override
    public void transfer(StateIo io) {
        io.vector("falls", falls);
        io.vector("steps", steps);
        formerPace = io.number("formerPace", formerPace);
        lead = io.number("lead", lead);
    }
}
