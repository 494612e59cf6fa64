package io.github.secant4j.spark;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;

/** The Spark context that the tests share: four threads, two attempts a task, loopback, no UI. */
final class LocalSpark {
    private static JavaSparkContext shared;

    private LocalSpark() {}

    static SparkConf loopback(String master) {
        return new SparkConf()
                .setMaster(master)
                .setAppName("secant4j")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false");
    }

    static synchronized JavaSparkContext context() {
        if (shared == null) {
            // The strictest serializer. The manual's example and the cluster check use the default one.
            shared = new JavaSparkContext(loopback("local[4,2]")
                    .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                    .set("spark.kryo.registrationRequired", "true"));
        }
        return shared;
    }

    static synchronized void stop() {
        if (shared != null) {
            shared.stop();
            shared = null;
        }
    }

    /** The integers from 0, spread evenly and in order. */
    static JavaRDD<Integer> range(int count, int partitions) {
        return context().parallelize(IntStream.range(0, count).boxed().toList(), partitions);
    }

    /** The jobs that start while the action runs. */
    static List<SparkListenerJobStart> jobsOf(JavaSparkContext spark, Runnable action) {
        List<SparkListenerJobStart> jobs = new CopyOnWriteArrayList<>();
        SparkListener listener = new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart job) {
                jobs.add(job);
            }
        };
        drainEvents(spark);
        spark.sc().addSparkListener(listener);
        try {
            action.run();
            drainEvents(spark);
        } finally {
            spark.sc().removeSparkListener(listener);
        }
        return jobs;
    }

    static void drainEvents(JavaSparkContext spark) {
        try {
            spark.sc().listenerBus().waitUntilEmpty();
        } catch (TimeoutException timeout) {
            throw new AssertionError(timeout);
        }
    }

    static void await(String what, BooleanSupplier condition) {
        await(what, Duration.ofSeconds(30), condition);
    }

    static void await(String what, Duration patience, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                throw new AssertionError("Gave up waiting until " + what);
            }
            LockSupport.parkNanos(5_000_000);
        }
    }
}
