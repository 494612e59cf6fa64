package io.github.secant4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the active kernels to naive loops. The build runs this once for each kernel set, so the two sets agree. */
class KernelsTest {
    private static final double ROUNDING = 1e-11;

    private final Kernels kernels = Kernels.active();
    private final Random random = new Random(1);

    /** Ranges that start and end off every vector boundary, with column counts around the groups of five. */
    static Stream<Arguments> shapes() {
        int[] lengths = {0, 1, 3, 7, 8, 9, 15, 16, 17, 31, 33, 127, 1001};
        return IntStream.range(0, 2 * lengths.length)
                .mapToObj(i -> Arguments.of(i % 3, i % 3 + lengths[i / 2], (5 * i) % 13));
    }

    @Test
    void theBuildGetsTheKernelsThatItAskedFor() {
        assertThat(kernels.name()).startsWith(Boolean.getBoolean("expectVectorKernels") ? "Vector API" : "plain Java");
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void columnKernels(int from, int to, int count) {
        float[][] floats = new float[count + 1][to + 2];
        double[][] columns = new double[count + 1][to + 2];
        for (int k = 0; k <= count; k++) {
            for (int i = 0; i < to + 2; i++) {
                floats[k][i] = (float) random.nextGaussian();
                columns[k][i] = floats[k][i];
            }
        }
        double[] z = vector(to + 2);
        double[] w = vector(to + 2);
        double[] weights = vector(count);
        double[] before = vector(2 * count);
        double[] dots = before.clone();
        double[] combined = z.clone();
        for (int i = from; i < to; i++) {
            combined[i] *= 0.3;
            for (int k = 0; k < count; k++) {
                dots[k] += columns[k][i] * z[i];
                dots[count + k] += columns[k][i] * w[i];
                combined[i] += weights[k] * columns[k][i];
            }
        }

        double[][] sums = {before.clone(), before.clone(), Arrays.copyOf(before, count), Arrays.copyOf(before, count)};
        kernels.dotsTwice(columns, count, z, w, from, to, sums[0]);
        kernels.dotsTwice(floats, count, z, w, from, to, sums[1]);
        kernels.dots(columns, count, z, from, to, sums[2]);
        kernels.dots(floats, count, z, from, to, sums[3]);
        for (double[] sum : sums) {
            assertThat(sum).containsExactly(Arrays.copyOf(dots, sum.length), within(ROUNDING));
        }
        // A checkpoint resumes bit for bit only if a product does not depend on which kernel came to compute it.
        assertThat(Arrays.copyOf(sums[0], count)).containsExactly(sums[2]);
        assertThat(Arrays.copyOf(sums[1], count)).containsExactly(sums[3]);

        double[] inPlace = z.clone();
        double[] apart = z.clone();
        Arrays.fill(apart, from, to, Double.NaN);
        kernels.combine(columns, weights, count, 0.3, inPlace, inPlace, from, to);
        kernels.combine(floats, weights, count, 0.3, z, apart, from, to);
        assertThat(inPlace).containsExactly(combined);
        assertThat(apart).containsExactly(combined);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void vectorKernels(int from, int to) {
        double[] a = vector(to + 2);
        double[] b = vector(to + 2);
        double dot = 0;
        double norm = 0.01;
        double[] mixed = a.clone();
        double[] rounded = a.clone();
        float[] narrowed = new float[to + 2];
        for (int i = from; i < to; i++) {
            dot += a[i] * b[i];
            norm = Math.max(norm, Math.abs(a[i]));
            mixed[i] = 2.5 * a[i] - 0.7 * b[i];
            narrowed[i] = (float) (8 * a[i]);
            rounded[i] = narrowed[i] / 8.0;
        }

        assertThat(kernels.dot(a, b, from, to)).isCloseTo(dot, within(ROUNDING));
        double[] sums = {1, 0.01};
        kernels.slopeAndNorm(a, b, from, to, sums);
        assertThat(sums).containsExactly(new double[] {1 + dot, norm}, within(ROUNDING));
        double[] out = a.clone();
        kernels.mix(2.5, out, -0.7, b, out, from, to);
        assertThat(out).containsExactly(mixed);
        float[] floats = new float[to + 2];
        kernels.narrow(a, 8, floats, from, to);
        assertThat(floats).containsExactly(narrowed);
        assertThat(a).containsExactly(rounded);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void pairKernels(int from, int to) {
        double[] z = vector(to + 2);
        double[] a = vector(to + 2);
        double[] b = vector(to + 2);
        double[] dots = {1, 2};
        double[][] mixed = {a.clone(), b.clone()};
        for (int i = from; i < to; i++) {
            dots[0] += z[i] * a[i];
            dots[1] += z[i] * b[i];
            mixed[0][i] = 2 * a[i] + 3 * b[i];
            mixed[1][i] = 5 * a[i] + 7 * b[i];
        }

        double[] sums = {1, 2};
        kernels.dotPair(z, a, b, from, to, sums);
        kernels.mixBoth(a, b, new double[] {2, 3, 5, 7}, from, to);

        assertThat(sums).containsExactly(dots, within(ROUNDING));
        assertThat(new double[][] {a, b}).isDeepEqualTo(mixed);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void advance(int from, int to) {
        double[] x = vector(to + 2);
        double[] d = vector(to + 2);
        double[] g = vector(to + 2);
        double[] newG = vector(to + 2);
        double[] next = x.clone();
        double[] s = d.clone();
        double[] y = g.clone();
        double[] expected = {1, 2, 3, 4, 5};
        double[] sums = expected.clone();
        for (int i = from; i < to; i++) {
            next[i] = x[i] + 0.4 * d[i];
            s[i] = next[i] - x[i];
            y[i] = newG[i] - g[i];
            expected[0] += s[i] * y[i];
            expected[1] += y[i] * y[i];
            expected[2] += s[i] * s[i];
            expected[3] += next[i] * next[i];
            expected[4] += Math.abs(newG[i] * next[i]);
        }

        kernels.advance(x, 0.4, d, g, newG, from, to, sums);

        assertThat(new double[][] {x, d, g}).isDeepEqualTo(new double[][] {next, s, y});
        assertThat(sums).containsExactly(expected, within(ROUNDING));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void subtractPairAndWeightedSquares(int from, int to) {
        double[] s = vector(to + 2);
        double[] y = vector(to + 2);
        double[] u = vector(to + 2);
        double[] v = vector(to + 2);
        double[][] corrected = {u.clone(), v.clone()};
        double[] expected = {1, 2, 3};
        double[] sums = expected.clone();
        double squares = 0;
        for (int i = from; i < to; i++) {
            corrected[0][i] = s[i] - 0.4 * u[i];
            corrected[1][i] = y[i] - 0.7 * v[i];
            expected[0] += corrected[0][i] * corrected[1][i];
            expected[1] += corrected[0][i] * corrected[0][i];
            expected[2] += corrected[1][i] * corrected[1][i];
            squares += s[i] * y[i] * y[i];
        }

        kernels.subtractPair(s, 0.4, u, y, 0.7, v, from, to, sums);

        assertThat(new double[][] {u, v}).isDeepEqualTo(corrected);
        assertThat(sums).containsExactly(expected, within(ROUNDING));
        assertThat(kernels.weightedSquares(s, y, from, to)).isCloseTo(squares, within(ROUNDING));
    }

    private double[] vector(int length) {
        return random.doubles(length, -2, 2).toArray();
    }
}
