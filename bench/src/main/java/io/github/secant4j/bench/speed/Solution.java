package io.github.secant4j.bench.speed;

import io.github.secant4j.Status;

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

    boolean solved() {
        return status.equals(Status.CONVERGED.name());
    }
}
