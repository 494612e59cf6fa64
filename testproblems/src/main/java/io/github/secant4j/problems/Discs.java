package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Arrays;
import java.util.Random;

/**
 * Discs of unequal radii in a periodic square: the sum of max(0, rᵢ + rⱼ - distance)² / 2 over all pairs. Disc i is at
 * (x[2i], x[2i + 1]). Each call sorts the discs into cells, so that only those in neighbouring cells are compared.
 */
final class Discs implements Objective {
    private static final double LARGEST_RADIUS = 0.6;

    /** Discs jam at about 0.84, so the least energy is positive. */
    private static final double COVERAGE = 0.89;

    private static final int NONE = -1;

    final double[] radii;
    final double box;
    private final int cells;

    /** For each disc the one before it in its cell, and then for each cell its last disc. */
    private final Scratch<int[]> lists;

    Discs(int count, Random random) {
        radii = random.doubles(count).map(u -> LARGEST_RADIUS * (1 - 0.35 * u)).toArray();
        box = Math.sqrt(Math.PI * Slices.dot(radii, radii, 0) / COVERAGE);
        cells = (int) (box / (2 * LARGEST_RADIUS));
        int length = count + cells * cells;
        lists = new Scratch<>(() -> new int[length]);
    }

    static Problem problem(int n, long seed) {
        Random random = new Random(seed);
        Discs discs = new Discs(n / 2, random);
        double[] start = random.doubles(n - n % 2).toArray();
        return new ProblemBuilder("soft-discs", start.length, discs)
                .start(i -> discs.box * start[i])
                .build();
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        int count = radii.length;
        int[] links = lists.borrow();
        Arrays.fill(links, count, links.length, NONE);
        double f = 0;
        for (int i = 0; i < count; i++) {
            int column = cell(x[2 * i]);
            int row = cell(x[2 * i + 1]);
            for (int up = -1; up <= 1; up++) {
                int first = count + cells * wrapped(row + up);
                for (int across = -1; across <= 1; across++) {
                    for (int j = links[first + wrapped(column + across)]; j != NONE; j = links[j]) {
                        f += contact(i, j, x, g);
                    }
                }
            }
            int home = count + cells * row + column;
            links[i] = links[home];
            links[home] = i;
        }
        lists.giveBack(links);
        return f;
    }

    private int cell(double coordinate) {
        double turns = coordinate / box;
        return Math.min(cells - 1, (int) (cells * (turns - Math.floor(turns))));
    }

    private int wrapped(int cell) {
        return cell < 0 ? cells - 1 : cell == cells ? 0 : cell;
    }

    private double nearestImage(double offset) {
        return Math.abs(offset) < box / 2 ? offset : offset - box * Math.rint(offset / box);
    }

    private double contact(int i, int j, double[] x, double[] g) {
        double dx = nearestImage(x[2 * j] - x[2 * i]);
        double dy = nearestImage(x[2 * j + 1] - x[2 * i + 1]);
        double touching = radii[i] + radii[j];
        double squared = dx * dx + dy * dy;
        if (squared >= touching * touching) {
            return 0;
        }
        double distance = Math.sqrt(squared);
        double overlap = touching - distance;
        double push = overlap / distance;
        g[2 * i] += push * dx;
        g[2 * i + 1] += push * dy;
        g[2 * j] -= push * dx;
        g[2 * j + 1] -= push * dy;
        return overlap * overlap / 2;
    }
}
