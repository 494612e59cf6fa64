package io.github.secant4j.spark;

import java.io.Serializable;

/**
 * One record's term in a {@link SparkObjective}. It runs on the executors.
 *
 * <p>Every task deserializes its own copy and calls it from one thread, so instance fields can serve as scratch space.
 * Nothing in them reaches another partition, the next evaluation or the driver.
 *
 * @param <T> the type of a record
 */
@FunctionalInterface
public interface RecordLoss<T> extends Serializable {

    /**
     * Adds the gradient of one record's loss to a running sum.
     *
     * @param record the record; leave it unchanged, since a cached one is used again
     * @param x the point. The partition's other records need it too, so leaving it changed fails the evaluation
     * @param gradient the sum over the partition's earlier records: add to it, and touch only the entries you need
     * @return the record's loss; NaN or positive infinity outside its domain, and the search backs off
     */
    double accumulate(T record, double[] x, double[] gradient);
}
