package io.github.secant4j.bench.speed;

import io.github.secant4j.Status;
import io.github.secant4j.problems.Test14;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Times whole runs on Test 14. A first pass over all the problems warms each JVM and finds what it solves. Those runs
 * are then repeated, with the contestants taking turns on each problem.
 *
 * @param failures is told of a contestant whose process failed; the others go on
 */
record SolutionRace(Launcher launcher, int rounds, int maxEvaluations, boolean stepBound, Consumer<String> failures) {

    /** Runs that have been timed for this long in all have averaged the noise out, and are not repeated again. */
    private static final double ENOUGH_SECONDS = 0.5;

    List<Solution> run(List<Contestant> contestants, List<Integer> problems) {
        List<Lane> lanes = new ArrayList<>();
        try {
            for (Contestant contestant : contestants) {
                try {
                    Lane lane = new Lane(contestant, launcher.forSolutions(contestant, maxEvaluations, stepBound));
                    lanes.add(lane);
                    lane.warmUp(problems);
                } catch (IOException failure) {
                    failures.accept(contestant.name() + " failed on Test 14. " + failure.getMessage());
                }
            }
            for (int round = 0; round < rounds; round++) {
                for (int problem : problems) {
                    lanes.forEach(lane -> takeTurn(lane, problem));
                }
            }
            return lanes.stream()
                    .filter(lane -> lane.healthy)
                    .flatMap(lane -> problems.stream().map(lane::solution))
                    .toList();
        } finally {
            lanes.forEach(lane -> lane.child.close());
        }
    }

    private void takeTurn(Lane lane, int problem) {
        try {
            lane.takeTurn(problem);
        } catch (IOException failure) {
            lane.healthy = false;
            failures.accept(lane.contestant.name() + " failed on problem " + problem + ". " + failure.getMessage());
        }
    }

    private static final class Lane {
        private final Contestant contestant;
        private final Child child;
        private final Map<Integer, List<String>> latest = new HashMap<>();
        private final Map<Integer, List<Double>> seconds = new HashMap<>();
        private boolean healthy;
        private String platform = "";

        Lane(Contestant contestant, Child child) {
            this.contestant = contestant;
            this.child = child;
        }

        void warmUp(List<Integer> problems) throws IOException {
            platform = child.reply().get(0);
            for (int problem : problems) {
                latest.put(problem, child.ask(problem));
            }
            healthy = true;
        }

        void takeTurn(int problem) throws IOException {
            List<Double> times = seconds.computeIfAbsent(problem, key -> new ArrayList<>());
            double spent = times.stream().mapToDouble(Double::doubleValue).sum();
            if (healthy && field(problem, 0).equals(Status.CONVERGED.name()) && spent < ENOUGH_SECONDS) {
                latest.put(problem, child.ask(problem));
                times.add(Double.valueOf(field(problem, 5)));
            }
        }

        Solution solution(int problem) {
            List<Double> times = seconds.getOrDefault(problem, List.of());
            return Solution.of(
                    contestant,
                    Test14.problem(problem, SolutionChild.SIZE).name(),
                    latest.getOrDefault(problem, List.of()),
                    times.isEmpty() ? List.of(Double.valueOf(field(problem, 5))) : times,
                    platform);
        }

        private String field(int problem, int index) {
            return latest.getOrDefault(problem, List.of()).get(index);
        }
    }
}
