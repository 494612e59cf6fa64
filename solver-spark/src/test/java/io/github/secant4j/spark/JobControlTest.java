package io.github.secant4j.spark;

import static io.github.secant4j.spark.LocalSpark.await;
import static io.github.secant4j.spark.LocalSpark.context;
import static io.github.secant4j.spark.LocalSpark.jobsOf;
import static io.github.secant4j.spark.LocalSpark.range;
import static io.github.secant4j.spark.SparkObjectiveTest.LINEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.Status;
import io.github.secant4j.lbfgs.Lbfgs;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.JobExecutionStatus;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BroadcastBlockId;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Interrupts, failures, and what a pass leaves behind. */
class JobControlTest {
    private static final AtomicBoolean TROUBLE = new AtomicBoolean();
    private static final AtomicBoolean RELEASED = new AtomicBoolean();
    private static final AtomicInteger ENDLESS_TASKS = new AtomicInteger();

    private static final RecordLoss<Integer> SQUARES = (k, x, gradient) -> {
        gradient[0] += 2 * (x[0] - k);
        return (x[0] - k) * (x[0] - k);
    };

    private final Minimizer minimizer = Minimizer.of(Lbfgs.classic()).withFirstStep(0.1);
    private long firstBroadcast;

    @BeforeEach
    void reset() {
        TROUBLE.set(false);
        RELEASED.set(false);
        firstBroadcast = context().broadcast(0).id();
    }

    /** However the pass ended. Spark's own broadcasts, of task code, are byte arrays. */
    @AfterEach
    void everyPointIsReleased() {
        RELEASED.set(true);
        await("no x is left in the block manager", () -> broadcastPoints() == 0);
    }

    private long broadcastPoints() {
        BlockManager blocks = context().env().blockManager();
        long last = context().broadcast(0).id();
        return LongStream.range(firstBroadcast, last)
                .mapToObj(id -> blocks.memoryStore().getValues(new BroadcastBlockId(id, "")))
                .filter(values -> values.isDefined() && values.get().next() instanceof double[])
                .count();
    }

    /** The records 0 to 3, or in trouble a stream that has no end and never looks for cancellation. */
    private static JavaRDD<Integer> endlessInTrouble() {
        return range(4, 2).mapPartitions(records -> {
            if (!TROUBLE.get()) {
                return records;
            }
            ENDLESS_TASKS.incrementAndGet();
            TaskContext.get()
                    .addTaskCompletionListener((TaskCompletionListener) task -> ENDLESS_TASKS.decrementAndGet());
            return Stream.generate(() -> 1)
                    .peek(k -> LockSupport.parkNanos(1_000_000))
                    .takeWhile(k -> !RELEASED.get())
                    .iterator();
        });
    }

    @Test
    void anInterruptCancelsOurJobAloneAndKeepsTheBestPoint() throws Exception {
        Objective objective = SparkObjective.sum(endlessInTrouble(), SQUARES);
        AtomicReference<Future<Long>> neighbour = new AtomicReference<>();
        Run run = minimizer.start(new double[] {10});
        FutureTask<Result> outcome = new FutureTask<>(() -> {
            context().setJobGroup("theirs", "the caller's own");
            context().addJobTag("tag");
            neighbour.set(range(1, 1)
                    .filter(k -> {
                        await("the neighbour is released", RELEASED::get);
                        return true;
                    })
                    .countAsync());
            Result result = run.minimize((x, gradient) -> {
                double value = objective.evaluate(x, gradient);
                TROUBLE.set(true);
                return value;
            });
            assertThat(Thread.interrupted()).isTrue();
            assertThat(context().getLocalProperty("spark.jobGroup.id")).isEqualTo("theirs");
            assertThat(context().getJobTags()).containsExactly("tag");
            return result;
        });
        Thread caller = new Thread(outcome);

        List<SparkListenerJobStart> jobs = jobsOf(context(), () -> {
            caller.start();
            await("the second pass is under way", () -> ENDLESS_TASKS.get() == 2 && broadcastPoints() == 1);
            caller.interrupt();
            await("its tasks have ended", () -> ENDLESS_TASKS.get() == 0 && outcome.isDone());
        });

        assertThat(outcome.get().status()).isEqualTo(Status.INTERRUPTED);
        assertThat(outcome.get().x()).containsExactly(10);
        assertThat(outcome.get().value()).isEqualTo(100 + 81 + 64 + 49);
        assertThat(jobs)
                .hasSize(3)
                .allSatisfy(job -> assertThat(job.properties())
                        .containsEntry("spark.jobGroup.id", "theirs")
                        .containsEntry("spark.job.tags", "tag"));
        await(
                "Spark reports the job as failed",
                () -> context().statusTracker().getJobInfo(jobs.get(2).jobId()).status() == JobExecutionStatus.FAILED);
        RELEASED.set(true);
        assertThat(neighbour.get().get()).isEqualTo(1);
        TROUBLE.set(false);
        assertThat(minimizer.resume(run).minimize(objective).x()).containsExactly(new double[] {1.5}, within(1e-6));
    }

