package io.github.secant4j.spark;

import static io.github.secant4j.spark.LocalSpark.context;
import static io.github.secant4j.spark.LocalSpark.jobsOf;
import static io.github.secant4j.spark.LocalSpark.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.lbfgs.Lbfgs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one evaluation returns, and what it refuses. */
class SparkObjectiveTest {
    /** The loss k x₀. */
    static final RecordLoss<Integer> LINEAR = (k, x, gradient) -> {
        gradient[0] += k;
        return k * x[0];
    };

    private static final AtomicInteger LIMIT = new AtomicInteger();

    private final double[] gradient = {Double.NaN};

    private double at(double x, Objective objective) {
        return objective.evaluate(new double[] {x}, gradient);
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "3, 3", "7, 2", "30, 4"})
    void equalsTheSingleMachineValueAndGradient(int partitions, int fanIn) {
        Logistic problem = Logistic.generate(200, 6, 0.5, 1, 0.1);
        double[] x = new Random(2).doubles(6, -1, 1).toArray();
        double[] expected = new double[6];
        double value = problem.onOneMachine().evaluate(x, expected);
        double[] actual = new double[6];
        Arrays.fill(actual, Double.NaN);

        Objective objective = problem.over(context().parallelize(problem.rows(), partitions), Logistic.LOSS)
                .withFanIn(fanIn);

        assertThat(objective.evaluate(x, actual)).isCloseTo(value, within(1e-14));
        assertThat(actual).containsExactly(expected, within(1e-14));
    }

    @Test
    void emptyPartitionsAndEmptyBranchesCountForNothing() {
        JavaRDD<Integer> records = range(9, 9).filter(k -> k == 3 || k == 6);
        assertThat(at(2, SparkObjective.sum(records, LINEAR).withFanIn(3))).isEqualTo(18);
        assertThat(gradient).containsExactly(9);
        assertThat(at(2, SparkObjective.mean(records, LINEAR))).isEqualTo(9);
        assertThat(gradient).containsExactly(4.5);
    }

    @Test
    void theFirstPassWritesAnRddThatIsMarkedForACheckpoint(@TempDir Path folder) {
        context().setCheckpointDir(folder.toString());
        JavaRDD<Integer> marked = range(9, 3).map(k -> k + LIMIT.get());
        LIMIT.set(0);
        marked.checkpoint();
        Objective objective = SparkObjective.sum(marked.map(k -> 2 * k), LINEAR).withFanIn(2);

        assertThat(at(1, objective)).isEqualTo(72);
        assertThat(marked.isCheckpointed()).isTrue();
        LIMIT.set(100);
        assertThat(at(1, objective)).isEqualTo(72);
        assertThat(LocalSpark.jobsOf(context(), () -> at(1, objective))).hasSize(1);
    }

    @Test
    void smallLossesAreNotLostBesideALargeOne() {
        assertThat(at(0, SparkObjective.sum(range(1025, 1), (k, x, g) -> k == 0 ? 1 : 0x1p-60)))
                .isEqualTo(1 + 0x1p-50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void oneLossThatIsNotFiniteDecidesTheValue(double bad) {
        Double value = at(0, SparkObjective.mean(range(9, 3), (k, x, g) -> k == 4 ? bad : 1));
        assertThat(value).isEqualTo(Double.valueOf(bad));
    }

    @Test
    void theDriverTermIsNotAveragedAndMayChangeX() {
        Objective objective = SparkObjective.mean(range(5, 2), LINEAR).withDriverTerm((x, g) -> {
            g[0] += 100;
            x[0] = -1;
            return 1000;
        });
        assertThat(at(3, objective)).isEqualTo(1006);
        assertThat(gradient).containsExactly(102);
    }

    @Test
    void noJobRunsOutsideTheDriverTermsDomain() {
        assertThat(jobsOf(context(), () -> {
                    Objective objective =
                            SparkObjective.mean(range(5, 2), LINEAR).withDriverTerm((x, g) -> Math.log(x[0]));
                    assertThat(at(-1, objective)).isNaN();
                }))
                .isEmpty();
    }

    @Test
    void everyTaskGetsAFreshCopyOfTheLoss() {
        int[] calls = {0};
        Objective objective = SparkObjective.sum(range(12, 4), (k, x, g) -> ++calls[0]);
        assertThat(at(0, objective)).isEqualTo(4 * (1 + 2 + 3));
        assertThat(at(0, objective)).isEqualTo(4 * (1 + 2 + 3));
        assertThat(calls[0]).isZero();
    }

    @Test
    void aLossThatChangesXIsRefused() {
        Objective objective = SparkObjective.sum(range(6, 3), (k, x, g) -> k == 2 ? x[0]++ : 0);
        double[] x = {1};
        assertThatIllegalStateException()
                .isThrownBy(() -> objective.evaluate(x, gradient))
                .withMessageContaining("The loss changed x");
        assertThat(x).containsExactly(1);
    }

    @Test
    void anUncachedRddStaysSoAndMustNotChange() {
        JavaRDD<Integer> records = range(10, 2).filter(k -> k < LIMIT.get());
        Objective objective = SparkObjective.sum(records, LINEAR);
        LIMIT.set(4);
        assertThat(at(1, objective)).isEqualTo(6);
        assertThat(records.getStorageLevel()).isEqualTo(StorageLevel.NONE());
        LIMIT.set(5);
        assertThatIllegalStateException()
                .isThrownBy(() -> at(1, objective))
                .withMessageContaining("saw 5 records, but the first saw 4");
    }

    @Test
    void anEmptyRddIsRefusedBeforeTheFirstIteration() {
        String message = "records is an empty RDD, but must hold at least one record.";
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkObjective.sum(context().<Integer>emptyRDD(), LINEAR))
                .withMessage(message);
        Objective objective = SparkObjective.mean(range(0, 3), LINEAR);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Minimizer.of(Lbfgs.classic()).minimize(objective, new double[1]))
                .withMessage(message);
    }

    @Test
    void aLossThatCannotBeSerializedIsRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkObjective.sum(range(3, 1), (k, x, g) -> gradient[0]))
                .withMessageContaining("loss cannot be serialized")
                .withMessageContaining("NotSerializableException: " + SparkObjectiveTest.class.getName());
    }

    @Test
    void badArgumentsAreNamed() {
        SparkObjective objective = SparkObjective.sum(range(3, 1), LINEAR);
        assertThatNullPointerException()
                .isThrownBy(() -> SparkObjective.sum(null, LINEAR))
                .withMessageStartingWith("records");
        assertThatNullPointerException()
                .isThrownBy(() -> SparkObjective.mean(range(3, 1), null))
                .withMessageStartingWith("loss");
        assertThatNullPointerException()
                .isThrownBy(() -> objective.withDriverTerm(null))
                .withMessageStartingWith("term");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> objective.withFanIn(1))
                .withMessage("fanIn is 1, but must be at least 2.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> objective.evaluate(new double[2], gradient))
                .withMessageStartingWith("gradient.length is 1");
    }
}
