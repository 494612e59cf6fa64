package io.github.secant4j.internal.differences;

/**
 * φ(0) + slope·t + bend·(t/step)², through the values at 0, a and b. The offsets are ±step, or step and twice that on
 * one side.
 *
 * @param size the largest of the three magnitudes
 */
record Parabola(double step, double a, double b, double slope, double bend, double size) {

    static Parabola through(double step, double value, double a, double valueA, double b, double valueB) {
        double secantA = (valueA - value) / a;
        double turn = secantA - (valueB - value) / b;
        double size = Math.max(Math.abs(value), Math.max(Math.abs(valueA), Math.abs(valueB)));
        return new Parabola(step, a, b, secantA - turn * (a / (a - b)), turn * step * (step / (a - b)), size);
    }

    boolean isFinite() {
        return Double.isFinite(slope) && Double.isFinite(bend);
    }

    boolean isFlat() {
        return slope == 0 && bend == 0;
    }

    /** An error δ in the values puts the slope off by up to gain·δ/step. */
    double gain() {
        return (a > 0) == (b > 0) ? 4 : 1;
    }

    /** The size of the change along the tangent over one step. */
    double rise() {
        return Math.abs(slope) * step;
    }

    /** How far this parabola is from one with a shorter step, as a change in value. */
    double misfit(Parabola fine) {
        double ratio = fine.step / step;
        return Math.abs(slope - fine.slope) * step + Math.abs(bend * ratio * ratio - fine.bend) * fine.gain();
    }
}
