package io.github.secant4j.internal.covariance;

import io.github.secant4j.internal.differences.Sweep;
import io.github.secant4j.internal.region.Constraints;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Measures the Hessian H at one point along given steps, without leaving the bounds. Central differences at a step and
 * at its halves are extrapolated to a step of zero (Richardson).
 */
public final class Curvature {
    /** Weights of the steps h and h/2 that cancel the error in h². */
    private static final double[] CENTRAL = {-1.0 / 3, 4.0 / 3};

    /** Weights of h, h/2 and h/4 that cancel the errors in h and h², where the centre moves in proportion to h. */
    private static final double[] OFF_CENTRE = {1.0 / 3, -2, 8.0 / 3};

    /** A step of a multiple of this many ulps of x can be cut to 5/8 and then quartered with no rounding. */
    private static final int GRID_ULPS = 32;

    /** The vectors that one measurement holds at once: the step, its shift, the point and two temporaries. */
    private static final double JOB_VECTORS = 5;

    /**
     * What the differences along a step d give. All is NaN if a point lies outside the bounds or the domain.
     *
     * @param slope gᵀd
     * @param bend dᵀHd
     * @param rawBend the same before extrapolation, which unlike it grows with the step where f is quartic
     * @param product Hd; empty if the function gives values only
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sample(double slope, double bend, double rawBend, double[] product) {}

    /** The objective, with a count of its calls. */
    public static final class Function {
        private final ToDoubleBiFunction<double[], double[]> objective;
        private final boolean hasGradient;
        private final @Nullable Executor executor;
        private final AtomicLong calls = new AtomicLong();

        public Function(
                ToDoubleBiFunction<double[], double[]> objective, boolean hasGradient, @Nullable Executor executor) {
            this.executor = executor;
            this.objective = objective;
            this.hasGradient = hasGradient;
        }

        public long calls() {
            return calls.get();
        }
    }

    final double[] x;
    final double value;

    /** Zero for held variables; empty if the function gives values only. */
    final double[] gradient;

    /** The size of the changes in f that matter, once {@link ValueScale} has measured it. */
    double valueScale = 1;

    private final Function function;
    private final Constraints bounds;
    private final boolean[] held;

    /** Evaluates the function at x. */
    public Curvature(Function function, Constraints bounds, boolean[] held, double[] x) {
        this.function = function;
        this.bounds = bounds;
        this.held = held;
        this.x = x;
        gradient = new double[function.hasGradient ? x.length : 0];
        value = evaluate(x.clone(), gradient);
    }

    /** The same function at x + d, or at the nearest point within the bounds. */
    Curvature movedBy(double[] d) {
        double[] moved = new double[x.length];
        Arrays.setAll(moved, i -> within(i, x[i] + d[i]));
        return new Curvature(function, bounds, held, moved);
    }

    public boolean isFinite() {
        return Double.isFinite(value);
    }

    boolean hasGradient() {
        return function.hasGradient;
    }

    boolean isHeld(int i) {
        return held[i];
    }

    /** Does measurements that do not depend on each other, on the objective's executor if it has one. */
    void forEach(int count, IntConsumer measurement) {
        Sweep.run(function.executor, count, JOB_VECTORS * x.length, (check, i) -> measurement.accept(i));
    }

    /** The step nearest to h·v whose points can all be represented, so that rounding them adds no error. */
    double[] step(double h, double[] v) {
        double[] d = Rows.times(h, v);
        for (int i = 0; i < d.length; i++) {
            if (d[i] != 0 && Math.abs(d[i]) < Math.abs(x[i])) {
                double grid = GRID_ULPS * Math.ulp(x[i]);
                d[i] = Math.rint(d[i] / grid) * grid;
            }
        }
        return d;
    }

    /** dᵀHe, from values alone. */
    double cross(double[] d, double[] e) {
        double[] diagonal = d.clone();
        Rows.add(diagonal, 1, e);
        double sum = along(diagonal).bend();
        Arrays.setAll(diagonal, i -> d[i] - e[i]);
        return (sum - along(diagonal).bend()) / 4;
    }

    Sample along(double[] d) {
        double[] product = new double[gradient.length];
        double[] shift = shiftFor(d);
        if (shift == null) {
            return unusable(product);
        }
        boolean central = Arrays.stream(shift).allMatch(entry -> entry == 0);
        double[] weights = central ? CENTRAL : OFF_CENTRE;
        double[] point = new double[x.length];
        double[] ahead = new double[gradient.length];
        double[] behind = new double[gradient.length];
        double slope = 0;
        double bend = 0;
        double rawBend = 0;
        for (int level = 0; level < weights.length; level++) {
            double h = Math.scalb(1.0, -level);
            double plus = evaluate(h, shift, 1, d, point, ahead);
            double minus = evaluate(h, shift, -1, d, point, behind);
            double centre = central || hasGradient() ? value : evaluate(h, shift, 0, d, point, behind);
            if (!Double.isFinite(plus + minus + centre)) {
                return unusable(product);
            }
            slope += weights[level] * (plus - minus) / (2 * h);
            Rows.add(ahead, -1, behind);
            Rows.add(product, weights[level] / (2 * h), ahead);
            double difference = hasGradient() ? Rows.dot(d, ahead) * h / 2 : (plus - centre) + (minus - centre);
            bend += weights[level] * difference / (h * h);
            rawBend = level == 0 ? difference : rawBend;
        }
        return new Sample(hasGradient() ? Rows.dot(d, gradient) : slope, bend, rawBend, product);
    }

    private static Sample unusable(double[] product) {
        Arrays.fill(product, Double.NaN);
        return new Sample(Double.NaN, Double.NaN, Double.NaN, product);
    }

    /** Where to centre the differences: on x, to one side along d, or else inward from each bound that is near. */
    private double @Nullable [] shiftFor(double[] d) {
        for (int side : new int[] {0, 1, -1}) {
            double[] shift = Rows.times(side, d);
            if (fits(shift, d)) {
                return shift;
            }
        }
        double[] shift = new double[d.length];
        for (int i = 0; i < d.length; i++) {
            double reach = Math.abs(d[i]);
            shift[i] = x[i] - reach < bounds.lower(i) ? reach : x[i] + reach > bounds.upper(i) ? -reach : 0;
        }
        return fits(shift, d) ? shift : null;
    }

    private boolean fits(double[] shift, double[] d) {
        for (int i = 0; i < d.length; i++) {
            double low = x[i] + (shift[i] - Math.abs(d[i]));
            double high = x[i] + (shift[i] + Math.abs(d[i]));
            if (!(Double.isFinite(high - low) && low >= bounds.lower(i) && high <= bounds.upper(i))) {
                return false;
            }
        }
        return true;
    }

    private double within(int i, double entry) {
        return Math.max(bounds.lower(i), Math.min(bounds.upper(i), entry));
    }

    private double evaluate(double h, double[] shift, int side, double[] d, double[] point, double[] out) {
        for (int i = 0; i < x.length; i++) {
            point[i] = x[i] + h * (shift[i] + side * d[i]);
        }
        return evaluate(point, out);
    }

    /**
     * The value at the point; NaN if a free variable's slope is not finite. A held one's may be, as that of √x at 0.
     */
    private double evaluate(double[] point, double[] out) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The thread was interrupted, so the covariance was not finished.");
        }
        Arrays.fill(out, Double.NaN);
        function.calls.incrementAndGet();
        double result = function.objective.applyAsDouble(point, out);
        for (int i = 0; i < out.length; i++) {
            out[i] = held[i] ? 0 : out[i];
            result = Double.isFinite(out[i]) ? result : Double.NaN;
        }
        return result;
    }
}
