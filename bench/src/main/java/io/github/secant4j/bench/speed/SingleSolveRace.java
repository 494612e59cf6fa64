package io.github.secant4j.bench.speed;

import io.github.secant4j.problems.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Times one solve in a fresh process for each contestant and round.
 *
 * @param failures is told of a contestant whose process failed; the others go on
 */
record SingleSolveRace(Launcher launcher, int rounds, Consumer<String> failures) {

    /** A contestant whose solves have taken this long in all is not run again. */
    private static final double ENOUGH_SECONDS = 3;

    List<Solution> run(List<Contestant> contestants, SingleSolve task) {
        Problem problem = task.problem();
        Map<Contestant, List<Double>> seconds = new LinkedHashMap<>();
        Map<Contestant, Solution> latest = new LinkedHashMap<>();
        contestants.forEach(contestant -> seconds.put(contestant, new ArrayList<>()));
        for (int round = 0; round < rounds; round++) {
            for (Contestant contestant : contestants) {
                List<Double> times = seconds.get(contestant);
                if (times == null || times.stream().mapToDouble(time -> time).sum() >= ENOUGH_SECONDS) {
                    continue;
                }
                try (Child child = launcher.forSingleSolve(contestant, task)) {
                    List<String> reply = child.reply();
                    times.add(Double.valueOf(reply.get(5)));
                    latest.put(contestant, Solution.of(contestant, problem.name(), reply, times, reply.get(6)));
                } catch (IOException failure) {
                    seconds.remove(contestant);
                    latest.remove(contestant);
                    failures.accept(contestant.name() + " failed on " + problem.name() + ". " + failure.getMessage());
                }
            }
        }
        return List.copyOf(latest.values());
    }
}
