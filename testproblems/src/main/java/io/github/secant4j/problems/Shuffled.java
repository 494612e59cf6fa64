package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** A problem with its variables renumbered: variable i is the original's variable {@code origin[i]}. */
final class Shuffled implements Objective {
    private final Problem original;
    private final int[] origin;
    private final Scratch<double[]> points;
    private final Scratch<double[]> gradients;

    private Shuffled(Problem original, long seed) {
        this.original = original;
        origin = permutation(original.dimension(), new Random(seed));
        points = Scratch.doubles(origin.length);
        gradients = Scratch.doubles(origin.length);
    }

    static Problem problem(Problem original, long seed) {
        Shuffled shuffled = new Shuffled(original, seed);
        BitSet fixed = new BitSet();
        Arrays.stream(original.fixedVariables()).forEach(fixed::set);
        ProblemBuilder builder = new ProblemBuilder("shuffled-" + original.name(), shuffled.origin.length, shuffled)
                .start(shuffled.reorder(original.start()))
                .maxStep(original.maxStep())
                .fixed(i -> fixed.get(shuffled.origin[i]))
                .convex(original.convex())
                .optionalGroups(() -> original.variableGroups().map(shuffled::renumber));
        original.knownMinimum().ifPresent(builder::minimum);
        original.l1Weights().map(shuffled::reorder).ifPresent(builder::l1Weights);
        original.lowerBounds()
                .ifPresent(lower -> builder.bounds(
                        shuffled.reorder(lower),
                        shuffled.reorder(original.upperBounds().orElseThrow())));
        return builder.build();
    }

    /** Fisher and Yates's shuffle of 0 to n - 1. */
    static int[] permutation(int n, Random random) {
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            int j = random.nextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double[] point = points.borrow();
        double[] gradient = gradients.borrow();
        for (int i = 0; i < origin.length; i++) {
            point[origin[i]] = x[i];
        }
        double f = original.evaluate(point, gradient);
        for (int i = 0; i < origin.length; i++) {
            g[i] = gradient[origin[i]];
        }
        points.giveBack(point);
        gradients.giveBack(gradient);
        return f;
    }

    private IntToDoubleFunction reorder(double[] values) {
        return i -> values[origin[i]];
    }

    private int[][] renumber(int[][] groups) {
        int[] position = new int[origin.length];
        for (int i = 0; i < origin.length; i++) {
            position[origin[i]] = i;
        }
        return Groups.of(
                groups.length,
                k -> Arrays.stream(groups[k]).map(j -> position[j]).toArray());
    }
}
