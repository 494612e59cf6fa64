package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Models with more structure than a linear one, fitted to seeded data. */
final class LearningProblems {
    private LearningProblems() {}

    /** The mean cross-entropy on overlapping classes, plus a ridge penalty. The weights are stored class by class. */
    static Problem softmax(int samples, int features, int classes, long seed) {
        Random random = new Random(seed);
        double[][] inputs = RandomData.correlated(samples, features, random);
        double[][] centres = RandomData.gaussian(classes, features, 0.2, random);
        // Like raw measurements, the features are not centred.
        double[] means = RandomData.gaussian(features, 1, random);
        for (int i = 0; i < samples; i++) {
            Slices.addScaled(1, means, inputs[i], 0);
            Slices.addScaled(1, centres[i % classes], inputs[i], 0);
            inputs[i][0] = 1; // carries the intercepts
        }
        Scratch<double[]> scratch = Scratch.doubles(classes);
        Objective loss = (x, g) -> {
            double[] scores = scratch.borrow();
            double sum = 0;
            for (int i = 0; i < samples; i++) {
                int label = i % classes;
                double largest = Double.NEGATIVE_INFINITY;
                for (int c = 0; c < classes; c++) {
                    scores[c] = Slices.dot(inputs[i], x, c * features);
                    largest = Math.max(largest, scores[c]);
                }
                sum += largest - scores[label];
                double total = 0;
                for (int c = 0; c < classes; c++) {
                    scores[c] = Math.exp(scores[c] - largest);
                    total += scores[c];
                }
                sum += Math.log(total);
                for (int c = 0; c < classes; c++) {
                    Slices.addScaled((scores[c] / total - (c == label ? 1 : 0)) / samples, inputs[i], g, c * features);
                }
            }
            scratch.giveBack(scores);
            return sum / samples + Slices.ridge(0.1 / samples, x.length, x, g);
        };
        return new ProblemBuilder("softmax", classes * features, loss)
                .convex(true)
                .build();
    }

    /** Regression by one hidden tanh layer with weight decay. The hidden units' rows precede the output weights. */
    static Problem neuralNetwork(int samples, int features, int hidden, long seed) {
        Random random = new Random(seed);
        double[][] inputs = RandomData.correlated(samples, features, random);
        double[] targets = new double[samples];
        for (int i = 0; i < samples; i++) {
            double[] u = inputs[i];
            u[0] = 1; // carries the biases
            targets[i] =
                    StrictMath.sin(u[1] + u[2]) + u[3] * u[4] / 2 + Math.abs(u[5]) / 2 + 0.1 * random.nextGaussian();
        }
        int output = hidden * features;
        Scratch<double[]> scratch = Scratch.doubles(hidden);
        Objective loss = (x, g) -> {
            double[] activations = scratch.borrow();
            double sum = 0;
            for (int i = 0; i < samples; i++) {
                for (int k = 0; k < hidden; k++) {
                    // tanh through exp, which is several times faster than Math.tanh on Java 17.
                    activations[k] = 1 - 2 / (1 + Math.exp(2 * Slices.dot(inputs[i], x, k * features)));
                }
                double r = Slices.dot(activations, x, output) - targets[i];
                sum += r * r / 2;
                double slope = r / samples;
                Slices.addScaled(slope, activations, g, output);
                for (int k = 0; k < hidden; k++) {
                    Slices.addScaled(
                            slope * x[output + k] * (1 - activations[k] * activations[k]), inputs[i], g, k * features);
                }
            }
            scratch.giveBack(activations);
            return sum / samples + Slices.ridge(3e-3, x.length, x, g);
        };
        double[] start = RandomData.gaussian(output + hidden, 1 / Math.sqrt(features), random);
        return new ProblemBuilder("neural-network", start.length, loss)
                .startRepeating(start)
                .build();
    }

    /** Fits noisy ratings by products of user and item factors, with a ridge penalty. A few items get most ratings. */
    static Problem matrixFactorization(int users, int items, int rank, int count, long seed) {
        Random random = new Random(seed);
        int n = (users + items) * rank;
        double[] truth = RandomData.gaussian(n, 1, random);
        int[] user = new int[count];
        int[] item = new int[count];
        double[] ratings = RandomData.gaussian(count, 0.5, random);
        for (int e = 0; e < count; e++) {
            double popularity = random.nextDouble();
            user[e] = rank * random.nextInt(users);
            item[e] = rank * (users + (int) (items * popularity * popularity * popularity));
            for (int k = 0; k < rank; k++) {
                ratings[e] += truth[user[e] + k] * truth[item[e] + k] / (k + 1);
            }
        }
        Objective loss = (x, g) -> {
            double sum = 0;
            for (int e = 0; e < count; e++) {
                int u = user[e];
                int v = item[e];
                double r = -ratings[e];
                for (int k = 0; k < rank; k++) {
                    r += x[u + k] * x[v + k];
                }
                sum += r * r / 2;
                for (int k = 0; k < rank; k++) {
                    g[u + k] += r * x[v + k];
                    g[v + k] += r * x[u + k];
                }
            }
            return sum + Slices.ridge(1, n, x, g);
        };
        return new ProblemBuilder("matrix-factorization", n, loss)
                .startRepeating(RandomData.gaussian(n, 0.1, random))
                .groups(() -> Groups.of(
                        count,
                        e -> IntStream.range(0, 2 * rank)
                                .map(k -> k < rank ? user[e] + k : item[e] + k - rank)
                                .toArray()))
                .build();
    }

    /** A Gaussian process's weights: x'(K + 0.01 I)x/2 - y'x, with a Matérn kernel on scattered points in space. */
    static Problem kernelRegression(int n, long seed) {
        Random random = new Random(seed);
        double[][] points = RandomData.gaussian(n, 3, 1, random);
        double[][] kernel = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double[] gap = points[i].clone();
                Slices.addScaled(-1, points[j], gap, 0);
                double distance = Math.sqrt(Slices.dot(gap, gap, 0));
                kernel[i][j] = (1 + distance) * StrictMath.exp(-distance) + (i == j ? 0.01 : 0);
                kernel[j][i] = kernel[i][j];
            }
        }
        double[] targets = Arrays.stream(points)
                .mapToDouble(p -> StrictMath.sin(p[0] * p[1]) + p[2] + 0.1 * random.nextGaussian())
                .toArray();
        Objective quadratic = (x, g) -> {
            double f = 0;
            for (int i = 0; i < n; i++) {
                g[i] = Slices.dot(kernel[i], x, 0) - targets[i];
                f += x[i] * (g[i] - targets[i]) / 2;
            }
            return f;
        };
        return new ProblemBuilder("kernel-regression", n, quadratic)
                .convex(true)
                .build();
    }
}
