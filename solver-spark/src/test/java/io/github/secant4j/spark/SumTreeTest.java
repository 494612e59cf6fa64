package io.github.secant4j.spark;

import static io.github.secant4j.spark.LocalSpark.await;
import static io.github.secant4j.spark.LocalSpark.context;
import static io.github.secant4j.spark.LocalSpark.jobsOf;
import static io.github.secant4j.spark.LocalSpark.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.secant4j.Objective;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.StageInfo;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;

/** The shape of the reduction, and that its bits depend on nothing else. */
class SumTreeTest {
    private static final int N = 50;
    private static final AtomicInteger EVENTS = new AtomicInteger();

    /** With 50 random entries, any other order of addition rounds some entry differently. */
    private static final RecordLoss<Integer> RANDOM = (k, x, gradient) -> {
        double[] term = term(k);
        Arrays.setAll(gradient, i -> gradient[i] + term[i]);
        return term[0];
    };

    private static double[] term(int k) {
        return new Random(k).doubles(N, -1, 1).map(Math::tan).toArray();
    }

    private static double[] plus(double[]... terms) {
        double[] sum = new double[N];
        for (double[] term : terms) {
            Arrays.setAll(sum, i -> sum[i] + term[i]);
        }
        return sum;
    }

    /** The gradient, then the value. */
    private static double[] evaluate(Objective objective) {
        double[] gradient = new double[N];
        double value = objective.evaluate(new double[N], gradient);
        double[] both = Arrays.copyOf(gradient, N + 1);
        both[N] = value;
        return both;
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7})
    void theOrderIsFixedEvenIfTheFirstPartitionFinishesLast(int fanIn) {
        double[] flat = plus(term(0), term(1), term(2), term(3), term(4), term(5), term(6));
        double[] tree = plus(plus(term(0), term(3), term(6)), plus(term(1), term(4)), plus(term(2), term(5)));
        assertThat(tree).isNotEqualTo(flat);
        EVENTS.set(0);
        RecordLoss<Integer> slowFirst = (k, x, gradient) -> {
            if (k == 0) {
                await("the other tasks have ended", () -> EVENTS.get() == 6);
            } else {
                TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> EVENTS.incrementAndGet());
            }
            return RANDOM.accumulate(k, x, gradient);
        };

        double[] actual = evaluate(SparkObjective.sum(range(7, 7), slowFirst).withFanIn(fanIn));

        double[] expected = fanIn == 3 ? tree : flat;
        assertThat(actual).startsWith(expected).endsWith(expected[0]);
    }

    @Test
    void aNodeAddsByLabelAndNotByArrival() {
        // A local shuffle always delivers in order, so only a direct call can show this.
        List<Tuple2<Integer, double[]>> arrivals =
                List.of(new Tuple2<>(6, term(6)), new Tuple2<>(3, term(3)), new Tuple2<>(0, term(0)));
        assertThat(SumTree.addByLabel(arrivals.iterator()).next())
                .isEqualTo(plus(term(0), term(3), term(6)))
                .isNotEqualTo(plus(term(6), term(3), term(0)));
    }

    @Test
    void aTaskThatFailsHalfwayOnceChangesNothing() {
        EVENTS.set(0);
        RecordLoss<Integer> flaky = (k, x, gradient) -> {
            double value = RANDOM.accumulate(k, x, gradient);
            if (k == 15 && TaskContext.get().attemptNumber() == 0) {
                EVENTS.incrementAndGet();
                x[0] = Double.NaN; // The retry and the other tasks must not see this either.
                throw new IllegalStateException("planned failure");
            }
            return value + x[0];
        };
        JavaRDD<Integer> records = range(60, 6);

        assertThat(evaluate(SparkObjective.mean(records, flaky).withFanIn(3)))
                .isEqualTo(evaluate(SparkObjective.mean(records, RANDOM).withFanIn(3)));
        assertThat(EVENTS).hasValue(1);
    }

    @Test
    void manyPartitionsNarrowLevelByLevelInOneJob() {
        Objective objective = SparkObjective.sum(range(70, 70), SparkObjectiveTest.LINEAR);
        assertThat(stageWidths(objective, 1)).containsExactly(70, 2);
        assertThat(stageWidths(objective, 250_000)).containsExactly(70, 5);
        assertThat(stageWidths(
                        SparkObjective.sum(range(70, 19), SparkObjectiveTest.LINEAR)
                                .withFanIn(3),
                        1))
                .containsExactly(19, 7, 3);
    }

    private static List<Integer> stageWidths(Objective objective, int dimension) {
        double[] gradient = new double[dimension];
        List<SparkListenerJobStart> jobs = jobsOf(context(), () -> objective.evaluate(new double[dimension], gradient));
        assertThat(gradient[0]).isEqualTo(69 * 70 / 2);
        assertThat(jobs).hasSize(1);
        List<StageInfo> stages = new ArrayList<>();
        // Scala 2.12 and 2.13 have no converter in common that is not deprecated.
        for (var infos = jobs.get(0).stageInfos().iterator(); infos.hasNext(); ) {
            stages.add(infos.next());
        }
        stages.sort((a, b) -> a.stageId() - b.stageId());
        return stages.stream().map(StageInfo::numTasks).toList();
    }

    @Test
    void theDefaultFanInNeverFallsBelowFour() {
        assertThat(SumTree.AUTOMATIC.fanInFor(10_000_000)).isEqualTo(4);
    }

    @Test
    void deletesItsOwnShufflesAndKeepsTheCallers() {
        MapOutputTrackerMaster tracker =
                (MapOutputTrackerMaster) context().env().mapOutputTracker();
        int callers = context().sc().newShuffleId() + 1;
        JavaRDD<Integer> records = range(20, 2).repartition(5);
        int persisted = context().getPersistentRDDs().size();

        evaluate(SparkObjective.sum(records, RANDOM).withFanIn(2));

        assertThat(context().sc().newShuffleId())
                .as("one shuffle of the caller's, two of ours")
                .isEqualTo(callers + 3);
        assertThat(tracker.containsShuffle(callers + 1)).isFalse();
        assertThat(tracker.containsShuffle(callers + 2)).isFalse();
        assertThat(tracker.getNumAvailableOutputs(callers)).isEqualTo(2);
        assertThat(context().getPersistentRDDs().size()).isLessThanOrEqualTo(persisted);
        Reference.reachabilityFence(records);
    }
}
