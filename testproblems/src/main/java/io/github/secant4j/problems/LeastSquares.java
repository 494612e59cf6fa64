package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Half the mean squared residual of a linear model with correlated features and noisy responses. */
final class LeastSquares implements Objective {
    private final double[][] design;
    private final double[] responses;

    private LeastSquares(int rows, int columns, IntToDoubleFunction trueWeight, Random random) {
        double[] truth = new double[columns];
        Arrays.setAll(truth, trueWeight);
        design = RandomData.correlated(rows, columns, random);
        responses = Arrays.stream(design)
                .mapToDouble(row -> Slices.dot(row, truth, 0) + 0.5 * random.nextGaussian())
                .toArray();
    }

    /** Half of the true weights are zero, and the others positive. */
    static Problem nonNegative(int rows, int columns, long seed) {
        Random random = new Random(seed);
        Objective loss = new LeastSquares(rows, columns, j -> Math.max(0, random.nextGaussian()), random);
        return new ProblemBuilder("non-negative-least-squares", columns, loss)
                .bounds(j -> 0, j -> Double.POSITIVE_INFINITY)
                .convex(true)
                .build();
    }

    /** One true weight in ten is not zero. The L1 weight is 1% of the least that makes the solution zero. */
    static ProblemBuilder lasso(String name, int rows, int columns, long seed) {
        Random random = new Random(seed);
        Objective loss = new LeastSquares(rows, columns, j -> j % 10 == 0 ? random.nextGaussian() : 0, random);
        double[] gradient = new double[columns];
        loss.evaluate(new double[columns], gradient);
        double weight = 0.01 * Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
        return new ProblemBuilder(name, columns, loss).l1Weights(j -> weight).convex(true);
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double sum = 0;
        for (int i = 0; i < design.length; i++) {
            double r = Slices.dot(design[i], x, 0) - responses[i];
            sum += r * r;
            Slices.addScaled(r / design.length, design[i], g, 0);
        }
        return sum / (2.0 * design.length);
    }
}
