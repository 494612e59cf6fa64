package io.github.secant4j.lbfgs.internal.initial.probing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.lbfgs.internal.initial.probing.HessianEstimate.Verdict;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;

/** A quadratic's Hessian as a dense array: it answers an estimate's probes, and judges what comes of them. */
public final class DenseOracle {
    public static final double PRIOR = 0.125;

    public final double[][] hessian;
    public int probes;

    private final int n;
    private final Random random;

    /** Random entries where {@code coupled(i, j)} for j &lt; i, and this multiple of their row sum on the diagonal. */
    public DenseOracle(int n, long seed, double dominance, BiPredicate<Integer, Integer> coupled) {
        this.n = n;
        random = new Random(seed);
        hessian = new double[n][n];
        for (int i = 0; i < n; i++) {
            hessian[i][i] += 0.1;
            for (int j = 0; j < i; j++) {
                if (coupled.test(i, j)) {
                    double size = 0.5 + random.nextDouble();
                    hessian[i][j] = random.nextBoolean() ? size : -size;
                    hessian[j][i] = hessian[i][j];
                    hessian[i][i] += dominance * size;
                    hessian[j][j] += dominance * size;
                }
            }
        }
    }

    /** Runs a round in which every third step is reversed and shortened, as at a bound, and factors the result. */
    public Verdict estimate(HessianEstimate estimate, IntPredicate held) {
        double[] h = random.doubles(n, 1e-6, 2e-6).toArray();
        estimate.begin();
        Verdict verdict;
        do {
            double[] displacement = new double[n];
            estimate.displace(h, displacement);
            for (int j = 0; j < n; j++) {
                displacement[j] = held.test(j) ? 0 : j % 3 == 1 ? -0.7 * Math.abs(displacement[j]) : displacement[j];
            }
            probes++;
            verdict = estimate.record(h, displacement, times(displacement));
        } while (verdict == Verdict.UNFINISHED || verdict == Verdict.REPLANNED);
        if (verdict != Verdict.USELESS) {
            double[] prior = new double[n];
            Arrays.fill(prior, PRIOR);
            assertThat(estimate.factor(h, prior, new double[n])).isTrue();
        }
        return verdict;
    }

    /** Gives held variables the rows that an estimate should have for them. */
    public void decouple(IntPredicate held) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (held.test(i) || held.test(j)) {
                    hessian[i][j] = i == j ? 1 / PRIOR : 0;
                }
            }
        }
    }

    public void assertInvertedBy(HessianEstimate estimate) {
        double[] s = random.doubles(n, -1, 1).toArray();
        double[] y = times(s);
        double sy = dot(s, y);
        assertThat(estimate.forms(s, y, sy, new double[n]).ofStep()).isCloseTo(sy, within(1e-9 * sy));
        assertThat(estimate.forms(s, y, sy, new double[n]).ofChange()).isCloseTo(sy, within(1e-9 * sy));
        estimate.solve(y);
        assertThat(y).containsExactly(s, within(1e-9));
    }

    /** The estimate's M⁻¹, column by column. */
    public double[][] inverseOf(HessianEstimate estimate) {
        double[][] inverse = new double[n][n];
        for (int j = 0; j < n; j++) {
            inverse[j][j] = 1;
            estimate.solve(inverse[j]);
        }
        return inverse;
    }

    /** By dense Cholesky. */
    public static boolean isPositiveDefinite(double[][] a) {
        double[][] l = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = a[i][j] - dot(l[i], l[j]);
                if (j == i && !(rest > 0)) {
                    return false;
                }
                l[i][j] = j == i ? Math.sqrt(rest) : rest / l[j][j];
            }
        }
        return true;
    }

    public double[] times(double[] v) {
        return Arrays.stream(hessian).mapToDouble(row -> dot(row, v)).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
