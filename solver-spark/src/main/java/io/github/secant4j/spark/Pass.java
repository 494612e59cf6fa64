package io.github.secant4j.spark;

import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** One pass over the records: broadcast x, sum each partition, reduce as a tree, release what the job held. */
record Pass<T>(JavaRDD<T> records, RecordLoss<? super T> loss, SumTree tree) {
    /** How long an interrupted caller waits for Spark to confirm, so that a stuck scheduler cannot hold it. */
    private static final int CANCEL_SECONDS = 10;

    /** How often the request to cancel is repeated, since it misses a job that is not yet submitted. */
    private static final int REPEAT_MILLISECONDS = 100;

    Pass<T> withTree(SumTree other) {
        return new Pass<>(records, loss, other);
    }

    /**
     * Runs the pass on a thread of its own and waits for it. An interrupt that landed inside Spark could leave a
     * broadcast half made or not released, and would surface as any of several exceptions. A new thread, unlike a
     * pooled one, inherits the caller's job group, tags, scheduler pool and class loader.
     *
     * @param x the point, which the caller must not change afterwards
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The outcome of cancelling shows in total.
    PartialSum run(double[] x) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The thread was interrupted, so no Spark job was started.");
        }
        CompletableFuture<Future<?>> submitted = new CompletableFuture<>();
        String writing = "secant4j-checkpoint-" + UUID.randomUUID();
        CompletableFuture<PartialSum> total =
                CompletableFuture.supplyAsync(() -> runJob(x, submitted, writing), Pass::startThread);
        try {
            return total.get();
        } catch (InterruptedException interrupt) {
            // The job's own handle cancels it alone, whatever else is in the caller's group.
            submitted.thenAccept(job -> job.cancel(true));
            cancelUntilDone(writing, total);
            Thread.currentThread().interrupt();
            throw new CancellationException("The thread was interrupted, so its Spark job was cancelled.");
        } catch (ExecutionException failure) {
            Throwable cause = failure.getCause();
            if (cause instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("The pass over the records failed: " + cause, cause);
        }
    }

    /** The job that writes a marked RDD has no handle, so it is cancelled by a tag that it alone has. */
    private void cancelUntilDone(String tag, CompletableFuture<PartialSum> total) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(CANCEL_SECONDS);
        while (!total.isDone() && System.nanoTime() - deadline < 0) {
            try {
                records.context().cancelJobsWithTag(tag);
            } catch (IllegalStateException stopped) {
                // A context that has stopped runs no job.
                return;
            }
            total.handle((sum, failure) -> true)
                    .completeOnTimeout(false, REPEAT_MILLISECONDS, TimeUnit.MILLISECONDS)
                    .join();
        }
    }

    private static void startThread(Runnable work) {
        Thread thread = new Thread(work, "secant4j-spark-pass");
        thread.setDaemon(true);
        thread.start();
    }

    private PartialSum runJob(double[] x, CompletableFuture<Future<?>> submitted, String writing) {
        Broadcast<double[]> point =
                JavaSparkContext.fromSparkContext(records.context()).broadcast(x);
        try {
            JavaRDD<double[]> leaves = sumPartitions(records, loss, point);
            JavaRDD<double[]> top = tree.narrow(leaves, x.length);
            Future<List<double[]>> job = top.collectAsync();
            submitted.complete(job);
            List<double[]> sums = job.get(); // In the order of the partitions.
            // Only after success: the scheduler may still be recording the outputs of a job that broke off.
            SumTree.deleteShuffles(leaves, top);
            // Spark writes the RDDs marked by checkpoint() after a blocking action, but not after collectAsync. It
            // starts from a new RDD, as an action would: each passes the request on to its parents only once.
            records.context().addJobTag(writing);
            leaves.rdd().doCheckpoint();
            return sums.isEmpty() ? PartialSum.zero(x.length) : new PartialSum(SumTree.addInOrder(sums));
        } catch (ExecutionException failure) {
            throw new CompletionException(failure.getCause());
        } catch (InterruptedException interrupt) {
            throw new CompletionException(interrupt);
        } finally {
            if (!records.context().isStopped()) {
                point.destroy();
            }
        }
    }

    /** Static, so that the closure holds the loss and the broadcast alone. An empty partition sends nothing. */
    private static <T> JavaRDD<double[]> sumPartitions(
            JavaRDD<T> records, RecordLoss<? super T> loss, Broadcast<double[]> point) {
        return records.mapPartitions(partition -> partition.hasNext()
                ? List.of(PartialSum.accumulate(partition, loss, point.value())).iterator()
                : Collections.emptyIterator());
    }
}
