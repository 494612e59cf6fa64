package io.github.secant4j.internal.differences;

/** Fits parabolas along a line, and learns from their values how finely the function is rounded. */
final class Sampler {
    private final Line line;
    private final Line.Range range;
    private final double value;
    private final double pointNoise;

    /** The last bit that the values have: far above ε|f| after cancellation, or in floats. Zero until one differs. */
    private double lastBit;

    /** The measured gap between possible values, which a last multiplication hides from their bits. */
    private double quantum;

    private double onset = Double.POSITIVE_INFINITY;
    private double leastChange = Double.POSITIVE_INFINITY;

    /**
     * @param value φ(0), finite
     * @param pointNoise the error in a value that comes from rounding the point
     */
    Sampler(Line line, Line.Range range, double value, double pointNoise) {
        this.line = line;
        this.range = range;
        this.value = value;
        this.pointNoise = pointNoise;
    }

    Line.Range range() {
        return range;
    }

    /** The shortest distance at which a finite value has differed from φ(0), or infinity. */
    double onset() {
        return onset;
    }

    boolean hasSeenChange() {
        return onset < Double.POSITIVE_INFINITY;
    }

    /** The rounding error of a fit's values. */
    double noise(Parabola fit) {
        return Math.max(Derivative.EPSILON * fit.size(), Math.max(lastBit, quantum)) + pointNoise;
    }

    /** Central if there is room and both sides are finite; otherwise on the better side. */
    Parabola fit(double step) {
        boolean central = Math.min(range.below(), range.above()) >= step;
        double a = line.snap(range.above() >= range.below() ? step : -step);
        double valueA = sample(a);
        double b = line.snap(central ? -a : 2 * a);
        double valueB = sample(b);
        if (!central || Double.isFinite(valueA) == Double.isFinite(valueB)) {
            return Parabola.through(step, value, a, valueA, b, valueB);
        }
        double near = Double.isFinite(valueA) ? a : b;
        boolean room = 2 * step <= (near > 0 ? range.above() : range.below());
        double far = line.snap(2 * near);
        return Parabola.through(step, value, near, near == a ? valueA : valueB, far, room ? sample(far) : Double.NaN);
    }

    /**
     * Closes in on the onset of change. There a continuous function's change shrinks to nothing, and that of a rounded
     * one stops at its quantum.
     *
     * @param harmless a quantum that is too small to matter
     */
    void measureQuantum(double flatStep, double harmless) {
        double flat = flatStep;
        for (int round = 0; round < 60 && leastChange > harmless && flat < onset * (1 - 1e-12); round++) {
            double earlierOnset = onset;
            double earlierChange = leastChange;
            double step = onset > 4 * flat ? Math.sqrt(flat) * Math.sqrt(onset) : (flat + onset) / 2;
            fit(Math.min(step, range.longest()));
            if (onset == earlierOnset) {
                flat = step;
            } else if (leastChange == earlierChange && onset <= 4 * flat) {
                break;
            }
        }
        if (leastChange > harmless) {
            quantum = hasSeenChange() ? leastChange : 0;
        }
    }

    private double sample(double t) {
        double sampled = line.value(t);
        if (sampled != value && Double.isFinite(sampled)) {
            lastBit = Math.min(hasSeenChange() ? lastBit : lastBit(value), lastBit(sampled));
            onset = Math.min(onset, Math.abs(t));
            leastChange = Math.min(leastChange, Math.abs(sampled - value));
        }
        return sampled;
    }

    /** The largest power of two that divides a finite number. */
    private static double lastBit(double number) {
        int zeros = Math.min(52, Long.numberOfTrailingZeros(Double.doubleToRawLongBits(number)));
        return number == 0 ? Double.POSITIVE_INFINITY : Math.scalb(Math.ulp(number), zeros);
    }
}
