package io.github.secant4j.spark;

import java.util.Arrays;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/**
 * The sums over some of the records, packed into one array: the gradient, then three scalars. Entrywise addition
 * combines two of them, and an array travels under any serializer with no class to register.
 */
final class PartialSum {
    private static final int VALUE = 0;
    private static final int RECORDS = 1;
    private static final int PARTITIONS_THAT_CHANGED_X = 2;
    private static final int SCALARS = 3;

    private final double[] packed;
    private final int dimension;

    PartialSum(double[] packed) {
        this.packed = packed;
        this.dimension = packed.length - SCALARS;
    }

    static PartialSum zero(int dimension) {
        return new PartialSum(new double[dimension + SCALARS]);
    }

    /** Sums one partition, inside its task, and returns the packed array. */
    static <T> double[] accumulate(Iterator<T> records, RecordLoss<? super T> loss, double[] sharedX) {
        TaskContext task = TaskContext.get();
        double[] x = sharedX.clone(); // All tasks of an executor see the same broadcast array.
        double[] gradient = new double[x.length];
        double value = 0;
        double roundoff = 0;
        long count = 0;
        while (records.hasNext()) {
            // Spark only flags a cancelled task, and not every RDD's iterator looks at the flag.
            if (task.isInterrupted()) {
                throw new TaskKilledException();
            }
            double term = loss.accumulate(records.next(), x, gradient);
            // Neumaier (1974): a line search compares values, and a plain sum's error grows with the count.
            double sum = value + term;
            roundoff += Math.abs(value) >= Math.abs(term) ? (value - sum) + term : (term - sum) + value;
            value = sum;
            count++;
        }
        double[] packed = Arrays.copyOf(gradient, x.length + SCALARS);
        packed[x.length + VALUE] = Double.isFinite(value) ? value + roundoff : value;
        packed[x.length + RECORDS] = (double) count;
        // Reported as data, since Spark would retry an exception and then bury it in its own.
        packed[x.length + PARTITIONS_THAT_CHANGED_X] = Arrays.equals(x, sharedX) ? 0 : 1;
        return packed;
    }

    double gradient(int index) {
        return packed[index];
    }

    double value() {
        return packed[dimension + VALUE];
    }

    long records() {
        return (long) packed[dimension + RECORDS];
    }

    boolean changedX() {
        return packed[dimension + PARTITIONS_THAT_CHANGED_X] > 0;
    }
}
