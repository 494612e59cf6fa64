package io.github.secant4j.outcomes;

import io.github.secant4j.Status;
import java.util.Locale;
import java.util.Optional;

/**
 * What a release gave for one program and method, and what that demands of later ones.
 *
 * @param value f at the end, or NaN if the program does not accept that point
 * @param startValue f at the start
 * @param leastValue the least f that was reached by going on from the end; see {@link Recorder}
 */
record Outcome(
        String program,
        Solver solver,
        Status status,
        int evaluations,
        double value,
        double startValue,
        double leastValue) {

    static final String HEADER = "program,method,status,evaluations,value,start value,least value";

    /** Some 100 ulps of a float, so that rounding cannot make a value clearly lower, even in single precision. */
    private static final double PART_OF_VALUE = 1e-5;

    /** Where the minimum is 0, values such as 1e-12 and 1e-20 differ only in where the stop happened to fall. */
    private static final double PART_OF_FALL = 1e-9;

    static Outcome parse(String line) {
        String[] cells = line.split(",");
        return new Outcome(
                cells[0],
                Solver.valueOf(cells[1]),
                Status.valueOf(cells[2]),
                Integer.parseInt(cells[3]),
                Double.parseDouble(cells[4]),
                Double.parseDouble(cells[5]),
                Double.parseDouble(cells[6]));
    }

    static String key(String program, Solver solver) {
        return program + "," + solver;
    }

    String key() {
        return key(program, solver);
    }

    String line() {
        return String.format(
                Locale.ROOT, "%s,%s,%d,%.10g,%.10g,%.10g", key(), status, evaluations, value, startValue, leastValue);
    }

    /** Whether it converged at an accepted point, and going on found nothing clearly lower. Only such a row binds. */
    boolean rightlyConverged() {
        return status.converged() && leastValue >= value - margin();
    }

    int allowedEvaluations() {
        return (int) (2.5 * evaluations) + 200;
    }

    /** How a later run falls short of this one, if it does. */
    Optional<String> shortfallOf(Status laterStatus, int laterEvaluations, double laterValue) {
        String fault;
        if (!rightlyConverged()) {
            return Optional.empty();
        } else if (!laterStatus.converged()) {
            fault = "no longer converges";
        } else if (Double.isNaN(laterValue)) {
            fault = "ends at a point that the program does not accept";
        } else if (laterValue > value + margin()) {
            fault = "ends higher";
        } else if (laterEvaluations > allowedEvaluations() && laterValue >= value - margin()) {
            fault = "takes over " + allowedEvaluations() + " evaluations";
        } else {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%s: was f = %.8g after %d, is %s with f = %.8g after %d",
                fault,
                value,
                evaluations,
                laterStatus,
                laterValue,
                laterEvaluations));
    }

    /** A value is clearly lower or higher beyond this. The fall counts up to 1, since a start may be absurdly high. */
    private double margin() {
        return PART_OF_VALUE * Math.abs(value) + PART_OF_FALL * Math.min(1, Math.abs(startValue - value));
    }
}
