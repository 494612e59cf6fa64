package io.github.secant4j.internal.search;

import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The trials of one search as measured, and what they say when it fails. The evidence is the discrepancy e(t) = φ(t) −
 * φ(0) − t·(φ′(0) + φ′(t))/2 between values and slopes. As t falls it vanishes like t³ for a right gradient, like t for
 * a wrong one, and not at all for noise.
 */
public final class Trials implements Stateful {
    /** More than a search can make: it extends across the range of a double in about 45. */
    private static final int MOST = 1000;

    /** Rounding errors add up to some multiple of the gap between values, and two can be in proportion by chance. */
    private static final double QUANTA = 64;

    /** The slope at the origin according to the gradient and according to the values, per unit of t. */
    public record Disagreement(double claimed, double measured) {}

    private final List<Sample> samples = new ArrayList<>();
    private Sample origin = new Sample(0, 0, 0);

    void start(double slope) {
        origin = new Sample(0, 0, slope);
        samples.clear();
    }

    void add(Sample trial) {
        samples.add(trial);
    }

    public int count() {
        return samples.size();
    }

    public int nonFiniteCount() {
        return (int) samples.stream().filter(trial -> !trial.isFinite()).count();
    }

    public boolean reachedMinusInfinity() {
        return samples.stream().anyMatch(trial -> trial.change() == Double.NEGATIVE_INFINITY);
    }

    double firstSlope() {
        return origin.slope();
    }

    /** The change that the slopes predict, by the trapezoid rule. */
    double predictedChange(Sample trial) {
        return trial.step() * (origin.slope() + trial.slope()) / 2;
    }

    double discrepancy(Sample trial) {
        return trial.change() - predictedChange(trial);
    }

    /** Finds an error in the slope that is the same at different steps, and that no shorter step contradicts. */
    Optional<Disagreement> disagreement(double knownNoise) {
        if (isErratic()) {
            return Optional.empty();
        }
        double noise = Math.max(knownNoise, QUANTA * quantum());
        List<Sample> rising = finiteByStep();
        for (int i = 0; i < rising.size(); i++) {
            Sample shorter = rising.get(i);
            double error = discrepancy(shorter) / shorter.step();
            if (contradictsSlopes(shorter, noise)
                    && rising.stream()
                            .anyMatch(longer -> longer.step() >= 2 * shorter.step() && confirms(longer, error))
                    && rising.subList(0, i).stream().allMatch(earlier -> fits(earlier, error, 10 * noise))) {
                return Optional.of(new Disagreement(origin.slope(), origin.slope() + error));
            }
        }
        return Optional.empty();
    }

    /**
     * Whether the change in value disagrees with the slopes by more than noise or a kink could explain. An unchanged
     * value proves nothing, since it may be rounded.
     */
    private boolean contradictsSlopes(Sample trial, double noise) {
        double explained = Math.max(0.1 * Math.abs(origin.slope()), Math.abs(trial.slope() - origin.slope()));
        return trial.change() != 0 && Math.abs(discrepancy(trial)) > Math.max(noise, explained * trial.step());
    }

    /**
     * Whether a longer trial shows the same error in the slope, give or take twice the change in the slope or 40% of
     * the error, whichever is less.
     */
    private boolean confirms(Sample trial, double slopeError) {
        double drift = Math.min(2 * Math.abs(trial.slope() - origin.slope()), 0.4 * Math.abs(slopeError));
        return fits(trial, slopeError, drift * trial.step());
    }

    private boolean fits(Sample trial, double slopeError, double slack) {
        double expected = slopeError * trial.step();
        return Math.abs(discrepancy(trial) - expected) <= 0.1 * Math.abs(expected) + slack;
    }

    /**
     * The gap between the values that f can take, as floats or cancellation leave it: the least difference between two
     * trials, if the values also stood still somewhere. Otherwise 0.
     */
    private double quantum() {
        double least = Double.POSITIVE_INFINITY;
        boolean still = false;
        Sample previous = origin;
        for (Sample trial : finiteByStep()) {
            double difference = Math.abs(trial.change() - previous.change());
            still |= difference == 0;
            least = difference > 0 ? Math.min(least, difference) : least;
            previous = trial;
        }
        return still && Double.isFinite(least) ? least : 0;
    }

    /** Whether the slope jumps from downhill to uphill, by a good part of its whole range, within a tiny interval. */
    public boolean showsKink(double tinyStep) {
        List<Sample> rising = finiteByStep();
        double range = rising.stream()
                .mapToDouble(trial -> Math.abs(trial.slope() - origin.slope()))
                .max()
                .orElse(0);
        Sample previous = origin;
        for (Sample trial : rising) {
            double part = (trial.slope() - previous.slope()) / range;
            double width = (trial.step() - previous.step())
                    / rising.get(rising.size() - 1).step();
            if (previous.slope() < 0
                    && trial.slope() >= 0
                    && part > 1e-3
                    && (part > 1e5 * width || trial.step() < tinyStep)) {
                return true;
            }
            previous = trial;
        }
        return false;
    }

    /** The size of the largest jump. */
    double scatter() {
        return jumps().stream().mapToDouble(Math::abs).max().orElse(0);
    }

    /** Whether the values jump up and down, as neither an edge in the function nor a wrong gradient makes them do. */
    boolean isErratic() {
        double least = 0.01 * scatter();
        List<Double> jumps = jumps();
        long rises = jumps.stream().filter(jump -> jump > least).count();
        long drops = jumps.stream().filter(jump -> jump < -least).count();
        return rises > 0 && drops > 0 && rises + drops > 2;
    }

    /** The changes in value between neighbouring trials that are far too close for their slopes to explain them. */
    private List<Double> jumps() {
        List<Double> jumps = new ArrayList<>();
        Sample previous = origin;
        for (Sample trial : finiteByStep()) {
            double jump = trial.change() - previous.change();
            double steepest = Math.max(Math.abs(trial.slope()), Math.abs(previous.slope()));
            // A slope that jumps too marks an edge in the function, not noise.
            if (Math.abs(trial.slope() - previous.slope()) <= 0.5 * steepest
                    && Math.abs(jump) > 100 * steepest * (trial.step() - previous.step())) {
                jumps.add(jump);
            }
            previous = trial;
        }
        return jumps;
    }

    private List<Sample> finiteByStep() {
        return samples.stream()
                .filter(Sample::isFinite)
                .sorted(Comparator.comparingDouble(Sample::step))
                .toList();
    }

    @Override
    public void transfer(StateIo io) {
        origin = origin.transfer("origin", io);
        int count = io.count("trials", samples.size(), MOST);
        while (samples.size() < count) {
            samples.add(origin);
        }
        samples.replaceAll(trial -> trial.transfer("trial", io));
    }
}
