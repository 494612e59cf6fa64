package io.github.secant4j.internal.search;

/** The minimisers of simple models through two samples. Each may be NaN or infinite where its model has none. */
final class Interpolation {
    private Interpolation() {}

    /** The cubic through both values and both slopes. */
    static double cubic(Sample a, Sample b) {
        double width = b.step() - a.step();
        double theta = a.slope() + b.slope() - 3 * (b.change() - a.change()) / width;
        // Scaled, so that the squares stay in range.
        double size = Math.max(Math.abs(theta), Math.max(Math.abs(a.slope()), Math.abs(b.slope())));
        double discriminant = (theta / size) * (theta / size) - (a.slope() / size) * (b.slope() / size);
        double gamma = Math.copySign(size * Math.sqrt(discriminant), width);
        return a.step() + width * (gamma - a.slope() + theta) / (2 * gamma - a.slope() + b.slope());
    }

    /** The parabola through both values and a's slope. */
    static double quadratic(Sample a, Sample b) {
        double width = b.step() - a.step();
        return a.step() + width * a.slope() / (2 * (a.slope() - (b.change() - a.change()) / width));
    }

    /** The zero of the line through both slopes. */
    static double secant(Sample a, Sample b) {
        return a.step() + (b.step() - a.step()) * (a.slope() / (a.slope() - b.slope()));
    }

    /**
     * The next step after b proved too high: the cubic's, moved halfway to the parabola's if that is nearer to a (Moré
     * and Thuente 1994, case 1). A cubic alone retreats by a third at a time from a steep wall.
     */
    static double afterOvershoot(Sample a, Sample b) {
        double cubic = cubic(a, b);
        double quadratic = quadratic(a, b);
        if (Double.isNaN(cubic)) {
            return quadratic;
        }
        return Math.abs(cubic - a.step()) < Math.abs(quadratic - a.step()) ? cubic : (cubic + quadratic) / 2;
    }

    /** Halves an interval, or its exponent when the ends are orders of magnitude apart. */
    static double middle(double a, double b) {
        double low = Math.min(a, b);
        double high = Math.max(a, b);
        return low > 0 && high > 16 * low ? Math.sqrt(low) * Math.sqrt(high) : low + (high - low) / 2;
    }

    /** Limits a step to a range, and replaces NaN. */
    static double clamp(double step, double low, double high, double instead) {
        return Double.isNaN(step) ? instead : Math.max(low, Math.min(high, step));
    }
}
