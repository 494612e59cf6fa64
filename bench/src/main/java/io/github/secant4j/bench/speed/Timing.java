package io.github.secant4j.bench.speed;

/**
 * One contestant's iterations at one size. What was not measured is NaN.
 *
 * @param seconds the solver's time per iteration
 * @param meanSeconds its mean, which unlike the median counts work that is done in a few rounds only
 * @param bytes allocated per iteration
 * @param evaluations per iteration
 * @param liveBytes the heap that the run holds, with its start
 */
record Timing(
        Contestant contestant,
        int n,
        Spread seconds,
        double meanSeconds,
        double bytes,
        double evaluations,
        double liveBytes,
        String platform) {}
