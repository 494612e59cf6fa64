package io.github.secant4j.bench.speed;

import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Times iterations in rounds. Each round gives every contestant one turn, in a new order, so that a slow spell of the
 * machine falls on all alike.
 *
 * @param failures is told of a contestant whose process failed; the others go on
 */
record IterationRace(Launcher launcher, int rounds, int warmUpRounds, Section section, Consumer<String> failures) {

    /** The iterations in a round: tens of milliseconds' worth, and the same for every contestant. */
    static int roundLength(int n) {
        return Math.max(4, Math.min(2000, 2_000_000 / n));
    }

    /** All the contestants at all the sizes are alive at once. */
    List<Timing> run(List<Contestant> contestants, List<Integer> sizes) {
        List<Lane> lanes = new ArrayList<>();
        try {
            for (int n : sizes) {
                double startValue = startValue(n);
                for (Contestant contestant : contestants) {
                    try {
                        Lane lane =
                                new Lane(contestant, n, launcher.forIterations(contestant, n, warmUpRounds, section));
                        lanes.add(lane);
                        lane.greet(startValue);
                    } catch (IOException failure) {
                        fail(contestant, n, failure);
                    }
                }
            }
            List<Lane> order = new ArrayList<>(lanes);
            Random random = new Random(1);
            // The first round follows the others' start-up, and does not count.
            for (int round = 0; round <= rounds; round++) {
                Collections.shuffle(order, random);
                for (Lane lane : order) {
                    try {
                        lane.takeTurn(round > 0);
                    } catch (IOException failure) {
                        fail(lane.contestant, lane.n, failure);
                    }
                }
            }
            return lanes.stream().filter(lane -> lane.healthy).map(Lane::timing).toList();
        } finally {
            lanes.forEach(lane -> lane.child.close());
        }
    }

    private void fail(Contestant contestant, int n, IOException failure) {
        failures.accept(contestant.name() + " failed at n = " + n + ". " + failure.getMessage());
    }

    private double startValue(int n) {
        Problem problem = section.iterated(n);
        return problem.evaluate(problem.start(), new double[n]);
    }

    private static final class Lane {
        private final Contestant contestant;
        private final int n;
        private final Child child;
        private final List<Sample> samples = new ArrayList<>();
        private boolean healthy;
        private double liveBytes;
        private String platform = "";

        Lane(Contestant contestant, int n, Child child) {
            this.contestant = contestant;
            this.n = n;
            this.child = child;
        }

        void greet(double startValue) throws IOException {
            List<String> greeting = child.reply();
            // The native drivers have their own copy of the objective.
            double theirs = Double.parseDouble(greeting.get(0));
            if (contestant.kind() != Contestant.Kind.LIMIT && !(Math.abs(theirs / startValue - 1) <= 1e-8)) {
                throw new IOException("Its objective is " + theirs + " at the start, and ours is " + startValue + ".");
            }
            liveBytes = Double.parseDouble(greeting.get(1));
            platform = greeting.get(2);
            healthy = true;
        }

        void takeTurn(boolean counts) throws IOException {
            if (!healthy) {
                return;
            }
            healthy = false;
            double[] reply = child.ask(roundLength(n)).stream()
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            healthy = true;
            if (counts) {
                samples.add(new Sample(reply[0], reply[1], reply[2]));
            }
        }

        Timing timing() {
            double evaluations =
                    samples.stream().mapToDouble(Sample::evaluations).average().orElseThrow();
            Spread seconds = spread(sample -> sample.nanos() * 1e-9);
            double mean =
                    1e-9 * samples.stream().mapToDouble(Sample::nanos).average().orElseThrow();
            return new Timing(
                    contestant, n, seconds, mean, spread(Sample::bytes).median(), evaluations, liveBytes, platform);
        }

        private Spread spread(ToDoubleFunction<Sample> quantity) {
            return Spread.of(samples.stream().map(quantity::applyAsDouble).toList());
        }
    }
}
