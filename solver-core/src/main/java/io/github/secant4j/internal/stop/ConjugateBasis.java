package io.github.secant4j.internal.stop;

import static io.github.secant4j.internal.stop.Thresholds.FLAT;
import static io.github.secant4j.internal.stop.Thresholds.LONG_MOVE;
import static io.github.secant4j.internal.stop.Thresholds.MARGIN;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Conjugate probes vₖ with their changes yₖ, and what follows from H⁻¹ = Σ vₖvₖᵀ/cₖ with cₖ = vₖᵀyₖ. */
final class ConjugateBasis implements Stateful {
    /**
     * A probe must owe this part of its curvature to its own direction. Of 1,200 mixtures that began with equal
     * components, 96 stayed equal without the test, and none at 0.01 or at this.
     */
    private static final double OWN_SHARE = 0.1;

    private final Neighbourhood around;
    private final NoiseProbes noise;
    private final int n;
    private double[][] probes = {};
    private double[][] changes = {};
    private double[] curvatures = {};
    private double[] errors = {};

    /** The variables' sizes, corrected by the lengths that their probes needed. */
    private double[] sizes = {};

    ConjugateBasis(Neighbourhood around, NoiseProbes noise) {
        this.around = around;
        this.noise = noise;
        n = around.n;
    }

    void allocate() {
        probes = new double[n][n];
        changes = new double[n][n];
        curvatures = new double[n];
        errors = new double[n];
        sizes = IntStream.range(0, n).mapToDouble(around.scales::size).toArray();
    }

    boolean exists() {
        return probes.length > 0;
    }

    /** Enters the probe just evaluated as the k-th. */
    void put(int k) {
        System.arraycopy(around.at.direction(), 0, probes[k], 0, n);
        Arrays.setAll(changes[k], around::change);
        curvatures[k] = dot(probes[k], changes[k]);
        errors[k] = noise.error(probes[k]);
        double own = Math.abs(curvatures[k] - leak(k, changes[k]));
        if (curvatures[k] >= FLAT * cancelled(k) && own < MARGIN * errors[k] + OWN_SHARE * curvatures[k]) {
            // Inexact conjugation has made it all. As a pivot, so flat a direction would swamp the later probes.
            errors[k] = Math.max(errors[k], curvatures[k] / MARGIN);
        }
    }

    boolean isProbed(int k) {
        return probes[k][k] != 0;
    }

    boolean isMeasured(int k) {
        return Math.abs(curvatures[k]) > MARGIN * errors[k];
    }

    double size(int i) {
        return Math.max(sizes[i], isMeasured(i) ? Math.abs(probes[i][i]) / Thresholds.FAR_MOVE : 0);
    }

    void scaleSize(int i, double factor) {
        sizes[i] *= factor;
    }

    double relativeMove(double[] v) {
        return IntStream.range(0, n)
                .mapToDouble(i -> Math.abs(v[i]) / size(i))
                .max()
                .orElse(0);
    }

    private boolean isPivot(int j, int k) {
        return j < k && around.isFree(j) && around.isFree(k) && isMeasured(j);
    }

    /** Variable k's unit vector, made conjugate to the earlier probes. */
    double[] conjugate(int k) {
        double[] v = new double[n];
        v[k] = 1;
        for (int j = 0; j < k; j++) {
            add(isPivot(j, k) ? -dot(v, changes[j]) / curvatures[j] : 0, probes[j], v);
        }
        return v;
    }

    /** The part of the curvature of variable k's own move that conjugation has cancelled. */
    private double cancelled(int k) {
        return around.sum(j -> isPivot(j, k) ? square(probes[k][k] * changes[j][k]) / Math.abs(curvatures[j]) : 0);
    }

    /** Whether probe k shows no curvature even before conjugation. */
    boolean isAlone(int k) {
        return cancelled(k) <= MARGIN * errors[k];
    }

    /** Σⱼ (vⱼᵀyₖ)(vⱼᵀu)/cⱼ in absolute terms: what a product of probe k with u owes to its leaving a valley's floor. */
    private double leak(int k, double[] u) {
        return around.sum(
                j -> isPivot(j, k) ? Math.abs(dot(probes[j], changes[k]) * dot(probes[j], u) / curvatures[j]) : 0);
    }

