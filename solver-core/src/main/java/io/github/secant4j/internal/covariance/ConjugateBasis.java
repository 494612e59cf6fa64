package io.github.secant4j.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns directions into ones with VHVᵀ = I, so that VᵀV is the inverse of H within their span.
 *
 * <p>Inverting a Hessian that was measured along the axes multiplies its error by its condition number, which an
 * uncentred covariate makes huge. So H is measured again along the directions that the last measurement made conjugate,
 * each with a step of its own, until the matrix to invert is close to the identity.
 */
final class ConjugateBasis {
    /** A round resolves about ten orders of magnitude of the condition number. */
    private static final int MAX_ROUNDS = 5;

    /** Smaller pivots would magnify the errors enough to be worth another round. */
    private static final double MIN_PIVOT = 0.05;

    /** An error this many times what its variable would have alone rests on the last four digits of the data. */
    static final double MAX_INFLATION = 1e12;

    /** The second measurement's step, over the first's. */
    private static final double SECOND_STEP = 0.625;

    /** A Newton step cuts the curvature of x⁴ by 5/9 and that of e⁻ˣ by 0.63, and hardly that at a regular minimum. */
    private static final double MAX_LOSS = 0.25;

    /** The least share of a direction that gets a variable named. Any small one takes part in a dependence. */
    private static final double FLAT_SHARE = 1e-3;

    /** A direction of downward curvature is no exact dependence, so its small entries say nothing. */
    private static final double CONCAVE_SHARE = 0.01;

    /**
     * Of its length, rounding left up to 5e-13 of the other directions in a flat one, in fits with collinear columns.
     */
    private static final double ROUNDING_SHARE = 1e-10;

    /**
     * A direction that comes out this many times shorter has 10⁴ times the curvature that the last round allowed. Its
     * steps have then left a curved valley, and it is flat as it was.
     */
    private static final double MAX_SHRINKAGE = 100;

    /** Steps that leave the domain are cut to this part. A power of two keeps their points representable. */
    private static final double RETREAT = 0.25;

    /** After two cuts, dᵀHd is 1/256 of the best, and a third would leave too few digits. */
    private static final int MAX_ATTEMPTS = 3;

    private final double[][] matrix;
    private final double[][] error;
    private final Findings findings;
    private double[][] directions;

    /** The directions that were set aside, each at a length where its curvature is at most 1. */
    private final List<double[]> flat = new ArrayList<>();

    /** The length of each direction's step, as √|dᵀHd|. */
    private double[] lengths = {};

    /** Takes over the directions, at the lengths to try first, and allocates the matrices. */
    ConjugateBasis(double[][] directions, Findings findings) {
        this.directions = directions;
        this.findings = findings;
        matrix = new double[directions.length][directions.length];
        error = new double[directions.length][directions.length];
    }

    /** Entry (i, j) of the inverse for the chosen variables, added into a matrix. */
    void addInverse(int[] chosen, double[][] inverse) {
        double[] part = new double[chosen.length];
        for (double[] direction : directions) {
            Arrays.setAll(part, k -> direction[chosen[k]]);
            for (int k = 0; k < part.length; k++) {
                Rows.add(inverse[k], part[k], part);
            }
        }
    }

    /**
     * Notes those of these variables to whose variance the flat directions would add a part that matters. Any other is
     * orthogonal to the null space of H, so the remaining directions give its variance.
     */
    void blameUndetermined(int[] variables, double[] units) {
        double[] sizes = flat.stream().mapToDouble(v -> Rows.length(v, units)).toArray();
        for (int i : variables) {
            double variance =
                    Arrays.stream(directions).mapToDouble(v -> v[i] * v[i]).sum();
            double added = 0;
            for (int k = 0; k < sizes.length; k++) {
                double entry = flat.get(k)[i];
                // Rounding leaves a part of its length in a flat direction, as a multiple of each of the others.
                boolean rounding = Math.abs(entry) < ROUNDING_SHARE * sizes[k] * Math.sqrt(variance);
                added += rounding ? 0 : entry * entry;
            }
            if (added != 0 && !(added <= Findings.MAX_ERROR * variance)) {
                findings.flat.set(i);
            }
        }
    }

    /**
     * Makes the directions conjugate, and notes those along which that fails.
     *
     * @param units each variable's scale, as 1/√Hᵢᵢ; measured here if the directions are the axes
     * @param newtonStep the step to the minimum, or null if the directions are the axes and so can give it
     */
    void conjugate(Curvature curvature, double[] units, double @Nullable [] newtonStep) {
        boolean[] trusted = new boolean[directions.length];
        double[][] earlier = new double[directions.length][0];
        for (int round = 1; measure(curvature, units, round); round++) {
            normalise(StepSearch.target(curvature));
            if (round == 1 && newtonStep == null) {
                Arrays.fill(units, 0);
                Arrays.stream(directions).forEach(axis -> Rows.add(units, 1, axis));
            }
            Elimination elimination = new Elimination(directions, matrix, error, trusted);
            List<double[]> kept = new ArrayList<>();
            boolean settled = true;
            for (int k = 0; k < directions.length; k++) {
                double length = Rows.length(directions[k], units);
                if (MAX_SHRINKAGE * length < Rows.length(earlier[k], units)) {
                    directions[k] = earlier[k];
                    elimination.errors[k] = Double.POSITIVE_INFINITY;
                    settled = false;
                } else if (length <= MAX_INFLATION) {
                    boolean large = Math.abs(elimination.pivots[k]) >= MIN_PIVOT;
                    trusted[kept.size()] = large && elimination.errors[k] <= Findings.MAX_ERROR;
                    earlier[kept.size()] = trusted[kept.size()] ? new double[0] : directions[k].clone();
                    kept.add(directions[k]);
                    settled &= large;
                } else {
                    elimination.errors[k] = Double.POSITIVE_INFINITY;
                }
            }
            if (settled || round == MAX_ROUNDS) {
                judge(curvature, elimination, units, newtonStep);
                return;
            }
            Arrays.stream(directions).filter(v -> !kept.contains(v)).forEach(v -> setAside(v, units));
            directions = kept.toArray(double[][]::new);
            kept.forEach(direction -> Rows.scale(direction, Math.sqrt(StepSearch.target(curvature))));
        }
    }

