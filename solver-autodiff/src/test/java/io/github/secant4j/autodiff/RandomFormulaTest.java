package io.github.secant4j.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random sums of random expressions, against forward mode. */
class RandomFormulaTest {
    private static final int N = 40;

    @ParameterizedTest(name = "{0} terms of {1} steps")
    @CsvSource({
        "1, 12, 200",
        "2, 6, 300",
        "7, 12, 300",
        "40, 25, 40",
        "255, 8, 12",
        "256, 8, 12",
        "257, 8, 12",
        "513, 8, 12",
        "7, 700, 3"
    })
    void valueGradientAndGroupsAgreeWithForwardMode(int terms, int steps, int formulas) {
        for (int k = 0; k < formulas; k++) {
            long seed = 1000L * terms + 1_000_000L * steps + k;
            SplittableRandom random = new SplittableRandom(seed);
            double[] x = random.doubles(N, -1.5, 1.5).toArray();
            long[] shapes = random.longs(1 + k % 3 / 2).toArray();
            List<Dual> added = new ArrayList<>();
            Formula formula = Formula.of(N, f -> {
                Dual carried = Dual.variable(f, x, 0);
                for (int t = 0; t < terms; t++) {
                    Generator term = new Generator(f, x, t, shapes[random.nextInt(shapes.length)], random);
                    added.add(term.build(steps, carried));
                    f.add(added.get(t).expr());
                    carried = term.pick().apply("sin").apply("div");
                }
            });
            check(formula, x, added, "seed " + seed);
        }
    }

    private static void check(Formula formula, double[] x, List<Dual> terms, String seed) {
        double[] gradient = new double[N];
        // An evaluation elsewhere must leave nothing behind.
        Arrays.fill(gradient, Double.NaN);
        formula.evaluate(gradient.clone(), gradient);
        double value = formula.evaluate(x, gradient);

        double[] expected = new double[N];
        double size = terms.size();
        int[][] groups = formula.groups();
        assertThat(groups.length).isEqualTo(terms.size());
        for (int t = 0; t < terms.size(); t++) {
            for (int i = 0; i < N; i++) {
                double slope = terms.get(t).gradient()[i];
                expected[i] += slope;
                size += Math.abs(slope);
                if (slope != 0 && Arrays.binarySearch(groups[t], i) < 0) {
                    throw new AssertionError(seed + ": group " + t + " lacks " + i);
                }
            }
        }
        assertThat(size).as(seed).isFinite();
        assertThat(value)
                .as(seed)
                .isCloseTo(terms.stream().mapToDouble(Dual::value).sum(), within(1e-12 * size));
        assertThat(gradient).as(seed).containsExactly(expected, within(1e-12 * size));
    }

    /** Draws the form of a term from one seed, which terms share, and its data from another generator. */
    private static final class Generator {
        private final Terms f;
        private final double[] x;
        private final int term;
        private final SplittableRandom form;
        private final SplittableRandom data;
        private final List<Dual> pool = new ArrayList<>();

        Generator(Terms f, double[] x, int term, long shape, SplittableRandom data) {
            this.f = f;
            this.x = x;
            this.term = term;
            this.form = new SplittableRandom(shape);
            this.data = data;
        }

        Dual build(int steps, Dual carried) {
            pool.add(form.nextInt(3) == 0 ? carried : leaf());
            Dual sum = leaf();
            for (int step = 0; step < steps; step++) {
                pool.add(step());
                if (form.nextInt(3) == 0 || step == steps - 1) {
                    sum = sum.plus(pool.get(step + 1));
                }
            }
            return sum;
        }

        Dual pick() {
            return form.nextInt(3) == 0 ? leaf() : pool.get(Math.max(0, pool.size() - 1 - form.nextInt(4)));
        }

        // Whatever can grow fast is bounded again, so that the comparison stays well conditioned.
        private Dual step() {
            Dual a = pick();
            return switch (form.nextInt(16)) {
                case 0 -> a.plus(pick());
                case 1 -> a.minus(pick());
                case 2 -> a.times(pick().apply("sin"));
                case 3 -> a.times(pick()).apply("atan");
                case 4 -> a.div(positive(pick())).apply("atan");
                case 5 -> positive(a).pow(pick().apply("cos")).apply("atan");
                case 6 -> a.logSumExp(pick());
                case 7 -> a.ifPositive(pick(), pick());
                case 8 -> {
                    // Each branch is NaN where the other is taken, and so is the inner condition.
                    Dual z = Dual.variable(f, x, index());
                    Dual root = z.apply("sqrt");
                    yield z.ifPositive(
                            root.ifPositive(root.times(a), a),
                            z.apply("negate").apply("log").times(pick()).apply("tanh"));
                }
                case 9 -> positive(a).atan2(pick());
                case 10 -> a.hypot(positive(pick())).apply("atan");
                default -> {
                    Dual.Function function = Dual.FUNCTIONS.get(form.nextInt(Dual.FUNCTIONS.size()));
                    Dual argument = function.name().matches("tan|sinh|cosh") ? a.apply("sin") : a;
                    Dual y = (function.needsPositive() ? positive(a) : argument).apply(function);
                    yield function.name().matches("pow.*|exp.*|square|logGamma") ? y.apply("atan") : y;
                }
            };
        }

        private static Dual positive(Dual a) {
            return a.apply("square").apply("plus");
        }

        private Dual leaf() {
            SplittableRandom source = form.nextBoolean() ? new SplittableRandom(form.nextLong()) : data;
            return switch (form.nextInt(8)) {
                case 0 -> Dual.constant(f, N, source.nextDouble(-2, 2));
                case 1 -> Dual.constant(f, N, term < 5 || term == 256 ? 1 : 0.5);
                case 2 -> {
                    double[] w = source.doubles(source.nextInt(N), -0.3, 0.3).toArray();
                    int from = source.nextBoolean() ? 0 : source.nextInt(N - w.length + 1);
                    yield Dual.linear(
                            f.dot(w, from),
                            x,
                            w,
                            IntStream.range(from, from + w.length).toArray());
                }
                case 3 -> {
                    double[] w = source.doubles(source.nextInt(6), -1, 1).toArray();
                    int[] at = source.ints(w.length, 0, N).toArray();
                    yield Dual.linear(f.dot(w, at), x, w, at);
                }
                default -> Dual.variable(f, x, index());
            };
        }

        private int index() {
            int base = form.nextInt(2);
            return switch (form.nextInt(6)) {
                case 0 -> base;
                case 1 -> (base + term) % N;
                case 2 -> (base + 2 * term) % N;
                case 3 -> N - 1 - term % N;
                case 4 -> term / 30;
                default -> data.nextInt(N);
            };
        }
    }
}
