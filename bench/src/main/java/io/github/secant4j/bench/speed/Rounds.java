package io.github.secant4j.bench.speed;

/** Hands out rounds of iterations to whatever is being timed. */
@FunctionalInterface
interface Rounds {
    /** Takes a round's result, and returns the length of the next round; 0 if there is none. It may block. */
    int next(Sample last);
}
