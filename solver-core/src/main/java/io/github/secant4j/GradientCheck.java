package io.github.secant4j;

import io.github.secant4j.GradientReport.Suspect;
import io.github.secant4j.GradientReport.Verdict;
import io.github.secant4j.internal.Arguments;
import io.github.secant4j.internal.Text;
import io.github.secant4j.internal.differences.SlopeChecker;
import io.github.secant4j.internal.differences.SlopeChecker.SlopeComparison;
import io.github.secant4j.internal.region.Constraints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Tests an objective's gradient against its values. A few random directions cover all entries at once, at a cost that
 * does not grow with n. If one disagrees, halving it finds each of the worst entries in O(log n) evaluations. Steps are
 * searched for and their errors measured, so scale, noise and nearby non-finite values raise no false alarm.
 *
 * <p>It is immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * GradientReport report = GradientCheck.of(objective).at(result.x());
 * }</pre>
 */
public final class GradientCheck {
    private static final int MAX_SUSPECTS = 5;

    private final Objective objective;
    private final Constraints bounds;
    private final int directions;
    private final double tolerance;
    private final long seed;

    private GradientCheck(Objective objective, Constraints bounds, int directions, double tolerance, long seed) {
        this.objective = objective;
        this.bounds = bounds;
        this.directions = directions;
        this.tolerance = tolerance;
        this.seed = seed;
    }

    /**
     * {@return a check with the default settings}
     *
     * @param objective the function, with the gradient to test
     */
    public static GradientCheck of(Objective objective) {
        return new GradientCheck(Arguments.nonNull("objective", objective), Constraints.NONE, 4, 1e-6, 1);
    }

    /**
     * {@return a copy that never calls the objective outside a box} Entries of fixed variables go untested.
     *
     * @param lower as for {@link Minimizer#withBounds(double[], double[])}; none by default. It is copied
     * @param upper likewise
     */
    public GradientCheck withBounds(double[] lower, double[] upper) {
        return new GradientCheck(objective, bounds.withBounds(lower, upper), directions, tolerance, seed);
    }

    /**
     * {@return a copy with the same bounds for every variable}
     *
     * @param lower finite or negative infinity
     * @param upper finite or positive infinity, and at least the lower one
     */
    public GradientCheck withBounds(double lower, double upper) {
        return new GradientCheck(objective, bounds.withBounds(lower, upper), directions, tolerance, seed);
    }

    /**
     * {@return a copy that tries this many random directions}
     *
     * @param count at least 2; 4 by default
     */
    public GradientCheck withDirections(int count) {
        return new GradientCheck(objective, bounds, Arguments.atLeast("directions", count, 2), tolerance, seed);
    }

    /**
     * {@return a copy that lets a slope be off by this part of its size, beyond the uncertainty of the measurement}
     *
     * @param relative positive and finite; 1e-6 by default, which passes a gradient that was rounded to floats
     */
    public GradientCheck withTolerance(double relative) {
        return new GradientCheck(objective, bounds, directions, Arguments.positive("tolerance", relative), seed);
    }

    /**
     * {@return a copy that draws its directions from this seed}
     *
     * @param randomSeed any; 1 by default
     */
    public GradientCheck withSeed(long randomSeed) {
        return new GradientCheck(objective, bounds, directions, tolerance, randomSeed);
    }

    /**
     * Runs the check. An exception from the objective reaches the caller.
     *
     * @param x the point: finite, not empty and within the bounds; it is left unchanged
     * @return the verdict and its evidence
     */
    public GradientReport at(double[] x) {
        bounds.requireInside(Arguments.point("x", x));
        SlopeChecker checker = new SlopeChecker(objective::evaluate, bounds, x.clone());
        if (!Double.isFinite(checker.value())) {
            return new GradientReport(Verdict.INCONCLUSIVE, List.of(), 1, List.of("f = " + checker.value() + " at x."));
        }
        List<Suspect> unusable = IntStream.range(0, x.length)
                .filter(i -> !Double.isFinite(checker.gradient(i)))
                .limit(MAX_SUSPECTS)
                .mapToObj(i -> new Suspect(i, checker.gradient(i), Double.NaN, Double.NaN))
                .toList();
        if (!unusable.isEmpty()) {
            String note = "f is finite at x, but entries of the gradient are not, or were never written.";
            return new GradientReport(Verdict.DISAGREES, unusable, 1, List.of(note));
        }
        return compare(checker, x.length);
    }

    private GradientReport compare(SlopeChecker checker, int n) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> notes = new ArrayList<>();
        List<Suspect> suspects = List.of();
        int sharp = 0;
        boolean differs = false;
        for (int k = 0; k < directions; k++) {
            double[] d = checker.direction(random, k % 2 == 0);
            SlopeComparison whole = checker.test(d, 0, n, tolerance);
            boolean wrong = whole.differs(tolerance);
            notes.add(Text.format(
                    "direction %d: slope claimed %+.7g, measured %+.7g +/- %.2g (%s)",
                    k + 1,
                    whole.claimed(),
                    whole.measured(),
                    whole.uncertainty(),
                    wrong ? "differs" : whole.isSharp() ? "agrees" : "unclear"));
            sharp += whole.isSharp() ? 1 : 0;
            differs |= wrong;
            if (wrong && suspects.isEmpty()) {
                suspects = narrow(checker, d, whole);
            }
        }
        Verdict verdict = differs ? Verdict.DISAGREES : 2 * sharp >= directions ? Verdict.AGREES : Verdict.INCONCLUSIVE;
        return new GradientReport(verdict, suspects, checker.evaluations(), notes);
    }

    /** Follows the worse half down to one entry, then starts again from the worst half that was passed over. */
    private List<Suspect> narrow(SlopeChecker checker, double[] d, SlopeComparison whole) {
        Queue<SlopeComparison> open = new PriorityQueue<>(
                Comparator.comparingDouble(SlopeComparison::gap).reversed());
        open.add(whole);
        List<Suspect> suspects = new ArrayList<>();
        for (int descent = 0; descent < MAX_SUSPECTS && !open.isEmpty(); descent++) {
            SlopeComparison part = open.remove();
            while (part.to() - part.from() > 1) {
                int middle = (part.from() + part.to()) >>> 1;
                SlopeComparison left = checker.part(d, part.from(), middle, part);
                SlopeComparison right = checker.part(d, middle, part.to(), part);
                boolean leftWorse = excess(left) >= excess(right);
                SlopeComparison other = leftWorse ? right : left;
                if (excess(other) > tolerance * whole.size()) {
                    open.add(other);
                }
                part = leftWorse ? left : right;
            }
            int i = part.from();
            SlopeComparison entry = checker.test(d, i, i + 1, tolerance);
            if (entry.differs(tolerance)) {
                suspects.add(new Suspect(
                        i, checker.gradient(i), entry.measured() / d[i], entry.uncertainty() / Math.abs(d[i])));
            }
        }
        suspects.sort(Comparator.comparingDouble(suspect -> -Math.abs(suspect.claimed() - suspect.measured())));
        return suspects;
    }

    /** The part of a gap that is certain. */
    private static double excess(SlopeComparison comparison) {
        double excess = comparison.gap() - comparison.uncertainty();
        return Double.isNaN(excess) ? Double.NEGATIVE_INFINITY : excess;
    }
}
