package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.OptionalArrays;
import io.github.secant4j.internal.checkpoint.StateIo;
import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.region.PointEvaluation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sets probes p beside the iterate, and reads the change y in the gradient at the one just evaluated. */
final class Neighbourhood implements Stateful {
    final StopRule.Site site;
    final Iterate at;
    final VariableScales scales;
    final int n;

    /** The variables whose entry of the gradient stays zero. No probe moves them. */
    final BitSet silent = new BitSet();

    private int draws;

    Neighbourhood(StopRule.Site site) {
        this.site = site;
        at = site.at();
        n = at.x.length;
        scales = new VariableScales(at.x, site.resources());
    }

    /** The projected gradient. */
    double[] gradient() {
        return site.region().descentGradient(at);
    }

    /** Whether a probe can move a variable both ways. */
    boolean isFree(int i) {
        return !silent.get(i) && !site.region().isOnEdge(i, at.x[i]);
    }

    /** The noise in f that the line search allows for. */
    double searchNoise() {
        return Math.max(site.statistics().assumedNoise(at), site.search().measuredNoise());
    }

    /** Sets the displacement that is nearest to this one within the bounds, and returns whether it moves anything. */
    boolean displace(IntToDoubleFunction entry) {
        double[] p = at.direction();
        Arrays.setAll(p, i -> silent.get(i) ? 0 : entry.applyAsDouble(i));
        site.region().restrictProbe(at, true);
        return Arrays.stream(p).anyMatch(move -> move != 0);
    }

    boolean stretch(double factor) {
        return displace(i -> factor * at.direction()[i]);
    }

    /** New random signs, each times a number between a half and one. */
    IntToDoubleFunction draw() {
        SplittableRandom random = new SplittableRandom(draws++);
        return i -> {
            double u = random.nextDouble() - 0.5;
            return u + Math.copySign(0.5, u);
        };
    }

    /** Moves the free variables by these signs times their lengths. */
    boolean displaceFree(IntToDoubleFunction signs, IntToDoubleFunction length) {
        return displace(i -> signs.applyAsDouble(i) * (isFree(i) ? length.applyAsDouble(i) : 0));
    }

    double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    BitSet where(IntPredicate holds) {
        return IntStream.range(0, n).filter(holds).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    double change(int i) {
        return at.trialGradient()[i] - at.gradient[i];
    }

    /** pᵀy. */
    double curvature() {
        return sum(i -> at.direction()[i] * change(i));
    }

    /** Σ|pᵢyᵢ|: the size of the change in f that curvature accounts for. */
    double energy() {
        return sum(i -> Math.abs(at.direction()[i] * change(i)));
    }

    /** The change in f, less what the trapezoid rule makes of the two gradients. It is zero for a quadratic. */
    double discrepancy(PointEvaluation probe) {
        return probe.value() - at.value - (probe.slope() - curvature() / 2);
    }

    @Override
    public void transfer(StateIo io) {
        scales.transfer(io);
        OptionalArrays.transfer(io, "silent", silent, n);
        draws = io.count("draws", draws);
    }
}
