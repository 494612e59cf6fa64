package io.github.secant4j.internal.differences;

import io.github.secant4j.internal.differences.Derivative.Estimate;
import io.github.secant4j.internal.region.Constraints;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The gradient at one point by differences that stay within the bounds. */
public final class DifferenceGradient {
    /** An entry this accurate serves a quasi-Newton step as well as an exact one. */
    private static final double RELATIVE_GOAL = 1e-5;

    /** A slope or a curvature within this many errors may be noise alone, since the error is itself one sample. */
    private static final double UNRESOLVED = 100;

    /** A change of this many times max|x| crosses any likely choice of units for a variable. */
    private static final double FARTHEST = 1e20;

    /** An error of this part of the tolerance leaves nearly all of it to the gradient. */
    private static final double TOLERANCE_SHARE = 0.1;

    /** Bounds within this many ulps leave no room for two steps of the shortest length on each side. */
    private static final int FIXED_ULPS = 16;

    /** A shorter step could vanish when the search divides it by e. */
    private static final int SHORTEST_ULPS = 4;

    /**
     * What the differences say of the projected gradient.
     *
     * @param norm max|g| as estimated
     * @param bound the most that max|g| can be, given the errors
     */
    public record Size(double norm, double bound) {

        public double error() {
            return bound - norm;
        }
    }

    private final ToDoubleFunction<double[]> function;
    private final @Nullable Executor executor;
    private final Constraints constraints;
    private final double[] x;
    private final double[] scratch;
    private final double value;
    private final double largest;
    private final double[] steps;
    private final double[] errors;
    private boolean unitsUnknown;

    /** Evaluates the function at x, which it leaves unchanged. An executor takes the other calls. */
    public DifferenceGradient(
            ToDoubleFunction<double[]> function, @Nullable Executor executor, Constraints constraints, double[] x) {
        this.function = function;
        this.executor = executor;
        this.constraints = constraints;
        this.x = x;
        scratch = x.clone();
        largest = Arrays.stream(x).map(Math::abs).max().orElse(0);
        steps = new double[x.length];
        errors = new double[x.length];
        value = function.applyAsDouble(scratch);
    }

    /** The fewest calls that a finite value and its gradient take. */
    public static long leastCalls(Constraints constraints, double[] x) {
        long calls = 1;
        for (int i = 0; i < x.length; i++) {
            calls += isFixed(constraints, i, x[i]) ? 0 : 2;
        }
        return calls;
    }

    private static boolean isFixed(Constraints constraints, int i, double x) {
        return constraints.upper(i) - constraints.lower(i) <= FIXED_ULPS * Math.ulp(x);
    }

    public double value() {
        return value;
    }

    /**
     * Fills in the gradient: with zero for a fixed variable, and with NaN if a value that it needs is not finite.
     *
     * @param tolerance the size below which an entry does not matter
     * @param careful whether to measure the errors, at twice the calls or more
     */
    public Size compute(double[] gradient, double tolerance, boolean careful) {
        return sweep(gradient, axis -> {
            double step = Derivative.RELATIVE_STEP * axis.scale();
            if (!careful) {
                return derivative(axis, tolerance, false).quickly(step);
            }
            Estimate entry = derivative(axis, tolerance, true).carefully(step);
            boolean again = tolerance > 0 && unitsUnknown && isUnresolved(entry);
            return again ? derivative(axis, 0, true).carefully(step) : entry;
        });
    }

    /**
     * A careful gradient that takes the steps of a calibration if they can be trusted here, and renews it if not.
     *
     * @param negligible the size below which an entry does not matter
     * @param tolerance that of the gradient test
     */
    public Size computeCalibrated(double[] gradient, double negligible, double tolerance, Calibration calibration) {
        if (calibration.suits(x)) {
            Size size = computeAgain(gradient, calibration);
            if (calibration.vouchesFor(x, size, tolerance) || Double.isNaN(size.norm())) {
                return size;
            }
        }
        Size size = compute(gradient, negligible, true);
        if (!Double.isNaN(size.norm())) {
            calibration.point = x.clone();
            calibration.steps = steps.clone();
            calibration.errors = errors.clone();
            calibration.norm = size.norm();
        }
        return size;
    }

