package io.github.secant4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.lbfgs.Lbfgs;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * {@code solver-spark/run passes}: the passes that we and MLlib take to the same accuracy. Every solver is stopped at
 * its first iterate that is accurate enough, a pass is a job that Spark reports, and one single-machine function judges
 * every final point.
 */
class PassComparison {
    /** The target for (f − f*) / (f(0) − f*). */
    private static final double ACCURACY = 1e-8;

    private static final int MAX_ITERATIONS = 500;

    @Test
    @Timeout(value = 9, unit = TimeUnit.MINUTES)
    void printTable() {
        // Two partitions, since MLlib adds in order of arrival and only a + b = b + a makes its counts repeatable.
        try (JavaSparkContext spark = new JavaSparkContext(LocalSpark.loopback("local[2]"))) {
            Contest well = new Contest(spark, Logistic.generate(5000, 100, 0.8, 0, 1e-4));
            Contest badly = new Contest(spark, Logistic.generate(5000, 100, 0.8, 4, 1e-4));
            Map<String, Function<Contest, String>> rows = new LinkedHashMap<>();
            rows.put("MLlib `LBFGS` | as given", contest -> contest.mllib(Mllib::lbfgs));
            rows.put("`Lbfgs.classic()` | as given", contest -> contest.asGiven(Lbfgs.classic()));
            rows.put("`Lbfgs.create()` | as given", contest -> contest.asGiven(Lbfgs.create()));
            rows.put("MLlib `LogisticRegression` | scaled", contest -> contest.mllib(Mllib::logisticRegression));
            rows.put("`Lbfgs.classic()` | scaled", contest -> contest.scaled(Lbfgs.classic()));
            rows.put("`Lbfgs.create()` | scaled", contest -> contest.scaled(Lbfgs.create()));

            System.out.println("Spark " + spark.version() + "; Lbfgs.create() is " + Lbfgs.create());
            System.out.println("| solver | variables | well scaled | badly scaled |\n|---|---|---|---|");
            rows.forEach(
                    (name, row) -> System.out.printf("| %s | %s | %s |%n", name, row.apply(well), row.apply(badly)));
        }
    }

    private interface Trainer {
        Mllib.Fit fit(Logistic problem, JavaRDD<double[]> records, int iterations);
    }

    private static final class Contest {
        private final JavaSparkContext spark;
        private final Logistic problem;
        private final JavaRDD<double[]> records;
        private final double minimum;
        private final double firstGap;

        Contest(JavaSparkContext spark, Logistic problem) {
            this.spark = spark;
            this.problem = problem;
            // Through a broadcast, since parallelize would send the rows again with every task.
            Broadcast<List<double[]>> rows = spark.broadcast(problem.rows());
            int half = problem.rows().size() / 2;
            this.records = spark.parallelize(List.of(0, half), 2)
                    .flatMap(from -> rows.value().subList(from, from + half).iterator())
                    .cache();
            this.minimum = problem.valueAt(newton(problem));
            this.firstGap = problem.valueAt(problem.start()) - minimum;
        }

        private double gap(double value) {
            return (value - minimum) / firstGap;
        }

        /** MLlib cannot be stopped at a value, so a first run, which is not counted, finds the iteration. */
        String mllib(Trainer trainer) {
            AtomicReference<Mllib.Fit> trial = new AtomicReference<>();
            String whole = count(() -> trial.updateAndGet(none -> trainer.fit(problem, records, MAX_ITERATIONS))
                    .x());
            double[] values = trial.get().values();
            for (int k = 1; k < values.length; k++) {
                if (gap(values[k]) <= ACCURACY) {
                    int iterations = k;
                    return count(() -> {
                        Mllib.Fit fit = trainer.fit(problem, records, iterations);
                        assertThat(fit.values())
                                .as("the second run repeats the first")
                                .isEqualTo(Arrays.copyOf(values, iterations + 1));
                        assertThat(problem.valueAt(fit.x()))
                                .as("the objective is ours")
                                .isCloseTo(values[iterations], within(1e-12));
                        return fit.x();
                    });
                }
            }
            return whole;
        }

        String asGiven(QuasiNewton method) {
            return count(() -> minimize(method, problem.over(records, Logistic.LOSS)));
        }

        /** What MLlib's estimator does: one pass for the features' deviations σ, then the variables zᵢ = σᵢwᵢ. */
        String scaled(QuasiNewton method) {
            return count(() -> {
                double[] variance = Statistics.colStats(
                                records.map(Vectors::dense).rdd())
                        .variance()
                        .toArray();
                Objective objective = problem.over(records, Logistic.LOSS);
                double[] z = minimize(method, (x, gradient) -> {
                    double value = objective.evaluate(divide(x.clone(), variance), gradient);
                    divide(gradient, variance);
                    return value;
                });
                return divide(z, variance);
            });
        }

        private static double[] divide(double[] v, double[] variance) {
            Arrays.setAll(v, i -> v[i] / Math.sqrt(variance[i]));
            return v;
        }

        private double[] minimize(QuasiNewton method, Objective objective) {
            return Minimizer.of(method)
                    .withGradientTolerance(0)
                    .withMaxIterations(MAX_ITERATIONS)
                    .withListener(progress -> gap(progress.value()) > ACCURACY)
                    .minimize(objective, problem.start())
                    .x();
        }

        private String count(Supplier<double[]> solver) {
            AtomicReference<double[]> x = new AtomicReference<>();
            int passes = LocalSpark.jobsOf(spark, () -> x.set(solver.get())).size();
            double gap = gap(problem.valueAt(x.get()));
            assertThat(gap).as("nothing beats the reference minimum").isGreaterThan(-ACCURACY / 1000);
            return gap <= ACCURACY
                    ? "" + passes
                    : String.format(Locale.ROOT, "not reached: %.0e after %d", gap, passes);
        }
    }

    /** The minimiser by Newton's method, which owes nothing to either side. */
    private static double[] newton(Logistic problem) {
        int n = problem.features();
        double[] w = problem.start();
        double[] gradient = new double[n];
        for (int step = 0; step < 10; step++) {
            problem.onOneMachine().evaluate(w, gradient);
            double[][] hessian = new double[n][n];
            for (double[] row : problem.rows()) {
                double p = 1 / (1 + Math.exp(-Logistic.dot(w, row)));
                double weight = p * (1 - p) / problem.rows().size();
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j < n; j++) {
                        hessian[i][j] += weight * row[i] * row[j];
                    }
                }
            }
            IntStream.range(0, n).forEach(i -> hessian[i][i] += problem.ridge());
            RealVector move = new LUDecomposition(new Array2DRowRealMatrix(hessian))
                    .getSolver()
                    .solve(new ArrayRealVector(gradient));
            Arrays.setAll(w, i -> w[i] - move.getEntry(i));
        }
        // Strong convexity: f − f* ≤ |g|² / (2 ridge).
        assertThat(Logistic.dot(gradient, gradient) / (2 * problem.ridge())).isLessThan(ACCURACY * ACCURACY);
        return w;
    }
}
