package io.github.secant4j.bench.speed;

import java.util.Collection;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.descriptive.rank.Percentile.EstimationType;

/** The quartiles of the rounds. A round that another process disturbed does not move them. */
record Spread(double lower, double median, double upper) {
    static Spread of(Collection<Double> values) {
        Percentile percentile = new Percentile().withEstimationType(EstimationType.R_7);
        percentile.setData(values.stream().mapToDouble(Double::doubleValue).toArray());
        return new Spread(percentile.evaluate(25), percentile.evaluate(50), percentile.evaluate(75));
    }

    /** Half the distance between the quartiles, as a part of the median. */
    double relativeHalfWidth() {
        return (upper - lower) / (2 * median);
    }
}
