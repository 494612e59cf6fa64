package io.github.secant4j.internal.differences;

import io.github.secant4j.internal.region.Constraints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;

/** Sets the slope that a gradient claims along a direction beside the one that the values show. */
public final class SlopeChecker {
    /** An error is estimated from two samples of the noise, and both can be small by chance. */
    private static final double SAFETY = 8;

    /**
     * A measurement along the entries {@code from} (inclusive) to {@code to} of a direction d.
     *
     * @param size the Euclidean length of the terms gᵢdᵢ, which unlike their sum cannot cancel
     * @param turn how much the claimed slope changes close by
     */
    public record SlopeComparison(
            int from,
            int to,
            double claimed,
            double measured,
            double uncertainty,
            double size,
            double step,
            double turn) {

        public double gap() {
            return Math.abs(claimed - measured);
        }

        public boolean differs(double tolerance) {
            return gap() > uncertainty + tolerance * size;
        }

        /** Whether a gross error would have shown. At a stationary point the slopes beside it give the scale. */
        public boolean isSharp() {
            double scale = Math.max(Math.max(size, Math.abs(measured)), turn);
            return uncertainty <= 0.05 * scale || (size == 0 && gap() <= uncertainty);
        }
    }

    private final ToDoubleBiFunction<double[], double[]> objective;
    private final Constraints bounds;
    private final double[] x;
    private final double[] gradient;
    private final double[] trialX;
    private final double[] trialGradient;
    private final double value;
    private final double largest;
    private int evaluations;

