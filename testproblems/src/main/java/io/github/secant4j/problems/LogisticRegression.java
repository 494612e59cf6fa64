package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;

/** The mean logistic loss plus a ridge penalty. The last variable is an unpenalised intercept. */
final class LogisticRegression implements Objective {
    private final Sample[] samples;
    private final double[] labels;
    private final double ridge;

    /** Draws labels of 1 or -1 from the model with the true weights, centred so that both classes are common. */
    private LogisticRegression(Sample[] samples, double[] truth, double ridge, Random random) {
        this.samples = samples;
        this.ridge = ridge;
        double centre = Arrays.stream(samples)
                .mapToDouble(sample -> sample.dot(truth))
                .average()
                .orElseThrow();
        labels = Arrays.stream(samples)
                .mapToDouble(sample ->
                        random.nextDouble() * (1 + StrictMath.exp(centre - sample.dot(truth))) < 1 ? 1 : -1)
                .toArray();
        // With one class alone, as a tiny sample may draw, the intercept would have no minimum.
        labels[0] = -labels[labels.length - 1];
    }

    static Problem dense(int samples, int features, long seed) {
        Random random = new Random(seed);
        Sample[] rows = Sample.dense(RandomData.correlated(samples, features, random));
        double[] truth = RandomData.gaussian(features, 3 / Math.sqrt(features), random);
        return new ProblemBuilder(
                        "logistic-dense", features + 1, new LogisticRegression(rows, truth, 1.0 / samples, random))
                .convex(true)
                .build();
    }

    /** The features' units spread over a factor of 100. */
    static Problem badlyScaled(int samples, int features, long seed) {
        Random random = new Random(seed);
        double[] units = new double[features];
        Arrays.setAll(units, j -> StrictMath.pow(100, random.nextDouble() - 0.5));
        double[] truth = Arrays.stream(units)
                .map(unit -> 0.5 * random.nextGaussian() / unit)
                .toArray();
        Objective loss = new LogisticRegression(Sample.sparse(samples, units, random), truth, 1.0 / samples, random);
        return new ProblemBuilder("logistic-badly-scaled", features + 1, loss)
                .convex(true)
                .build();
    }

    /** One true weight in five is not zero. The L1 weight is 2/samples. */
    static Problem withL1(int samples, int features, long seed) {
        return withL1("l1-logistic", samples, features, 2, seed);
    }

    /** As many documents as words, with a penalty so light that rare words enter the model. */
    static Problem text(int n, long seed) {
        return withL1("text-regression", n, n - 1, 0.5, seed);
    }

    private static Problem withL1(String name, int samples, int features, double penalty, long seed) {
        Random random = new Random(seed);
        double[] units = new double[features];
        Arrays.fill(units, 1);
        double[] truth = new double[features];
        Arrays.setAll(truth, j -> j % 5 == 0 ? random.nextGaussian() : 0);
        Objective loss = new LogisticRegression(Sample.sparse(samples, units, random), truth, 0, random);
        return new ProblemBuilder(name, features + 1, loss)
                .l1Weights(j -> j < features ? penalty / samples : 0)
                .convex(true)
                .build();
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        int intercept = x.length - 1;
        double loss = 0;
        for (int i = 0; i < samples.length; i++) {
            double margin = labels[i] * (samples[i].dot(x) + x[intercept]);
            // ln(1 + e^-margin), written so that exp cannot overflow.
            double tail = Math.exp(-Math.abs(margin));
            loss += Math.max(0, -margin) + Math.log(1 + tail);
            double slope = -labels[i] * (margin > 0 ? tail : 1) / ((1 + tail) * samples.length);
            samples[i].addTo(g, slope);
            g[intercept] += slope;
        }
        return loss / samples.length + Slices.ridge(ridge, intercept, x, g);
    }
}
