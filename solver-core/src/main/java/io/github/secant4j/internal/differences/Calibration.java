package io.github.secant4j.internal.differences;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.differences.DifferenceGradient.Size;
import java.util.stream.IntStream;

/**
 * The step that a careful search found for each variable, and the error that it measured there. Points nearby take the
 * same steps, at two calls a variable in place of ten or twenty (Gill, Murray, Saunders and Wright 1983).
 */
public final class Calibration implements Stateful {
    /** Within so many steps of the point, its errors hold as they are. That is about a thousandth of x. */
    private static final double NEAR = 100;

    private final int n;
    double[] point = {};
    double[] steps = {};
    double[] errors = {};

    /** max|g| at the point. */
    double norm;

    public Calibration(int n) {
        this.n = n;
    }

    public boolean exists() {
        return point.length > 0;
    }

    /** Whether the steps still suit x: no variable has more than doubled, or changed its sign. */
    boolean suits(double[] x) {
        return isWithin(x, 1);
    }

    /**
     * Whether the errors can be trusted for a gradient of this size at x. Further off they must be negligible, and a
     * first pass of the gradient test must not rest on them.
     */
    boolean vouchesFor(double[] x, Size size, double tolerance) {
        return isWithin(x, 0) || (size.norm() > NEAR * size.error() && (size.norm() > tolerance || norm <= tolerance));
    }

    private boolean isWithin(double[] x, double part) {
        return exists()
                && IntStream.range(0, n)
                        .allMatch(i -> Math.abs(x[i] - point[i]) <= part * Math.abs(point[i]) + NEAR * steps[i]);
    }

    @Override
    public void transfer(StateIo io) {
        point = OptionalArrays.transfer(io, "point", point, n);
        steps = OptionalArrays.transfer(io, "steps", steps, n);
        errors = OptionalArrays.transfer(io, "errors", errors, n);
        norm = io.number("norm", norm);
    }
}
