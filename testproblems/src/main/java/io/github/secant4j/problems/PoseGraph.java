package io.github.secant4j.problems;

import io.github.secant4j.Objective;
import java.util.Random;

/**
 * A robot sweeps a square field lane by lane. From each pose it measures the one before and, now and then, the one
 * beside it in the last lane. The value is half the sum of the squared errors of those relative poses, each over its
 * deviation. Pose i has its position and heading at x[3i] to x[3i + 2], and the start is dead reckoning.
 */
final class PoseGraph implements Objective {
    private static final double POSITION_NOISE = 0.05;
    private static final double HEADING_NOISE = 0.02;
    private static final double CLOSURE_RATE = 0.4;

    /** The first entry of an earlier pose, and how it looks in the frame of a later one. */
    private record Sighting(int seen, double ahead, double left, double turn) {}

    private final Sighting[][] sightings;

    private PoseGraph(int poses, Random random) {
        int lane = (int) Math.sqrt(poses);
        double[] truth = RandomData.gaussian(3 * poses, 0.1, random);
        sightings = new Sighting[poses][0];
        for (int i = 1; i < poses; i++) {
            int row = i / lane;
            int along = i % lane;
            truth[3 * i] += row % 2 == 0 ? along : lane - 1 - along;
            truth[3 * i + 1] += row;
            truth[3 * i + 2] += row % 2 * Math.PI;
            Sighting odometry = sight(truth, 3 * i, 3 * (i - 1), random);
            sightings[i] = row > 0 && along > 0 && random.nextDouble() < CLOSURE_RATE
                    ? new Sighting[] {odometry, sight(truth, 3 * i, 3 * (i - 1 - 2 * along), random)}
                    : new Sighting[] {odometry};
        }
    }

    static Problem problem(int n, long seed) {
        PoseGraph graph = new PoseGraph(n / 3, new Random(seed));
        double[] start = new double[n - n % 3];
        for (int i = 3; i < start.length; i += 3) {
            Sighting odometry = graph.sightings[i / 3][0];
            start[i + 2] = start[i - 1] - odometry.turn;
            double cos = StrictMath.cos(start[i + 2]);
            double sin = StrictMath.sin(start[i + 2]);
            start[i] = start[i - 3] - cos * odometry.ahead + sin * odometry.left;
            start[i + 1] = start[i - 2] - sin * odometry.ahead - cos * odometry.left;
        }
        return new ProblemBuilder("pose-graph", start.length, graph)
                .start(i -> start[i])
                .fixed(i -> i < 3)
                .build();
    }

    private static Sighting sight(double[] truth, int from, int seen, Random random) {
        double cos = StrictMath.cos(truth[from + 2]);
        double sin = StrictMath.sin(truth[from + 2]);
        double dx = truth[seen] - truth[from] + POSITION_NOISE * random.nextGaussian();
        double dy = truth[seen + 1] - truth[from + 1] + POSITION_NOISE * random.nextGaussian();
        double turn = truth[seen + 2] - truth[from + 2] + HEADING_NOISE * random.nextGaussian();
        return new Sighting(seen, cos * dx + sin * dy, cos * dy - sin * dx, turn);
    }

    @Override
    public double evaluate(double[] x, double[] g) {
        double positionWeight = 1 / (POSITION_NOISE * POSITION_NOISE);
        double headingWeight = 1 / (HEADING_NOISE * HEADING_NOISE);
        double f = 0;
        for (int i = 3; i < x.length; i += 3) {
            double cos = Math.cos(x[i + 2]);
            double sin = Math.sin(x[i + 2]);
            for (Sighting sighting : sightings[i / 3]) {
                int j = sighting.seen;
                // A rotation keeps lengths, so the error can be taken in the frame of the world.
                double dx = cos * sighting.ahead - sin * sighting.left;
                double dy = sin * sighting.ahead + cos * sighting.left;
                double errorX = x[j] - x[i] - dx;
                double errorY = x[j + 1] - x[i + 1] - dy;
                double turn = x[j + 2] - x[i + 2] - sighting.turn;
                turn -= 2 * Math.PI * Math.rint(turn * (0.5 / Math.PI));
                f += positionWeight * (errorX * errorX + errorY * errorY) + headingWeight * turn * turn;
                g[j] += positionWeight * errorX;
                g[j + 1] += positionWeight * errorY;
                g[j + 2] += headingWeight * turn;
                g[i] -= positionWeight * errorX;
                g[i + 1] -= positionWeight * errorY;
                g[i + 2] += positionWeight * (errorX * dy - errorY * dx) - headingWeight * turn;
            }
        }
        return f / 2;
    }
}
