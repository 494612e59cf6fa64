package io.github.secant4j.internal.differences;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Estimates φ′(0) by central differences, or by one-sided ones of the same order beside a bound or a non-finite value.
 * No step suits every function: a short one loses the difference in rounding, and a long one measures the wrong thing.
 * So the step is searched for.
 */
final class Derivative {
    static final double EPSILON = Math.ulp(1.0);

    /** The step, over the size of x, that balances the two errors when f varies on the scale of x. */
    static final double RELATIVE_STEP = StrictMath.cbrt(EPSILON);

    /** Enough to cross the range of a double and bisect back. */
    private static final int MAX_ROUNDS = 24;

    /** A fit, and the estimated error of its slope. The slope is NaN if no step gave finite values. */
    record Estimate(Parabola fit, double error) {
        double slope() {
            return fit.isFinite() ? fit.slope() : Double.NaN;
        }
    }

    private final Sampler sampler;
    private final Line.Range range;
    private final DoubleUnaryOperator goal;

    /** The goal is the error that is good enough, given the slope. */
    Derivative(Sampler sampler, DoubleUnaryOperator goal) {
        this.sampler = sampler;
        this.goal = goal;
        range = sampler.range();
    }

    /** Usually two calls. The error covers rounding only. */
    Estimate quickly(double firstStep) {
        Parabola fit = settle(firstStep);
        return new Estimate(fit, rounding(fit));
    }

    /** Two calls, at a step that is known to suit and to have this error. */
    Estimate again(double step, double error) {
        Parabola fit = sampler.fit(Math.min(Math.max(step, range.shortest()), range.longest()));
        return fit.isFinite() ? new Estimate(fit, error) : carefully(step);
    }

    /** Usually four calls. The error is measured between two steps, so it covers truncation and noise too. */
    Estimate carefully(double firstStep) {
        Parabola first = settle(firstStep);
        if (sampler.hasSeenChange() && first.rise() <= 1e-6 * Math.abs(first.bend())) {
            // Equal values may be an effect of rounding, so measure the gap between possible values.
            double harmless = goal.applyAsDouble(0) * first.step() / first.gain();
            sampler.measureQuantum(first.isFlat() ? first.step() : range.shortest(), harmless);
            first = isLost(first) ? settle(first.isFlat() ? sampler.onset() / 2 : first.step()) : first;
        }
        if (first.isFlat() || !first.isFinite()) {
            return new Estimate(first, rounding(first));
        }
        return new DifferenceStepSearch(sampler, goal, first).search();
    }

    /**
     * Finds a step whose differences are neither lost nor dominated by curvature: outward ever faster, then halving.
     */
    private Parabola settle(double firstStep) {
        Parabola tooShort = null;
        Parabola tooLong = null;
        double step = Math.min(Math.max(firstStep, range.shortest()), range.longest());
        Parabola fallback = null;
        double factor = 16;
        for (int round = 0; ; round++) {
            Parabola fit = sampler.fit(step);
            if (tooShort != null && !isLost(tooShort)) {
                // The shorter fit was flat, and the values seen since show that rounding did not cause that.
                return tooShort;
            } else if (!fit.isFinite() || ((round > 0 || range.guessed()) && isCoarse(fit, tooShort != null))) {
                tooLong = fit;
            } else if (isLost(fit)) {
                tooShort = fit;
            } else {
                return fit;
            }
            // Noise makes every fit look dominated by curvature. The first finite one is then the least noisy.
            fallback = fallback != null && fallback.isFinite() ? fallback : fit;
            double next = nextStep(tooShort, tooLong, step, factor);
            if (round == MAX_ROUNDS || (next > 0.6 * step && next < 1.6 * step)) {
                return tooShort != null ? tooShort : fallback;
            }
            step = next;
            factor *= factor;
        }
    }

    private double nextStep(@Nullable Parabola tooShort, @Nullable Parabola tooLong, double step, double factor) {
        if (tooShort == null) {
            return Math.max(step / factor, range.shortest());
        }
        if (tooLong != null) {
            return Math.sqrt(tooShort.step()) * Math.sqrt(tooLong.step());
        }
        double rounding = rounding(tooShort);
        double needed = rounding == 0 ? 0 : 2 * step * (rounding / goal.applyAsDouble(tooShort.slope()));
        double wanted = Math.max(needed, sampler.hasSeenChange() ? 0 : range.reach());
        return Math.min(Math.min(step * factor, range.longest()), wanted);
    }

    /** Whether a longer step is needed, and curvature is not yet in its way. */
    private boolean isLost(Parabola fit) {
        return (!sampler.hasSeenChange() && fit.step() < range.reach())
                || (rounding(fit) > goal.applyAsDouble(fit.slope()) && Math.abs(fit.bend()) < 100 * sampler.noise(fit));
    }

    /**
     * Whether curvature dominates the fit. Values with few bits count as rounded only after a step was too short: a
     * function that has levelled off has few bits too.
     */
    private boolean isCoarse(Parabola fit, boolean trustBits) {
        double noise = trustBits ? sampler.noise(fit) : EPSILON * fit.size();
        return Math.abs(fit.bend()) > Math.max(1e4 * noise, 1e-3 * fit.rise());
    }

    private double rounding(Parabola fit) {
        return fit.gain() * sampler.noise(fit) / fit.step();
    }
}
