package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.EPSILON;
import static io.github.secant4j.internal.stop.Thresholds.ESTIMATE_GOAL;
import static io.github.secant4j.internal.stop.Thresholds.FLOOR_GOAL;
import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.MARGIN;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.PointEvaluation;
import io.github.secant4j.internal.stop.Evidence.Shape;
import io.github.secant4j.internal.stop.Evidence.Step;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of one iterate, in their order. They do not trust the model, which knows nothing of a direction that
 * the run has never taken. This class only measures; the {@link Judge} decides.
 */
final class Inspection implements Stateful {
    /** The most vectors that an inspection holds at once. */
    static final int VECTORS = 6;

    /** A thorough inspection takes so many lines and pairs of noise probes, so that no entry's error is missed. */
    private static final int LINES = 4;

    /** Random signs can cancel in an entry's response, so it has this many chances. */
    private static final int MAX_QUICK_LINES = 3;

    private enum Stage {
        INWARD,
        ZEROS,
        NOISE,
        SMOOTHNESS,
        CONJUGATE,
        WEAKEST_CONJUGATE,
        KRYLOV,
        WEAKEST_KRYLOV,
        RANDOM,
        MEASURED,
        /** The remedies, which follow a decision to go on. */
        EQUILIBRATION,
        LANDING
    }

    final SmoothnessProbes smoothness;
    final ConjugateBasis basis;
    final Equilibration equilibration;
    private final Neighbourhood around;
    private final Schedule schedule;
    private final ZeroEntries zeros;
    private final NoiseProbes noise;
    private final ConjugateProbes conjugate;
    private final KrylovProbes krylov;
    private final Escape escape;
    private final Landing landing;

    private Stage stage = Stage.INWARD;
    private boolean newton;
    private boolean thorough;

    /** Whether the run may have to end here, however far the minimum is. */
    private boolean last;

    /** It takes several passes over the variables, so it is kept until the next probe or the next line. */
    private @Nullable Shape shape;

    Inspection(Neighbourhood around, Schedule schedule) {
        this.schedule = schedule;
        this.around = around;
        zeros = new ZeroEntries(around);
        noise = new NoiseProbes(around);
        smoothness = new SmoothnessProbes(around, noise);
        conjugate = new ConjugateProbes(around, noise, smoothness);
        basis = conjugate.basis;
        krylov = new KrylovProbes(around, noise, smoothness);
        escape = new Escape(around, noise, () -> stage == Stage.WEAKEST_CONJUGATE && basis.isIndefinite());
        equilibration = new Equilibration(around, noise);
        landing = new Landing(around, basis);
    }

    /** As a {@link Measurement} starts. Newton's step is measured if {@code inFull}, and estimated otherwise. */
    boolean start(boolean inFull, Trigger trigger) {
        newton = inFull;
        thorough = trigger == Trigger.STUCK || (trigger != Trigger.SETTLED && !newton);
        last = trigger.isStuck();
        around.silent.clear();
        around.scales.findTypical();
        return begin() || advance();
    }

    boolean observe(PointEvaluation probe) {
        shape = null;
        Measurement current = switch (stage) {
            case ZEROS -> zeros;
            case NOISE -> noise;
            case SMOOTHNESS -> smoothness;
            case CONJUGATE -> conjugate;
            case KRYLOV -> krylov;
            case EQUILIBRATION -> equilibration;
            case LANDING -> landing;
            default -> escape;
        };
        return current.observe(probe) || (!foundLower() && !isRemedy() && advance());
    }

    @SuppressWarnings("EnumOrdinal") // The stages are declared in the order in which they run.
    private boolean advance() {
        while (stage != Stage.MEASURED) {
            if (stage == Stage.SMOOTHNESS && !thorough && !shape().isSmooth()) {
                thorough = true;
                stage = Stage.ZEROS;
            } else if (stage == Stage.SMOOTHNESS && !newton && wantsAnotherLine() && smoothness.beginLine()) {
                shape = null;
                return true;
            }
            stage = Stage.values()[stage.ordinal() + 1];
            if (begin()) {
                return true;
            }
        }
        return false;
    }

    private boolean wantsAnotherLine() {
        return around.site.statistics().iterations > 0
                && smoothness.linesTaken() < MAX_QUICK_LINES
                && step().distance() > ESTIMATE_GOAL;
    }