    /** Replaces each direction by its best step, and measures VHVᵀ twice. False if f is not finite around x. */
    private boolean measure(Curvature curvature, double[] units, int round) {
        curvature.forEach(directions.length, k -> directions[k] = StepSearch.along(curvature, directions[k], units));
        if (round > 1 && !curvature.hasGradient()) {
            shortenLongest(curvature, units);
        }
        // Two steps that each stay within the domain may leave it together.
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            if (fill(matrix, curvature, 1) < 0 && fill(error, curvature, SECOND_STEP) < 0) {
                return true;
            }
            Arrays.setAll(directions, k -> curvature.step(RETREAT, directions[k]));
        }
        int failed = Math.max(0, fill(matrix, curvature, 1 / RETREAT));
        Findings.blame(findings.undefined, directions[failed], units, CONCAVE_SHARE);
        return false;
    }

    /** Values show the coupling of two steps through their sum, in which the shorter must not be lost to rounding. */
    private void shortenLongest(Curvature curvature, double[] units) {
        double[] sizes = Arrays.stream(directions)
                .mapToDouble(d -> Rows.length(d, units))
                .toArray();
        double limit = MAX_INFLATION
                * Arrays.stream(sizes).filter(size -> size > 0).min().orElse(0);
        Arrays.setAll(
                directions, k -> sizes[k] > limit ? curvature.step(limit / sizes[k], directions[k]) : directions[k]);
    }

    /** Measures VHVᵀ with a part of each step. Returns the first row that is not finite, or −1. */
    private int fill(double[][] target, Curvature curvature, double part) {
        int size = directions.length;
        if (curvature.hasGradient()) {
            for (int i = 0; i < size; i++) {
                double[] product =
                        curvature.along(Rows.times(part, directions[i])).product();
                Arrays.setAll(target[i], j -> j < size ? Rows.dot(directions[j], product) / part : 0);
            }
        } else {
            // An entry that fails does not end the others, or the count of calls would depend on the threads.
            curvature.forEach(
                    Math.multiplyExact(size, size),
                    entry -> fillEntry(target, curvature, part, entry / size, entry % size));
        }
        for (int i = 0; i < size; i++) {
            if (!Arrays.stream(target[i], 0, curvature.hasGradient() ? size : i + 1)
                    .allMatch(Double::isFinite)) {
                return i;
            }
        }
        return -1;
    }

    private void fillEntry(double[][] target, Curvature curvature, double part, int i, int j) {
        if (j <= i) {
            double[] d = Rows.times(part, directions[i]);
            double entry = i == j ? curvature.along(d).bend() : curvature.cross(d, Rows.times(part, directions[j]));
            target[i][j] = entry / (part * part);
            target[j][i] = target[i][j];
        }
    }

    /**
     * Turns the two measurements into their mean and their difference, with a unit diagonal. One is transposed, so that
     * a gradient whose Jacobian is not symmetric shows as an error.
     */
    private void normalise(double target) {
        lengths = new double[directions.length];
        for (int i = 0; i < lengths.length; i++) {
            // A direction whose curvature is uncertain gets a smaller diagonal, and so is eliminated last.
            double size = Math.abs(matrix[i][i]) + Math.abs(matrix[i][i] - error[i][i]) / Findings.MAX_ERROR;
            lengths[i] = Math.sqrt(size > 0 ? size : target);
            Rows.scale(directions[i], 1 / lengths[i]);
            for (int j = 0; j <= i; j++) {
                double scale = 1 / lengths[i] / lengths[j];
                double mean = (matrix[i][j] + matrix[j][i] + error[i][j] + error[j][i]) / 4 * scale;
                double lower = (matrix[i][j] - error[j][i]) * scale;
                error[j][i] = (matrix[j][i] - error[i][j]) * scale;
                error[i][j] = lower;
                matrix[i][j] = mean;
                matrix[j][i] = mean;
            }
        }
    }

    private void judge(Curvature curvature, Elimination elimination, double[] units, double @Nullable [] newtonStep) {
        Arrays.setAll(lengths, k -> elimination.errors[k] <= Findings.MAX_ERROR ? lengths[k] : 0);
        double[] losses = new CurvatureLoss(curvature, directions, lengths).measure(units, newtonStep);
        List<double[]> measured = new ArrayList<>();
        for (int k = 0; k < directions.length; k++) {
            if (!(elimination.errors[k] <= Findings.MAX_ERROR) || losses[k] > MAX_LOSS) {
                setAside(directions[k], units);
                continue;
            }
            if (elimination.pivots[k] < 0) {
                Findings.blame(findings.concave, directions[k], units, CONCAVE_SHARE);
            }
            measured.add(directions[k]);
            findings.error = Math.max(findings.error, elimination.errors[k]);
        }
        directions = measured.toArray(double[][]::new);
    }

    private void setAside(double[] direction, double[] units) {
        flat.add(direction);
        Findings.blame(findings.flat, direction, units, FLAT_SHARE);
    }
}
