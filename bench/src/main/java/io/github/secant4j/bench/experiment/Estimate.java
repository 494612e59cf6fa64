package io.github.secant4j.bench.experiment;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A sum of independent means, with its standard error. The error is NaN if the samples hold one figure each. */
record Estimate(double mean, double standardError, double degreesOfFreedom) {
    private static final double MISS_RATE = 0.05;

    /**
     * Each sample has its own variance, so the degrees of freedom are Welch and Satterthwaite's: K − 1 if one problem
     * makes all the noise, and more if several share it.
     */
    static Estimate ofSum(List<double[]> samples) {
        double sum = 0;
        double variance = 0;
        double squares = 0;
        for (double[] sample : samples) {
            double part = sample.length > 1 ? StatUtils.variance(sample) / sample.length : Double.NaN;
            sum += StatUtils.mean(sample);
            variance += part;
            squares += part * part / (sample.length - 1);
        }
        return new Estimate(sum, Math.sqrt(variance), variance * variance / squares);
    }

    /** Half of Student's interval, widened by Bonferroni's rule so that this many hold together with 95% confidence. */
    double halfWidth(int intervals) {
        if (!(standardError > 0)) {
            return standardError;
        }
        double level = 1 - MISS_RATE / (2 * intervals);
        return standardError * new TDistribution(degreesOfFreedom).inverseCumulativeProbability(level);
    }
}
