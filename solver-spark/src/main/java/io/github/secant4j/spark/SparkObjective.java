package io.github.secant4j.spark;

import io.github.secant4j.Objective;
import io.github.secant4j.internal.Arguments;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The sum or the mean of a loss over the records of an RDD. Each evaluation is one Spark job and one pass over the
 * records, so persist them first: this class never changes their storage level.
 *
 * <p>Partial sums combine in a fixed order. While each partition yields the same records in the same order, the same x
 * gives the same bits, whichever task finishes first or is retried.
 *
 * <p>Each {@code with} method returns a changed copy. An instance can serve many threads at once if its driver term
 * can.
 *
 * <pre>{@code
 * Objective objective = SparkObjective.mean(records.cache(), loss).withDriverTerm(ridge);
 * }</pre>
 */
public final class SparkObjective implements Objective {
    private final Pass<?> pass;
    private final boolean mean;
    private final @Nullable Objective driverTerm;

    /** How many records the first pass saw; 0 before it. */
    private final AtomicLong firstCount = new AtomicLong();

    private SparkObjective(Pass<?> pass, boolean mean, @Nullable Objective driverTerm) {
        this.pass = pass;
        this.mean = mean;
        this.driverTerm = driverTerm;
    }

    /**
     * {@return the sum of the records' losses} No job runs until it is evaluated.
     *
     * @param <T> the type of a record
     * @param records at least one record; partitions may be empty
     * @param loss one record's loss
     * @throws IllegalArgumentException if the loss cannot be serialized, or the RDD has no partitions
     */
    public static <T> SparkObjective sum(JavaRDD<T> records, RecordLoss<? super T> loss) {
        return new SparkObjective(checkedPass(records, loss), false, null);
    }

    /**
     * {@return the mean of the records' losses} No job runs until it is evaluated, and counting takes no extra pass.
     *
     * @param <T> the type of a record
     * @param records at least one record; partitions may be empty
     * @param loss one record's loss
     * @throws IllegalArgumentException if the loss cannot be serialized, or the RDD has no partitions
     */
    public static <T> SparkObjective mean(JavaRDD<T> records, RecordLoss<? super T> loss) {
        return new SparkObjective(checkedPass(records, loss), true, null);
    }

    private static <T> Pass<T> checkedPass(JavaRDD<T> records, RecordLoss<? super T> loss) {
        Arguments.nonNull("records", records);
        requireSerializable(Arguments.nonNull("loss", loss));
        if (records.getNumPartitions() == 0) {
            throw noRecords();
        }
        return new Pass<>(records, loss, SumTree.AUTOMATIC);
    }

    /** Spark ships closures by Java serialization, whichever serializer it uses for data. */
    private static void requireSerializable(RecordLoss<?> loss) {
        try (ObjectOutputStream stream = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            stream.writeObject(loss);
        } catch (IOException failure) {
            throw new IllegalArgumentException(
                    "loss cannot be serialized, but must be, to reach the executors. A lambda that uses a field"
                            + " captures its whole object: copy the field to a local variable. " + failure,
                    failure);
        }
    }

    private static IllegalArgumentException noRecords() {
        return Arguments.refusal("records", "an empty RDD", "hold at least one record");
    }

    /**
     * {@return a copy that adds this term, such as a ridge penalty, in place of any earlier one} The term runs on the
     * driver and is not divided by the number of records. Where its value is not finite, the pass is skipped.
     *
     * @param term none by default. It need not be serializable, and its gradient arrives zeroed
     */
    public SparkObjective withDriverTerm(Objective term) {
        return new SparkObjective(pass, mean, Arguments.nonNull("term", term));
    }

    /**
     * {@return a copy in which a task, or the driver, adds up at most this many partial sums} It holds them all at
     * once, so a smaller number takes less memory and more stages. The last bits of the result depend on it.
     *
     * @param fanIn at least 2; by default as many gradients as fit in 32 MiB, but from 4 to 64
     */
    public SparkObjective withFanIn(int fanIn) {
        return new SparkObjective(pass.withTree(new SumTree(Arguments.atLeast("fanIn", fanIn, 2))), mean, driverTerm);
    }

    /**
     * Runs one Spark job, under the calling thread's job group, tags and scheduler pool.
     *
     * @param x the point, with at least one entry, all finite
     * @param gradient receives the gradient; as long as {@code x}
     * @return the value at {@code x}
     * @throws IllegalArgumentException if the RDD turns out to be empty
     * @throws IllegalStateException if the job fails, with Spark's exception as its cause; if the loss changes x; or if
     *     the number of records differs from the first pass's
     * @throws java.util.concurrent.CancellationException if the thread is interrupted. The job is cancelled, and the
     *     interrupt flag stays set
     */
    @Override
    public double evaluate(double[] x, double[] gradient) {
        // In local mode the tasks read the broadcast array itself, and cancelled ones may outlive this call.
        double[] point = Arguments.point("x", x).clone();
        Arrays.fill(Arguments.sized("gradient", gradient, x.length), 0);
        double term = driverTerm == null ? 0 : driverTerm.evaluate(x, gradient);
        if (!Double.isFinite(term)) {
            return term;
        }
        PartialSum total = pass.run(point);
        requireSound(total);
        double divisor = mean ? (double) total.records() : 1;
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] += total.gradient(i) / divisor;
        }
        return term + total.value() / divisor;
    }

    private void requireSound(PartialSum total) {
        long first = firstCount.compareAndExchange(0, total.records());
        if (first != 0 && first != total.records()) {
            throw new IllegalStateException("This pass saw " + total.records() + " records, but the first saw " + first
                    + ". The RDD must yield the same records each time: make it deterministic, or checkpoint it.");
        }
        if (total.records() == 0) {
            throw noRecords();
        }
        if (total.changedX()) {
            throw new IllegalStateException(
                    "The loss changed x, but must not: the partition's later records would see another point.");
        }
    }
}
