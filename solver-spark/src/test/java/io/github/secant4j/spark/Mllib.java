package io.github.secant4j.spark;

import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.optimization.LBFGS;
import org.apache.spark.mllib.optimization.LogisticGradient;
import org.apache.spark.mllib.optimization.SquaredL2Updater;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** MLlib's two ways to minimise a {@link Logistic} from 0, with 10 pairs and their tolerances at 0. */
final class Mllib {
    /** The last point, and the value at the start and after each iteration. */
    record Fit(double[] x, double[] values) {}

    private Mllib() {}

    /** The general optimiser, which takes the features as they are. */
    static Fit lbfgs(Logistic problem, JavaRDD<double[]> records, int iterations) {
        int n = problem.features();
        JavaRDD<Tuple2<Object, Vector>> data =
                records.map(row -> new Tuple2<>(row[n], Vectors.dense(Arrays.copyOf(row, n))));
        Tuple2<Vector, double[]> fit = LBFGS.runLBFGS(
                data.rdd(),
                new LogisticGradient(),
                new SquaredL2Updater(),
                10,
                0,
                iterations,
                problem.ridge(),
                Vectors.zeros(n));
        return new Fit(fit._1().toArray(), fit._2());
    }

    /** The estimator. Without standardization its penalty is ours, but it still iterates on scaled features. */
    static Fit logisticRegression(Logistic problem, JavaRDD<double[]> records, int iterations) {
        int n = problem.features();
        SparkSession session = SparkSession.builder().getOrCreate();
        JavaRDD<Row> rows = records.map(row -> RowFactory.create(row[n], new DenseVector(Arrays.copyOf(row, n))));
        StructType schema =
                new StructType().add("label", DataTypes.DoubleType).add("features", SQLDataTypes.VectorType());
        LogisticRegressionModel model = new LogisticRegression()
                .setFitIntercept(false)
                .setStandardization(false)
                .setRegParam(problem.ridge())
                .setTol(0)
                .setMaxIter(iterations)
                .fit(session.createDataFrame(rows, schema));
        return new Fit(model.coefficients().toArray(), model.summary().objectiveHistory());
    }
}
