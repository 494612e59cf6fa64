package io.github.secant4j.spark;

import static io.github.secant4j.spark.LocalSpark.await;
import static io.github.secant4j.spark.StandaloneCluster.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.secant4j.Minimizer;
import io.github.secant4j.Objective;
import io.github.secant4j.Result;
import io.github.secant4j.Run;
import io.github.secant4j.lbfgs.Lbfgs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** {@code solver-spark/run cluster}: losing an executor in the middle of a pass changes no bit of the answer. */
class ClusterCheck {
    private static final int PARTITIONS = 8;
    private static final int FATAL_PASS = 5;
    private static final Logistic PROBLEM = Logistic.generate(4000, 20, 0.3, 0, 0.01);

    private final Minimizer minimizer = Minimizer.of(Lbfgs.create()).withGradientTolerance(1e-8);

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void survivesTheLossOfAnExecutor(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path home) throws Exception {
        System.out.println("Starting a master and two workers in " + home + ", which is kept if the check fails.");
        List<ProcessHandle> started;
        try (StandaloneCluster cluster = new StandaloneCluster(home);
                JavaSparkContext spark = new JavaSparkContext(cluster.start(2))) {
            // The driver counts as one.
            await(
                    "two executors are up",
                    PATIENCE,
                    () -> spark.sc().statusTracker().getExecutorInfos().length == 3);
            compareRuns(cluster, spark, home);
            started = cluster.processes();
        }
        await("every process has ended", () -> started.stream().noneMatch(ProcessHandle::isAlive));
        System.out.println("Passed: both runs agree in every bit, and the cluster has stopped.");
    }

    private void compareRuns(StandaloneCluster cluster, JavaSparkContext spark, Path home) throws Exception {
        TaskLog tasks = new TaskLog();
        spark.sc().addSparkListener(tasks);
        JavaRDD<double[]> records =
                spark.parallelize(PROBLEM.rows(), PARTITIONS).cache();
        Path trap = home.resolve("trap");
        Objective objective = PROBLEM.over(records, trapped(trap.toFile())).withFanIn(4);

        Result calm = minimizer.minimize(objective, PROBLEM.start());
        report("undisturbed", calm);
        LocalSpark.drainEvents(spark);
        assertThat(tasks.executors).hasSize(2);
        assertThat(tasks.lost).hasValue(0);

        Run run = minimizer.withMaxEvaluations(FATAL_PASS - 1).start(PROBLEM.start());
        run.minimize(objective);
        Files.createFile(trap);
        CompletableFuture<Long> killed = CompletableFuture.supplyAsync(() -> killTrapped(cluster, trap));
        Result shaken = minimizer.resume(run).minimize(objective);
        System.out.println("Killed the executor with process id " + killed.get() + " during pass " + FATAL_PASS + ".");
        report("executor killed", shaken);
        Result local = minimizer.minimize(PROBLEM.onOneMachine(), PROBLEM.start());
        report("without Spark", local);

        LocalSpark.drainEvents(spark);
        assertThat(tasks.lost).hasPositiveValue();
        assertThat(shaken.converged()).as(shaken.message()).isTrue();
        assertThat(shaken.x()).isEqualTo(calm.x());
        assertThat(shaken.gradient()).isEqualTo(calm.gradient());
        assertThat(shaken.value()).isEqualTo(calm.value());
        assertThat(shaken.evaluations()).isEqualTo(calm.evaluations());
        assertThat(shaken.x()).containsExactly(local.x(), within(1e-6));
    }

    /**
     * The task of the last partition springs the trap, once: it appends its process id to the file's name and hangs.
     * Its executor then dies with a task under way, cached records, and partial sums that nobody has fetched yet.
     */
    private static RecordLoss<double[]> trapped(File trap) {
        return (row, w, gradient) -> {
            double loss = Logistic.LOSS.accumulate(row, w, gradient);
            if (TaskContext.getPartitionId() == PARTITIONS - 1
                    && trap.renameTo(
                            new File(trap + "." + ProcessHandle.current().pid()))) {
                await("this executor is killed", PATIENCE, () -> false);
            }
            return loss;
        };
    }

    private static long killTrapped(StandaloneCluster cluster, Path trap) {
        await("a task is in the trap", PATIENCE, () -> !Files.exists(trap));
        ProcessHandle executor = cluster.processes().stream()
                .filter(process -> Files.exists(Path.of(trap + "." + process.pid())))
                .findFirst()
                .orElseThrow();
        executor.destroyForcibly();
        return executor.pid();
    }

    private static void report(String name, Result result) {
        System.out.printf(
                "%-16s %s after %d passes, f = %s%n", name, result.status(), result.evaluations(), result.value());
    }

    private static final class TaskLog extends SparkListener {
        final Set<String> executors = ConcurrentHashMap.newKeySet();
        final AtomicInteger lost = new AtomicInteger();

        @Override
        public void onTaskEnd(SparkListenerTaskEnd task) {
            executors.add(task.taskInfo().executorId());
            if (task.reason() instanceof ExecutorLostFailure) {
                lost.incrementAndGet();
            }
        }
    }
}