    /** Evaluates the objective at x, which it leaves unchanged. */
    public SlopeChecker(ToDoubleBiFunction<double[], double[]> objective, Constraints bounds, double[] x) {
        this.objective = objective;
        this.bounds = bounds;
        this.x = x;
        trialX = x.clone();
        trialGradient = new double[x.length];
        value = evaluate();
        gradient = trialGradient.clone();
        largest = Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    private double evaluate() {
        Arrays.fill(trialGradient, Double.NaN);
        evaluations++;
        return objective.applyAsDouble(trialX, trialGradient);
    }

    public double value() {
        return value;
    }

    public double gradient(int i) {
        return gradient[i];
    }

    public int evaluations() {
        return evaluations;
    }

    /**
     * A random direction that leads into the bounds. Entries in proportion to x suit variables of different units, but
     * hide those that merely happen to be small; entries of one size do the opposite. A variable at zero has no
     * proportion, and may be in any units, so it moves only in directions of the second kind.
     */
    public double[] direction(RandomGenerator random, boolean proportional) {
        double[] d = new double[x.length];
        for (int i = 0; i < d.length; i++) {
            double scale = largest == 0 ? 1 : proportional ? Math.abs(x[i]) : largest;
            double below = x[i] - bounds.lower(i);
            double above = bounds.upper(i) - x[i];
            boolean up = Math.min(below, above) < 0.01 * scale ? above > below : random.nextBoolean();
            d[i] = (up ? 1 : -1) * Math.min(scale, Math.max(below, above)) * (0.5 + 0.5 * random.nextDouble());
        }
        return d;
    }

    /** Measures a part of a direction to a tolerance, and a difference a second time with other steps. */
    public SlopeComparison test(double[] d, int from, int to, double tolerance) {
        Section section = new Section(d, from, to);
        double goal = tolerance * section.size;
        SlopeComparison first = section.read(Derivative.RELATIVE_STEP, goal);
        if (!first.differs(tolerance)) {
            return first;
        }
        SlopeComparison second = section.read(0.6 * first.step(), goal);
        double uncertainty = Math.max(first.uncertainty(), second.uncertainty());
        double spread = 4 * Math.abs(first.measured() - second.measured());
        return section.comparison(first.measured(), Math.max(uncertainty, spread), first.step(), first.turn());
    }

    /** Measures a part of a comparison's entries, just well enough to tell whether its gap lies there. */
    public SlopeComparison part(double[] d, int from, int to, SlopeComparison whole) {
        return new Section(d, from, to).read(whole.step(), 0.1 * whole.gap());
    }

    private final class Section implements Line {
        private final double[] d;
        private final int from;
        private final int to;
        private final Map<Double, Double> claims = new HashMap<>();
        private final double claimed;
        private final double size;
        private final double pointNoise;
        private final double below;
        private final double above;

        Section(double[] d, int from, int to) {
            this.d = d;
            this.from = from;
            this.to = to;
            claimed = slope(gradient);
            double length = 0;
            double sensitivity = 0;
            double back = Double.POSITIVE_INFINITY;
            double ahead = Double.POSITIVE_INFINITY;
            for (int i = from; i < to; i++) {
                if (d[i] != 0) {
                    length = Math.hypot(length, gradient[i] * d[i]);
                    sensitivity += Math.abs(gradient[i]) * Math.ulp(x[i]);
                    double toLower = (bounds.lower(i) - x[i]) / d[i];
                    double toUpper = (bounds.upper(i) - x[i]) / d[i];
                    back = Math.min(back, -Math.min(toLower, toUpper));
                    ahead = Math.min(ahead, Math.max(toLower, toUpper));
                }
            }
            size = length;
            pointNoise = sensitivity;
            below = back;
            above = ahead;
        }

        private double slope(double[] g) {
            double slope = 0;
            for (int i = from; i < to; i++) {
                slope += d[i] == 0 ? 0 : g[i] * d[i];
            }
            return slope;
        }

        @Override
        public double value(double t) {
            System.arraycopy(x, 0, trialX, 0, x.length);
            for (int i = from; i < to; i++) {
                trialX[i] = Math.max(bounds.lower(i), Math.min(bounds.upper(i), x[i] + t * d[i]));
                if (!Double.isFinite(trialX[i])) {
                    return Double.NaN;
                }
            }
            double sampled = evaluate();
            claims.put(t, slope(trialGradient));
            return sampled;
        }

        /** Shortens the steps while the claimed slopes show detail that the values step over. */
        SlopeComparison read(double firstStep, double goal) {
            // In units of d, which are those of x.
            double reach = 1e20 / (largest > 0 ? Math.min(1, Math.max(largest, 1e-286)) : 1);
            double shortest = largest > 0 ? 4 * Derivative.EPSILON : Double.MIN_NORMAL;
            Range range = new Range(below, above, shortest, largest == 0, reach);
            SlopeComparison best = null;
            double step = firstStep;
            for (int attempt = 0; ; attempt++) {
                Sampler sampler = new Sampler(this, range, value, pointNoise);
                Derivative.Estimate estimate = new Derivative(sampler, slope -> goal / SAFETY).carefully(step);
                Parabola fit = estimate.fit();
                double wobble = 2 * wobble(fit);
                // The gradient has a rounding error of its own: that of x, times the curvature.
                double rounding = 4 * shortest * Math.abs(fit.bend() / fit.step() / fit.step());
                double error = SAFETY * (estimate.error() + rounding);
                SlopeComparison comparison = comparison(estimate.slope(), error + wobble, fit.step(), turn(fit));
                best = best == null || !(best.uncertainty() <= comparison.uncertainty()) ? comparison : best;
                if (attempt == 3 || wobble <= Math.max(2 * error, goal)) {
                    return best;
                }
                step = Math.min(step, fit.step()) / 1000;
            }
        }

        private double turn(Parabola fit) {
            return departure(0, 2 * Math.max(fit.step(), largest > 0 ? Derivative.RELATIVE_STEP : 0));
        }

        /** How far the claimed slopes within a fit are from a straight line, as a parabola's would be. */
        private double wobble(Parabola fit) {
            double curvature = (claims.getOrDefault(fit.a(), Double.NaN) - claimed) / fit.a();
            return Double.isFinite(curvature) ? departure(curvature, Math.abs(fit.b())) : Double.NaN;
        }

        private double departure(double curvature, double within) {
            return claims.entrySet().stream()
                    .filter(claim -> Math.abs(claim.getKey()) <= within && Double.isFinite(claim.getValue()))
                    .mapToDouble(claim -> Math.abs(claim.getValue() - claimed - curvature * claim.getKey()))
                    .max()
                    .orElse(0);
        }

        SlopeComparison comparison(double measured, double uncertainty, double step, double turn) {
            return new SlopeComparison(from, to, claimed, measured, uncertainty, size, step, turn);
        }
    }
}
