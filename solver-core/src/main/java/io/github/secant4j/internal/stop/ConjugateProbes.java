package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Measures Newton's step for a few variables, in about one probe each. Probe k moves variable k, and the earlier ones
 * so that it is conjugate to their probes: vₖᵀyⱼ = 0. Then H⁻¹ = Σ vₖvₖᵀ/cₖ with cₖ = vₖᵀyₖ. A weak curvature is thus
 * measured along its own direction, where a Hessian by columns would lose it in the errors of the strong ones.
 */
final class ConjugateProbes implements Stateful {
    /** Beyond this, the n probes and the n² numbers cost too much. */
    static final int MAX_VARIABLES = 100;

    /** A first probe, relative to its variable's size. */
    private static final double FIRST_MOVE = 1e-6;

    /** A probe grows beyond this part of the sizes only while Newton's step along it is longer still. */
    private static final double LONG_MOVE = 1e-3;

    /** A probe is long enough once its curvature is this many times its error. */
    private static final double CLEAR = 1e4;

    /** Each can lengthen a probe by {@link #CLEAR}: a variable that has barely moved may be 1e-40 of its scale. */
    private static final int MAX_TRIES = 14;

    private final Neighbourhood around;
    private final NoiseSurvey survey;
    private final Iterate at;
    private final int n;

    private double[][] probes = {};
    private double[][] changes = {};
    private double[] curvatures = {};
    private int variable;
    private int tries;
    private int silentTries;
    private int silentVariable;

    /** What to multiply the last displacement by for another try. */
    private double factor;

    ConjugateProbes(Neighbourhood around, NoiseSurvey survey) {
        this.around = around;
        this.survey = survey;
        at = around.at;
        n = around.n;
    }

    void start() {
        probes = new double[n][n];
        changes = new double[n][n];
        curvatures = new double[n];
        variable = 0;
        tries = 0;
        silentTries = 0;
        silentVariable = n;
    }

    void release() {
        probes = new double[0][];
        changes = probes;
        curvatures = new double[0];
    }

    /** Sets the next displacement, or returns false if every variable has had its probe. */
    boolean displace() {
        double[] v = at.direction();
        for (; variable < n; variable++, tries = 0) {
            if (tries == 0) {
                conjugate(v);
            }
            for (int i = 0; i < n; i++) {
                v[i] *= factor;
            }
            around.restrict(true);
            if (v[variable] != 0) {
                return true;
            }
        }
        return false;
    }

    private void conjugate(double[] v) {
        Arrays.fill(v, 0);
        double size = around.size(variable);
        v[variable] = (survey.isCoarse() ? LONG_MOVE : FIRST_MOVE * survey.narrowing()) * (size > 0 ? size : 1);
        for (int j = 0; j < variable && !around.isOnEdge(variable); j++) {
            if (!around.isOnEdge(j) && isMeasured(j)) {
                double share = dot(v, changes[j]) / curvatures[j];
                for (int i = 0; i <= j; i++) {
                    v[i] -= share * probes[j][i];
                }
            }
        }
        factor = Math.min(1, LONG_MOVE / relativeMove(v, variable));
    }

    /** The size of a variable that has had its probe is at least what that probe needed. */
    private double relativeMove(double[] v, int k) {
        double move = 0;
        for (int i = 0; i <= k; i++) {
            double size = Math.max(around.size(i), i < k ? Math.abs(probes[i][i]) / LONG_MOVE : 0);
            move = v[i] == 0 ? move : Math.max(move, Math.abs(v[i]) / (size > 0 ? size : 1));
        }
        return move;
    }