    /** Takes the steps and the errors of a calibration as they are. */
    public Size computeAgain(double[] gradient, Calibration calibration) {
        return sweep(
                gradient,
                axis -> derivative(axis, 0, true).again(calibration.steps[axis.index], calibration.errors[axis.index]));
    }

    private Size sweep(double[] gradient, Function<Axis, Estimate> method) {
        double norm = Double.isFinite(value) ? 0 : Double.NaN;
        if (Double.isFinite(value)) {
            // An entry that fails does not end the sweep, or the count of calls would depend on the threads.
            Sweep.run(executor, x.length, x.length, (check, i) -> {
                gradient[i] = 0;
                if (!isFixed(constraints, i, x[i])) {
                    Estimate entry = method.apply(new Axis(check, i));
                    gradient[i] = entry.slope();
                    errors[i] = entry.error();
                    steps[i] = entry.fit().step();
                }
            });
        }
        double bound = 0;
        for (int i = 0; i < x.length && !Double.isNaN(norm); i++) {
            if (!isFixed(constraints, i, x[i])) {
                double slope = gradient[i];
                norm = Double.isFinite(slope + errors[i]) ? Math.max(norm, size(i, slope)) : Double.NaN;
                bound = Math.max(bound, Math.max(size(i, slope - errors[i]), size(i, slope + errors[i])));
            }
        }
        if (Double.isNaN(norm)) {
            Arrays.fill(gradient, Double.NaN);
        }
        return new Size(norm, bound);
    }

    /** Whether neither a slope nor a curvature stands out of the error. */
    private static boolean isUnresolved(Estimate entry) {
        return Math.abs(entry.slope())
                        + Math.abs(entry.fit().bend()) / entry.fit().step()
                <= UNRESOLVED * entry.error();
    }

    /** From now on, an entry within the tolerance still matters if the steps were too short to show its variable. */
    public void distrustTolerance() {
        unitsUnknown = true;
    }

    private double size(int i, double slope) {
        return Math.abs(constraints.project(i, x[i], slope));
    }

    private Derivative derivative(Axis axis, double tolerance, boolean careful) {
        int i = axis.index;
        // A zero slope decides convergence only after steps far longer than x have shown no change either.
        double reach = careful ? FARTHEST * Math.max(1, largest) : largest;
        double shortest = Math.max(SHORTEST_ULPS * Math.ulp(x[i]), Double.MIN_NORMAL);
        Line.Range range =
                new Line.Range(x[i] - constraints.lower(i), constraints.upper(i) - x[i], shortest, x[i] == 0, reach);
        return new Derivative(new Sampler(axis, range, value, 0), slope -> {
            // Where the bound holds the variable, the sign is all that counts.
            double matters = size(i, slope) > 0 ? size(i, slope) : Math.abs(slope);
            return Math.max(TOLERANCE_SHARE * tolerance, RELATIVE_GOAL * matters);
        });
    }

    private final class Axis implements Line {
        private final Runnable beforeCall;
        private final int index;
        private final double[] point = executor == null ? scratch : new double[x.length];

        Axis(Runnable beforeCall, int index) {
            this.beforeCall = beforeCall;
            this.index = index;
        }

        /** A variable at zero has no size, so it borrows the largest. */
        double scale() {
            return x[index] != 0 ? Math.abs(x[index]) : largest > 0 ? largest : 1;
        }

        private double moved(double t) {
            double finite = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, x[index] + t));
            return Math.max(constraints.lower(index), Math.min(constraints.upper(index), finite));
        }

        @Override
        public double snap(double t) {
            return moved(t) - x[index];
        }

        @Override
        public double value(double t) {
            beforeCall.run();
            // The function may have changed any entry.
            System.arraycopy(x, 0, point, 0, x.length);
            point[index] = moved(t);
            return function.applyAsDouble(point);
        }
    }
}
