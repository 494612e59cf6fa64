package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;

/**
 * The probes that judge an iterate without trusting the model, which knows nothing of a variable that has never moved.
 * This class orders them; {@link DefaultStop} draws the conclusions.
 */
final class Inspection implements Stateful {
    /** The quick probes, relative to each variable's size: well above the rounding of floats. */
    private static final double QUICK_MOVE = 1e-4;

    /** Random signs can cancel in a row, so it has this many chances to respond. */
    private static final int QUICK_PROBES = 3;

    /** How far a variable is moved off its bound, relative to the largest size that it has had. */
    private static final double INWARD_MOVE = 1e-3;

    /** The rounds of a survey whose errors decide the verdict. */
    private static final int ROUNDS = 4;

    private static final int FLOOR_REFINEMENTS = 3;

    enum Stage {
        /** Moves the variables inward that lie on a bound with no slope to hold them: it may be a maximum. */
        INWARD,
        /** The same for those alone that then pulled further in. */
        INWARD_AGAIN,
        /** Compares each entry of the gradient with its change over a random probe. */
        QUICK,
        SURVEY,
        CONJUGATE,
        EQUILIBRATE,
        /** Tries a displacement that the conjugate probes suggest. */
        SHORTCUT
    }

    /** How an inspection stands. */
    enum Finding {
        /** A displacement is set, and waits for its evaluation. */
        PROBING,
        /** The probe just evaluated is a better iterate. */
        LOWER,
        /** The quick probes are done. */
        SCREENED,
        /** The survey is done, and for few variables Newton's step is known. */
        SURVEYED,
        EQUILIBRATED,
        /** The shortcut led nowhere. */
        NOT_LOWER,
        /** The objective is not finite beside the iterate. */
        BLOCKED
    }

    final NoiseSurvey survey;
    final ConjugateProbes conjugate;
    final Equilibration equilibration;

    private final Neighbourhood around;
    private final Iterate at;

    /** The largest |yᵢ| of the quick probes. It is the array of the best trial, which is idle between searches. */
    private final double[] response;

    private Stage stage = Stage.INWARD;
    private double quickGoal;
    private boolean brief;
    private int taken;
    private int refinements;
    private double backwardError;

    Inspection(Neighbourhood around, double[] scratch) {
        this.around = around;
        at = around.at;
        response = scratch;
        survey = new NoiseSurvey(around);
        conjugate = new ConjugateProbes(around, survey);
        equilibration = new Equilibration(around, survey);
    }

    /**
     * @param goal the backward error that quick probes should look for, or 0 for a survey
     * @param briefly whether one round of a survey will do
     * @param flat the largest slope that does not count as holding a variable on its bound
     */
    Finding start(double goal, boolean briefly, double flat) {
        quickGoal = goal;
        brief = briefly;
        stage = Stage.INWARD;
        boolean any = false;
        for (int i = 0; i < around.n && !around.constraints.isOpen(); i++) {
            double inward =
                    at.x[i] == around.constraints.lower(i) ? 1 : at.x[i] == around.constraints.upper(i) ? -1 : 0;
            double size = around.largestSize(i) > 0 ? around.largestSize(i) : 1;
            boolean loose =
                    Math.abs(at.gradient[i]) <= flat && around.constraints.lower(i) < around.constraints.upper(i);
            at.direction()[i] = loose ? inward * INWARD_MOVE * size : 0;
            any |= at.direction()[i] != 0;
        }
        if (!any) {
            return startMeasuring();
        }
        around.restrict(true);
        return Finding.PROBING;
    }

    private Finding startMeasuring() {
        if (quickGoal == 0) {
            return startSurvey(brief);
        }
        stage = Stage.QUICK;
        taken = 0;
        Arrays.fill(response, 0);
        return displaceQuickly();
    }

    private Finding displaceQuickly() {
        around.displaceRandomly(i -> QUICK_MOVE * around.largestSize(i), false);
        return Finding.PROBING;
    }

    Finding startSurvey(boolean briefly) {
        stage = Stage.SURVEY;
        brief = briefly;
        taken = 0;
        survey.start(briefly ? 1 : ROUNDS);
        survey.displace();
        return Finding.PROBING;
    }

    /** Awaits the evaluation of the displacement that has been set. */
    void startShortcut(boolean toFloor) {
        stage = Stage.SHORTCUT;
        refinements = toFloor ? FLOOR_REFINEMENTS : 0;
    }

    void startEquilibration() {
        stage = Stage.EQUILIBRATE;
        equilibration.start();
        equilibration.displace();
    }

