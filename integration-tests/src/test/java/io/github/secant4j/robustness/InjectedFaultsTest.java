package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class InjectedFaultsTest {
    private static final double[] BAD = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, -Double.MAX_VALUE, 1e200, 0
    };

    enum Fault {
        BAD_VALUE,
        BAD_ENTRY,
        NOISY_VALUE,
        NOISY_GRADIENT,
        EXCEPTION,
        OVERWRITTEN_X
    }

    private static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Strikes at one call, or from that call on. */
    private static Objective inject(Objective objective, Fault fault, SplittableRandom random) {
        int first = random.nextInt(random.nextBoolean() ? 5 : 40);
        int last = random.nextBoolean() ? first : Integer.MAX_VALUE;
        double bad = BAD[random.nextInt(BAD.length)];
        double level = Math.pow(10, random.nextDouble(-14, 1));
        int[] calls = {0};
        return (x, g) -> {
            int call = calls[0]++;
            double f = objective.evaluate(x, g);
            if (call < first || call > last) {
                return f;
            }
            switch (fault) {
                case BAD_VALUE -> f = bad;
                case BAD_ENTRY -> g[random.nextInt(g.length)] = bad;
                case NOISY_VALUE -> f *= 1 + level * random.nextDouble(-1, 1);
                case NOISY_GRADIENT -> Arrays.setAll(g, i -> g[i] * (1 + level * random.nextDouble(-1, 1)));
                case EXCEPTION -> throw new Crash();
                case OVERWRITTEN_X -> Arrays.fill(x, bad);
            }
            return f;
        };
    }

    /** Goes on after each exception, as a caller who retries would. */
    private static Result finish(Run run, Objective objective) {
        while (true) {
            try {
                return run.minimize(objective);
            } catch (Crash crash) {
                assertThat(Run.recover(crash)).containsSame(run);
            }
        }
    }

    @Property(seed = "6", tries = 6000, shrinking = ShrinkingMode.OFF)
    void everyRunEndsWithinItsBudgetAndTellsTheTruth(@ForAll Fault fault, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomProblem problem = new RandomProblem(random);
        int budget = random.nextInt(1, random.nextBoolean() ? 40 : 400);
        Audit audit = new Audit(inject(problem.objective, fault, random));

        Result result = finish(problem.minimizer.withMaxEvaluations(budget).start(problem.start), audit);

        audit.verify(result, Double.isNaN(result.value()) ? 0 : problem.penalty(result.x()));
        assertThat(result.evaluations()).isLessThanOrEqualTo(budget);
        assertThat(audit.points().stream().allMatch(problem::contains)).isTrue();
        if (result.status() == Status.NON_FINITE_START || result.iterations() == 0 && Double.isNaN(result.value())) {
            assertThat(result.converged()).isFalse();
            return;
        }
        double optimality = problem.optimality(result.x(), result.gradient());
        assertThat(result.value()).isFinite();
        assertThat(result.gradientNorm()).isEqualTo(optimality);
        assertThat(!result.converged() || optimality <= problem.tolerance).isTrue();
    }

    @Property(seed = "6", tries = 2000, shrinking = ShrinkingMode.OFF)
    void oneNonFiniteValueAfterTheStartDoesNotPreventConvergence(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomProblem problem = new RandomProblem(random);
        int[] countdown = {random.nextInt(1, 30)};
        double bad = BAD[random.nextInt(3)];

        Result result = problem.minimizer.minimize(
                Functions.withValue(problem.objective, f -> countdown[0]-- == 0 ? bad : f), problem.start);

        assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    }

    @Property(seed = "6", tries = 500, shrinking = ShrinkingMode.OFF)
    void exceptionsAndChangesToXLeaveTheIteratesAsTheyWere(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomProblem problem = new RandomProblem(random);
        int[] crashes = {0};
        Objective unruly = (x, g) -> {
            double f = problem.objective.evaluate(x, g);
            Arrays.fill(x, Double.NaN);
            if (random.nextInt(5) == 0) {
                Arrays.fill(g, 7);
                crashes[0]++;
                throw new Crash();
            }
            return f;
        };

        Result result = finish(problem.minimizer.start(problem.start), unruly);

        Result unbroken = problem.minimizer.minimize(problem.objective, problem.start);
        assertThat(result.x()).isEqualTo(unbroken.x());
        assertThat(result.evaluations()).isEqualTo(unbroken.evaluations() + crashes[0]);
    }
}
