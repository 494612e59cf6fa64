package io.github.secant4j.lbfgs.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.internal.kernel.Vectors;
import io.github.secant4j.internal.model.Pair;
import io.github.secant4j.internal.model.Step;
import io.github.secant4j.lbfgs.internal.history.History.Coefficients;
import io.github.secant4j.lbfgs.internal.history.TransformedUpdate.Transform;
import io.github.secant4j.lbfgs.internal.initial.ScalarPreconditioner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HistoryTest {
    private record Update(double[] u, double[] v, Coefficients scalars) {}

    /** Any u, v, p, q and γ will do: the recurrences are an identity. Pushes outnumber m, so the history wraps. */
    @Property(seed = "1", tries = 150)
    void recurrencesEqualTheExplicitProductOfUpdates(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 19) int n,
            @ForAll @IntRange(min = 1, max = 12) int memory,
            @ForAll boolean floats) {
        Random random = new Random(seed);
        History history = new History(new Vectors(n, 1), memory, memory, floats);
        ScalarPreconditioner initial = new ScalarPreconditioner();
        List<Update> updates = new ArrayList<>();
        for (int k = 0; k < 2 * memory + 2; k++) {
            Pair pair = new Pair(vector(random, n), vector(random, n), random.nextBoolean());
            double gamma = random.nextBoolean() ? 1 : random.nextDouble(0.5, 1.5);
            Coefficients scalars = new Coefficients(random.nextDouble() / n, random.nextDouble(), gamma);
            updates.add(new Update(pair.s.clone(), pair.y.clone(), scalars));
            Step step = new Step(pair, pair.y);
            step.ss = 1;
            step.yy = 1;
            pair.sy = random.nextDouble(0.1, 2);
            initial.observe(step);
            history.push(pair, scalars, step);
            Arrays.fill(pair.s, Double.NaN);
            Arrays.fill(pair.y, Double.NaN);
            int kept = random.nextInt(10) == 0 ? random.nextInt(memory) : memory;
            history.keepNewest(kept);
            updates.subList(0, Math.max(0, updates.size() - kept)).clear();
            if (random.nextInt(4) > 0) {
                double[] z = vector(random, n);
                double[] product = new double[n];
                history.multiply(-1, initial, z, product);
                double[][] h = explicit(n, pair.sy, updates);
                double[] expected =
                        Arrays.stream(h).mapToDouble(row -> -dot(row, z)).toArray();
                assertThat(product).containsExactly(expected, within(1e-12 * (1 + Math.sqrt(dot(expected, expected)))));
            }
        }
    }

    /** Hy must have the old H₀ and the oldest update, and the direction neither. */
    @Property(seed = "2", tries = 100)
    void aTransformedUpdateEqualsTwoExplicitProducts(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 11) int n,
            @ForAll @IntRange(min = 1, max = 7) int memory,
            @ForAll boolean floats) {
        Random random = new Random(seed);
        History history = new History(new Vectors(n, 1), memory, memory, floats);
        ScalarPreconditioner initial = new ScalarPreconditioner();
        TransformedUpdate fused = new TransformedUpdate(history, initial);
        List<Update> updates = new ArrayList<>();
        double[] work = new double[n];
        for (int k = 0; k < 2 * memory + 2; k++) {
            Step step = new Step(new Pair(vector(random, n), vector(random, n), true), vector(random, n));
            step.ss = 1;
            step.yy = 1;
            step.raw.sy = random.nextDouble(0.1, 2);
            Pair pair = random.nextBoolean() ? step.raw : new Pair(vector(random, n), vector(random, n), false);
            Coefficients scalars =
                    new Coefficients(random.nextDouble() / n, random.nextDouble() / n, random.nextDouble(0.8, 1.2));
            Transform transform =
                    pair.disposable ? new Transform(0.1, 0.7, 0.2, scalars) : new Transform(-0.1, scalars);
            double[] hy = times(explicit(n, initial.scale(), updates), pair.y);
            double a = dot(pair.y, hy);
            updates.add(new Update(
                    mix(1, pair.s, -transform.alpha(), hy),
                    mix(transform.ofChange(), pair.y, transform.ofGradient(), step.gradient),
                    scalars));
            updates.subList(0, Math.max(0, updates.size() - memory)).clear();
            double rounding = floats ? 1e-5 : 1e-12;

            assertThat(fused.begin(step, pair, work)).isCloseTo(a, within(rounding * (1 + Math.abs(a))));
            initial.observe(step);
            work = fused.finish(step, pair, transform, work);

            Arrays.fill(step.raw.s, Double.NaN);
            Arrays.fill(step.raw.y, Double.NaN);
            double[] d = times(explicit(n, step.raw.sy, updates), mix(-1, step.gradient, 0, step.gradient));
            assertThat(work).containsExactly(d, within(rounding * (1 + Math.sqrt(dot(d, d)))));
        }
    }

    private static double[] times(double[][] h, double[] z) {
        return Arrays.stream(h).mapToDouble(row -> dot(row, z)).toArray();
    }

    private static double[] mix(double alpha, double[] a, double beta, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> alpha * a[i] + beta * b[i]);
        return sum;
    }

    /** H₊ = γ(V H Vᵀ + q·uuᵀ) with V = I − p·uvᵀ, multiplied out. */
    private static double[][] explicit(int n, double scale, List<Update> updates) {
        double[][] h = new double[n][n];
        for (int i = 0; i < n; i++) {
            h[i][i] = scale;
        }
        for (Update update : updates) {
            double[][] v = new double[n][n];
            double[][] vh = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    v[i][j] = (i == j ? 1 : 0) - update.scalars().p() * update.u()[i] * update.v()[j];
                }
                for (int j = 0; j < n; j++) {
                    vh[i][j] = dot(v[i], h[j]);
                }
            }
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    double rankOne = update.scalars().q() * update.u()[i] * update.u()[j];
                    h[i][j] = update.scalars().gamma() * (dot(vh[i], v[j]) + rankOne);
                }
            }
        }
        return h;
    }

    /** Entries that a float holds exactly, so that one tolerance serves both histories. */
    private static double[] vector(Random random, int n) {
        return random.doubles(n, -1, 1).map(value -> (float) value).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
