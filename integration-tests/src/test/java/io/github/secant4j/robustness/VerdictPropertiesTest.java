package io.github.secant4j.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The default stop on seeded fits whose minimum is known. {@code -Dverdict.seeds=10} tries ten times as many. */
class VerdictPropertiesTest {

    private static final int MULTIPLE = Integer.getInteger("verdict.seeds", 1);

    private static Minimizer minimizer(int seed) {
        return Minimizer.of(Methods.defaults().get(seed % 3)).withThreads(1).withMaxEvaluations(100_000);
    }

    /** height·(f(x/units) + constant). */
    static Objective inUnits(Objective f, double[] units, double height, double constant) {
        return (x, g) -> {
            double value = f.evaluate(divided(x, units), g);
            Arrays.setAll(g, i -> height * g[i] / units[i]);
            return height * (value + constant);
        };
    }

    static double[] divided(double[] x, double[] units) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] / units[i]).toArray();
    }

    static double[] times(double[] x, double[] units) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * units[i]).toArray();
    }

    static double[] units(SplittableRandom random, int n, double orders) {
        return random.doubles(n, -orders, orders)
                .map(e -> StrictMath.pow(10, e))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "240, 1, 10, plain",
        "21, 17, 40, plain",
        "6, 17, 17, plain",
        "6, 101, 101, plain",
        "3, 1000, 1000, plain",
        "90, 1, 10, constant",
        "90, 1, 10, bounds",
        "30, 1, 4, values"
    })
    void unitsDoNotChangeTheAnswer(int seeds, int fewest, int most, String form) {
        List<String> wrong = new ArrayList<>();
        List<String> unfinished = new ArrayList<>();
        for (int seed = 0; seed < seeds * MULTIPLE; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(fewest, most + 1);
            RandomFit fit = new RandomFit(random, n);
            double[] units = units(random, n, 9);
            Objective f = inUnits(fit, units, units(random, 1, 9)[0], form.equals("constant") ? 1e9 : 0);
            Minimizer minimizer = minimizer(seed);
            if (form.equals("bounds")) {
                double[] lower =
                        Arrays.stream(fit.solution).map(b -> b > 0 ? 0 : 2 * b).toArray();
                minimizer = minimizer.withBounds(times(lower, units), times(Functions.filled(n, 3), units));
            }
            Objective given = form.equals("values") ? Objective.ofValues(x -> f.evaluate(x, new double[n])) : f;
            Result result = minimizer.minimize(given, times(fit.start, units));
            double error = fit.error(divided(result.x(), units));
            if (!result.converged()) {
                unfinished.add("seed " + seed + ", error " + error + ": " + result);
            } else if (error > 1e-4 || (result.status() == Status.CONVERGED && result.gradientNorm() > 1e-6)) {
                wrong.add("seed " + seed + ", error " + error + ": " + result);
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(unfinished).hasSizeLessThanOrEqualTo(seeds * MULTIPLE / 20);
    }

    enum Trouble {
        KINKS,
        GRADIENT_OFFSET,
        GRADIENT_ENTRY_SCALED,
        FLOATS,
        CANCELLATION,
        NOISY_VALUES,
        NOISY_GRADIENT;

        boolean hasRightGradient() {
            return this != GRADIENT_OFFSET && this != GRADIENT_ENTRY_SCALED;
        }
    }

    private static Objective troubled(Trouble trouble, RandomFit fit, SplittableRandom random) {
        int n = fit.start.length;
        int entry = random.nextInt(n);
        double size = StrictMath.pow(10, random.nextDouble(-2, 1));
        double noise = StrictMath.pow(10, random.nextDouble(-12, -4));
        double offset = StrictMath.pow(10, random.nextDouble(4, 10));
        if (trouble == Trouble.KINKS) {
            return fit.withKinks(entry + 1, size);
        }
        return (x, g) -> {
            SplittableRandom jitter = new SplittableRandom(Arrays.hashCode(x));
            if (trouble == Trouble.FLOATS) {
                Arrays.setAll(x, i -> (float) x[i]);
            } else if (trouble == Trouble.CANCELLATION) {
                Arrays.setAll(x, i -> (x[i] + offset) - offset);
            }
            double f = fit.evaluate(x, g);
            switch (trouble) {
                case GRADIENT_OFFSET -> g[entry] += size;
                case GRADIENT_ENTRY_SCALED -> g[entry] *= size < 0.1 ? 0 : size < 1 ? -1 : 1 + size;
                case NOISY_GRADIENT -> Arrays.setAll(g, i -> g[i] + noise * jitter.nextGaussian());
                default -> {}
            }
            return switch (trouble) {
                case FLOATS -> (float) f;
                case CANCELLATION -> (f + offset) - offset;
                case NOISY_VALUES, NOISY_GRADIENT -> f + noise * jitter.nextGaussian();
                default -> f;
            };
        };
    }

    @ParameterizedTest
    @EnumSource
    void troubleEarnsNoFalseSuccessAndNoFalseBlame(Trouble trouble) {
        List<String> faults = new ArrayList<>();
        for (int seed = 0; seed < 200 * MULTIPLE; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = seed % 200 < 2 ? 1000 : seed % 200 < 8 ? 101 : seed % 200 < 20 ? 17 : random.nextInt(1, 7);
            RandomFit fit = new RandomFit(random, n);
            double[] units = units(random, n, seed % 2 == 0 ? 0.3 : 6);
            Objective f =
                    inUnits(troubled(trouble, fit, random), units, units(random, 1, seed % 2 == 0 ? 0.3 : 6)[0], 0);
            // Large runs creep along their kinks for long, and a budget that stops them is no fault.
            Result result =
                    minimizer(seed).withMaxEvaluations(n > 100 ? 3000 : 100_000).minimize(f, times(fit.start, units));
            double error = fit.error(divided(result.x(), units));
            boolean atFloor = result.status() == Status.CONVERGED_AT_NOISE_FLOOR;
            // An entry that is always zero may be meant to fix its variable, so it only costs the confirmation.
            boolean silent = trouble == Trouble.GRADIENT_ENTRY_SCALED
                    && result.message().matches(".*(stays exactly 0|is flat in).*");
            if (((silent ? result.confirmed() : result.converged()) && error > 1e-3)
                    || (atFloor && (trouble == Trouble.KINKS || trouble == Trouble.GRADIENT_OFFSET))
                    || (result.status() == Status.GRADIENT_MISMATCH && trouble.hasRightGradient())) {
                faults.add("seed " + seed + ", error " + error + ": " + result);
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void aRightGradientIsNotBlamedUnderAnExplicitToleranceEither() {
        for (int seed = 0; seed < 600 * MULTIPLE; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            RandomFit fit = new RandomFit(random, random.nextInt(1, 7));
            Trouble trouble = List.of(Trouble.FLOATS, Trouble.CANCELLATION, Trouble.KINKS, Trouble.NOISY_VALUES)
                    .get(seed % 4);
            Result result =
                    minimizer(seed).withGradientTolerance(1e-9).minimize(troubled(trouble, fit, random), fit.start);
            assertThat(result.status()).as("seed %d: %s", seed, result).isNotEqualTo(Status.GRADIENT_MISMATCH);
        }
    }
}
