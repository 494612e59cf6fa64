/** Objectives that are sums over an Apache Spark RDD. Start at {@link io.github.secant4j.spark.SparkObjective}. */
@NullMarked
package io.github.secant4j.spark;

import org.jspecify.annotations.NullMarked;