    private boolean begin() {
        shape = stage == Stage.NOISE || stage == Stage.SMOOTHNESS ? null : shape;
        double reach = LONG_MOVE * smoothness.narrowing();
        return switch (stage) {
            case INWARD -> escape.startInward();
            case ZEROS -> zeros.start();
            case NOISE -> (thorough || newton) && noise.start(thorough ? LINES : 1);
            case SMOOTHNESS -> smoothness.start(thorough ? LINES : 1, thorough);
            case CONJUGATE -> newton && isMeasurable() && conjugate.start();
            case WEAKEST_CONJUGATE ->
                basis.exists() && isCandidate() && escape.start(basis.weakest(reach, conjugate.bent || around.n == 1));
            case KRYLOV -> mayBeSaddle() && krylov.start(schedule.saddleProbes());
            case WEAKEST_KRYLOV -> escape.start(krylov.weakest);
            case RANDOM ->
                mayBeSaddle()
                        && (!krylov.definite || zeros.sawSymmetry())
                        && around.displaceFree(around.draw(), i -> reach * around.scales.size(i))
                        && escape.start(around.at.direction().clone());
            default -> false;
        };
    }

    boolean isMeasurable() {
        return shape() != Shape.CONTRADICTED && shape() != Shape.UNMEASURED;
    }

    /** Whether the point could be accepted, so that it matters which kind of stationary point it is. */
    private boolean isCandidate() {
        Step step = step();
        // Closing in on a saddle is no use, and its curvatures would make poor units for the way down.
        boolean noCloser = last || step.withinError() || basis.isIndefinite();
        return shape().isSmooth() && step.distance() <= (newton && noCloser ? FLOOR_GOAL : goal());
    }

    private boolean mayBeSaddle() {
        return isCandidate() && !(newton && basis.isDefinite());
    }

    /** Starts the remedy for a run that goes on: new units for many variables, or a landing for few. */
    boolean startRemedy() {
        stage = newton ? Stage.LANDING : Stage.EQUILIBRATION;
        return newton ? landing.start() : equilibration.start(smoothness.leastDecrease());
    }

    boolean isRemedy() {
        return stage == Stage.LANDING || stage == Stage.EQUILIBRATION;
    }

    /** Whether the probe just evaluated is a better iterate. */
    boolean foundLower() {
        return escape.found || landing.found;
    }

    Shape shape() {
        shape = shape == null ? smoothness.shape() : shape;
        return shape;
    }

    /** The distance that confirms a point. */
    double goal() {
        return newton && !schedule.isLate() ? Thresholds.NEWTON_GOAL : ESTIMATE_GOAL;
    }

    /**
     * Newton's step or, for many variables, two lower bounds on it. One is the part of their sizes by which they must
     * move to cancel an entry of the gradient (Oettli and Prager 1964). The other is 2·decrease ≤ distance·Σ|gᵢ|·sizeᵢ.
     */
    Step step() {
        if (!isMeasurable()) {
            return Step.UNKNOWN;
        }
        if (basis.exists()) {
            return basis.newtonStep(!schedule.isLate());
        }
        double[] g = around.gradient();
        double[] moves = around.at.trialX;
        for (int i = 0; i < around.n; i++) {
            double error = noise.hasMeasured() ? noise.error(i) : MARGIN * MARGIN * EPSILON * smoothness.response(i);
            moves[i] = Math.abs(g[i]) <= MARGIN * error ? 0 : Math.abs(g[i]) / smoothness.response(i);
        }
        Step byEntries = Step.of(moves, 0, false);
        double slope = around.sum(i -> Math.abs(g[i]) * around.scales.size(i));
        boolean withinError = byEntries.distance() == 0;
        double distance = Math.max(byEntries.distance(), slope > 0 ? 2 * krylov.decrease / slope : 0);
        double diagonal =
                around.sum(i -> g[i] == 0 ? 0 : g[i] * (g[i] / smoothness.response(i)) * around.scales.size(i));
        return new Step(distance, byEntries.farthest(), Math.max(krylov.decrease, diagonal / 2), withinError);
    }

    /** The strongest doubt that the measurements raise. It enters the variables concerned. */
    Doubt doubt(BitSet variables) {
        variables.clear();
        if (!shape().isSmooth()) {
            return Doubt.ROUGH;
        }
        VariableScales scales = around.scales;
        int receding = newton && basis.isSharp() ? -1 : scales.receding(smoothness::response);
        if (receding >= 0) {
            variables.set(receding);
            return Doubt.RECEDING;
        }
        variables.or(
                newton
                        ? basis.unresolved()
                        : around.where(i -> around.isFree(i)
                                && smoothness.isUnresolved(i)
                                && scales.size(i) > LONG_MOVE * scales.typical()));
        if (!variables.isEmpty()) {
            return Doubt.PLATEAU;
        }
        variables.or(around.silent);
        return variables.isEmpty() ? Doubt.NONE : zeros.valueChanges ? Doubt.SILENT : Doubt.UNUSED;
    }

    @Override
    public void transfer(StateIo io) {
        stage = io.choice("stage", stage);
        newton = io.flag("newton", newton);
        thorough = io.flag("thorough", thorough);
        last = io.flag("last", last);
        for (Stateful part : List.of(zeros, noise, smoothness, conjugate, krylov, escape, equilibration, landing)) {
            part.transfer(io);
        }
    }
}