    void observe(PointEvaluation probe) {
        double[] v = at.direction();
        boolean known = probes[variable][variable] != 0;
        boolean silent = probe.isFinite() && at.gradient[variable] == 0 && around.change(variable) == 0;
        if (silent && Math.abs(around.discrepancy(probe)) > around.energy() + 100 * survey.leastDecrease()) {
            silentVariable = ++silentTries >= 2 ? variable : silentVariable;
        }
        factor = 1;
        if (!probe.isFinite()) {
            factor = known ? 1 : LONG_MOVE;
        } else if (!known && around.size(variable) == 0 && tries < MAX_TRIES / 2 && isBent(probe)) {
            // The length was a mere guess.
            factor = LONG_MOVE;
        } else {
            System.arraycopy(v, 0, probes[variable], 0, n);
            Arrays.setAll(changes[variable], around::change);
            curvatures[variable] = dot(v, changes[variable]);
            // A variable that has no size, and shows nothing, may only be in large units.
            boolean unseen = silent && around.size(variable) == 0 && silentTries < 2 && Math.abs(v[variable]) < 1;
            factor = unseen ? CLEAR : growth(v);
        }
        if (factor == 1 || ++tries == MAX_TRIES) {
            variable++;
            tries = 0;
            silentTries = 0;
        }
    }

    /** A variable whose entry of the gradient stays zero while f changes with it. */
    OptionalInt silentVariable() {
        return silentVariable < n ? OptionalInt.of(silentVariable) : OptionalInt.empty();
    }

    private boolean isBent(PointEvaluation probe) {
        return Math.abs(around.discrepancy(probe)) > 0.01 * around.energy() + 100 * survey.leastDecrease();
    }

    private double growth(double[] v) {
        double error = error(variable);
        double curvature = Math.max(Math.abs(curvatures[variable]), error);
        if (curvature > CLEAR * error) {
            return 1;
        }
        double wanted = error > 0 ? 3 * CLEAR * error / curvature : CLEAR;
        if (Math.abs(dot(v, around.gradient())) > 10 * curvature) {
            return wanted;
        }
        double allowed = LONG_MOVE / relativeMove(v, variable);
        return allowed > 2 ? Math.min(wanted, allowed) : 1;
    }

    /** The error in a slope along probe k. */
    private double error(int k) {
        double sum = 0;
        for (int i = 0; i <= k; i++) {
            sum += Math.abs(probes[k][i]) * survey.error(i);
        }
        return sum;
    }

    private boolean isMeasured(int k) {
        return Math.abs(curvatures[k]) > 10 * error(k);
    }

    /**
     * The columns of T with TTᵀ = H⁻¹, where each curvature counts as positive and as no less than its error. No
     * column's step moves an earlier variable by more than its size.
     */
    double[][] basis() {
        double[][] columns = new double[n][n];
        double[] reach = new double[n];
        for (int k = 0; k < n; k++) {
            double curvature = Math.max(Math.abs(curvatures[k]), error(k));
            // Along a flat direction, slope and curvature are both errors of conjugation, and their ratio is huge.
            double slope = Math.max(Math.abs(dot(probes[k], around.gradient())), error(k));
            for (int i = 0; i < k; i++) {
                curvature =
                        probes[k][i] == 0 ? curvature : Math.max(curvature, slope * Math.abs(probes[k][i]) / reach[i]);
            }
            reach[k] = Math.max(
                    around.largestSize(k),
                    Math.abs(probes[k][k]) * Math.max(1 / LONG_MOVE, curvature > 0 ? slope / curvature : 0));
            for (int i = 0; i <= k && curvature > 0; i++) {
                columns[k][i] = probes[k][i] / Math.sqrt(curvature);
            }
        }
        return columns;
    }

    /**
     * Newton's step.
     *
     * @param move the most that it changes a variable, relative to its size
     * @param decrease what it promises to take off f
     */
    record NewtonStep(double move, double decrease) {}

