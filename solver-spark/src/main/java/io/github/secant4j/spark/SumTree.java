package io.github.secant4j.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Adds up arrays, at most one a partition, in an order that depends only on the number of partitions and the fan-in.
 * Spark's {@code treeAggregate} adds in order of arrival, which changes the rounding from one pass to the next.
 *
 * @param fanIn the most arrays that one node adds up, or 0 to choose it from their length
 */
record SumTree(int fanIn) {
    static final SumTree AUTOMATIC = new SumTree(0);

    /** 32 MiB. Short arrays want few stages, each of which costs latency; long ones want few arrays at one node. */
    private static final int DOUBLES_AT_A_NODE = 1 << 22;

    int fanInFor(int length) {
        return fanIn > 0 ? fanIn : Math.max(4, Math.min(64, DOUBLES_AT_A_NODE / length));
    }

    /** Adds levels until few enough partitions are left for the driver. Node j of k gets partitions j, j + k, ... */
    JavaRDD<double[]> narrow(JavaRDD<double[]> leaves, int length) {
        int width = fanInFor(length);
        JavaRDD<double[]> level = leaves;
        while (level.getNumPartitions() > width) {
            int nodes = (level.getNumPartitions() - 1) / width + 1;
            level = JavaPairRDD.fromJavaRDD(level.mapPartitionsWithIndex(SumTree::label, false))
                    .partitionBy(new HashPartitioner(nodes))
                    .mapPartitions(SumTree::addByLabel);
        }
        return level;
    }

    private static Iterator<Tuple2<Integer, double[]>> label(Integer partition, Iterator<double[]> arrays) {
        return arrays.hasNext()
                ? List.of(new Tuple2<>(partition, arrays.next())).iterator()
                : Collections.emptyIterator();
    }

    static Iterator<double[]> addByLabel(Iterator<Tuple2<Integer, double[]>> arrivals) {
        SortedMap<Integer, double[]> sorted = new TreeMap<>();
        arrivals.forEachRemaining(arrival -> sorted.put(arrival._1(), arrival._2()));
        return sorted.isEmpty()
                ? Collections.emptyIterator()
                : List.<double[]>of(addInOrder(sorted.values())).iterator();
    }

    /** Adds the later arrays into the first, and returns it. */
    static double[] addInOrder(Iterable<double[]> arrays) {
        Iterator<double[]> rest = arrays.iterator();
        double[] sum = rest.next();
        while (rest.hasNext()) {
            double[] next = rest.next();
            for (int i = 0; i < sum.length; i++) {
                sum[i] += next[i];
            }
        }
        return sum;
    }

    /**
     * Deletes the shuffle files of a finished tree. They hold a gradient for each partition, and Spark would keep them
     * until the driver happens to collect garbage.
     */
    static void deleteShuffles(JavaRDD<double[]> leaves, JavaRDD<double[]> top) {
        if (top.id() != leaves.id()) {
            // Cleaning walks up the lineage as far as a persisted RDD. This mark, under which nothing is ever stored,
            // keeps it from the shuffles that made the records.
            leaves.persist(StorageLevel.MEMORY_ONLY());
            top.rdd().cleanShuffleDependencies(false);
            leaves.unpersist(false);
        }
    }
}