    @Test
    void anInterruptCancelsTheJobThatWritesAMarkedRdd(@TempDir Path folder) throws Exception {
        context().setCheckpointDir(folder.toString());
        // The pass sees the records, and its loss then holds up the job that writes them.
        JavaRDD<Integer> marked = range(1, 1).mapPartitions(records -> {
            if (TROUBLE.get()) {
                ENDLESS_TASKS.incrementAndGet();
                await("the task is cancelled", () -> TaskContext.get().isInterrupted() || RELEASED.get());
                ENDLESS_TASKS.decrementAndGet();
            }
            return records;
        });
        marked.checkpoint();
        Objective objective = SparkObjective.sum(marked, (k, x, gradient) -> {
            TROUBLE.set(!RELEASED.get());
            return SQUARES.accumulate(k, x, gradient);
        });
        Run run = minimizer.start(new double[] {10});
        FutureTask<Result> outcome = new FutureTask<>(() -> run.minimize(objective));
        Thread caller = new Thread(outcome);

        List<SparkListenerJobStart> jobs = jobsOf(context(), () -> {
            caller.start();
            await("the RDD is being written", () -> ENDLESS_TASKS.get() == 1);
            caller.interrupt();
            await("its task has ended", () -> ENDLESS_TASKS.get() == 0 && outcome.isDone());
        });

        assertThat(outcome.get().status()).isEqualTo(Status.INTERRUPTED);
        assertThat(jobs).hasSize(2);
        await(
                "Spark reports the job as failed",
                () -> context().statusTracker().getJobInfo(jobs.get(1).jobId()).status() == JobExecutionStatus.FAILED);
        RELEASED.set(true);
        TROUBLE.set(false);
        assertThat(minimizer.resume(run).minimize(objective).x()).containsExactly(new double[] {0}, within(1e-6));
        assertThat(marked.isCheckpointed()).isFalse();
    }

    @Test
    void anInterruptIsAnsweredWheneverItComes() throws Exception {
        Objective objective = SparkObjective.sum(range(3, 3), LINEAR).withFanIn(2);
        for (long delay = 100_000; delay < 200_000_000; delay *= 2) {
            FutureTask<Boolean> outcome = new FutureTask<>(() -> {
                try {
                    while (true) {
                        objective.evaluate(new double[1], new double[1]);
                    }
                } catch (CancellationException cancelled) {
                    return Thread.interrupted();
                }
            });
            Thread caller = new Thread(outcome);
            caller.start();
            LockSupport.parkNanos(delay);
            caller.interrupt();
            assertThat(outcome.get()).isTrue();
        }
        assertThat(objective.evaluate(new double[] {2}, new double[1])).isEqualTo(6);
    }

    @Test
    void anInterruptedThreadStartsNoJob() {
        Objective objective = SparkObjective.sum(range(4, 2), LINEAR);
        assertThat(jobsOf(context(), () -> {
                    Thread.currentThread().interrupt();
                    Result result = minimizer.minimize(objective, new double[1]);
                    assertThat(Thread.interrupted()).isTrue();
                    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
                }))
                .isEmpty();
    }

    @Test
    void cancellingTheCallersGroupReachesOurJob() {
        Objective objective = SparkObjective.sum(endlessInTrouble(), SQUARES);
        TROUBLE.set(true);
        FutureTask<Result> outcome = new FutureTask<>(() -> {
            context().setJobGroup("doomed", "");
            return minimizer.minimize(objective, new double[1]);
        });
        new Thread(outcome).start();
        await("the pass is under way", () -> ENDLESS_TASKS.get() == 2);

        context().cancelJobGroup("doomed");

        assertThatThrownBy(outcome::get)
                .cause()
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("doomed");
        await("its tasks have ended", () -> ENDLESS_TASKS.get() == 0);
    }

    @Test
    void aFailedJobLeavesARunThatCanGoOn() {
        Objective objective = SparkObjective.sum(range(4, 2), (k, x, gradient) -> {
            if (TROUBLE.get() && k == 3 && x[0] != 10) {
                throw new ArithmeticException("planned failure");
            }
            return SQUARES.accumulate(k, x, gradient);
        });
        TROUBLE.set(true);

        Throwable thrown = catchThrowable(() -> minimizer.minimize(objective, new double[] {10}));

        assertThat(thrown)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("planned failure")
                .hasCauseInstanceOf(SparkException.class)
                .hasRootCauseInstanceOf(ArithmeticException.class);
        TROUBLE.set(false);
        assertThat(Run.recover(thrown).orElseThrow().minimize(objective).x())
                .containsExactly(new double[] {1.5}, within(1e-6));
    }
}