    /** Whether probe k shows no curvature, or only that of the walls which it climbs where its valley bends. */
    private boolean isFlat(int k) {
        double curvature = Math.abs(curvatures[k]);
        // Beside the floor, the gradient itself bends a curved valley by about Σ|gᵢ|·sizeᵢ.
        double offFloor = around.sum(i -> Math.abs(around.gradient()[i]) * size(i)) * square(relativeMove(probes[k]));
        return !isMeasured(k)
                || (curvature < FLAT * cancelled(k) && curvature < MARGIN * (leak(k, changes[k]) + offFloor));
    }

    /** The variables whose direction is flat only as far as the errors let it be measured. */
    BitSet unresolved() {
        return around.where(k -> isProbed(k) && !isMeasured(k) && MARGIN * errors[k] >= FLAT * cancelled(k));
    }

    /** The probe with the least curvature, at this relative length, if that is negative or weak; or an empty array. */
    double[] weakest(double length, boolean evenIfStrong) {
        double[] relative = new double[n];
        Arrays.setAll(relative, k -> curvatures[k] / square(relativeMove(probes[k])));
        int[] ascending = IntStream.range(0, n)
                .filter(k -> around.isFree(k) && isMeasured(k))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> relative[k]))
                .mapToInt(k -> k)
                .toArray();
        if (ascending.length == 0
                || !(evenIfStrong || relative[ascending[0]] < FLAT * relative[ascending[ascending.length - 1]])) {
            return new double[0];
        }
        double factor = length / relativeMove(probes[ascending[0]]);
        return Arrays.stream(probes[ascending[0]]).map(entry -> factor * entry).toArray();
    }

    /** Whether the errors in the slopes leave Newton's step uncertain by no more than the goal of an estimate. */
    boolean isSharp() {
        return isDefinite()
                && IntStream.range(0, n)
                        .allMatch(k -> errors[k] * relativeMove(probes[k]) <= Thresholds.ESTIMATE_GOAL * curvatures[k]);
    }

    /** Whether f curves downward along some probe by more than the bend of a valley could explain. */
    boolean isIndefinite() {
        return IntStream.range(0, curvatures.length).anyMatch(k -> around.isFree(k) && curvatures[k] < 0 && !isFlat(k));
    }

    /** Whether every direction has a positive curvature of its own. */
    boolean isDefinite() {
        return IntStream.range(0, n).noneMatch(k -> isProbed(k) && (isFlat(k) || curvatures[k] < 0));
    }

    /** Newton's step, with every curvature taken as positive. */
    Evidence.Step newtonStep(boolean byDigits) {
        double[] g = around.gradient();
        double[] step = new double[n];
        double[] blur = new double[n];
        double decrease = 0;
        boolean withinError = true;
        for (int k = 0; k < n; k++) {
            double slope = dot(probes[k], g);
            boolean flat = isFlat(k);
            boolean sloping = Math.abs(slope) > MARGIN * (errors[k] + (flat ? leak(k, g) : 0));
            double curvature = Math.max(Math.abs(curvatures[k]), errors[k]);
            withinError &= !sloping;
            if (!isProbed(k) && g[k] != 0) {
                return new Evidence.Step(Double.POSITIVE_INFINITY, k, Double.POSITIVE_INFINITY, false);
            }
            // Along a direction with neither slope nor curvature every point is a minimum. With a slope, none is near.
            if (!flat || sloping) {
                double multiple = Math.max(Math.abs(slope) / curvature, flat ? 1 / relativeMove(probes[k]) : 0);
                decrease += slope * (slope / curvature) / 2;
                add(-Math.copySign(multiple, slope), probes[k], step);
                for (int i = 0; i <= k && !flat; i++) {
                    blur[i] += Math.abs(probes[k][i]) * errors[k] / curvature;
                }
            }
        }
        double[] moves = new double[n];
        Arrays.setAll(
                moves,
                i -> Math.abs(step[i]) / (byDigits ? yardstick(i, Math.max(Math.abs(step[i]), blur[i])) : size(i)));
        return Evidence.Step.of(moves, decrease, withinError);
    }

    /** A variable that is known to within a tenth of itself is measured by its digits, and any other by its size. */
    private double yardstick(int i, double uncertainty) {
        double magnitude = Math.abs(around.at.x[i]);
        return magnitude > 10 * uncertainty ? magnitude : size(i);
    }

    /**
     * The columns of T with TTᵀ = H⁻¹, where each curvature counts as positive and as no less than its error. No
     * column's step moves an earlier variable by more than its size, since along a flat direction slope and curvature
     * are both errors, and their ratio can be huge.
     */
    double[][] inverseFactor() {
        double[][] columns = new double[n][n];
        double[] reach = new double[n];
        double weakest = IntStream.range(0, n)
                .filter(this::isMeasured)
                .mapToDouble(k -> Math.abs(curvatures[k]) / square(relativeMove(probes[k])))
                .min()
                .orElse(0);
        for (int k = 0; k < n; k++) {
            double curvature = Math.max(Math.abs(curvatures[k]), errors[k]);
            double slope = Math.max(Math.abs(dot(probes[k], around.gradient())), errors[k]);
            if (!isMeasured(k) && slope <= MARGIN * errors[k]) {
                // It may be redundant, and longer steps along it would only drift.
                curvature = Math.max(curvature, weakest * square(relativeMove(probes[k])));
            }
            for (int i = 0; i < k; i++) {
                curvature = Math.max(curvature, slope * Math.abs(probes[k][i]) / reach[i]);
            }
            double steps = Math.max(1 / LONG_MOVE, curvature > 0 ? slope / curvature : 0);
            reach[k] = Math.max(around.scales.largest(k), Math.abs(probes[k][k]) * steps);
            add(curvature > 0 ? 1 / Math.sqrt(curvature) : 0, probes[k], columns[k]);
        }
        return columns;
    }

    /**
     * Newton's step for this gradient without its long parts, which run along a valley. What is left leads to the
     * valley's floor, which full steps overshoot for ever if the valley curves. It overwrites the gradient.
     */
    double[] stepToFloor(double[] g) {
        double[] lengths = new double[n];
        Arrays.setAll(lengths, k -> Math.abs(multiple(k, around.gradient())) * Math.sqrt(dot(probes[k], probes[k])));
        double longest = Arrays.stream(lengths).max().orElse(0);
        BitSet along = around.where(k -> lengths[k] > longest / 10);
        List<double[]> valley = new ArrayList<>();
        along.stream().forEach(k -> {
            double[] direction = probes[k].clone();
            valley.forEach(earlier -> add(-dot(earlier, direction) / dot(earlier, earlier), earlier, direction));
            valley.add(direction);
            // The gradient is least where it is parallel to the valley, so that part of it is to stay.
            add(-dot(direction, g) / dot(direction, direction), direction, g);
        });
        double[] step = new double[n];
        for (int k = 0; k < n; k++) {
            add(along.get(k) ? 0 : multiple(k, g), probes[k], step);
        }
        return step;
    }

    private double multiple(int k, double[] g) {
        return isMeasured(k) ? -dot(probes[k], g) / Math.abs(curvatures[k]) : 0;
    }

    private static void add(double multiple, double[] v, double[] sum) {
        Arrays.setAll(sum, i -> sum[i] + multiple * v[i]);
    }

    private double dot(double[] a, double[] b) {
        return Kernels.active().dot(a, b, 0, n);
    }

    private static double square(double value) {
        return value * value;
    }

    @Override
    public void transfer(StateIo io) {
        probes = OptionalArrays.transfer(io, "probes", probes, n);
        changes = OptionalArrays.transfer(io, "changes", changes, n);
        curvatures = OptionalArrays.transfer(io, "curvatures", curvatures, n);
        errors = OptionalArrays.transfer(io, "errors", errors, n);
        sizes = OptionalArrays.transfer(io, "sizes", sizes, n);
    }
}
