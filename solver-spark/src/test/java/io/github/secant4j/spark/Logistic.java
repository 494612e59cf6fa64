package io.github.secant4j.spark;

import io.github.secant4j.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaRDD;

/** Logistic regression without an intercept: the mean loss plus (ridge / 2)|w|². A row is features, then 0 or 1. */
record Logistic(List<double[]> rows, double ridge) {
    static final RecordLoss<double[]> LOSS = (row, w, gradient) -> {
        double sign = 1 - 2 * row[w.length];
        double z = sign * dot(w, row);
        double slope = sign / (1 + Math.exp(-z));
        for (int i = 0; i < w.length; i++) {
            gradient[i] += slope * row[i];
        }
        return Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z)));
    };

    /** Gaussian features, neighbours correlated by {@code rho}, whose scales spread evenly over so many decades. */
    static Logistic generate(int count, int features, double rho, double decades, double ridge) {
        Random random = new Random(1);
        double[] truth = new double[features];
        Arrays.setAll(truth, i -> 2 * random.nextGaussian() / Math.sqrt(features));
        List<double[]> rows = new ArrayList<>();
        for (int r = 0; r < count; r++) {
            double[] row = new double[features + 1];
            double feature = random.nextGaussian();
            double margin = 0;
            for (int i = 0; i < features; i++) {
                feature = rho * feature + Math.sqrt(1 - rho * rho) * random.nextGaussian();
                margin += truth[i] * feature;
                // Scrambled, so that neighbours differ in scale; 37 has no factor in common with the sizes in use.
                row[i] = feature * Math.pow(10, decades * (37 * i % features / (features - 1.0) - 0.5));
            }
            row[features] = random.nextDouble() < 1 / (1 + Math.exp(-margin)) ? 1 : 0;
            rows.add(row);
        }
        return new Logistic(rows, ridge);
    }

    int features() {
        return rows.get(0).length - 1;
    }

    double[] start() {
        return new double[features()];
    }

    SparkObjective over(JavaRDD<double[]> records, RecordLoss<double[]> loss) {
        return SparkObjective.mean(records, loss).withDriverTerm((w, gradient) -> {
            Arrays.setAll(gradient, i -> ridge * w[i]);
            return ridge / 2 * dot(w, w);
        });
    }

    /** The same function in one loop, from the other form of the loss: log(1 + exp(m)) − ym, with m = wᵀa. */
    Objective onOneMachine() {
        return (w, gradient) -> {
            Arrays.setAll(gradient, i -> ridge * w[i]);
            double sum = 0;
            for (double[] row : rows) {
                double margin = dot(w, row);
                double label = row[w.length];
                sum += (margin > 40 ? margin : Math.log1p(Math.exp(margin))) - label * margin;
                double residual = (1 / (1 + Math.exp(-margin)) - label) / rows.size();
                for (int i = 0; i < w.length; i++) {
                    gradient[i] += residual * row[i];
                }
            }
            return sum / rows.size() + ridge / 2 * dot(w, w);
        };
    }

    double valueAt(double[] w) {
        return onOneMachine().evaluate(w, new double[w.length]);
    }

    static double dot(double[] w, double[] row) {
        double sum = 0;
        for (int i = 0; i < w.length; i++) {
            sum += w[i] * row[i];
        }
        return sum;
    }
}
