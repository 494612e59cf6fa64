package io.github.secant4j.spark;

import static io.github.secant4j.spark.LocalSpark.context;
import static io.github.secant4j.spark.LocalSpark.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs over an RDD. */
class MinimizationTest {
    private static final Logistic PROBLEM = Logistic.generate(400, 8, 0.3, 0, 0.01);

    private final Minimizer minimizer = Minimizer.of(Lbfgs.create()).withGradientTolerance(1e-8);
    private final JavaRDD<double[]> records = context().parallelize(PROBLEM.rows(), 3);

    /** The mean of |x − p|² / 2 over points p whose mean is (3, −2, 0.25). */
    private static Objective distances() {
        List<double[]> points = List.of(new double[] {2, -1, 1}, new double[] {4, -3, -0.5});
        return SparkObjective.mean(context().parallelize(points, 2), (p, x, gradient) -> {
            double sum = 0;
            for (int i = 0; i < x.length; i++) {
                gradient[i] += x[i] - p[i];
                sum += (x[i] - p[i]) * (x[i] - p[i]);
            }
            return sum / 2;
        });
    }

    @Test
    void logisticRegressionReachesTheOptimumOfMllib() {
        Mllib.Fit theirs = Mllib.lbfgs(PROBLEM, records, 30);

        Result ours = minimizer.minimize(PROBLEM.over(records, Logistic.LOSS), PROBLEM.start());

        assertThat(ours.converged()).as(ours.message()).isTrue();
        assertThat(ours.x()).containsExactly(theirs.x(), within(1e-6));
        assertThat(ours.value()).isCloseTo(theirs.values()[theirs.values().length - 1], within(1e-13));
    }

    @Test
    void boundsClipTheMean() {
        Result result = minimizer
                .withBounds(new double[] {-1, -1, -1}, new double[] {1, 1, 1})
                .minimize(distances(), new double[3]);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.x()).containsExactly(new double[] {1, -1, 0.25}, within(1e-8));
    }

    @Test
    void l1ShrinksTheMean() {
        Result result = minimizer.withL1(new double[] {0.5, 0.5, 0.5}).minimize(distances(), new double[] {1, 1, 1});
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.x()).containsExactly(new double[] {2.5, -1.5, 0}, within(1e-8));
        assertThat(result.x()[2]).isZero();
    }

    @Test
    void aCheckpointGoesOnBitForBitWithANewObjective(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("run");
        Result whole = minimizer.minimize(PROBLEM.over(records, Logistic.LOSS), PROBLEM.start());
        Result part = minimizer
                .withMaxEvaluations(4)
                .withCheckpoints(file, 1)
                .minimize(PROBLEM.over(records, Logistic.LOSS), PROBLEM.start());

        Result resumed = minimizer.resume(file, PROBLEM.features()).minimize(PROBLEM.over(records, Logistic.LOSS));

        assertThat(part.converged()).isFalse();
        assertThat(resumed.converged()).isTrue();
        assertThat(resumed.x()).isEqualTo(whole.x());
        assertThat(resumed.evaluations()).isEqualTo(whole.evaluations());
    }

    @Test
    void theSearchBacksOffFromNanLosses() {
        // The rate of an exponential distribution: its estimate is 1 / mean = 0.5, and below 0 the logarithm is NaN.
        Objective likelihood = SparkObjective.mean(range(5, 2), (k, x, gradient) -> {
            gradient[0] += k - 1 / x[0];
            return k * x[0] - Math.log(x[0]);
        });
        List<Double> values = new ArrayList<>();

        Result result = minimizer
                .withFirstStep(2)
                .minimize(
                        (x, gradient) -> {
                            values.add(likelihood.evaluate(x, gradient));
                            return values.get(values.size() - 1);
                        },
                        new double[] {1});

        assertThat(values).contains(Double.NaN);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.x()[0]).isCloseTo(0.5, within(1e-8));
    }
}