    NewtonStep newtonStep() {
        double[] g = around.gradient();
        double[] step = new double[n];
        double[] diagonal = new double[n];
        double decrease = 0;
        for (int k = 0; k < n; k++) {
            double slope = dot(probes[k], g);
            if (probes[k][k] == 0 && g[k] != 0) {
                return new NewtonStep(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            // Along a direction with neither slope nor curvature, every point is a minimum.
            if (isMeasured(k) || Math.abs(slope) > 10 * error(k)) {
                double curvature = Math.max(Math.abs(curvatures[k]), error(k));
                decrease += slope * (slope / curvature) / 2;
                for (int i = 0; i < n; i++) {
                    step[i] -= probes[k][i] * (slope / curvature);
                    diagonal[i] += changes[k][i] * (changes[k][i] / curvature);
                }
            }
        }
        double move = 0;
        for (int i = 0; i < n; i++) {
            // A variable whose minimum is zero may never have been more than rounding error.
            if (step[i] != 0
                    && !(diagonal[i] > 0
                            && survey.isWithinError(i, around.size(i) * diagonal[i] / 1e3)
                            && survey.isWithinError(i, step[i] * diagonal[i] / 1e3))) {
                // The step covers a good part of the way only if the variable tends to zero. Otherwise its digits
                // count.
                double size = Math.abs(at.x[i]) > 10 * Math.abs(step[i]) ? Math.abs(at.x[i]) : around.size(i);
                move = Math.max(move, Math.abs(step[i]) / size);
            }
        }
        return new NewtonStep(move, decrease);
    }

    /** Sets a downhill displacement along which f curves downward, or returns false if there is none. */
    boolean displaceOffSaddle() {
        for (int k = 0; k < n; k++) {
            if (isMeasured(k) && curvatures[k] < 0 && !around.isOnEdge(k)) {
                double multiple =
                        Math.copySign(LONG_MOVE / relativeMove(probes[k], k), -dot(probes[k], around.gradient()));
                Arrays.fill(at.direction(), 0);
                addToDisplacement(multiple, k);
                around.restrict(true);
                return true;
            }
        }
        return false;
    }

    /**
     * Sets Newton's step without its long parts, which run along a valley. What is left leads to the valley's floor,
     * which full steps overshoot for ever if the valley curves.
     */
    void displaceToFloor() {
        Arrays.fill(at.direction(), 0);
        correctToFloor(around.gradient().clone());
    }

    /** Corrects the displacement just evaluated in the same way, by the gradient that it met. */
    void refineFloor() {
        double[] g = around.gradient().clone();
        Arrays.setAll(g, i -> g[i] == 0 ? 0 : g[i] + around.change(i));
        correctToFloor(g);
    }

    private void correctToFloor(double[] g) {
        List<double[]> valley = new ArrayList<>();
        double[] lengths = new double[n];
        Arrays.setAll(
                lengths, k -> Math.abs(newtonMultiple(k, around.gradient())) * Math.sqrt(dot(probes[k], probes[k])));
        double longest = Arrays.stream(lengths).max().orElse(0);
        boolean[] along = new boolean[n];
        for (int k = 0; k < n; k++) {
            along[k] = lengths[k] > longest / 10;
            if (along[k]) {
                double[] direction = probes[k].clone();
                valley.forEach(earlier -> projectOut(earlier, direction));
                valley.add(direction);
                // The gradient is least where it is parallel to the valley, so that part of it is to stay.
                projectOut(direction, g);
            }
        }
        for (int k = 0; k < n; k++) {
            addToDisplacement(along[k] ? 0 : newtonMultiple(k, g), k);
        }
        around.restrict(false);
    }

    private static void projectOut(double[] direction, double[] v) {
        double share = dot(direction, v) / dot(direction, direction);
        Arrays.setAll(v, i -> v[i] - share * direction[i]);
    }

    private double newtonMultiple(int k, double[] g) {
        return isMeasured(k) ? -dot(probes[k], g) / Math.abs(curvatures[k]) : 0;
    }

    private void addToDisplacement(double multiple, int k) {
        for (int i = 0; i <= k; i++) {
            at.direction()[i] += multiple * probes[k][i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    @Override
    public void transfer(StateIo io) {
        probes = OptionalArrays.transfer(io, "conjugateProbes", probes, n);
        changes = OptionalArrays.transfer(io, "conjugateChanges", changes, n);
        curvatures = OptionalArrays.transfer(io, "conjugateCurvatures", curvatures, n);
        variable = io.count("conjugateVariable", variable, n);
        tries = io.count("conjugateTries", tries, MAX_TRIES);
        silentTries = io.count("silentTries", silentTries);
        silentVariable = io.count("silentVariable", silentVariable, n);
        factor = io.number("conjugateFactor", factor);
    }
}
