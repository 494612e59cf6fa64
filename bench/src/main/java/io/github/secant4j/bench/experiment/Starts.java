package io.github.secant4j.bench.experiment;

import io.github.secant4j.problems.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * The starts of an experiment. Number 0 is the problem's own, and the others are seeded perturbations of it.
 *
 * @param perturbation the largest relative change of an entry
 */
public record Starts(int count, long seed, double perturbation) {

    /** The same for every method, whichever other problems run, and independent from problem to problem. */
    public double[] point(Problem problem, int number) {
        double[] x =
                Objects.requireNonNull(problem.start(), "start() returned null").clone();
        if (number == 0) {
            return x;
        }
        long stream =
                new SplittableRandom(seed).nextLong() + ((long) problem.name().hashCode() << 32) + number;
        Random random = new Random(new SplittableRandom(stream).nextLong());
        double scale = scale(x);
        double[] lower = problem.lowerBounds().orElse(null);
        double[] upper = problem.upperBounds().orElse(null);
        for (int i = 0; i < x.length; i++) {
            x[i] += perturbation * (2 * random.nextDouble() - 1) * (x[i] == 0 ? scale : Math.abs(x[i]));
            if (lower != null && upper != null) {
                x[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
            }
        }
        return x;
    }

    /** The size that stands in for a zero entry's: the largest entry's, or 1 at the origin. */
    static double scale(double[] x) {
        double largest = Arrays.stream(x).map(Math::abs).max().orElse(0);
        return largest > 0 ? largest : 1;
    }
}