    Finding observe(PointEvaluation probe, double valueNoise) {
        return switch (stage) {
            case INWARD, INWARD_AGAIN -> observeInward(probe, valueNoise);
            case QUICK -> probe.isFinite() ? observeQuick(probe, valueNoise) : startSurvey(true);
            case SURVEY -> probe.isFinite() ? observeSurvey(probe) : Finding.BLOCKED;
            case CONJUGATE -> {
                conjugate.observe(probe);
                yield conjugate.displace() ? Finding.PROBING : Finding.SURVEYED;
            }
            case SHORTCUT -> observeShortcut(probe, Math.max(valueNoise, survey.leastDecrease()));
            case EQUILIBRATE -> {
                equilibration.observe(probe);
                yield equilibration.displace() ? Finding.PROBING : Finding.EQUILIBRATED;
            }
        };
    }

    private Finding observeShortcut(PointEvaluation probe, double valueNoise) {
        if (!probe.isFinite() || probe.value() > at.value + valueNoise) {
            return Finding.NOT_LOWER;
        }
        boolean passes = probe.gradientNorm() <= DefaultStop.TOLERANCE;
        if (refinements > 0 && !passes) {
            refinements--;
            conjugate.refineFloor();
            return Finding.PROBING;
        }
        boolean better =
                probe.value() < at.value - valueNoise || (passes && at.gradientNorm > DefaultStop.TOLERANCE);
        return better ? Finding.LOWER : Finding.NOT_LOWER;
    }

    private Finding observeInward(PointEvaluation probe, double valueNoise) {
        if (!probe.isFinite()) {
            return startMeasuring();
        }
        if (probe.slope() < 0 && probe.value() <= at.value + valueNoise) {
            return Finding.LOWER;
        }
        double[] p = at.direction();
        boolean any = false;
        for (int i = 0; i < around.n; i++) {
            p[i] = p[i] * around.constraints.project(i, at.x[i] + p[i], at.trialGradient()[i]) < 0 ? p[i] : 0;
            any |= p[i] != 0;
        }
        if (!any || stage == Stage.INWARD_AGAIN) {
            return startMeasuring();
        }
        stage = Stage.INWARD_AGAIN;
        return Finding.PROBING;
    }

    private Finding observeQuick(PointEvaluation probe, double valueNoise) {
        if (Math.abs(around.discrepancy(probe)) > 0.2 * around.energy() + 10 * valueNoise) {
            // A kink, a wrong gradient or noise that no search has met.
            return startSurvey(false);
        }
        double[] g = around.gradient();
        int beyond = 0;
        backwardError = 0;
        for (int i = 0; i < around.n; i++) {
            response[i] = Math.max(response[i], Math.abs(around.change(i)));
            double ratio = g[i] == 0 ? 0 : QUICK_MOVE * Math.abs(g[i]) / response[i];
            backwardError = Math.max(backwardError, ratio);
            beyond += ratio > quickGoal ? 1 : 0;
        }
        boolean byChance = beyond > 0 && beyond <= around.n / 4;
        return byChance && ++taken < QUICK_PROBES ? displaceQuickly() : Finding.SCREENED;
    }

    private Finding observeSurvey(PointEvaluation probe) {
        survey.observe(probe);
        if (!survey.isComplete()) {
            survey.displace();
            return Finding.PROBING;
        }
        if (brief && !survey.isSmooth()) {
            return startSurvey(false);
        }
        if (!brief && !(survey.isSmooth() && survey.isFaithful()) && !survey.contradictsGradient() && survey.narrow()) {
            survey.displace();
            return Finding.PROBING;
        }
        if (around.n > ConjugateProbes.MAX_VARIABLES || survey.contradictsGradient()) {
            return Finding.SURVEYED;
        }
        stage = Stage.CONJUGATE;
        conjugate.start();
        return conjugate.displace() ? Finding.PROBING : Finding.SURVEYED;
    }

    /** As {@link NoiseSurvey#backwardError}, from the quick probes. */
    double backwardError() {
        return backwardError;
    }

    void release() {
        stage = Stage.INWARD;
        survey.release();
        conjugate.release();
        equilibration.release();
    }

    @Override
    public void transfer(StateIo io) {
        stage = io.choice("inspectionStage", stage);
        quickGoal = io.number("quickGoal", quickGoal);
        brief = io.flag("brief", brief);
        taken = io.count("quickProbes", taken, QUICK_PROBES);
        refinements = io.count("refinements", refinements, FLOOR_REFINEMENTS);
        backwardError = io.number("backwardError", backwardError);
        if (stage == Stage.QUICK) {
            io.vector("quickResponse", response);
        }
        survey.transfer(io);
        conjugate.transfer(io);
        equilibration.transfer(io);
    }
}
