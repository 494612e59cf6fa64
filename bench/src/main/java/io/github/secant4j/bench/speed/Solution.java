package io.github.secant4j.bench.speed;

import io.github.secant4j.Status;
import java.util.List;

/** One contestant's run on one problem. The value and the norm are recomputed at the point that it returned. */
record Solution(
        Contestant contestant,
        String problem,
        String status,
        int iterations,
        int evaluations,
        double value,
        double gradientNorm,
        Spread seconds,
        String platform) {

    /** From a child's reply, which begins with the status, iterations, evaluations, value and gradient norm. */
    static Solution of(
            Contestant contestant, String problem, List<String> reply, List<Double> seconds, String platform) {
        return new Solution(
                contestant,
                problem,
                reply.get(0),
                Integer.parseInt(reply.get(1)),
                Integer.parseInt(reply.get(2)),
                Double.parseDouble(reply.get(3)),
                Double.parseDouble(reply.get(4)),
                Spread.of(seconds),
                platform);
    }

    boolean solved() {
        return status.equals(Status.CONVERGED.name());
    }
}
