package io.github.secant4j.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Checks that hold for every problem, against finite differences. */
final class ProblemChecks {
    private ProblemChecks() {}

    static double value(Problem problem, double... x) {
        return problem.evaluate(x, new double[x.length]);
    }

    /** The array arrives full of NaN, so an entry left unassigned shows. */
    static double[] gradient(Problem problem, double[] x) {
        double[] gradient = new double[x.length];
        Arrays.fill(gradient, Double.NaN);
        problem.evaluate(x, gradient);
        return gradient;
    }

    static double[] near(double[] centre, double radius, long seed) {
        Random random = new Random(seed);
        return Arrays.stream(centre)
                .map(v -> v + radius * (2 * random.nextDouble() - 1))
                .toArray();
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Compares every entry of a small gradient, or a sample of a large one, with fourth-order central differences. */
    static void assertGradient(Problem problem, double[] x) {
        double[] before = x.clone();
        gradient(problem, x);
        assertThat(Arrays.equals(x, before)).as("%s leaves x alone", problem).isTrue();
        int n = x.length;
        IntStream sample = IntStream.concat(IntStream.of(0, n - 2, n - 1), new Random(1).ints(5, 0, n));
        assertEntries(problem, x, n <= 100 ? IntStream.range(0, n) : sample);
    }

    static void assertEntries(Problem problem, double[] x, IntStream entries) {
        double[] gradient = gradient(problem, x);
        double rounding = 50 * Math.ulp(value(problem, x));
        double typical = norm(gradient) / Math.sqrt(x.length);
        assertThat(typical).as("gradient of %s", problem).isFinite();
        entries.forEach(i -> {
            double h = 1e-5 * Math.max(1, Math.abs(x[i]));
            double slope = (8 * difference(problem, x, i, h) - difference(problem, x, i, 2 * h)) / (12 * h);
            assertThat(gradient[i])
                    .as("%s, entry %d", problem, i)
                    .isCloseTo(slope, within(1e-7 * (typical + Math.abs(slope)) + rounding / h));
        });
    }

    private static double difference(Problem problem, double[] x, int i, double h) {
        return value(problem, moved(x, i, h)) - value(problem, moved(x, i, -h));
    }

    private static double[] moved(double[] x, int i, double h) {
        double[] copy = x.clone();
        copy[i] += h;
        return copy;
    }

    /** Moving x_j changes g_i exactly where the pattern says: it misses no entry, and lists none in vain. */
    static void assertPattern(Problem problem) {
        double[] x = near(problem.start(), 0.1, 7);
        double[] gradient = gradient(problem, x);
        int[][] groups = problem.variableGroups().orElseThrow();
        int n = x.length;
        (n <= 100 ? IntStream.range(0, n) : new Random(2).ints(10, 0, n)).forEach(j -> {
            double[] changed = gradient(problem, moved(x, j, 0.01));
            int[] actual = IntStream.range(0, n)
                    .filter(i -> i != j && changed[i] != gradient[i])
                    .toArray();
            int[] declared = Arrays.stream(groups)
                    .filter(group -> Arrays.stream(group).anyMatch(i -> i == j))
                    .flatMapToInt(Arrays::stream)
                    .filter(i -> i != j)
                    .distinct()
                    .sorted()
                    .toArray();
            assertThat(declared).as("%s, column %d", problem, j).isEqualTo(actual);
        });
    }

    /** The gradient of a convex function is monotone. */
    static void assertConvexIfClaimed(Problem problem) {
        for (int seed = 0; problem.convex() && seed < 3; seed++) {
            double[] a = near(problem.start(), 1, seed);
            double[] b = near(a, 0.1, seed + 10);
            double[] step =
                    IntStream.range(0, a.length).mapToDouble(i -> b[i] - a[i]).toArray();
            assertThat(dot(gradient(problem, b), step))
                    .as("%s", problem)
                    .isGreaterThan(dot(gradient(problem, a), step));
        }
    }

    static void assertAllocationFree(Problem problem) {
        assertThat(allocatedBytes(problem)).as("bytes allocated by %s", problem).isZero();
    }

    static long allocatedBytes(Problem problem) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] x = problem.start();
        double[] gradient = gradient(problem, x);
        // The least of several calls, because the JVM itself allocates now and then on this thread.
        long least = Long.MAX_VALUE;
        for (int call = 0; call < 3; call++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            problem.evaluate(x, gradient);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    static void assertNames(List<Problem> problems) {
        assertThat(problems)
                .extracting(Problem::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z0-9]+(-[a-z0-9]+)*"));
    }
}
