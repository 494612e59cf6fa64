package io.github.secant4j.internal.covariance;

import io.github.secant4j.internal.covariance.Curvature.Sample;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Solves Hz = b in a few vectors of memory, by conjugate gradients on products that are measured by differences. */
final class HessianSolver {
    /** Each round halves the logarithm of the imbalance between units, or gains four digits where it shows nothing. */
    private static final int MAX_SCALING_ROUNDS = 12;

    /** So many random products give a row's length to about a quarter, well within the balance below. */
    private static final int SAMPLES = 8;

    /** The growth of a unit whose row shows nothing: twelve rounds of it cross any likely choice of units. */
    private static final double LEAP = 1e4;

    /** Scaled rows whose lengths are within this factor of 1 are balanced enough. */
    private static final double BALANCE = 8;

    /** A step whose dᵀHd is off by more than this factor from that of a good step is taken again. */
    private static final double MAX_MISS = 1e3;

    /**
     * The result of a solve.
     *
     * @param z the solution; if the solve broke down, the direction without positive curvature that caused that
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Solution(double[] z, boolean converged, boolean brokeDown) {}

    /** Each variable's scale, about 1/√Hᵢᵢ; zero for a held one. */
    final double[] units;

    private final Curvature curvature;
    private final int n;

    /** Each variable's own step, which serves a function without a gradient. */
    private final double[] steps;

    /** The dᵀHd of a step that measures well. */
    private double goodBend;

    /** Measures the variables' scales, and notes the variables that have no effect on the gradient. */
    HessianSolver(Curvature curvature, Findings findings) {
        this.curvature = curvature;
        n = curvature.x.length;
        steps = new double[n];
        Arrays.setAll(steps, i -> curvature.isHeld(i) ? 0 : StepSearch.guess(curvature.x[i]));
        units = steps.clone();
        goodBend = StepSearch.target(curvature);
        double[] rows = curvature.hasGradient() ? equilibrate() : measureAxes();
        for (int i = 0; i < n; i++) {
            findings.flat.set(i, !curvature.isHeld(i) && rows[i] == 0);
            findings.undefined.set(i, !curvature.isHeld(i) && !Double.isFinite(rows[i]));
        }
    }

    private double[] axis(int i) {
        double[] axis = new double[n];
        axis[i] = steps[i];
        return axis;
    }

    /** Without a gradient a product costs O(n) calls anyway, so the diagonal is measured entry by entry. */
    private double[] measureAxes() {
        double[] bends = new double[n];
        // Each search reads only its own entry of the units.
        curvature.forEach(n, i -> {
            if (!curvature.isHeld(i)) {
                steps[i] = StepSearch.along(curvature, axis(i), units)[i];
                bends[i] = Math.abs(curvature.along(axis(i)).bend());
                units[i] = bends[i] == 0 ? steps[i] : steps[i] / Math.sqrt(bends[i]);
            }
        });
        goodBend = Arrays.stream(bends).filter(bend -> bend > 0).average().orElse(goodBend);
        return bends;
    }

    /**
     * Scales the rows of H to unit length, which products with random signs estimate for all rows at once (Bradley and
     * Murray, 2011). Returns their last lengths.
     */
    private double[] equilibrate() {
        SplittableRandom random = new SplittableRandom(1);
        double[] rows = new double[n];
        double[] v = new double[n];
        double h = 1;
        boolean balanced = false;
        for (int round = 0; round < MAX_SCALING_ROUNDS && !balanced; round++) {
            Arrays.fill(rows, 0);
            for (int sample = 0; sample < SAMPLES; sample++) {
                Arrays.setAll(v, i -> random.nextBoolean() ? units[i] : -units[i]);
                if (sample == 0) {
                    h = Rows.length(StepSearch.along(curvature, Rows.times(h, v), units), units);
                }
                Sample measured = curvature.along(curvature.step(h, v));
                goodBend = Math.abs(measured.bend()) > 0 ? Math.abs(measured.bend()) : goodBend;
                for (int i = 0; i < n; i++) {
                    double entry = units[i] * measured.product()[i] / h;
                    rows[i] += entry * entry / SAMPLES;
                }
            }
            if (!Arrays.stream(rows).allMatch(Double::isFinite)) {
                break;
            }
            balanced = true;
            for (int i = 0; i < n; i++) {
                rows[i] = Math.sqrt(rows[i]);
                balanced &= curvature.isHeld(i) || (rows[i] > 1 / BALANCE && rows[i] < BALANCE);
                units[i] *= rows[i] > 0 ? 1 / Math.sqrt(rows[i]) : LEAP;
            }
            h = Math.sqrt(goodBend / n);
        }
        return rows;
    }

    double[] gradient() {
        if (curvature.hasGradient()) {
            return curvature.gradient;
        }
        double[] gradient = new double[n];
        curvature.forEach(
                n,
                i -> gradient[i] = steps[i] == 0 ? 0 : curvature.along(axis(i)).slope() / steps[i]);
        return gradient;
    }

    /** Iterates until the scaled residual has fallen to a part of its first size. */
    Solution solve(double[] b, double tolerance, int maxIterations) {
        double[] z = new double[n];
        double[] residual = b.clone();
        double[] scaled = new double[n];
        Arrays.setAll(scaled, i -> units[i] * units[i] * residual[i]);
        double goal = tolerance * tolerance * Rows.dot(scaled, residual);
        double[] direction = scaled.clone();
        double unitBend = 1;
        for (int iteration = 0; Rows.dot(scaled, residual) > goal; iteration++) {
            if (iteration == maxIterations) {
                return new Solution(z, false, false);
            }
            double length = Rows.length(direction, units);
            double h = Math.sqrt(goodBend / unitBend) / length;
            double[] d = curvature.step(h, direction);
            Sample sample = curvature.along(d);
            if (!(sample.bend() > goodBend / MAX_MISS && sample.bend() < goodBend * MAX_MISS)) {
                d = StepSearch.along(curvature, Rows.times(h, direction), units);
                sample = curvature.along(d);
            }
            double[] product = product(d, sample);
            double bend = Rows.dot(d, product);
            length = Rows.length(d, units);
            unitBend = bend / length / length;
            if (!(unitBend * ConjugateBasis.MAX_INFLATION * ConjugateBasis.MAX_INFLATION > 1)) {
                return new Solution(d, false, true);
            }
            // These forms of α and β hold for the step that was really taken, and with inexact products.
            double alpha = Rows.dot(residual, d) / bend;
            Rows.add(z, alpha, d);
            Rows.add(residual, -alpha, product);
            Arrays.setAll(scaled, i -> units[i] * units[i] * residual[i]);
            direction = scaled.clone();
            Rows.add(direction, -Rows.dot(scaled, product) / bend, d);
        }
        return new Solution(z, true, false);
    }

    private double[] product(double[] d, Sample sample) {
        if (curvature.hasGradient()) {
            return sample.product();
        }
        double[] product = new double[n];
        curvature.forEach(n, i -> product[i] = steps[i] == 0 ? 0 : curvature.cross(d, axis(i)) / steps[i]);
        return product;
    }
}
